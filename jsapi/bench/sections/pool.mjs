import { createEngine } from "crosscurrent";
import { atLeast, atMost, benchGraph, race, table } from "../support/index.mjs";

export const title = "a pool of a million samples, beside a solve on as many";

const [count, k] = [1e6, 50];
const cascade = { model: "independent-cascade" };

/** The greedy that a user would write. */
async function greedy(pool, ids) {
  const seeds = [];
  while (seeds.length < k) {
    const gains = await pool.gains(seeds);
    let best = 0;
    for (let node = 1; node < gains.length; node++) if (gains[node] > gains[best]) best = node;
    seeds.push(ids[best]);
  }
  return seeds;
}

/** A thousand plans, each of k nodes from a list. */
const plansFrom = (ids) =>
  Array.from({ length: 1000 }, (_, plan) =>
    Array.from({ length: k }, (_, i) => ids[(plan * 7919 + i * (1 + (plan % 3))) % ids.length]),
  );

export default async function ({ quick }) {
  const engine = await createEngine();
  const { graph, label } = await benchGraph(engine, "nethept-imm");
  const ids = (await graph.nodes()).map(({ id }) => id);
  const pool = await graph.pool({ ...cascade, count });
  const mine = await greedy(pool, ids);
  const anyPlans = plansFrom(ids);
  const strongPlans = plansFrom((await graph.solve({ ...cascade, k: 4 * k })).seeds);
  const tasks = [
    ["drawing the pool", async () => (await graph.pool({ ...cascade, count })).dispose()],
    ["1,000 plans of any nodes", () => pool.values(anyPlans), 1],
    ["1,000 plans of the best 200 nodes", () => pool.values(strongPlans), 1],
    ["gains at the best plan", () => pool.gains(mine), 0.1],
    ["sets", () => pool.sets(), 1],
    ["explain", () => graph.explain({ ...cascade, seeds: mine })],
  ];
  const solve = () => graph.solve({ ...cascade, k, samples: count });
  const [usual, ...times] = await race([solve, ...tasks.map(([, run]) => run)], { runs: quick ? 1 : 5 });
  table(
    `${label}, ${k} seeds. The solve takes ${usual.ms.toFixed(0)} ms`,
    tasks.map(([task, , target], i) => {
      const ratio = times[i].ms / usual.ms;
      return { task, ms: times[i].ms, "÷ solve": target ? atMost(ratio, target) : ratio };
    }),
  );

  const opim = await graph.solve({ ...cascade, k, algorithm: "opim-c", epsilon: 0.01 });
  const fresh = await graph.pool({ ...cascade, count: 4 * count, randomSeed: 2 });
  const [ours, theirs] = await fresh.values([mine, opim.seeds]);
  table("a greedy on gains, and opim-c at ε = 0.01, on fresh samples", [
    { greedy: ours, "opim-c": theirs, "greedy ÷ opim-c": atLeast(ours / theirs, 0.995) },
  ]);
}
