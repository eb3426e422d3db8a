// What differs between browsers and the runtimes that have Node's modules: Node and Deno.

interface Builtins {
  "node:fs/promises": typeof import("node:fs/promises");
  "node:os": typeof import("node:os");
  "node:worker_threads": typeof import("node:worker_threads");
}

const { node, electron } = globalThis.process?.versions ?? {};

/** An Electron window has Node's globals too, but only the browser's workers. */
export const onServer = Boolean(node) && !(electron && "Worker" in globalThis);

/** Loads one of Node's modules in a way that bundlers for the web leave alone. */
export async function builtin<Name extends keyof Builtins>(name: Name): Promise<Builtins[Name]> {
  // Node has getBuiltinModule from 20.16.
  return globalThis.process.getBuiltinModule?.(name) ?? new Function("name", "return import(name)")(name);
}

/** Stops a timer from keeping the process alive. */
export function unref<Timer>(timer: Timer): Timer {
  if (typeof timer === "object") (timer as { unref?(): void }).unref?.();
  else (globalThis as { Deno?: { unrefTimer(timer: Timer): void } }).Deno?.unrefTimer(timer);
  return timer;
}

export async function coreCount(): Promise<number> {
  if (globalThis.navigator?.hardwareConcurrency) return navigator.hardwareConcurrency;
  return onServer ? (await builtin("node:os")).availableParallelism() : 2;
}

/** The name of a value's built-in class. Unlike `instanceof`, it holds for values from another frame. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Fetches a URL, or reads it where it names a file. */
export async function open(url: URL): Promise<Response | Uint8Array> {
  if (url.protocol !== "file:" || !onServer) return fetch(url);
  return (await builtin("node:fs/promises")).readFile(new URL(url.href));
}

/** The bytes of a buffer or a view of one, or undefined for any other value. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return classOf(value).endsWith("ArrayBuffer") ? new Uint8Array(value as ArrayBuffer) : undefined;
}

export function checkStatus(response: Response): void {
  if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
}
