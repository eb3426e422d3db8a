// Turns whatever loadGraph is given into bytes for the engine's readers.
import { blame, CrosscurrentError, invalid, messageOf } from "./error.js";
import { Gathered } from "./gathered.js";
import { byteLength } from "./runtime/messages.js";
import { builtin, bytesOf, checkStatus, classOf, onServer } from "./runtime/platform.js";
import type { Scope } from "./runtime/pool.js";
import type { Call } from "./runtime/thread.js";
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

/** About what a row takes while a stream of them is gathered. */
const bytesPerRow = 64;
const sliceBytes = 2 << 20;

/** Reads the option `nodes`. */
export async function readNodes(source: unknown, limit: number, scope: Scope): Promise<Uint8Array[]> {
  const chunks = await readSource(source, limit, scope, "nodes").catch(blame("nodes"));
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
  return fill(source, new Gathered(limit, rows, scope.signal), scope);
}

/** Reads a source, or the beginning of a large one. Whoever gets a `rest` must cancel it in the end. */
export async function streamSource(
  source: unknown,
  limit: number,
  scope: Scope,
): Promise<Pick<Call, "rest" | "size"> & { data: Uint8Array[] }> {
  const into = new Gathered(limit, "edges", scope.signal);
  return new Promise((resolve, reject) => {
    let writer: WritableStreamDefaultWriter<Uint8Array[]> | undefined;
    into.pass = async (data) => {
      if (writer) return writer.write(data);
      const { readable, writable } = new TransformStream<Uint8Array[], Uint8Array[]>();
      writer = writable.getWriter();
      resolve({ data, rest: readable.getReader(), size: into.stated });
    };
    const end = async (data: Uint8Array[]) => {
      if (!writer) return resolve({ data });
      if (data.length > 0) await writer.write(data);
      await writer.close();
    };
    fill(source, into, scope)
      .then(end)
      .catch((error) => (writer ? writer.abort(error).catch(() => {}) : reject(error)));
  });
}

async function fill(source: unknown, into: Gathered, scope: Scope): Promise<Uint8Array[]> {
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
        `a string is read as the text of a ${into.rows === "rows" ? "table" : "graph"}. To load "${source}", pass a URL object or its bytes.`,
      );
    }
    into.stated = source.length;
    return into.addText(source);
  }
  if (typeof source !== "object" || source === null) {
    throw invalid(
      `${into.rows === "edges" ? "loadGraph takes" : "a source is"} text, bytes, a Blob, a URL, a Response, a stream${into.rows === "edges" ? ", a list of edges or { nodes, links }" : " or a list of rows"}, not ${
        typeof source === "function" ? "a function" : String(source)
      }.`,
    );
  }
  const bytes = bytesOf(source);
  if (bytes) {
    into.stated = bytes.length;
    return into.addBytes(bytes);
  }
  if (classOf(source) === "URL") return visit(source as URL, into, scope);
  if (classOf(source) === "Response") return download(source as Response, into, scope);
  if ("arrayBuffer" in source && typeof source.arrayBuffer === "function") {
    into.stated = (source as Blob).size ?? 0;
    into.expect(into.stated);
    if (["Blob", "File"].includes(classOf(source))) return drain(slicesOf(source as Blob), into, scope);
    return gather(await source.arrayBuffer(), into, scope);
  }
  if ("getReader" in source) return drain(chunksOf(source as ReadableStream), into, scope);
  if (Symbol.asyncIterator in source) return drain(chunksOf(source as AsyncIterable<unknown>), into, scope);
  const data = "export" in source && typeof source.export === "function" ? source.export() : source;
  into.pass = undefined; // JSON is read whole
  return writeJson(data, into.rows, (text) => into.addText(text));
}

async function visit(url: URL, into: Gathered, scope: Scope): Promise<void> {
  if (url.protocol !== "file:" || !onServer)
    return download(await fetch(url, { signal: scope.signal }), into, scope);
  const file = await (await builtin("node:fs/promises")).open(new URL(url.href));
  try {
    into.stated = (await file.stat()).size;
    into.expect(into.stated);
    const buffer = new Uint8Array(Math.min(sliceBytes, Math.max(into.stated, 1 << 16)));
    const next = async () => {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      return { done: bytesRead === 0, value: buffer.subarray(0, bytesRead) };
    };
    await drain({ next, cancel() {} }, into, scope);
  } finally {
    await file.close();
  }
}

async function download(response: Response, into: Gathered, scope: Scope): Promise<void> {
  checkStatus(response);
  if (response.bodyUsed) throw new Error("the response was read before, so fetch it again");
  if (!response.body) return;
  if (!response.headers.has("content-encoding")) into.stated = Number(response.headers.get("content-length"));
  return drain(chunksOf(response.body), into, scope);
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

function slicesOf(blob: Blob): Chunks {
  let at = 0;
  const next = async () => {
    const value = await blob.slice(at, at + sliceBytes).arrayBuffer();
    at += sliceBytes;
    return { done: value.byteLength === 0, value };
  };
  return { next, cancel() {} };
}

/** Takes bytes, text or rows from a stream. */
async function drain({ next, cancel }: Chunks, into: Gathered, scope: Scope): Promise<void> {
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
        into.pass = undefined;
        into.expect(bytesPerRow * rows.push(chunk.value));
      }
      await into.pacer.breathe();
      if (into.passed > 0 || performance.now() - reported < 50) continue;
      reported = performance.now();
      scope.onProgress({
        phase: "downloading",
        done: into.size,
        total: into.stated >= into.size ? into.stated : 0,
      });
    }
  } finally {
    cancel();
  }
  if (rows.length > 0 && into.size > 0) throw invalid("a stream must give bytes or text, or else only rows.");
  if (rows.length > 0) await gather(rows, into, scope);
}
