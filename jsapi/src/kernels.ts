// What the notebook kernels offer: Deno's, tslab, and the project's own in JupyterLite.

/** JupyterLite's kernel puts a `Kernel` on the global object under this key. */
const kernelKey = Symbol.for("crosscurrent.kernel");

export interface Kernel {
  /** A new place in the running cell's output, which each call of the result writes over. */
  output(): (markup: string) => unknown;
  /** Aborts when the reader interrupts the running cell. */
  interrupt?: AbortSignal;
  /** Displays `bundle` in the running cell now. If `value` ends that cell, it is not displayed again. */
  display?(value: object, bundle: object): Promise<void>;
}

interface Deno {
  jupyter?: { broadcast(type: string, content: object): Promise<void> | undefined };
  addSignalListener(signal: string, listener: () => void): void;
  internal: symbol;
  [internal: symbol]: { jupyter?: { broadcastResult?(...result: unknown[]): Promise<void> } } | undefined;
}

interface Tslab {
  newDisplay(): { html(markup: string): void };
}

const scope = globalThis as { Deno?: Deno; [kernelKey]?: Kernel };

export function inDenoKernel(): boolean {
  try {
    return Boolean(scope.Deno?.jupyter);
  } catch {
    // Outside a notebook, some versions of Deno throw.
    return false;
  }
}

/** The running kernel's own copy of tslab, the only one that can display. */
export function tslabKernel(): Tslab | undefined {
  const main = scope.Deno ? undefined : globalThis.process?.mainModule;
  return /[\\/]tslab[\\/]bin[\\/]tslab$/.test(main?.filename ?? "") ? main?.require("..") : undefined;
}

/**
 * Deno's kernel queues a cell's result and reports the cell as done on another thread. If the next cell is
 * waiting, the result is filed under that one. A pause lets the queue drain first. A result that the cell has
 * `displayed` already is not sent.
 */
function keepResultsInPlace(deno: Deno, displayed: Set<unknown>): void {
  const internals = deno[deno.internal]?.jupyter;
  const send = internals?.broadcastResult;
  if (!internals || !send) return;
  internals.broadcastResult = async (...result) => {
    const isNew = !result.some((part) => displayed.has(part));
    displayed.clear();
    if (isNew) await send(...result);
    await new Promise((drained) => setTimeout(drained, 60));
  };
}

function adaptDeno(deno: Deno): Kernel {
  let controller = new AbortController();
  const displayed = new Set<unknown>();
  try {
    // Jupyter interrupts with this signal, which ends a process that does not listen for it.
    deno.addSignalListener("SIGINT", () => {
      controller.abort(new DOMException("Interrupted.", "AbortError"));
      controller = new AbortController();
    });
    keepResultsInPlace(deno, displayed);
  } catch {
    // A kernel that refuses either still runs the calls.
  }
  return {
    get interrupt() {
      return controller.signal;
    },
    async display(value, data) {
      displayed.add(value);
      await deno.jupyter?.broadcast("display_data", { data, metadata: {} });
    },
    output() {
      const transient = { display_id: crypto.randomUUID() };
      let type = "display_data";
      return (markup) => {
        const data = { "text/html": markup };
        const sent = deno.jupyter?.broadcast(type, { data, metadata: {}, transient });
        type = "update_display_data";
        return sent?.catch(() => {});
      };
    },
  };
}

/** The kernel that runs this code. Outside a notebook there is none. */
export function kernel(): Kernel | undefined {
  if (inDenoKernel()) scope[kernelKey] ??= adaptDeno(scope.Deno as Deno);
  const tslab = tslabKernel();
  if (!tslab) return scope[kernelKey];
  return {
    output() {
      const display = tslab.newDisplay();
      return (markup) => display.html(markup);
    },
  };
}
