// Turns whatever loadGraph is given into bytes for the engine's readers.
import { CrosscurrentError, invalid, messageOf } from "./error.js";
import { byteLength } from "./runtime/messages.js";
import { bytesOf, checkStatus, classOf, open } from "./runtime/platform.js";
import type { Scope } from "./runtime/pool.js";
import { Pacer } from "./runtime/turn.js";
import { writeJson } from "./source-json.js";

const extension =
  /\.(txt|[ct]sv|edges|edgelist|adjlist|gz|zip|xlsx?|ods|json|gml|graphml|gexf|xml|net|mtx|dot|gv|dl|dat|sif|tgf|lgl|gdf|snapshot)$/i;

/** Tells an address or a file's name from the text of a graph. An edge between two such names is text. */
function isAddress(text: string): boolean {
  const line = text.length < 2000 ? text.trim() : "";
  const words = line.split(/[\s,;|]+/);
  if (/^(https?|file):\/\/\S+$/i.test(line)) return true;
  return (
    !/[\t\r\n]/.test(text) &&
    extension.test(line) &&
    !words.slice(0, -1).some((word) => /\w\.[a-z]+$/i.test(word))
  );
}

const largestSource = 2 ** 30;
/** About what a row takes while a stream of them is gathered. */
const bytesPerRow = 64;

/** Gathers chunks that may be given away, and refuses more than could ever fit. */
class Gathered {
  readonly chunks: Uint8Array[] = [];
  readonly pacer: Pacer;
  readonly #encoder = new TextEncoder();
  size = 0;

  constructor(
    readonly limit: number,
    readonly rows: "edges" | "nodes",
    signal: AbortSignal,
  ) {
    this.pacer = new Pacer(signal);
  }

  expect(size: number): void {
    if (this.size + size <= Math.min(this.limit, largestSource)) return;
    const megabytes = (this.limit / 2 ** 20).toFixed(1);
    const text =
      this.size + size > largestSource
        ? "the source is larger than the limit of 1 GB, which holds for what it unpacks to as well. Use a part of it."
        : `the source is larger than the ${megabytes} MB memory limit. Raise memoryLimit to several times its size, or use a part of it.`;
    throw new CrosscurrentError("limit", text);
  }

  async addBytes(bytes: Uint8Array): Promise<void> {
    this.expect(bytes.length);
    this.size += bytes.length;
    this.chunks.push(...(await this.pacer.copy([bytes])));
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

/** Reads the option `nodes`. */
export async function readNodes(source: unknown, limit: number, scope: Scope): Promise<Uint8Array[]> {
  const chunks = await readSource(source, limit, scope, "nodes").catch((error) => {
    if (!(error instanceof CrosscurrentError)) throw error;
    throw new CrosscurrentError(error.code, `nodes: ${error.message}`, { cause: error.cause });
  });
  if (byteLength(chunks) > 0) return chunks;
  throw new CrosscurrentError(
    "parse",
    "the table of nodes is empty. Fill it, or leave out the option nodes.",
  );
}

export async function readSource(
  source: unknown,
  limit: number,
  scope: Scope,
  rows: Gathered["rows"] = "edges",
): Promise<Uint8Array[]> {
  const into = new Gathered(limit, rows, scope.signal);
  try {
    await gather(await source, into, scope);
  } catch (cause) {
    if (cause instanceof CrosscurrentError) throw cause;
    const name = classOf(source) === "URL" ? source : (source as Response).url;
    const what = name && typeof name !== "function" ? String(name).slice(0, 200) : "the source";
    const remedy = what.startsWith("http")
      ? " Check the address, and that its server allows this origin."
      : "";
    throw new CrosscurrentError("load", `could not read ${what}: ${messageOf(cause)}.${remedy}`, { cause });
  }
  return into.chunks;
}

async function gather(source: unknown, into: Gathered, scope: Scope): Promise<void> {
  if (typeof source === "string") {
    if (isAddress(source)) {
      throw invalid(
        `a string is read as the text of a graph. To load "${source}", pass a URL object or its bytes.`,
      );
    }
    return into.addText(source);
  }
  if (typeof source !== "object" || source === null) {
    throw invalid(
      `loadGraph takes text, bytes, a Blob, a URL, a Response, a stream, a list of edges or { nodes, links }, not ${
        typeof source === "function" ? "a function" : String(source)
      }.`,
    );
  }
  const bytes = bytesOf(source);
  if (bytes) return into.addBytes(bytes);
  if (classOf(source) === "URL") return gather(await open(source as URL, scope.signal), into, scope);
  if (classOf(source) === "Response") return download(source as Response, into, scope);
  if ("arrayBuffer" in source && typeof source.arrayBuffer === "function") {
    into.expect((source as Blob).size ?? 0);
    return gather(await source.arrayBuffer(), into, scope);
  }
  if ("getReader" in source) return drain(chunksOf(source as ReadableStream), into, scope);
  if (Symbol.asyncIterator in source) return drain(chunksOf(source as AsyncIterable<unknown>), into, scope);
  const data = "export" in source && typeof source.export === "function" ? source.export() : source;
  return writeJson(data, into.rows, (text) => into.addText(text));
}

async function download(response: Response, into: Gathered, scope: Scope): Promise<void> {
  checkStatus(response);
  if (response.bodyUsed) throw new Error("the response was read before, so fetch it again");
  if (!response.body) return;
  const stated = response.headers.has("content-encoding")
    ? 0
    : Number(response.headers.get("content-length"));
  return drain(chunksOf(response.body), into, scope, stated);
}

/** A stream of either kind. `cancel` ends it even while a `next` is waiting. */
interface Chunks {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  cancel(): unknown;
}

function chunksOf(stream: ReadableStream | (AsyncIterable<unknown> & { destroy?(): void })): Chunks {
  if ("getReader" in stream) {
    if (stream.locked) throw new Error("the stream was read before, so open it again");
    const reader = stream.getReader();
    return { next: () => reader.read(), cancel: () => reader.cancel().catch(() => {}) };
  }
  const iterator = stream[Symbol.asyncIterator]();
  return {
    next: () => iterator.next(),
    cancel: () => (stream.destroy ? stream.destroy() : iterator.return?.().catch(() => {})),
  };
}

/** Takes bytes, text or rows from a stream. */
async function drain({ next, cancel }: Chunks, into: Gathered, scope: Scope, stated = 0): Promise<void> {
  const rows: unknown[] = [];
  let half = ""; // of a surrogate pair
  let reported = Number.NEGATIVE_INFINITY;
  scope.signal.addEventListener("abort", cancel);
  try {
    for (let chunk = await next(); !chunk.done; chunk = await next()) {
      const bytes = bytesOf(chunk.value);
      if (bytes) {
        await into.addBytes(bytes);
      } else if (typeof chunk.value === "string") {
        const text: string = half + chunk.value;
        half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
        await into.addText(text.slice(0, text.length - half.length));
      } else {
        into.expect(bytesPerRow * rows.push(chunk.value));
      }
      await into.pacer.breathe();
      if (performance.now() - reported < 50) continue;
      reported = performance.now();
      scope.onProgress({ phase: "downloading", done: into.size, total: stated >= into.size ? stated : 0 });
    }
  } finally {
    cancel();
  }
  if (rows.length > 0 && into.size > 0) throw invalid("a stream must give bytes or text, or else only rows.");
  if (rows.length > 0) await gather(rows, into, scope);
}
