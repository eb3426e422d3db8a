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

/** Gives a record for each result on so many instances: its `model`, `verb`, `rare`, `covered` and `overstated`. */
export async function calibrate(engine, count) {
  const records = [];
  for (const number of range(count)) {
    const { edges, rare, model, goal, own, effort, runs } = instance(number);
    const graph = await engine.loadGraph(edges, { directed: true });
    const optimum = (await graph.solve({ ...model, ...goal, algorithm: "exhaustive" })).value;
    for (const [verb, request] of Object.entries({
      solve: { ...goal, ...effort },
      certify: { ...goal, ...effort, ...own },
      evaluate: { ...own, runs, randomSeed: number },
    })) {
      const { seeds, allocation, interval, guarantee } = await graph[verb]({ ...model, ...request });
      const plan = verb === "solve" ? { seeds, allocation } : own;
      const truth = (await graph.evaluate({ ...model, ...plan, exact: true })).value;
      records.push({
        model: model.model,
        verb,
        rare,
        covered: interval[0] - 1e-9 <= truth && truth <= interval[1] + 1e-9,
        overstated: guarantee?.ratio > 0 ? truth < guarantee.ratio * optimum - 1e-9 : undefined,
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
