import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createEngine } from "crosscurrent";
import { pacim } from "../peers/pacim.mjs";
import { adjacency } from "../peers/plain.mjs";
import { subsim } from "../peers/subsim.mjs";
import { atLeast, atMost, benchGraph, median, otherBuild, race, table } from "../support/index.mjs";

export const title = "large cascades and small campaigns, beside PaC-IM, SUBSIM and another build";

const model = "independent-cascade";

/** The graph, its options, k, and the spread to reach. */
const largeCascades = [
  ["epinions", { directed: false, probability: 0.02 }, 100, 5320],
  ["epinions", { probability: 0.1 }, 50, 10_470],
  ["nethept-imm", { probability: 0.3 }, 50, 4460],
];

/** The native solvers that were given and that take the graph, each as a function of a goal. */
async function peersOf(graph, { directed, probability }, paths, folder) {
  const peers = {};
  const arcs = (paths.pacim || paths.subsim) && (await adjacency(graph, "source"));
  if (paths.pacim && directed === false)
    peers["PaC-IM, 256 sketches"] = pacim(resolve(paths.pacim), folder, arcs, probability);
  if (paths.subsim) {
    const solve = await subsim(resolve(paths.subsim), folder, arcs, probability);
    peers["SUBSIM, ε = 0.1"] = ({ k }) => solve({ k, epsilon: 0.1 });
    peers["SUBSIM -hist=1, ε = 0.1"] = ({ k }) => solve({ k, epsilon: 0.1, hist: 1 });
  }
  return peers;
}

async function largeCascade(engines, [name, options, k, spread], paths, folder, turns) {
  const loaded = await Promise.all(engines.map((engine) => benchGraph(engine, name, options)));
  const [{ graph, label, real }] = loaded;
  const solvers = await peersOf(graph, options, paths, folder);
  for (const [i, build] of loaded.entries()) {
    await build.graph.solve({ model, k: 1, samples: 2000 }); // which builds the tables, as a peer's loading does
    const solveWith = (effort) => async (goal) => {
      const { elapsedMs, seeds, guarantee } = await build.graph.solve({ model, ...goal, ...effort });
      return { ms: elapsedMs, seeds, proven: guarantee.ratio };
    };
    solvers[i ? "other build" : "auto"] = solveWith({});
    for (const effort of i ? [] : [{ gap: 0.2 }, { gap: 0.4 }, { epsilon: 0.3 }]) {
      solvers[`auto, ${Object.entries(effort)[0].join(": ")}`] = solveWith(effort);
    }
  }
  const runs = Object.fromEntries(Object.keys(solvers).map((solver) => [solver, []]));
  for (let randomSeed = 1; randomSeed <= turns; randomSeed++) {
    for (const [solver, solve] of Object.entries(solvers)) {
      const run = await solve({ k, randomSeed }).catch((error) => ({
        failed: error.killed ? "takes over a minute" : "crashes",
      }));
      if (run.failed) delete solvers[solver];
      else run.spread = (await graph.evaluate({ model, seeds: run.seeds, runs: 2000, randomSeed: 99 })).value;
      runs[solver].push(run);
    }
  }
  const middle = (solver, key) =>
    runs[solver][0][key] === undefined ? undefined : median(runs[solver].map((run) => run[key]));
  const rows = Object.keys(runs).map((solver) => {
    if (!solvers[solver]) return { solver, ms: runs[solver].at(-1).failed };
    const [ms, value, proven] = ["ms", "spread", "proven"].map((key) => middle(solver, key));
    if (solver === "auto")
      return { solver, ms, spread: real ? atLeast(value, spread) : value, proven: atLeast(proven, 0.85) };
    const [ratio, least] = [
      ms / middle("auto", "ms"),
      { "other build": 1, "PaC-IM, 256 sketches": 6 }[solver],
    ];
    return { solver, ms, spread: value, proven, "time ÷ auto's": least ? atLeast(ratio, least) : ratio };
  });
  table(
    `${label}${options.directed === false ? " undirected" : ""}, p = ${options.probability}, k = ${k}: medians over random seeds`,
    rows,
  );
}

/** So many of a graph's nodes, evenly spread over its list. */
async function ordinary(graph, count) {
  const nodes = await graph.nodes();
  return Array.from({ length: count }, (_, i) => nodes[Math.floor(((i + 0.5) * nodes.length) / count)].id);
}

async function threeStrategies(graph) {
  const nodes = await ordinary(graph, 60);
  const reach = (turn) => Object.fromEntries(nodes.filter((_, i) => i % 3 === turn).map((id) => [id, 0.3]));
  return {
    model: "lattice",
    budget: 3,
    strategies: [0, 1, 2].map((turn) => ({ name: `${turn}`, reach: reach(turn) })),
  };
}

const blockOne = async (graph) => ({
  model: "competitive",
  objective: "block",
  rival: [(await ordinary(graph, 8))[0]],
  k: 3,
});
const twentyTargets = async (graph) => ({
  model: "cumulative",
  threshold: 0.3,
  targets: await ordinary(graph, 20),
  k: 5,
});

const smallCampaigns = [
  ["block one seed, k = 3", "nethept-imm", {}, blockOne],
  ["three strategies of 20 nodes, budget 3", "epinions", {}, threeStrategies],
  ["cumulative, 20 targets, k = 5", "epinions", {}, twentyTargets],
  ["cumulative, 20 targets, k = 5, p = 0.1", "wiki-vote", { probability: 0.1 }, twentyTargets],
];

async function smallCampaign(engines, [question, name, options, ask], runs) {
  const [{ graph, label }, other] = await Promise.all(
    engines.map((engine) => benchGraph(engine, name, options)),
  );
  const request = await ask(graph);
  const [usual, small] = await race([() => graph.solve({ model, k: 50 }), () => graph.solve(request)], {
    runs,
    warmups: 2,
  });
  const row = {
    question,
    graph: label,
    ms: small.ms,
    "÷ 50 seeds": atMost(small.ms / usual.ms, 3),
    value: small.result.value,
    proven: small.result.guarantee?.ratio,
  };
  const before = await other?.graph
    .solve({ ...request, signal: AbortSignal.timeout(30_000) })
    .catch(() => ({}));
  return before
    ? {
        ...row,
        "other build ÷ this": before.elapsedMs
          ? before.elapsedMs / small.ms
          : `over ${Math.floor(30_000 / small.ms)}`,
      }
    : row;
}

async function scoring(engine, runs) {
  const { graph, label } = await benchGraph(engine, "nethept-imm");
  const request = { model: "cumulative", threshold: 0.3 };
  const score = () => graph.solve({ ...request, k: 50, algorithm: "degree" });
  const { seeds, details } = await score();
  const [scored, evaluated] = await race(
    [score, () => graph.evaluate({ ...request, seeds, runs: details.scoringRuns })],
    { runs },
  );
  table(`Cumulative: scoring every prefix of 50 seeds on ${label}`, [
    { ms: scored.ms, "÷ evaluate, same runs": scored.ms / evaluated.ms },
  ]);
}

export default async function ({ quick, other, ...paths }) {
  const engines = [await createEngine()];
  if (other) engines.push(await (await otherBuild(other)).createEngine());
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  try {
    for (const instance of largeCascades) await largeCascade(engines, instance, paths, folder, quick ? 1 : 3);
  } finally {
    rmSync(folder, { recursive: true });
  }
  const rows = [];
  for (const instance of smallCampaigns) rows.push(await smallCampaign(engines, instance, quick ? 3 : 7));
  table("Small campaigns, beside a default solve for 50 seeds on the same graph", rows);
  await scoring(engines[0], quick ? 3 : 7);
}
