import { CrosscurrentError } from "../error.js";
import type { CallOptions } from "../types/common.js";
import type { HireMessage, Message } from "./messages.js";
import { unref } from "./platform.js";
import { spawnHere, type Workers } from "./spawn.js";
import { type Answer, type Call, noOptions, type Stored, Thread } from "./thread.js";
import { encodePlain } from "./wire.js";

export interface Settings {
  module: WebAssembly.Module;
  /** Absent when everything runs on the calling thread. */
  workers?: Workers;
  memoryLimit: number;
  /** The options of createEngine, encoded. */
  options: Uint8Array;
  /** The same for an instance that hires no helpers. */
  localOptions: Uint8Array;
}

/** What the steps of one call of the API share. */
export type Scope = Required<CallOptions>;

/** What the page keeps of a pool of samples: the call that draws the same ones on any instance. */
export interface Kept {
  id: number;
  graph: Stored;
  call: Call;
}

const idleMs = 60_000;

/** The pools that have threads. Nothing else outside an engine refers to its pool. */
const awake = new Set<Pool>();

/** The binaries and the leads that have been warmed up. All instances of a binary share its compiled code. */
const warmed = new WeakSet<WebAssembly.Module | Thread>();

/**
 * An engine's threads. The lead runs the calls and asks for helpers, the local thread runs the requests that
 * hold functions, and the page keeps a snapshot of each graph. So any thread may end, by a crash or from
 * idleness, and another takes its place on demand.
 */
export class Pool {
  #lead?: Thread;
  #local?: Thread;
  readonly #helpers = new Map<number, Thread>();
  readonly #graphs = new Map<number, { stored: WeakRef<Stored>; bytes: number }>();
  /** The pools of samples, which are numbered among the graphs. */
  readonly #samples = new Map<number, { graph: number; bytes: number }>();
  readonly #unreachable = new FinalizationRegistry<number>((graph) => this.drop(graph));
  readonly #running = new Map<AbortController, number | undefined>();
  #rehearsal?: AbortController;
  #lastGraph = 0;
  #idleTimer?: ReturnType<typeof setTimeout>;
  #closed = false;

  constructor(readonly settings: Settings) {}

  /** Starts the lead. Idle engines give up their threads, as a re-run notebook cell leaves one behind. */
  async start(): Promise<void> {
    for (const pool of awake) if (pool.#running.size === 0) pool.#retire();
    try {
      await this.run({}, undefined, () => this.#thread(false).started);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** Runs one call of the API. It rejects the moment that it is aborted, or its subject or engine goes. */
  async run<T>(
    options: CallOptions,
    subject: number | Kept | undefined,
    work: (scope: Scope) => Promise<T>,
  ): Promise<T> {
    if (this.#closed) throw closedEngine();
    if (typeof subject === "number" && !this.#graphs.has(subject)) throw disposedGraph();
    if (typeof subject === "object" && !this.#samples.has(subject.id)) throw disposedSamples();
    options.signal?.throwIfAborted();
    const controller = new AbortController();
    const { signal } = controller;
    const abort = () => controller.abort(options.signal?.reason);
    const onProgress: Scope["onProgress"] = (progress) => {
      try {
        options.onProgress?.(progress);
      } catch (thrown) {
        controller.abort(thrown);
      }
    };
    options.signal?.addEventListener("abort", abort);
    clearTimeout(this.#idleTimer);
    this.#rehearsal?.abort();
    this.#running.set(controller, typeof subject === "object" ? subject.id : subject);
    this.#lead?.keepAlive(true);
    try {
      return await new Promise<T>((resolve, reject) => {
        signal.addEventListener("abort", () => reject(signal.reason));
        work({ signal, onProgress }).then(resolve, reject);
      });
    } finally {
      options.signal?.removeEventListener("abort", abort);
      this.#running.delete(controller);
      if (this.#running.size === 0) this.#rest();
    }
  }

  /** Asks about a graph. */
  async ask<T>(stored: Stored, call: Call & Scope): Promise<Answer<T>> {
    call.signal.throwIfAborted();
    const thread = this.#threadFor(call);
    await thread.hold(stored);
    return thread.call({ ...call, graph: stored.id, held: this.#held() });
  }

  /** Asks about no graph. */
  async tell<T>(call: Call & Scope): Promise<Answer<T>> {
    call.signal.throwIfAborted();
    return this.#thread(false).call({ ...call, held: this.#held() });
  }

  /** Makes a graph, perhaps from another. It lasts until it is dropped or its `Stored` is unreachable. */
  async make<T extends { bytes: number }>(call: Call & Scope, from?: Stored): Promise<[Stored, T]> {
    call.signal.throwIfAborted();
    const id = ++this.#lastGraph;
    const thread = this.#thread(Boolean(call.functions?.length));
    try {
      if (from) await thread.hold(from);
      const numbers = { graph: from?.id ?? id, makes: id, held: this.#held() };
      const { result, parts } = await thread.call<T>({ ...call, ...numbers });
      call.signal.throwIfAborted();
      if (this.#held() + result.bytes > this.settings.memoryLimit) {
        const text =
          "the graph does not fit beside those loaded meanwhile. Dispose of some, or raise memoryLimit.";
        throw new CrosscurrentError("limit", text);
      }
      const stored = { id, snapshot: parts };
      thread.adopt(id);
      this.#graphs.set(id, { stored: new WeakRef(stored), bytes: result.bytes });
      this.#unreachable.register(stored, id);
      return [stored, result];
    } catch (error) {
      thread.drop(id);
      throw error;
    }
  }

  /** Draws a pool of samples. It lasts until it or its graph is dropped, or its `Kept` is unreachable. */
  async keep<T extends { bytes: number }>(graph: Stored, call: Call, scope: Scope): Promise<[Kept, T]> {
    const kept = { id: ++this.#lastGraph, graph, call };
    const result = await this.#draw<T>(kept, scope);
    if (this.#held() + result.bytes > this.settings.memoryLimit) {
      this.#threadFor(call).drop(kept.id);
      const text =
        "the pool does not fit beside what was made meanwhile. Dispose of some, or raise memoryLimit.";
      throw new CrosscurrentError("limit", text);
    }
    this.#samples.set(kept.id, { graph: graph.id, bytes: result.bytes });
    this.#unreachable.register(kept, kept.id);
    return [kept, result];
  }

  /** Asks about a pool of samples. An instance that has taken over from the one that drew them draws them again. */
  async askKept<T>(kept: Kept, call: Call & Scope): Promise<Answer<T>> {
    const { signal, onProgress } = call;
    const thread = this.#threadFor(kept.call);
    await thread.have(kept.id, (restoring) => this.#draw(kept, { signal: restoring, onProgress }));
    signal.throwIfAborted();
    return thread.call({ ...call, graph: kept.id, held: this.#held() });
  }

  async #draw<T>({ id, graph, call }: Kept, scope: Scope): Promise<T> {
    const thread = this.#threadFor(call);
    try {
      await thread.hold(graph);
      const held = this.#held() - (this.#samples.get(id)?.bytes ?? 0);
      const { result } = await thread.call<T>({ ...call, ...scope, graph: graph.id, makes: id, held });
      scope.signal.throwIfAborted();
      thread.adopt(id);
      return result;
    } catch (error) {
      thread.drop(id);
      throw error;
    }
  }

  /** Frees a graph and its pools of samples, or one such pool. */
  drop(id: number): void {
    for (const [samples, { graph }] of this.#samples) {
      if (samples !== id && graph !== id) continue;
      this.#samples.delete(samples);
      this.#forget(samples, disposedSamples());
    }
    const stored = this.#graphs.get(id)?.stored.deref();
    if (!this.#graphs.delete(id)) return;
    if (stored) stored.snapshot = [];
    this.#rehearsal?.abort();
    this.#forget(id, disposedGraph());
  }

  #forget(id: number, reason: CrosscurrentError): void {
    for (const [controller, used] of this.#running) if (used === id) controller.abort(reason);
    for (const thread of this.#threads()) thread.drop(id);
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const controller of this.#running.keys()) controller.abort(closedEngine());
    const stopping = this.#retire();
    for (const graph of this.#graphs.keys()) this.drop(graph);
    await stopping;
  }

  #held(): number {
    let bytes = 0;
    for (const held of [...this.#graphs.values(), ...this.#samples.values()]) bytes += held.bytes;
    return bytes;
  }

  #threads(): Thread[] {
    return [this.#lead, this.#local, ...this.#helpers.values()].filter((thread) => thread !== undefined);
  }

  #threadFor(call: Call): Thread {
    return this.#thread(Boolean(call.functions?.length));
  }

  #thread(local: boolean): Thread {
    const { module, workers, options, localOptions } = this.settings;
    awake.add(this);
    if (local || !workers) {
      if (!this.#local || this.#local.ended) this.#local = new Thread(spawnHere, module, localOptions);
      return this.#local;
    }
    if (!this.#lead || this.#lead.ended) {
      const lead = new Thread(workers.spawn, module, options);
      lead.onMessage = (message) => this.#serveLead(lead, workers, message);
      lead.keepAlive(true);
      this.#lead = lead;
    }
    return this.#lead;
  }

  #serveLead(lead: Thread, workers: Workers, message: Message): void {
    if (message.kind === "hire") {
      this.#hire(lead, workers, message);
    } else if (message.kind === "dismiss") {
      this.#endHelper(lead, message.peer);
    } else if (message.kind === "crashed") {
      for (const peer of this.#helpers.keys()) this.#endHelper(lead, peer);
    }
  }

  /** A helper that fails is only missed: the lead does its orders itself. */
  #hire(lead: Thread, workers: Workers, { peer, graph, early }: HireMessage): void {
    const helper = this.#helpers.get(peer) ?? this.#startHelper(lead, workers, peer);
    if (graph === undefined) {
      this.#warmUp(helper);
      return;
    }
    const stored = this.#graphs.get(graph)?.stored.deref();
    if (!stored) return;
    helper
      .hold(stored)
      .then(() => (early ? helper.call({ verb: "prepare", request: noOptions, graph }) : undefined))
      .then(
        () => {
          lead.post({ kind: "hired", peer, graph });
          if (early) this.#rehearse(lead, graph);
        },
        () => this.#graphs.has(graph) && this.#endHelper(lead, peer),
      );
  }

  /** Has the solver's code compiled, until the helper has better things to do. */
  #warmUp(helper: Thread): void {
    const { module } = this.settings;
    if (warmed.has(module)) return;
    warmed.add(module);
    helper.call({ verb: "warmUp", request: noOptions }).catch(() => {});
  }

  /** A new lead that has nothing to do solves its first graph once, unasked, so that a real solve finds everything warm. */
  #rehearse(lead: Thread, graph: number): void {
    if (warmed.has(lead) || this.#running.size > 0) return;
    warmed.add(lead);
    this.#rehearsal = new AbortController();
    const request = encodePlain({ model: "independent-cascade", k: 50 }, "", []);
    const { signal } = this.#rehearsal;
    lead.call({ verb: "solve", request, graph, held: this.#held(), signal }).catch(() => {});
  }

  #startHelper(lead: Thread, workers: Workers, peer: number): Thread {
    const helper = new Thread(workers.spawn, this.settings.module, this.settings.localOptions);
    const { port1, port2 } = workers.channel();
    lead.post({ kind: "link", peer, port: port1 });
    helper.post({ kind: "link", peer, port: port2 });
    helper.onMessage = () => this.#endHelper(lead, peer);
    this.#helpers.set(peer, helper);
    return helper;
  }

  #endHelper(lead: Thread, peer: number): void {
    if (lead !== this.#lead) return; // its successor numbers helpers afresh
    this.#helpers.get(peer)?.stop();
    this.#helpers.delete(peer);
    lead.post({ kind: "gone", peer });
  }

  #rest(): void {
    this.#lead?.keepAlive(false);
    if (awake.has(this)) this.#idleTimer = unref(setTimeout(() => this.#retire(), idleMs));
  }

  #retire(): Promise<unknown> {
    const stopping = this.#threads().map((thread) => thread.stop());
    clearTimeout(this.#idleTimer);
    this.#lead = this.#local = undefined;
    this.#helpers.clear();
    awake.delete(this);
    return Promise.all(stopping);
  }
}

function closedEngine(): CrosscurrentError {
  return new CrosscurrentError("closed", "the engine was closed. Call createEngine for another.");
}

function disposedGraph(): CrosscurrentError {
  return new CrosscurrentError("closed", "the graph was disposed of. Load it again.");
}

function disposedSamples(): CrosscurrentError {
  return new CrosscurrentError("closed", "the pool, or its graph, was disposed of. Draw it again.");
}
