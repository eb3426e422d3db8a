// Compiled under `strict` against the packed declarations. A line after @ts-expect-error must not compile.
import { CrosscurrentError, createEngine, datasets, type Graph, type Model, summarize } from "crosscurrent";
import { curveChart } from "crosscurrent/view";

const engine = await createEngine({ workers: 2, memoryLimit: 2 ** 28 });
const graph: Graph = await engine.loadGraph(datasets.karate, { probability: { exponential: 0.1 } });
await engine.loadGraph([["a", "b", 0.5], { source: 1, target: 2 }]);
await engine.loadGraph(new Blob(["a b"]));
await engine.generateGraph({ kind: "grid", rows: 3, columns: 3 });

const market = { model: "competitive", rule: "wave", rival: [0] } as const;
const plan = await graph.solve({ ...market, k: 3, algorithm: "tcim", onProgress: ({ done }) => done + 1 });
export const seeds: string[] = plan.seeds;
export const ratio: number | undefined = plan.guarantee?.ratio;
export const chart: SVGSVGElement = curveChart(plan);
export const chance: number = (await graph.evaluate({ ...market, seeds })).chances[0].chance[0];
export const parent: string | null = (await graph.simulate({ ...market, seeds }))[0].parent;
export const rows = await graph.compare({ ...market, budgets: [1, 2], algorithms: ["auto", "degree"] });

export const mine: SVGSVGElement = curveChart(await graph.certify({ ...market, seeds, gap: 0.03 }));
const contest = await graph.compare({
  ...market,
  k: 3,
  algorithms: ["auto"],
  plans: { mine: seeds },
  certify: true,
});
export const own = contest.find(({ algorithm }) => algorithm === "mine");
await graph.certify({ model: "lattice", strategies: "personalized", allocation: { 0: 1 }, budget: 2 });

const spending = await graph.solve({ model: "lattice", strategies: "personalized", budget: 2 });
export const allocation: Record<string, number> = spending.allocation;

const custom: Model<"multi-cascade"> = {
  model: "multi-cascade",
  rivals: [[0], [33]],
  activation: (_node, arrivals) => arrivals[0].campaign,
};
await graph.solve({ ...custom, k: 2 });
await graph.solve({ ...custom, k: 2, activation: () => [2, 1, 1] });
await graph.solve({ model: "benefit", rival: [0], benefit: new Map([[1, 2]]), k: 2 });
await graph.solve({ model: "cumulative", threshold: 0.5, atLeast: 10 });

export const inferred = {
  plan,
  spending,
  many: await graph.solve({ ...custom, k: 2 }),
  earning: await graph.evaluate({ model: "benefit", rival: [0], seeds }),
  exposed: await graph.solve({ model: "cumulative", threshold: 0.5, k: 2 }),
  tuples: await graph.sample({ ...custom, count: 1 }),
  partial: await graph.sample({ model: "lattice", strategies: "personalized", count: 1 }),
  nodes: await graph.nodes(),
  scheme: graph.probability,
};

export const isLimit = (error: unknown) => error instanceof CrosscurrentError && error.code === "limit";

// @ts-expect-error a field of another model
await graph.solve({ model: "independent-cascade", k: 3, rival: [0] });
// @ts-expect-error a field of another model
await graph.solve({ model: "competitive", rival: [0], k: 3, activation: "majority" });
// @ts-expect-error a missing field
await graph.solve({ model: "competitive", k: 3 });
// @ts-expect-error an unknown rule
await graph.solve({ ...market, rule: "waves", k: 3 });
// @ts-expect-error an algorithm of another model
await graph.solve({ ...market, k: 3, algorithm: "imm-prr" });
// @ts-expect-error a misspelt option
await graph.solve({ ...market, k: 3, epsilom: 0.1 });
// @ts-expect-error a lattice spends a budget
await graph.solve({ model: "lattice", strategies: "personalized", k: 2 });
// @ts-expect-error and its plan has no seeds
spending.seeds;
// @ts-expect-error a guarantee may be null
plan.guarantee.ratio;
// @ts-expect-error an option of another generator
await engine.generateGraph({ kind: "grid", nodes: 9 });
// @ts-expect-error certify needs a plan
await graph.certify({ ...market, k: 3 });
// @ts-expect-error a plan of seeds is a list
await graph.compare({ ...market, k: 3, algorithms: [], plans: { mine: { 0: 1 } } });

const repeats = await graph.compare({
  ...market,
  k: 1,
  repeats: 2,
  plans: { guess: [1] },
  algorithms: [{ name: "CELF", algorithm: "celf", samples: 200 }, { name: "own", solve: async ({ k }) => [k] }],
});
export const ownInterval: number[] = summarize(repeats.filter(({ algorithm }) => algorithm === "own"))[0].interval;
// @ts-expect-error the rows for each node were left out
(await graph.evaluate({ ...market, seeds, chances: false })).chances;

const pool = await graph.pool({ ...market, count: 1000 });
export const gains: Float64Array = await pool.gains(seeds);
// @ts-expect-error only a lattice's pool takes an allocation
await pool.value({ 0: 0.5 });
export const loss: number = (await graph.explain({ ...market, seeds }))[0].loss;
