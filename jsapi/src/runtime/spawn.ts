// The three places where an instance can run: a browser's worker, a server's worker, the calling thread.
import source from "made:worker";
import { messageOf } from "../error.js";
import type { UserFunctions } from "./functions.js";
import { startInstance } from "./instance.js";
import { type Message, transfers } from "./messages.js";
import { builtin, onServer } from "./platform.js";
import { afterTurn } from "./turn.js";

/** The page's end of an instance. */
export interface Link {
  post(message: Message): void;
  /** Whether the instance keeps the process alive. At first it does not. */
  keepAlive(alive: boolean): void;
  stop(): unknown;
}

export interface Listener {
  /** Gets `crashed` when the worker dies. */
  receive(message: Message): void;
  functionsOf(call: number): UserFunctions | undefined;
}

export type Spawn = (module: WebAssembly.Module, listener: Listener) => Link;

export interface Workers {
  spawn: Spawn;
  channel(): MessageChannel;
}

export const spawnHere: Spawn = (module, { receive, functionsOf }) => {
  // Neither side runs on the other's stack: Go cannot be entered while it is calling out.
  const instance = startInstance(module, (message) => queueMicrotask(() => receive(message)), functionsOf);
  return {
    post: (message) => afterTurn(() => instance.receive(message)),
    keepAlive() {},
    stop: instance.stop,
  };
};

let scriptUrl: string | undefined;

/** A classic worker from a Blob is the one kind that starts from another origin and in a sandboxed frame. */
const spawnInBrowser: Spawn = (module, { receive }) => {
  scriptUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(scriptUrl, { name: "crosscurrent" });
  worker.onmessage = (event) => receive(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive({ kind: "crashed", text: event.message || "the browser did not run the worker" });
  };
  worker.postMessage({ kind: "start", module });
  return {
    post: (message) => worker.postMessage(message, transfers(message)),
    keepAlive() {},
    stop: () => worker.terminate(),
  };
};

export async function findWorkers(): Promise<Workers> {
  if (!onServer) return { spawn: spawnInBrowser, channel: () => new MessageChannel() };
  const threads = await builtin("node:worker_threads");
  const script = `const { parentPort } = require("node:worker_threads");\n${source}`;
  const spawn: Spawn = (module, { receive }) => {
    // Flags such as --input-type=module would change how the script is read.
    const worker = new threads.Worker(script, { eval: true, execArgv: [] });
    worker.on("message", receive);
    worker.on("error", (error) => receive({ kind: "crashed", text: messageOf(error) }));
    worker.on("exit", () => receive({ kind: "crashed", text: "its worker was ended" }));
    worker.unref();
    worker.postMessage({ kind: "start", module });
    return {
      post: (message) => worker.postMessage(message, transfers(message) as ArrayBuffer[]),
      keepAlive: (alive) => (alive ? worker.ref() : worker.unref()),
      stop: () => worker.terminate(),
    };
  };
  return { spawn, channel: () => new threads.MessageChannel() as unknown as MessageChannel };
}
