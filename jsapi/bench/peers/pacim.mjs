// Drives PaC-IM (Wang, Ding, Gu and Sun, 2023), which the user has built. It takes only undirected graphs.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "./resident.mjs";

/** Writes a graph, given as plain.mjs's arcs by source, in PaC-IM's format. Returns a solver for one probability. */
export function pacim(binary, folder, { ids, start, ends }, probability) {
  const sizes = [ids.length, ends.length, 8 * (4 + ids.length) + 4 * ends.length];
  const words = BigUint64Array.from([...sizes, ...start.subarray(0, ids.length + 1)], BigInt);
  const file = join(folder, "graph_sym.bin");
  writeFileSync(
    file,
    Buffer.concat([words, Uint32Array.from(ends)].map(({ buffer }) => Buffer.from(buffer))),
  );
  return async ({ k }) => {
    // It times the runs after a first that warms up.
    const { stdout } = await runProgram(
      binary,
      [file, "-k", k, "-R", 256, "-UIC", probability, "-t", 1].map(String),
    );
    const seeds = /seeds: (.*)/.exec(stdout)[1].match(/\d+/g);
    return { ms: 1000 * /average total time: (\S+)/.exec(stdout)[1], seeds: seeds.map((node) => ids[node]) };
  };
}
