import { withProgress } from "./display.js";
import { invalid } from "./error.js";
import { createGraph, type Summary } from "./graph.js";
import { checkObject, prepare } from "./request.js";
import { loadBinary } from "./runtime/binary.js";
import { coreCount } from "./runtime/platform.js";
import { Pool, type Scope } from "./runtime/pool.js";
import { findWorkers } from "./runtime/spawn.js";
import { encodePlain } from "./runtime/wire.js";
import { readSource } from "./source.js";
import type { Engine, EngineOptions, Graph } from "./types/engine.js";

const gibibyte = 2 ** 30;

/** Starts an engine. Its workers come and go as needed, so an engine that is never closed costs nothing. */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  checkObject("createEngine", options);
  const { wasm, ...rest } = options;
  const workers = options.workers ?? Math.min(await coreCount(), 8);
  const memoryLimit = options.memoryLimit ?? gibibyte;
  if (!Number.isInteger(workers) || workers < 0 || workers > 256) {
    throw invalid(`workers must be a whole number from 0 to 256, not ${show(workers)}.`);
  }
  // WebAssembly addresses 4 GiB, and the garbage collector needs room too.
  if (typeof memoryLimit !== "number" || !(memoryLimit >= 2 ** 16 && memoryLimit <= 3 * gibibyte)) {
    throw invalid(
      `memoryLimit must be a number of bytes from 2 ** 16 to 3 * 2 ** 30, not ${show(memoryLimit)}.`,
    );
  }
  const encoded = (workers: number) =>
    encodePlain({ ...rest, workers, memoryLimit: Math.floor(memoryLimit) }, "", []);
  const pool = new Pool({
    module: await loadBinary(wasm),
    workers: workers > 0 ? await findWorkers() : undefined,
    memoryLimit,
    options: encoded(workers),
    localOptions: encoded(0),
  });
  await pool.start();

  async function make(verb: "loadGraph" | "generateGraph", given: unknown, source?: unknown): Promise<Graph> {
    const { options, request } = prepare(verb, given);
    const work = async (scope: Scope) => {
      const data = verb === "loadGraph" ? await readSource(source, memoryLimit, scope) : undefined;
      return createGraph(pool, ...(await pool.make<Summary>({ verb, request, data, ...scope })));
    };
    return withProgress(options, (watched) => pool.run(watched, undefined, work));
  }

  return {
    loadGraph: (source, options) => make("loadGraph", options, source),
    generateGraph: (options) => make("generateGraph", options),
    close: () => pool.close(),
  };
}

function show(value: unknown): string {
  return typeof value === "string" ? `the text "${value}"` : String(value);
}
