import { setMaxListeners } from "node:events";
import { setTimeout } from "node:timers/promises";
import { createEngine, datasets } from "crosscurrent";
import { atMost, benchGraph, inChild, median, race, table, timed } from "../support/index.mjs";

export const title = "start-up, short calls, a second worker, aborts and memory";

const classic = { model: "independent-cascade", k: 50 };

async function epinions(workers) {
  return benchGraph(await createEngine({ workers }), "epinions");
}

async function market(graph) {
  return { model: "competitive", rule: "wave", rival: (await graph.solve(classic)).seeds };
}

export async function start() {
  const graph = await (await createEngine()).loadGraph(datasets.karate);
  await graph.solve({ model: "competitive", rival: [0], k: 3 });
}

/** The README's example on Epinions. Gives the resident megabytes after each round. */
export async function example(rounds) {
  const { graph } = await epinions();
  const request = await market(graph);
  const resident = [];
  for (let randomSeed = 1; randomSeed <= rounds; randomSeed++) {
    const { seeds } = await graph.solve({ ...request, k: 50, randomSeed });
    await graph.evaluate({ ...request, seeds, runs: 1000 });
    await graph.simulate({ ...request, seeds });
    resident.push(process.memoryUsage.rss() / 2 ** 20);
  }
  return resident;
}

async function shortCalls() {
  const graph = await (await createEngine()).loadGraph(datasets.karate);
  const request = { model: "competitive", rival: [0] };
  const repeats = { runs: 101, warmups: 50 };
  const seeds = { k: 3 };
  const solves = [];
  for (const question of [
    { ...classic, ...seeds },
    { model: "linear-threshold", ...seeds },
    { ...request, ...seeds },
    { model: "multi-cascade", rivals: [[0], [33]], ...seeds },
    { model: "benefit", rival: [0], benefit: 1, disturbedBenefit: 0.3, ...seeds },
    { model: "lattice", strategies: "personalized", budget: 3 },
    { model: "cumulative", threshold: 0.5, ...seeds },
  ]) {
    const { ms, result } = await timed(() => graph.solve(question), repeats);
    solves.push({
      call: `warm solve, ${question.model}`,
      time: atMost(ms, 16, " ms"),
      proven: result.guarantee.ratio,
    });
  }
  const simulate = await timed(() => graph.simulate({ ...request, seeds: [33] }), repeats);
  const cold = await inChild(import.meta.url, "start");
  table("The karate club", [
    { call: "start, load and first solve, in a new process", time: `${cold.ms.toFixed(0)} ms` },
    ...solves,
    { call: "warm simulate, nearly all of it the round trip", time: atMost(simulate.ms, 1, " ms") },
  ]);
}

async function secondWorker(runs) {
  const [one, two] = [await epinions(1), await epinions(2)];
  const request = await market(one.graph);
  const { seeds } = await one.graph.solve({ ...request, k: 50 });
  const calls = {
    "independent cascade, auto": (graph) => graph.solve(classic),
    "wave rule, auto": (graph) => graph.solve({ ...request, k: 50 }),
    "evaluate, 1,000 runs": (graph) => graph.evaluate({ ...request, seeds, runs: 1000 }),
  };
  const rows = [];
  for (const [call, work] of Object.entries(calls)) {
    const [alone, helped] = await race([() => work(one.graph), () => work(two.graph)], { runs, warmups: 2 });
    const ratio = alone.ms / helped.ms;
    rows.push({
      call,
      "1 worker, ms": alone.ms,
      "2 workers, ms": helped.ms,
      "speed-up": ratio,
    });
  }
  table(`A second worker on ${one.label}`, rows);
  await aborts(two.graph, request, runs);
}

/** A call rejects at once. What counts is how soon the engine is free for the next. */
async function aborts(graph, request, runs) {
  const waits = [];
  for (let run = 0; run < runs; run++) {
    const signal = AbortSignal.timeout(100 + 60 * run);
    let aborted;
    signal.onabort = () => {
      aborted = performance.now();
    };
    await graph.solve({ ...request, k: 50, algorithm: "tcim", epsilon: 0.05, signal }).catch((error) => {
      if (error !== signal.reason) throw error;
    });
    await graph.sample({ model: classic.model, count: 1 });
    waits.push(performance.now() - aborted);
  }
  const controller = new AbortController();
  setMaxListeners(100, controller.signal);
  const many = Array.from({ length: 100 }, () =>
    graph.solve({ ...request, k: 50, signal: controller.signal }),
  );
  await setTimeout(5);
  controller.abort();
  await Promise.allSettled(many);
  const { ms } = await timed(() => graph.sample({ model: classic.model, count: 1 }), { runs: 1, warmups: 0 });
  table("From an abort to the answer of the next call", [
    {
      median: `${median(waits).toFixed(1)} ms`,
      longest: atMost(Math.max(...waits), 100, " ms"),
      "after 100 at once": atMost(ms, 100, " ms"),
    },
  ]);
}

export default async function ({ quick }) {
  await shortCalls();
  await secondWorker(quick ? 3 : 7);
  const rounds = quick ? 10 : 40;
  const [once, often] = [
    await inChild(import.meta.url, "example", 1),
    await inChild(import.meta.url, "example", rounds),
  ];
  table("The README's example on Epinions with 50 rival seeds: resident memory of the whole process", [
    { after: "one round, peak", memory: atMost(once.peakMB, 500, " MB") },
    { after: `${rounds / 2} rounds`, memory: `${often.result[rounds / 2 - 1].toFixed(0)} MB` },
    { after: `${rounds} rounds`, memory: `${often.result.at(-1).toFixed(0)} MB` },
    { after: `${rounds} rounds, peak`, memory: atMost(often.peakMB, 500, " MB") },
  ]);
}
