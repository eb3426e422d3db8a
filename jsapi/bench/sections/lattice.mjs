import { createEngine } from "crosscurrent";
import { segmentedEvents } from "../../test/support/marketing.mjs";
import { atLeast, atMost, benchGraph, race, table } from "../support/index.mjs";

export const title = "Marketing mixes: spread, and time against independent cascade";

const algorithms = [
  [{ algorithm: "auto" }, 1255],
  [{ algorithm: "imm-prr", epsilon: 0.5 }, 1240],
  [{ algorithm: "imm-vsn", epsilon: 0.5 }, 1225],
];

export default async function ({ quick }) {
  const engine = await createEngine({ workers: 0 });
  const { graph, label, real } = await benchGraph(engine, "nethept-imm");
  const measure = async (model, options) => {
    const solve = () => graph.solve({ ...model, ...options });
    const { samples, allocation, guarantee } = await solve();
    const classic = () => graph.solve({ model: "independent-cascade", k: 50, samples });
    const [ours, plain] = await race([solve, classic], { runs: quick ? 1 : 9, warmups: quick ? 0 : 1 });
    const { value } = await graph.evaluate({ ...model, allocation, runs: quick ? 10_000 : 40_000 });
    const proven = guarantee?.ratio ?? "none";
    return {
      algorithm: options.algorithm,
      spread: value,
      proven,
      samples,
      ms: ours.ms,
      cost: ours.ms / plain.ms,
    };
  };

  const rows = [];
  for (const [options, target] of algorithms) {
    const row = await measure({ model: "lattice", strategies: "personalized" }, { budget: 50, ...options });
    rows.push({
      ...row,
      spread: real ? atLeast(row.spread, target) : row.spread,
      cost: atMost(row.cost, 5, "×"),
    });
  }
  const method = "Spread is by separate simulation; cost is against independent cascade on as many samples.";
  table(`${label}, personalized discounts, budget 50, step 0.1, one thread. ${method}`, rows);

  const events = { model: "lattice", strategies: await segmentedEvents(graph) };
  const segmented = [];
  for (const [budgets, budget] of Object.entries({ 50: 50, "25 + 25": { a: 25, b: 25 } })) {
    for (const [options] of algorithms) {
      segmented.push({ budget: budgets, ...(await measure(events, { budget, ...options })) });
    }
  }
  table(`${label}, 200 segmented events, one thread.`, segmented);
  await engine.close();
}
