import type { ErrorCode, Progress } from "../types/common.js";

/**
 * What passes between the page, the lead and the helpers. wasm/internal/dispatch is the other end.
 * `peer` numbers a helper, and `call` and `graph` are numbers that the page gives out.
 */
export type Message = { data?: Uint8Array[] } & (
  | /* page to worker */ { kind: "start"; module: WebAssembly.Module }
  | { kind: "link"; peer: number; port: MessagePort }
  | /* page to instance */ CallMessage
  | { kind: "abort" | "feed"; call: number }
  | { kind: "drop"; graph: number }
  | /* instance to page */ { kind: "progress"; call: number; progress: Progress }
  | { kind: "begun" | "pull" | "part" | "done"; call: number }
  | { kind: "failed"; call: number; code: ErrorCode; text: string }
  | { kind: "crashed"; text: string }
  | /* lead to page, and the answers */ HireMessage
  | { kind: "hired"; peer: number; graph: number }
  | { kind: "dismiss" | "gone"; peer: number }
  | /* between lead and helper */ { kind: "open" | "order" | "words" | "close"; peer: number }
  | /* an instance asks for a turn of the event loop, and is told of it */ { kind: "turn" }
);

export interface HireMessage {
  kind: "hire";
  peer: number;
  /** Absent while the graph is still loading. */
  graph?: number;
  /** Whether no call needs the helper yet. */
  early?: boolean;
}

interface CallMessage {
  kind: "call";
  call: number;
  verb: string;
  graph: number;
  request: Uint8Array;
  /** The bytes of all the engine's graphs. */
  held: number;
  /** Where the second of two texts starts in the data. */
  split: number;
  /** The number of the graph that an edit gives. */
  makes: number;
  /** Whether the data is only the beginning of a source, and the size of that or 0. */
  more: boolean;
  size: number;
}

/** What `postMessage` should move rather than copy. */
export function transfers(message: Message): Transferable[] {
  if (message.kind === "link") return [message.port];
  return message.data?.map((bytes) => bytes.buffer as ArrayBuffer) ?? [];
}

export function byteLength(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((sum, chunk) => sum + chunk.length, 0);
}
