import { CrosscurrentError, messageOf } from "../error.js";
import type { Progress } from "../types/common.js";
import { UserFunctions } from "./functions.js";
import type { Message } from "./messages.js";
import type { Link, Spawn } from "./spawn.js";
import { Pacer } from "./turn.js";
import { decodeAll, encodePlain, type Found } from "./wire.js";

/** What the page keeps of a graph: enough to give it to any instance. */
export interface Stored {
  id: number;
  snapshot: Uint8Array[];
}

export interface Call {
  verb: string;
  request: Uint8Array;
  graph?: number;
  held?: number;
  split?: number;
  makes?: number;
  /** Given away. */
  data?: Uint8Array[];
  /** The further parts of a large source, and its whole size if that is known. */
  rest?: ReadableStreamDefaultReader<Uint8Array[]>;
  size?: number;
  functions?: readonly Found[];
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Answer<T = unknown> {
  result: T;
  parts: Uint8Array[];
}

interface Pending {
  parts: Uint8Array[];
  functions?: UserFunctions;
  onProgress?: (progress: Progress) => void;
  pull(): void;
  resolve(answer: Answer): void;
  reject(reason: unknown): void;
}

/** So many calls may be on their way to an instance. The others wait here, where an abort costs nothing. */
const mostSent = 3;

export const noOptions = /* @__PURE__ */ encodePlain({}, "", []);

/** The page's view of one instance: its calls and its graphs. A thread that has ended stays ended. */
export class Thread {
  /** Settles once the instance runs and has accepted the engine's options. */
  readonly started: Promise<unknown>;
  /** Why the thread ended. */
  ended?: CrosscurrentError;
  /** Gets the messages that belong to no call. `crashed` comes after the thread has ended. */
  onMessage?: (message: Message) => void;

  readonly #link?: Link;
  readonly #pending = new Map<number, Pending>();
  readonly #graphs = new Map<number, { ready: Promise<unknown>; restoring?: AbortController }>();
  readonly #waiting = new Map<number, Message>();
  readonly #sent = new Set<number>();
  #lastCall = 0;
  #answered = false;

  constructor(spawn: Spawn, module: WebAssembly.Module, options: Uint8Array) {
    try {
      this.#link = spawn(module, {
        receive: (message) => this.#receive(message),
        functionsOf: (call) => this.#pending.get(call)?.functions,
      });
    } catch (thrown) {
      this.#crash(messageOf(thrown));
    }
    this.started = this.call({ verb: "createEngine", request: options });
    this.started.catch(() => {}); // whoever uses the thread meets the failure
  }

  call<T>({
    verb,
    request,
    graph = 0,
    held = 0,
    split = 0,
    makes = 0,
    data,
    rest,
    size = 0,
    functions,
    signal,
    onProgress,
  }: Call): Promise<Answer<T>> {
    const call = ++this.#lastCall;
    let abort: () => void;
    return new Promise<Answer>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.ended) throw this.ended;
      const giveUp = (reason: unknown) => {
        if (this.#pending.delete(call) && !this.#waiting.delete(call)) this.post({ kind: "abort", call });
        reject(reason);
      };
      abort = () => giveUp(signal?.reason);
      signal?.addEventListener("abort", abort);
      const user = functions?.length ? new UserFunctions(functions, giveUp) : undefined;
      const feed = ({ value }: { value?: Uint8Array[] }) =>
        this.#pending.has(call) && this.post({ kind: "feed", call, data: value });
      const pull = () => rest?.read().then(feed, giveUp);
      this.#pending.set(call, { parts: [], functions: user, onProgress, pull, resolve, reject });
      this.#waiting.set(call, {
        kind: "call",
        call,
        verb,
        graph,
        request,
        held,
        split,
        makes,
        more: Boolean(rest),
        size,
        data,
      });
      this.#sendWaiting();
    }).finally(() => abort && signal?.removeEventListener("abort", abort)) as Promise<Answer<T>>;
  }

  #sendWaiting(): void {
    for (const [call, message] of this.#waiting) {
      if (this.#sent.size >= mostSent) return;
      this.#waiting.delete(call);
      this.#sent.add(call);
      this.post(message);
    }
  }

  post(message: Message): void {
    if (!this.ended) this.#link?.post(message);
  }

  keepAlive(alive: boolean): void {
    if (!this.ended) this.#link?.keepAlive(alive);
  }

  /** Notes a graph that the instance made itself. */
  adopt(graph: number): void {
    this.#graphs.set(graph, { ready: Promise.resolve() });
  }

  /** Resolves once the instance has the graph. */
  hold({ id, snapshot }: Stored): Promise<unknown> {
    return this.have(id, async (signal) => {
      const data = await new Pacer(signal).copy(snapshot);
      return this.call({ verb: "restore", request: noOptions, graph: id, data, signal });
    });
  }

  /** Resolves once the instance has a graph or a pool of samples, and makes it if it has not. Dropping it aborts that. */
  have(id: number, make: (signal: AbortSignal) => Promise<unknown>): Promise<unknown> {
    const known = this.#graphs.get(id);
    if (known) return known.ready;
    const restoring = new AbortController();
    const ready = make(restoring.signal);
    this.#graphs.set(id, { ready, restoring });
    return ready;
  }

  drop(graph: number): void {
    this.#graphs.get(graph)?.restoring?.abort();
    this.#graphs.delete(graph);
    this.post({ kind: "drop", graph });
  }

  /** Ends the instance and rejects its calls. */
  stop(reason = new CrosscurrentError("closed", "the worker was stopped.")): unknown {
    if (this.ended) return;
    this.ended = reason;
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
    this.#waiting.clear();
    return this.#link?.stop();
  }

  #crash(report: string): void {
    const [cause] = report.split("\n");
    const [code, text] = !this.#answered
      ? ([
          "load",
          `the engine could not start: ${cause}. Where workers are not allowed, pass workers: 0. A Content Security Policy allows them with worker-src blob:.`,
        ] as const)
      : /out of memory|cannot allocate/i.test(report)
        ? ([
            "limit",
            "the engine ran out of memory. Its graphs are intact. Ask for less, or lower memoryLimit.",
          ] as const)
        : ([
            "internal",
            `the engine stopped: ${cause}. Its graphs are intact, and the next call restarts it.`,
          ] as const);
    this.stop(new CrosscurrentError(code, text, { cause: report }));
  }

  #receive(message: Message): void {
    if (this.ended) return;
    if (message.kind === "crashed") this.#crash(message.text);
    if (!("call" in message)) {
      this.onMessage?.(message);
      return;
    }
    this.#answered = true;
    if (this.#sent.delete(message.call)) this.#sendWaiting();
    const pending = this.#pending.get(message.call);
    if (!pending || message.kind === "begun") return;
    if (message.kind === "pull") {
      pending.pull();
    } else if (message.kind === "progress") {
      pending.onProgress?.(message.progress);
    } else if (message.kind === "part") {
      pending.parts.push(...(message.data ?? []));
    } else {
      this.#pending.delete(message.call);
      if (message.kind === "failed") pending.reject(new CrosscurrentError(message.code, message.text));
      else pending.resolve({ result: message.data && decodeAll(message.data[0])[0], parts: pending.parts });
    }
  }
}
