import { inNotebook } from "./display.js";
import { invalid } from "./error.js";
import { createGraph, type Summary } from "./graph.js";
import { checkObject, prepare } from "./request.js";
import { loadBinary } from "./runtime/binary.js";
import { byteLength } from "./runtime/messages.js";
import { coreCount } from "./runtime/platform.js";
import { Pool, type Scope } from "./runtime/pool.js";
import { findWorkers } from "./runtime/spawn.js";
import type { Call } from "./runtime/thread.js";
import { encodePlain } from "./runtime/wire.js";
import { readNodes, readSource, streamSource } from "./source.js";
import type { RandomOptions } from "./types/common.js";
import type { Engine, EngineOptions, Graph } from "./types/engine.js";
import type { Inspection, LoadOptions } from "./types/sources.js";

type Work<T> = (call: Call & Scope) => Promise<T>;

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

  /** Runs a verb on a source and on the table of nodes that goes with it. */
  async function read<T>(verb: string, source: unknown, given: LoadOptions, work: Work<T>): Promise<T> {
    checkObject(verb, given);
    const { nodes, ...rest } = given;
    const hasNodes = nodes != null && nodes !== false;
    return run(verb, { ...rest, nodes: nodes == null ? undefined : hasNodes }, async (call) => {
      if (verb === "inspect") {
        const data = await readSource(source, memoryLimit, call);
        return work({ ...call, data, split: byteLength(data) });
      }
      const { data, ...more } = await streamSource(source, memoryLimit, call);
      try {
        const split = byteLength(data);
        if (hasNodes) data.push(...(await readNodes(nodes, memoryLimit - split, call)));
        return await work({ ...call, ...more, data, split });
      } finally {
        more.rest?.cancel().catch(() => {});
      }
    });
  }

  async function run<T>(verb: string, given: unknown, work: Work<T>): Promise<T> {
    const { options, request } = prepare(verb, given);
    return inNotebook(options, (watched) =>
      pool.run(watched, undefined, (scope) => work({ verb, request, ...scope })),
    );
  }

  const make = (given: RandomOptions): Work<Graph> => {
    const randomSeed = given?.randomSeed;
    return async (call) => createGraph(pool, ...(await pool.make<Summary>(call)), randomSeed);
  };

  return {
    loadGraph: (source, options = {}) => read("loadGraph", source, options, make(options)),
    inspect: (source, options = {}) =>
      read("inspect", source, options, async (call) => (await pool.tell<Inspection>(call)).result),
    generateGraph: (options) => run("generateGraph", options, make(options)),
    close: () => pool.close(),
  };
}

function show(value: unknown): string {
  return typeof value === "string" ? `the text "${value}"` : String(value);
}
