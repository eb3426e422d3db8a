import version from "made:version";
import { CrosscurrentError, invalid, messageOf } from "../error.js";
import type { EngineOptions } from "../types/engine.js";
import { builtin, bytesOf, checkStatus, classOf, onServer, open } from "./platform.js";

type Source = NonNullable<EngineOptions["wasm"]>;

let standard: Promise<WebAssembly.Module> | undefined;

/** Compiles the binary and checks that it was built with this script. The default one is compiled once. */
export function loadBinary(source?: Source): Promise<WebAssembly.Module> {
  if (source != null) return load(() => source);
  // Bundlers recognise this expression, and copy the file.
  standard ??= load(() => new URL("./crosscurrent.wasm", import.meta.url)).catch((error) => {
    standard = undefined;
    throw error;
  });
  return standard;
}

async function load(find: () => Source): Promise<WebAssembly.Module> {
  let from = "";
  let located = false;
  let module: WebAssembly.Module;
  try {
    const source = find();
    located = true;
    if (typeof source === "string" || classOf(source) === "URL") from = ` from ${source}`;
    module = await compile(source);
  } catch (cause) {
    if (cause instanceof CrosscurrentError) throw cause;
    const text = `could not load the engine${from}: ${messageOf(cause)}. ${remedyFor(cause, located)}`;
    throw new CrosscurrentError("load", text, { cause });
  }
  const [section] = WebAssembly.Module.customSections(module, "crosscurrent");
  const found = section && new TextDecoder().decode(section);
  if (found === version) return module;
  throw new CrosscurrentError(
    "load",
    `the script is Crosscurrent ${version}, but the binary${from} is ${found ?? "another program"}. ` +
      "Use the crosscurrent.wasm that came with the script, and clear any cached copy.",
  );
}

function remedyFor(cause: unknown, located: boolean): string {
  if (!located) {
    return (
      "This script does not know its own address, as in a CommonJS or IIFE bundle. Copy crosscurrent.wasm from the package, " +
      "and give its path or URL with createEngine({ wasm }), or bundle as an ES module."
    );
  }
  if (/unsafe-eval|Content.Security|CSP|disallowed by embedder/i.test(messageOf(cause))) {
    return "Add 'wasm-unsafe-eval' to script-src in the page's Content Security Policy.";
  }
  const serve = "Serve crosscurrent.wasm beside the script, or say where it is with createEngine({ wasm }).";
  // A browser does not say why a request never left.
  return !onServer && cause instanceof TypeError
    ? `The request was blocked or failed. If the page has a Content Security Policy, allow that address in connect-src, or pass the binary's bytes as wasm. Another origin must allow this one by CORS.`
    : serve;
}

async function compile(source: Source): Promise<WebAssembly.Module> {
  if (typeof source === "string") {
    if (onServer && !/^[a-z]{2,}:/i.test(source)) {
      return compile(await (await builtin("node:fs/promises")).readFile(source));
    }
    return compile(new URL(source, globalThis.document?.baseURI ?? globalThis.location?.href));
  }
  const bytes = bytesOf(source);
  if (bytes) return WebAssembly.compile(bytes as BufferSource);
  switch (classOf(source)) {
    case "WebAssembly.Module":
      return source;
    case "URL":
      return compile(await open(source as URL));
  }
  const response = source as Response;
  if (typeof response.arrayBuffer !== "function" || !response.headers) {
    throw invalid("wasm must be a URL, a Response, bytes or a WebAssembly.Module.");
  }
  checkStatus(response);
  // Streaming is faster and lets a browser cache the compiled code, but it insists on the MIME type.
  return !onServer && response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : compile(await response.arrayBuffer());
}
