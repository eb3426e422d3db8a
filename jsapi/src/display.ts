// The engine's side of notebooks: where a result came from, and progress. The drawing is in crosscurrent/view.
import type { CallOptions } from "./types/common.js";
import type { Graph } from "./types/engine.js";

/** Deno's Jupyter kernel shows a cell's last value through this method. */
export const jupyterDisplay = Symbol.for("Jupyter.display");

export const originKey = Symbol.for("crosscurrent.origin");

/** The call that gave a result. A plan alone does not know its graph or its rival. */
export interface Origin {
  verb: string;
  graph: Graph;
  request: object;
}

interface DenoKernel {
  broadcast(type: string, content: object): Promise<void> | undefined;
}

interface Tslab {
  newDisplay(): { html(markup: string): void };
}

export function denoKernel(): DenoKernel | undefined {
  try {
    return (globalThis as { Deno?: { jupyter: DenoKernel } }).Deno?.jupyter;
  } catch {
    // Outside a notebook, some versions of Deno throw.
    return undefined;
  }
}

/** The running kernel's own copy of tslab, the only one that can display. */
export function tslabKernel(): Tslab | undefined {
  const main = "Deno" in globalThis ? undefined : globalThis.process?.mainModule;
  return /[\\/]tslab[\\/]bin[\\/]tslab$/.test(main?.filename ?? "") ? main?.require("..") : undefined;
}

/** A place in the running cell's output that each call writes over. Outside a notebook there is none. */
function cellOutput(): ((markup: string) => unknown) | undefined {
  const [deno, tslab] = [denoKernel(), tslabKernel()?.newDisplay()];
  if (!deno) return tslab && ((markup) => tslab.html(markup));
  const transient = { display_id: crypto.randomUUID() };
  let type = "display_data";
  return (markup) => {
    const sent = deno.broadcast(type, { data: { "text/html": markup }, metadata: {}, transient });
    type = "update_display_data";
    return sent?.catch(() => {});
  };
}

/** In a notebook, a call that lasts a second and has no `onProgress` shows a bar until it ends. */
export async function withProgress<T>(
  options: CallOptions,
  call: (options: CallOptions) => Promise<T>,
): Promise<T> {
  const write = options.onProgress ? undefined : cellOutput();
  if (!write) return call(options);
  let due = performance.now() + 1000;
  let written = false;
  const onProgress: CallOptions["onProgress"] = ({ phase, done, total }) => {
    if (performance.now() < due) return;
    due = performance.now() + 250;
    written = true;
    const amount = total > 0 ? ` value="${done}" max="${total}"` : "";
    write(`<progress${amount}></progress> ${phase.replace(/[<&]/g, " ")}`);
  };
  try {
    return await call({ ...options, onProgress });
  } finally {
    if (written) await write("");
  }
}

/** Loads the views only when something is shown, and in a way that bundlers do not follow. */
async function bundleOf(value: object): Promise<object> {
  const views = await new Function("url", "return import(url)")(import.meta.url.replace(/[^/]*$/, "view.js"));
  return (await views.show(value))[jupyterDisplay]();
}

/** Lets a notebook draw a result. JSON, copies and deep equality do not see what this adds. */
export function displayable<T>(value: T, origin: Origin): T {
  if (["nodes", "arcs", "export"].includes(origin.verb)) return value;
  Object.defineProperty(value, originKey, { value: origin });
  if (denoKernel()) Object.defineProperty(value, jupyterDisplay, { value: () => bundleOf(value as object) });
  return value;
}
