import { signal } from "@preact/signals";
import type { CallOptions, Progress } from "crosscurrent";
import { complain, type Notice, notice } from "./notice.js";
import { keep, recall } from "./storage.js";

/**
 * A long call that the user starts, watches and may cancel. Its last result outlives a reload, and is
 * given out only for the `key` that it was computed for.
 */
export class Job<T> {
  /** Null unless running. */
  readonly progress = signal<Progress | null>(null);
  readonly #last = signal<{ key: string; result: T } | null>(null);
  readonly #name: string;
  #complaint: Notice | null = null;
  #running: { key: string; controller: AbortController } | null = null;

  constructor(name: string) {
    this.#name = name;
    this.#last.value = recall(name) as { key: string; result: T } | null;
  }

  resultFor(key: string): T | undefined {
    const last = this.#last.value;
    return last?.key === key ? last.result : undefined;
  }

  /** Resolves to undefined if cancelled, or after telling the user of a failure. */
  async run(key: string, work: (call: CallOptions) => Promise<T>): Promise<T | undefined> {
    this.cancel();
    if (notice.peek() === this.#complaint) notice.value = null;
    const controller = new AbortController();
    const { signal } = controller;
    this.#running = { key, controller };
    this.progress.value = { phase: "starting", done: 0, total: 0 };
    const onProgress = (progress: Progress) => {
      if (!signal.aborted) this.progress.value = progress;
    };
    try {
      const result = await work({ signal, onProgress });
      signal.throwIfAborted();
      this.#last.value = { key, result };
      keep(this.#name, { key, result });
      return result;
    } catch (error) {
      if (signal.aborted) return;
      complain(`The ${this.#name} could not finish.`, error);
      this.#complaint = notice.peek();
    } finally {
      if (!signal.aborted) this.cancel();
    }
  }

  cancel(): void {
    this.#running?.controller.abort();
    this.#running = null;
    this.progress.value = null;
  }

  /** Cancels a run whose question is no longer the one being asked. */
  cancelUnless(key: string): void {
    if (this.#running && this.#running.key !== key) this.cancel();
  }
}
