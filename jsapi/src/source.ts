// Turns whatever loadGraph is given into bytes for the engine's readers.
import { CrosscurrentError, invalid, messageOf } from "./error.js";
import { bytesOf, checkStatus, classOf, open } from "./runtime/platform.js";
import type { Scope } from "./runtime/pool.js";
import { Pacer } from "./runtime/turn.js";
import { writeJson } from "./source-json.js";

const address =
  /^((https?|file):\/\/\S+|[^\s,;]+\.(txt|[ct]sv|edges|gz|zip|json|gml|graphml|gexf|net|mtx))$/i;

/** Gathers chunks that may be given away, and refuses more than could ever fit. */
class Gathered {
  readonly chunks: Uint8Array[] = [];
  readonly pacer: Pacer;
  readonly #encoder = new TextEncoder();
  size = 0;

  constructor(
    readonly limit: number,
    signal: AbortSignal,
  ) {
    this.pacer = new Pacer(signal);
  }

  expect(size: number): void {
    if (this.size + size <= this.limit) return;
    const megabytes = (this.limit / 2 ** 20).toFixed(1);
    const text = `the source is larger than the ${megabytes} MB memory limit. Gzip it, or raise memoryLimit.`;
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

export async function readSource(source: unknown, limit: number, scope: Scope): Promise<Uint8Array[]> {
  const into = new Gathered(limit, scope.signal);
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
    if (source.length < 2000 && address.test(source)) {
      throw invalid(
        `a string is read as the text of a graph. To load "${source}", pass a URL object or its bytes.`,
      );
    }
    return into.addText(source);
  }
  if (typeof source !== "object" || source === null) {
    throw invalid(
      `loadGraph takes text, bytes, a Blob, a URL, a Response, a list of edges or { nodes, links }, not ${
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
  const data = "export" in source && typeof source.export === "function" ? source.export() : source;
  return writeJson(data, (text) => into.addText(text));
}

async function download(response: Response, into: Gathered, scope: Scope): Promise<void> {
  checkStatus(response);
  if (response.bodyUsed) throw new Error("the response was read before, so fetch it again");
  const reader = response.body?.getReader();
  if (!reader) return;
  const stated = response.headers.has("content-encoding")
    ? 0
    : Number(response.headers.get("content-length"));
  const cancel = () => reader.cancel().catch(() => {});
  scope.signal.addEventListener("abort", cancel);
  try {
    let reported = Number.NEGATIVE_INFINITY;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      await into.addBytes(next.value);
      if (performance.now() - reported < 50) continue;
      reported = performance.now();
      scope.onProgress({ phase: "downloading", done: into.size, total: stated >= into.size ? stated : 0 });
    }
  } finally {
    cancel();
  }
}
