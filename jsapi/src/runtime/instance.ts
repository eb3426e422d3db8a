// One running copy of the Go program. wasm/main.go is the other side.
import createGo from "made:go";
import { Decoder, Encoder } from "@msgpack/msgpack";
import { messageOf } from "../error.js";
import type { UserFunctions } from "./functions.js";
import { byteLength, type Message, transfers } from "./messages.js";
import { unref } from "./platform.js";
import { afterMessages } from "./turn.js";

export interface Instance {
  /** Must not be called from inside `send` or a user's function. */
  receive(message: Message): void;
  stop(): void;
}

/**
 * Starts the program. If it ever ends by itself, its last message is `crashed`.
 * `functionsOf` finds the user's functions of a call, on the thread that has them.
 */
export function startInstance(
  module: WebAssembly.Module,
  send: (message: Message) => void,
  functionsOf?: (call: number) => UserFunctions | undefined,
): Instance {
  const encoder = new Encoder();
  const decoder = new Decoder();
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  const scope = goScope();
  const timers = new Set<ReturnType<typeof setTimeout>>();
  const early: Message[] = [];
  /** The byte strings that Go is about to take. */
  let inbox: Uint8Array[][] = [];
  let memory: WebAssembly.Memory;
  let cells = new Float64Array(0);
  let printed = "";
  let stopped = false;

  const bytes = (at: number, size: number) => new Uint8Array(memory.buffer, at >>> 0, size >>> 0);

  function stop(): void {
    stopped = true;
    for (const timer of timers) clearTimeout(timer);
  }

  function crash(cause: unknown): void {
    if (stopped) return;
    stop();
    send({ kind: "crashed", text: printed.trim() || messageOf(cause) });
  }

  function enter(go: () => void): void {
    try {
      if (!stopped) go();
    } catch (thrown) {
      crash(thrown);
    }
  }

  function receive(message: Message): void {
    if (!scope.receive) {
      early.push(message);
      return;
    }
    const { data = [], ...header } = message;
    inbox = [[encoder.encodeSharedRef(header)], data];
    enter(scope.receive);
    if ("call" in message && byteLength(data) >= worthFreeing) free(transfers(message));
  }

  const imports = {
    send(header: number, headerSize: number, data: number, dataSize: number): void {
      // A view of Go's memory must not outlive this call, and the decoder returns views.
      const message = decoder.decode(bytes(header, headerSize).slice()) as Message;
      if (dataSize) message.data = [bytes(data, dataSize).slice()];
      if (message.kind === "turn") afterMessages(() => receive(message));
      else send(message);
    },
    waiting: () => byteLength(inbox[0]),
    take(to: number): void {
      for (const chunk of inbox.shift() ?? []) {
        bytes(to, chunk.length).set(chunk);
        to += chunk.length;
      }
    },
    remember(call: number, number: number, text: number, size: number): void {
      functionsOf?.(call)?.remember(number, utf8.decode(bytes(text, size)));
    },
    invoke(call: number, number: number, at: number): number {
      if (cells.length === 0) cells = new Float64Array(memory.buffer); // growing the memory empties its views
      const result = functionsOf?.(call)?.invoke(number, cells, at >>> 3);
      if (typeof result === "number") return result;
      inbox = [result ? [result] : []];
      return Number.NaN;
    },
  };

  const writeSync = (_file: number, text: Uint8Array) => {
    if (printed.length < 4000) printed += utf8.decode(text);
    return text.length;
  };
  // The runtime's own timers must neither keep a process alive nor wake a program that has ended.
  function setTimer(task: () => void, ms: number) {
    const timer = setTimeout(() => {
      timers.delete(timer);
      enter(task);
    }, ms);
    timers.add(unref(timer));
    return timer;
  }
  const go = createGo(scope, { writeSync }, setTimer, (timer) => {
    timers.delete(timer);
    clearTimeout(timer);
  });
  go.exit = (code) => crash(`exit code ${code}`);
  WebAssembly.instantiate(module, { ...go.importObject, crosscurrent: imports })
    .then((instance) => {
      if (stopped) return;
      memory = instance.exports.mem as WebAssembly.Memory;
      reserve(memory);
      const running = go.run(instance);
      for (const message of early.splice(0)) receive(message);
      return running;
    })
    .catch(crash);
  return { receive, stop };
}

/**
 * Go grows its memory in small steps, and each may set off a full collection of the JavaScript heap.
 * It uses what it finds at the start, and pages cost nothing until they are touched.
 */
function reserve(memory: WebAssembly.Memory): void {
  try {
    memory.grow((128 << 20) / 2 ** 16);
  } catch {
    // A device that is short of address space grows step by step.
  }
}

/** A call's data is given away. Once Go has its copy, so many bytes or more are not left to the collector. */
const worthFreeing = 1 << 20;

/** What is posted on a closed port is gone at once. */
function free(buffers: Transferable[]): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, buffers);
}

/** The globals that Go's runtime looks up. */
function goScope(): { receive?: () => void } {
  const { crypto, performance } = globalThis;
  return { Object, Array, Uint8Array, Date, TextEncoder, TextDecoder, crypto, performance } as object;
}
