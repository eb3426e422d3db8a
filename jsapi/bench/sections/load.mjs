import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { createEngine } from "crosscurrent";
import Graphology from "graphology";
import {
  atLeast,
  atMost,
  graphFile,
  inChild,
  median,
  otherBuild,
  race,
  table,
  timed,
} from "../support/index.mjs";

export const title = "loading: speed against graphology, each format, growth with size, repeated use";

/** An edge list with ten arcs to a node, in random order. Low numbers are the likelier targets. */
function edgeList(arcs) {
  let state = 1;
  const chance = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const line = () => `${Math.floor((chance() * arcs) / 10)}\t${Math.floor((chance() ** 2 * arcs) / 10)}\n`;
  const block = () => Buffer.from(Array.from({ length: 10_000 }, line).join(""));
  return Buffer.concat(Array.from({ length: arcs / 10_000 }, block));
}

function epinions() {
  const file = graphFile("epinions");
  if (file) return { label: "Epinions", text: gunzipSync(readFileSync(file)).toString() };
  return { label: "a stand-in for Epinions", text: edgeList(510_000).toString() };
}

function intoGraphology(text) {
  const graph = new Graphology({ type: "directed" });
  for (const line of text.split(/\r?\n/)) {
    if (line === "" || line[0] === "#") continue;
    const [source, target] = line.split("\t");
    if (source !== target) graph.mergeEdge(source, target);
  }
  return graph.size;
}

async function arcsIn(engine, source) {
  const graph = await engine.loadGraph(source);
  await graph.dispose();
  return graph.arcCount;
}

async function againstGraphology(engine, { label, text }, runs) {
  const [theirs, ours] = await race([() => intoGraphology(text), () => arcsIn(engine, text)], { runs });
  if (theirs.result !== ours.result)
    throw new Error(`${ours.result} arcs, but ${theirs.result} in graphology`);
  table(`Loading ${label} from text`, [
    {
      "graphology, ms": theirs.ms,
      "loadGraph, ms": ours.ms,
      "speed-up": atLeast(theirs.ms / ours.ms, 3),
    },
  ]);
}

async function againstOther(engine, { label, text }, other, runs) {
  const theirs = await (await otherBuild(other)).createEngine();
  const rows = [];
  for (const [form, source] of Object.entries({ numbers: text, names: text.replace(/\d+/g, "n$&") })) {
    const [before, now] = await race([() => arcsIn(theirs, source), () => arcsIn(engine, source)], { runs });
    rows.push({
      ids: form,
      "other, ms": before.ms,
      ms: now.ms,
      "time ÷ other": atMost(now.ms / before.ms, 1.1),
    });
  }
  await theirs.close();
  table(`Loading ${label} beside another build`, rows);
}

async function formats(engine, { label, text }, runs) {
  const graph = await engine.loadGraph(text);
  const sources = {
    "edge list": () => Buffer.from(text),
    "edge list, gzipped": () => gzipSync(text),
    snapshot: () => graph.save(),
    "CSV with probabilities": async () => Buffer.from(await graph.export("csv")),
    "JSON with probabilities": async () => Buffer.from(await graph.export("json")),
    "GraphML with probabilities": async () => Buffer.from(await graph.export("graphml")),
    "array of pairs": async () => (await graph.arcs()).map(({ source, target }) => [source, target]),
  };
  const rows = [];
  for (const [format, make] of Object.entries(sources)) {
    const source = await make();
    const { ms } = await timed(() => arcsIn(engine, source), { runs, warmups: 0 });
    rows.push({ format, MB: source.byteLength ? source.byteLength / 2 ** 20 : "", ms });
  }
  table(`Loading ${label} in each form`, rows);
}

/** Loads a file in a warm engine. Gives the time, and the megabytes that the process held before. */
export async function loadOnce(path) {
  const engine = await createEngine({ workers: 1 });
  await arcsIn(engine, edgeList(20_000));
  const beforeMB = process.memoryUsage.rss() / 2 ** 20;
  const { ms } = await timed(() => engine.loadGraph(pathToFileURL(path)), { runs: 1, warmups: 0 });
  return { ms, beforeMB };
}

async function growth(small, runs) {
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  const rows = [];
  try {
    for (const arcs of [small, 10 * small]) {
      const [path, loads] = [join(folder, "edges.txt"), []];
      writeFileSync(path, edgeList(arcs));
      while (loads.length < runs) loads.push(await inChild(import.meta.url, "loadOnce", path));
      rows.push({
        arcs,
        ms: median(loads.map(({ result }) => result.ms)),
        MB: median(loads.map(({ result, peakMB }) => peakMB - result.beforeMB)),
      });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const ratio = (what) => atMost(rows[1][what] / rows[0][what], 13);
  table("Ten times the arcs, each load in a new process. Memory is the rise of its peak.", [
    ...rows,
    { arcs: "ratio", ms: ratio("ms"), MB: ratio("MB") },
  ]);
}

/** Gives the resident megabytes after each cycle. */
export async function cycle(cycles) {
  const [engine, source, resident] = [await createEngine(), edgeList(100_000), []];
  for (let randomSeed = 1; randomSeed <= cycles; randomSeed++) {
    const graph = await engine.loadGraph(source);
    await graph.solve({ model: "independent-cascade", k: 10, samples: 20_000, randomSeed });
    await graph.dispose();
    resident.push(process.memoryUsage.rss() / 2 ** 20);
  }
  return resident;
}

/** Garbage makes the memory rise and fall. A leak raises its floor. */
async function repeatedUse(cycles) {
  const { result } = await inChild(import.meta.url, "cycle", cycles);
  const quarters = [0, 1, 2, 3].map((i) =>
    Math.min(...result.slice((i * cycles) / 4, ((i + 1) * cycles) / 4)),
  );
  table(`Lowest resident memory over ${cycles} cycles of load, solve and dispose, with 100,000 arcs`, [
    {
      ...Object.fromEntries(quarters.map((megabytes, i) => [`quarter ${i + 1}, MB`, megabytes])),
      "last over second": atMost(quarters[3] / quarters[1], 1.1),
    },
  ]);
}

export default async function ({ quick, other }) {
  const [engine, graph] = [await createEngine(), epinions()];
  await againstGraphology(engine, graph, quick ? 1 : 5);
  if (other) await againstOther(engine, graph, other, quick ? 1 : 15);
  await formats(engine, graph, quick ? 1 : 3);
  await engine.close();
  await growth(quick ? 100_000 : 500_000, quick ? 1 : 3);
  await repeatedUse(quick ? 40 : 600);
}
