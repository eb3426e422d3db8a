import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine } from "crosscurrent";
import { root } from "../../test/support/shared.mjs";
import {
  atLeast,
  atMost,
  graphFile,
  inChild,
  median,
  otherBuild,
  table,
  timed,
  writeLikeLiveJournal,
} from "../support/index.mjs";

export const title = "time and memory of reading CSV, GraphML and a file of LiveJournal's size; see --other";

/** Loads a file with a checkout's build. Gives the median times, and the process's peak memory after the first load. */
export async function loadWith(checkout, path, runs) {
  const engine = await (await otherBuild(checkout)).createEngine({ workers: 1, memoryLimit: 2 ** 31 });
  let peakMB;
  let graph;
  const load = async () => {
    await graph?.dispose();
    graph = await engine.loadGraph(pathToFileURL(path));
    peakMB ??= process.resourceUsage().maxRSS / 1024;
  };
  const { ms, cpuMs } = await timed(load, { runs, warmups: runs > 1 ? 1 : 0 });
  await engine.close();
  return { ms, cpuMs, peakMB, arcs: graph.arcCount };
}

/** Each build loads in processes of its own, and the builds take turns. */
async function compare({ name, path, speedUp, rounds, runs }, other) {
  const builds = (other ? [root, other] : [root]).map((checkout) => ({ checkout, loads: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { checkout, loads } of builds) {
      loads.push((await inChild(import.meta.url, "loadWith", checkout, path, runs)).result);
    }
  }
  const [ours, theirs] = builds.map(
    ({ loads }) =>
      (field) =>
        median(loads.map((load) => load[field])),
  );
  const row = {
    file: name,
    MB: statSync(path).size / 2 ** 20,
    seconds: ours("ms") / 1000,
    "peak, MB": ours("peakMB"),
  };
  if (!theirs) return row;
  if (ours("arcs") !== theirs("arcs"))
    throw new Error(`${name}: ${ours("arcs")} arcs, but ${theirs("arcs")} in the other`);
  return {
    ...row,
    "other, seconds": theirs("ms") / 1000,
    "other, MB": theirs("peakMB"),
    "speed-up": atLeast(theirs("ms") / ours("ms"), speedUp),
    "in processor time": theirs("cpuMs") / ours("cpuMs"),
    "memory ÷ other": atMost(ours("peakMB") / theirs("peakMB"), 1),
  };
}

/** Writes Epinions, or a generated graph of its size, in the two exports. */
async function writeExports(csv, graphML) {
  const [engine, epinions] = [await createEngine({ workers: 1 }), graphFile("epinions")];
  const graph = epinions
    ? await engine.loadGraph(pathToFileURL(epinions))
    : await engine.generateGraph({ kind: "barabasi-albert", nodes: 85_000 });
  writeFileSync(csv, await graph.export("csv"));
  writeFileSync(graphML, await graph.export("graphml"));
  await engine.close();
  return epinions ? "Epinions" : "a stand-in for Epinions";
}

export default async function ({ quick, other }) {
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  const [csv, graphML, edges] = ["graph.csv", "graph.graphml", "graph.txt"].map((name) => join(folder, name));
  try {
    const graph = await writeExports(csv, graphML);
    writeLikeLiveJournal(edges, quick);
    const files = [
      { name: `${graph} as CSV with probabilities`, path: csv, speedUp: 3, rounds: quick ? 1 : 3, runs: 5 },
      { name: `${graph} as GraphML`, path: graphML, speedUp: 5, rounds: 1, runs: quick ? 1 : 3 },
      {
        name: `${quick ? "a tenth of " : ""}LiveJournal's size`,
        path: edges,
        speedUp: 3,
        rounds: 1,
        runs: 1,
      },
    ];
    const rows = [];
    for (const file of files) rows.push(await compare(file, other));
    table(
      "Reading a file in one worker. The peak is the resident memory of the whole process. The targets are against b8fcafa.",
      rows,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
