// The engine's side of notebooks: where a result came from, progress and interrupts. The drawing is in crosscurrent/view.
import { inDenoKernel, kernel } from "./kernels.js";
import type { CallOptions } from "./types/common.js";
import type { Graph } from "./types/engine.js";

/** Deno's Jupyter kernel shows a cell's last value through this method. */
export const jupyterDisplay = Symbol.for("Jupyter.display");

/** Among the values of `show`, this asks for their output without displaying it. */
export const withoutDisplaying = Symbol.for("crosscurrent.withoutDisplaying");

export const originKey = Symbol.for("crosscurrent.origin");

/** The call that gave a result. A plan alone does not know its graph or its rival. */
export interface Origin {
  verb: string;
  graph: Graph;
  request: object;
}

/** Runs a call that the kernel's interrupt aborts, as well as its own signal. */
async function interruptible<T>(
  options: CallOptions,
  interrupt: AbortSignal | undefined,
  call: (options: CallOptions) => Promise<T>,
): Promise<T> {
  if (!interrupt) return call(options);
  const [either, listening] = [new AbortController(), new AbortController()];
  for (const signal of [options.signal, interrupt]) {
    if (signal?.aborted) either.abort(signal.reason);
    signal?.addEventListener("abort", () => either.abort(signal.reason), { signal: listening.signal });
  }
  try {
    return await call({ ...options, signal: either.signal });
  } finally {
    listening.abort();
  }
}

/** In a notebook a call can be interrupted. One that lasts a second and has no `onProgress` shows a bar. */
export async function inNotebook<T>(
  options: CallOptions,
  call: (options: CallOptions) => Promise<T>,
): Promise<T> {
  const host = kernel();
  if (!host || options.onProgress) return interruptible(options, host?.interrupt, call);
  const write = host.output();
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
    return await interruptible({ ...options, onProgress }, host.interrupt, call);
  } finally {
    if (written) await write("");
  }
}

/** Loads the views only when something is shown, and in a way that bundlers do not follow. */
async function bundleOf(value: object): Promise<object> {
  const views = await new Function("url", "return import(url)")(import.meta.url.replace(/[^/]*$/, "view.js"));
  return (await views.show(value, withoutDisplaying))[jupyterDisplay]();
}

/** Lets a notebook draw a result. JSON, copies and deep equality do not see what this adds. */
export function displayable<T>(value: T, origin: Origin | Omit<Origin, "graph">): T {
  if (["nodes", "arcs", "export"].includes(origin.verb)) return value;
  Object.defineProperty(value, originKey, { value: origin });
  // A view is given an evaluation's chances alone, and draws them by their model.
  const { chances } = value as { chances?: object };
  if (chances) Object.defineProperty(chances, originKey, { value: origin });
  if (inDenoKernel())
    Object.defineProperty(value, jupyterDisplay, { value: () => bundleOf(value as object) });
  return value;
}
