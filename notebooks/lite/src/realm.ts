// Runs cells in one global scope, keeps their variables, and lets the reader interrupt them.
import { rewrite } from "./rewrite.js";

/** What a rewritten cell calls. */
interface Hooks {
  load(specifier: string): Promise<object>;
  /** Some exports of a module. `*` stands for all of it. */
  pick(specifier: string, names: string[]): Promise<unknown[]>;
  named(value: object, name: string): object;
  /** Stands around every `await`. */
  wait(value: unknown, line: number): unknown;
  /** Loops at the top of a cell pause now and then, so that the page can answer. */
  due(): boolean;
  pause(): Promise<void>;
  /** Loops in functions cannot, so after a long time they ask whether to go on. */
  watch(): void;
}

export interface Place {
  cell: number;
  line: number;
}

export interface Host {
  /** The global `eval` of the scope in which the cells run. */
  eval(code: string): unknown;
  load(specifier: string): Promise<object>;
  confirm(question: string): boolean;
}

const [pauseEveryMs, askEveryMs] = [50, 10_000];
const interrupted = () => new DOMException("Interrupted. The variables are kept.", "AbortError");

/** A timer would wait a second or more in a tab that is not in front. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resume) => {
    port1.onmessage = () => resume(port1.close());
  });
}

function until<T>(signal: AbortSignal, work: PromiseLike<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}

export class Realm {
  /** Not the global object, where names such as `top` and `location` are taken. */
  readonly variables: Record<string, unknown> = Object.create(null);
  readonly sources = new Map<number, string>();
  /** The `await` at which each error came out. The stack of an error from a worker has no cell in it. */
  readonly places = new WeakMap<object, Place>();
  #running?: AbortController;
  #steps = 0;
  #busySince?: number;

  constructor(readonly host: Host) {}

  /** Aborts when the running cell is interrupted. */
  get signal(): AbortSignal | undefined {
    return this.#running?.signal;
  }

  interrupt(): void {
    this.#running?.abort(interrupted());
  }

  /** Gives the value of the cell's last expression. The cell lasts until what it left `unfinished` is done. */
  async run(source: string, cell: number, unfinished?: () => Promise<unknown>): Promise<unknown> {
    this.sources.set(cell, source);
    const { body, names } = rewrite(source);
    const make = this.host.eval(
      `(function () { with (this) return async function ($cell) { "use strict"; ${body}\n} })\n//# sourceURL=cell-${cell}`,
    ) as () => (hooks: Hooks) => Promise<unknown>;
    for (const name of names) if (!(name in this.variables)) this.variables[name] = undefined;
    this.#running = new AbortController();
    const { signal } = this.#running;
    // An interrupted cell has a turn to end by itself, and so to say where it was.
    const abandoned = new Promise((_, reject) =>
      signal.addEventListener("abort", () => nextTurn().then(() => reject(signal.reason))),
    );
    try {
      const running = make.call(this.variables)(this.#hooks(cell, signal));
      return await Promise.race([running.finally(unfinished), abandoned]);
    } finally {
      this.#running = undefined;
    }
  }

  /** How long the page has had no turn. Most calls skip the clock, and give 0. */
  #busyMs(): number {
    if (++this.#steps % 8) return 0;
    if (this.#busySince === undefined) nextTurn().then(() => (this.#busySince = undefined));
    this.#busySince ??= Date.now();
    return Date.now() - this.#busySince;
  }

  #hooks(cell: number, signal: AbortSignal): Hooks {
    const { load, confirm } = this.host;
    return {
      load,
      async pick(specifier, names) {
        const module = (await load(specifier)) as Record<string, unknown>;
        const missing = names.find((name) => name !== "*" && !(name in module));
        if (!missing) return names.map((name) => (name === "*" ? module : module[name]));
        throw new SyntaxError(
          `"${specifier}" has no "${missing}". It has ${Object.keys(module).join(", ")}.`,
        );
      },
      named: (value, name) => Object.defineProperty(value, "name", { value: name }),
      wait: (value, line) => {
        if (typeof (value as PromiseLike<unknown>)?.then !== "function") return value;
        const work = this.signal ? until(this.signal, value as Promise<unknown>) : Promise.resolve(value);
        return work.catch((error) => {
          if (Object(error) === error && !this.places.has(error)) this.places.set(error, { cell, line });
          throw error;
        });
      },
      due: () => signal.aborted || this.#busyMs() > pauseEveryMs,
      async pause() {
        await nextTurn();
        signal.throwIfAborted();
      },
      watch: () => {
        if (this.#busyMs() < askEveryMs) return;
        const stop = confirm(
          "A loop has kept this page busy for 10 seconds. Stop it? The variables are kept.",
        );
        this.#busySince = Date.now();
        if (stop) throw interrupted();
      },
    };
  }
}
