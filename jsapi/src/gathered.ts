import { CrosscurrentError } from "./error.js";
import { Pacer } from "./runtime/turn.js";

const largestWhole = 2 ** 30;
/** A source that may be passed on in parts is once it has so many bytes. */
const headBytes = 16 << 20;
const partBytes = 2 << 20;

/** Gathers a source in chunks that may be given away, and refuses more than could ever fit. */
export class Gathered {
  chunks: Uint8Array[] = [];
  readonly pacer: Pacer;
  readonly #encoder = new TextEncoder();
  /** The bytes so far, those of them that have been passed on, and the whole if that is known. */
  size = 0;
  passed = 0;
  stated = 0;
  /** If set, takes the chunks of a large source as they come, so that it is never in memory all at once. */
  pass?: (chunks: Uint8Array[]) => Promise<void>;

  constructor(
    readonly limit: number,
    readonly rows: "edges" | "nodes" | "rows",
    signal: AbortSignal,
  ) {
    this.pacer = new Pacer(signal);
  }

  expect(size: number): void {
    if (this.size + size <= Math.min(this.limit, largestWhole)) return;
    if (this.pass && this.limit >= headBytes + partBytes) return;
    const megabytes = (this.limit / 2 ** 20).toFixed(1);
    const text =
      this.size + size > largestWhole
        ? "the source is larger than the limit of 1 GB, which holds for what it unpacks to as well. Use a part of it."
        : `the source is larger than the ${megabytes} MB memory limit. Raise memoryLimit to several times its size, or use a part of it.`;
    throw new CrosscurrentError("limit", text);
  }

  async addBytes(bytes: Uint8Array): Promise<void> {
    this.expect(bytes.length);
    for (let at = 0; at < bytes.length; at += partBytes) {
      const chunk = new Uint8Array(bytes.subarray(at, at + partBytes));
      this.chunks.push(chunk);
      this.size += chunk.length;
      if (this.pass && this.size - this.passed >= (this.passed > 0 ? partBytes : headBytes)) {
        this.passed = this.size;
        await this.pass(this.chunks.splice(0));
      }
      await this.pacer.breathe();
    }
  }

  async addText(text: string): Promise<void> {
    for (let at = 0; at < text.length; ) {
      let end = at + 2 ** 20;
      if ((text.charCodeAt(end) & 0xfc00) === 0xdc00) end++; // keep a surrogate pair together
      await this.addBytes(this.#encoder.encode(text.slice(at, end)));
      at = end;
    }
  }
}
