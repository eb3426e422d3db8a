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
  let module: WebAssembly.Module;
  try {
    const source = find();
    if (typeof source === "string" || classOf(source) === "URL") from = ` from ${source}`;
    module = await compile(source);
  } catch (cause) {
    if (cause instanceof CrosscurrentError) throw cause;
    throw new CrosscurrentError(
      "load",
      `could not load the engine${from}: ${messageOf(cause)}. ` +
        "Serve crosscurrent.wasm beside the script, or say where it is with createEngine({ wasm }).",
      { cause },
    );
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
