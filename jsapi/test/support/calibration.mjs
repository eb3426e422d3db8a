// Holds certificates and intervals to enumeration, on random instances of every model.
import { fan, range } from "./hard.mjs";

/** The chance that a certificate may fail. It is this large so that failures could be seen. */
export const delta = 0.5;

/** Lehmer's generator, whose products stay exact. */
function dice(seed) {
  let state = 1 + ((seed * 2_654_435_761) % 2_147_483_646);
  const below = (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * count);
  };
  return { below, among: (list) => list[below(list.length)] };
}

const models = {
  "independent-cascade": () => ({}),
  "linear-threshold": () => ({}),
  competitive: ({ among }, rival) => ({
    rival: [rival],
    rule: among(["wave", "distance", "campaign-oblivious"]),
    objective: among(["win", "win", "block"]),
  }),
  "multi-cascade": ({ among }, rival) => ({
    rivals: [[rival], [0]],
    activation: among(["random", "majority", "neighbor-priority", "cascade-priority", "dominated"]),
  }),
  benefit: ({ among }, rival, rare) => ({
    rival: [rival],
    benefit: among([1, 3]),
    disturbedBenefit: rare ? { 0: -1e4 } : among([0, 0.5, -2]),
  }),
  lattice: ({ among }) => ({ strategies: "personalized", step: among([0.5, 1]) }),
  cumulative: ({ among }) => ({ threshold: among([0.2, 0.45, 0.7, 0.95]) }),
};

/** Every third instance of a model has an arc that is almost never live, before a large gain or loss. */
function instance(number) {
  const [random, names] = [dice(number), Object.keys(models)];
  const { below, among } = random;
  const model = names[number % names.length];
  const rare = Math.floor(number / names.length) % 3 === 0;
  const rival = 4 + below(2);
  const arcs = new Map(range(rival).map((node) => [`${node} ${node + 1}`, [node, node + 1, 0]]));
  for (const _ of range(4 + below(4))) {
    const [from, to] = [below(rival + 1), 1 + below(rival)];
    if (from !== to) arcs.set(`${from} ${to}`, [from, to, among([0.05, 0.3, 0.5, 0.8, 1])]);
  }
  const edges = [...arcs.values()];
  if (model === "linear-threshold") {
    const into = (node) => edges.reduce((sum, [, to, p]) => sum + (to === node ? p : 0), 0);
    const totals = range(rival + 1).map(into);
    for (const edge of edges) edge[2] /= Math.max(1, totals[edge[1]]);
  }
  const chance = among([2e-5, 1e-4, 1e-3]);
  if (rare && model === "benefit") edges.push([rival, 0, chance]);
  else if (rare) edges.push([below(rival), "hub", chance], ...fan("hub", among([100, 1000])));

  const size = 1 + below(2);
  const mine = range(size).map((i) => (number + i) % rival);
  const lattice = model === "lattice";
  return {
    edges,
    rare,
    model: { model, ...models[model](random, rival, rare) },
    goal: { [lattice ? "budget" : "k"]: size, candidates: range(rival).map(String) },
    own: lattice ? { allocation: Object.fromEntries(mine.map((node) => [node, 1])) } : { seeds: mine },
    effort: { delta, randomSeed: number, samples: among([undefined, 30, 300, 3000]) },
    runs: among([1, 30, 1000, 10_000]),
  };
}

/** Nodes that nobody can reach. */
const isolated = (count) => range(count).map((i) => [`far${i}`, `far${i + 1}`, 0]);

/** A star whose leaves also reach its centre, so that every reverse set holds it all. */
const giant = (centre, size) =>
  fan(centre, size).flatMap(([, leaf]) => [
    [centre, leaf, 1],
    [leaf, centre, 1],
  ]);

/**
 * Tiny graphs are always solved on whole walks. Each of these adds thousands of nodes but few uncertain arcs to a tiny
 * instance, so that another estimator is the cheapest and enumeration still gives the truth.
 */
const paddings = {
  "confined-walks": (tiny) => ({ ...tiny, edges: [...tiny.edges, ...isolated(20_000)] }),
  "forward-worlds": (tiny) => ({ ...tiny, edges: [...tiny.edges, [0, "far", 1e-7], ...fan("far", 20_000)] }),
  "anchored-walks": (tiny) => {
    const [[goal, size]] = Object.entries(tiny.goal);
    const candidates = [...tiny.goal.candidates.slice(0, 3), "big"];
    const own = goal === "k" ? { seeds: ["big", "0"] } : { allocation: { big: 1, 0: 1 } };
    const edges = [...tiny.edges.slice(0, 8), [1, "big", 0.5], ...giant("big", 12_000)];
    return { ...tiny, edges, own, goal: { [goal]: size + 1, candidates } };
  },
};

/** The instances of the models that have every estimator, less their fixed samples and rare outcomes. */
function* padded(count) {
  const ordinary = ({ model, rare }) =>
    !rare && ["independent-cascade", "competitive", "lattice"].includes(model.model);
  const pads = Object.values(paddings);
  for (let number = 0, made = 0; made < count; number++) {
    const tiny = instance(number);
    if (!ordinary(tiny)) continue;
    const pad = pads[Math.floor(made++ / 3) % pads.length];
    yield pad({ ...tiny, effort: { delta, randomSeed: number } });
  }
}

/** The estimators that the calibration must reach. */
export const estimators = ["whole-walks", ...Object.keys(paddings)];

/** Whether a result's certificate, or either of its bounds, claims more than is true. */
function overstates({ guarantee, details }, truth, optimum) {
  const slip = 1e-9 * Math.max(1, Math.abs(optimum));
  const claims = [guarantee.ratio * optimum, details.valueAtLeast ?? -Infinity];
  return claims.some((claim) => truth < claim - slip) || optimum > details.optimumAtMost + slip;
}

/**
 * Gives a record for each result on some tiny instances, and on some that are padded: its `model`, `verb`,
 * `estimator`, `rare`, `covered` and `overstated`.
 */
export async function calibrate(engine, tinyCount, paddedCount) {
  const records = [];
  for (const { edges, rare, model, goal, own, effort, runs } of [
    ...range(tinyCount).map(instance),
    ...padded(paddedCount),
  ]) {
    const graph = await engine.loadGraph(edges, { directed: true });
    const optimum = (await graph.solve({ ...model, ...goal, algorithm: "exhaustive" })).value;
    for (const [verb, request] of Object.entries({
      solve: { ...goal, ...effort },
      certify: { ...goal, ...effort, ...own },
      evaluate: { ...own, runs, randomSeed: effort.randomSeed },
    })) {
      const result = await graph[verb]({ ...model, ...request });
      const { seeds, allocation, interval, guarantee, details } = result;
      const plan = verb === "solve" ? { seeds, allocation } : own;
      const truth = (await graph.evaluate({ ...model, ...plan, exact: true })).value;
      records.push({
        model: model.model,
        verb,
        estimator: details.estimator,
        rare,
        covered: interval[0] - 1e-9 <= truth && truth <= interval[1] + 1e-9,
        overstated: guarantee?.ratio > 0 ? overstates(result, truth, optimum) : undefined,
      });
    }
    await graph.dispose();
  }
  return records;
}

/** The shares of some records' intervals that cover, and of their certificates that overstate. */
export function shares(records) {
  const certified = records.filter(({ overstated }) => overstated !== undefined);
  return {
    certificates: certified.length,
    covered: records.filter(({ covered }) => covered).length / records.length,
    overstated: certified.filter(({ overstated }) => overstated).length / Math.max(1, certified.length),
  };
}
