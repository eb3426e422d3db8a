import { byteLength } from "./messages.js";

let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];
let posted = 0;
let timerSet = false;

/** Runs `task` after a turn of the event loop, without the minimum delay of a timer. Tasks keep their order. */
export function afterTurn(task: () => void): void {
  if (typeof setImmediate === "function") {
    setImmediate(task);
    return;
  }
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => {
      posted--;
      waiting.shift()?.();
    };
  }
  waiting.push(task);
  if (posted < waiting.length) {
    posted++;
    channel.port2.postMessage(0);
  }
  // WebKit routes a worker's channel through the page, which may be busy. A timer is the worker's own.
  if (timerSet || "document" in globalThis) return;
  timerSet = true;
  setTimeout(runLate, 1);
}

function runLate(): void {
  timerSet = false;
  for (const task of waiting.splice(0)) task();
}

/** A busy Deno thread looks for messages from other threads only on every 32nd turn. Empty turns are cheap. */
const turnsPerLook = "Deno" in globalThis ? 32 : 1;

/** Runs `task` once the messages that have reached this thread are delivered. */
export function afterMessages(task: () => void, turns = turnsPerLook): void {
  afterTurn(turns > 1 ? () => afterMessages(task, turns - 1) : task);
}

const sliceMs = 8;

/** Keeps a long loop from blocking its thread. The loop awaits `breathe` often. */
export class Pacer {
  #since = performance.now();

  constructor(readonly signal?: AbortSignal) {}

  async breathe(): Promise<void> {
    if (performance.now() - this.#since >= sliceMs) {
      await new Promise<void>(afterTurn);
      this.#since = performance.now();
    }
    this.signal?.throwIfAborted();
  }

  /** Calls `step` with 0 to `count` − 1. */
  async repeat(count: number, step: (i: number) => void): Promise<void> {
    for (let i = 0; i < count; ) {
      for (const end = Math.min(i + 1024, count); i < end; i++) step(i);
      await this.breathe();
    }
  }

  /** Copies bytes into chunks that can be transferred. */
  async copy(chunks: readonly Uint8Array[]): Promise<Uint8Array[]> {
    const size = 4 << 20;
    const copies: Uint8Array[] = [];
    for (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += size) {
        copies.push(new Uint8Array(chunk.subarray(at, at + size)));
        await this.breathe();
      }
    }
    return copies;
  }

  /** Joins chunks in a buffer of their own. */
  async join(chunks: readonly Uint8Array[]): Promise<Uint8Array<ArrayBuffer>> {
    const whole = new Uint8Array(byteLength(chunks));
    let at = 0;
    for (const chunk of chunks) {
      whole.set(chunk, at);
      at += chunk.length;
      await this.breathe();
    }
    return whole;
  }
}
