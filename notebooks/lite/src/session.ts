// One life of the kernel: a hidden frame for the cells, and what they import, print and display.
import type * as Views from "crosscurrent/view";
import { formatWithOptions, inspect } from "node-inspect-extracted";
import type { Files } from "./files.js";
import type { BaseKernel, Bundle } from "./jupyter.js";
import { liveType, offer, withdraw } from "./live.js";
import { Realm } from "./realm.js";
import { textTable } from "./table.js";

const [bundleKey, liveKey, originKey, kernelKey] = [
  "Jupyter.display",
  "crosscurrent.live",
  "crosscurrent.origin",
  "crosscurrent.kernel",
].map((name) => Symbol.for(name));

const printing = { depth: 4, breakLength: 100 };

export class Session {
  /** The engine is imported in here, so that removing the frame ends its workers and the cells' timers. */
  readonly #frame = document.body.appendChild(
    Object.assign(document.createElement("iframe"), { hidden: true }),
  );
  readonly globals = this.#frame.contentWindow as Window & typeof globalThis;
  readonly realm = new Realm({
    eval: this.globals.eval,
    load: (specifier) => this.#load(String(specifier)),
    confirm: (question) => confirm(question),
  });
  #outputs = 0;
  /** What `show` and `interact` have displayed in the running cell. */
  readonly #displayed = new Set<unknown>();
  #lastDisplay: Promise<unknown> = Promise.resolve();

  /** `assets` is the folder of the site's copy of the package. */
  constructor(
    readonly kernel: BaseKernel,
    readonly files: Files,
    readonly assets: URL,
  ) {
    const { globals, realm } = this;
    const print =
      (name: string) =>
      (...values: unknown[]) =>
        kernel.stream({ name, text: `${formatWithOptions(printing, ...values)}\n` });
    const table = (rows: unknown, columns?: string[]) =>
      rows && typeof rows === "object" ? log(textTable(rows, columns)) : log(rows);
    const [log, error] = [print("stdout"), print("stderr")];
    Object.assign(globals.console, { log, info: log, debug: log, dir: log, table, warn: error, error });
    // The browser's own would open its dialog for printing.
    globals.print = log;
    globals.addEventListener("error", (event) => error(`Uncaught ${event.error ?? event.message}`));
    globals.addEventListener("unhandledrejection", ({ reason }) => error(`Not awaited: ${reason}`));
    Reflect.set(globals, kernelKey, {
      get interrupt() {
        return realm.signal;
      },
      output: () => this.#output(),
    });
  }

  /** Runs a cell. Gives its last value, unless that is on display already. */
  async run(source: string, cell: number): Promise<unknown> {
    try {
      const value = await this.realm.run(source, cell, () => this.#lastDisplay);
      return this.#displayed.has(value) ? undefined : value;
    } finally {
      this.#displayed.clear();
      this.#lastDisplay = Promise.resolve();
    }
  }

  /** Displays in the running cell, in the order of the calls, even those that the cell does not await. */
  #display<T>(making: Promise<T>): Promise<T> {
    const { kernel, realm } = this;
    const { signal } = realm;
    if (!signal) return making;
    const displaying = Promise.allSettled([making, this.#lastDisplay]).then(async () => {
      const shown = await making;
      const data = await this.bundleOf(shown);
      if (signal.aborted) return shown;
      kernel.displayData({ data, metadata: {} });
      this.#displayed.add(shown);
      return shown;
    });
    this.#lastDisplay = displaying.catch(() => {});
    // As a promise of the frame, it is reported if it fails and nothing awaits it.
    return this.globals.Promise.resolve(displaying);
  }

  async #displayingViews(): Promise<typeof Views> {
    const views = await this.#views();
    return {
      ...views,
      show: (...values) => this.#display(views.show(...values)),
      interact: (controls, draw) => this.#display(views.interact(controls, draw)),
    };
  }

  /** The views are imported by the page itself, since a hidden frame draws nothing and observes no sizes. */
  #views(): Promise<typeof Views> {
    return import(new URL("view.js", this.assets).href);
  }

  async #load(specifier: string): Promise<object> {
    const inFrame = this.globals.eval("(url) => import(url)");
    if (specifier === "crosscurrent") return inFrame(new URL("index.js", this.assets).href);
    if (specifier === "crosscurrent/view") return this.#displayingViews();
    if (/^(node:)?fs\/promises$/.test(specifier)) return { ...this.files, default: this.files };
    if (/^https?:/.test(specifier)) return inFrame(specifier);
    throw new Error(
      `Cannot import "${specifier}". This kernel has crosscurrent, crosscurrent/view and node:fs/promises, and takes a module's URL.`,
    );
  }

  /** A place for a progress bar. A call that a slider starts has no running cell to put one in. */
  #output(): (markup: string) => void {
    const { kernel } = this;
    if (!this.realm.signal) return () => {};
    const [parent, transient] = [kernel.parentHeader, { display_id: `${kernel.id}-${this.#outputs++}` }];
    let send = kernel.displayData;
    return (markup) => {
      send.call(kernel, { data: { "text/html": markup }, metadata: {}, transient }, parent);
      send = kernel.updateDisplayData;
    };
  }

  /** How a cell's last value shows. */
  async bundleOf(value: unknown): Promise<Bundle> {
    let shown = Object(value);
    if (shown[originKey] || shown.nodeType === Node.ELEMENT_NODE)
      shown = await (await this.#views()).show(value);
    if (!shown[bundleKey]) return { "text/plain": inspect(value, printing) };
    return {
      ...(await shown[bundleKey]()),
      ...(shown[liveKey] && { [liveType]: offer(this, shown[liveKey]) }),
    };
  }

  end(): void {
    this.realm.interrupt();
    withdraw(this);
    this.#frame.remove();
  }
}
