// Section V of Chen, Wu and Yu, Scalable Lattice Influence Maximization (2020).
import { createEngine } from "crosscurrent";
import { lineChart } from "crosscurrent/view";
import { groupedDiscounts, segmentedEvents } from "../../test/support/marketing.mjs";
import { benchGraph, saveChart, table } from "../support/index.mjs";

export const title = "Chen, Wu and Yu: personalized discounts and segmented events, with one budget and two";

const sampling = [
  { algorithm: "auto" },
  ...["imm-prr", "imm-vsn"].flatMap((algorithm) => [0.5, 2].map((epsilon) => ({ algorithm, epsilon }))),
];
const heuristics = ["uniform-discount", "coordinate-descent", "high-degree"].map((algorithm) => ({
  algorithm,
}));
const whole = (k) => k;
const halves = (k) => ({ a: k / 2, b: k / 2 });

async function measure(graph, strategies, budget, options) {
  const model = { model: "lattice", strategies };
  const { allocation, elapsedMs } = await graph.solve({ ...model, budget, ...options });
  const { value } = await graph.evaluate({ ...model, allocation });
  const algorithm = options.epsilon ? `${options.algorithm}, ε = ${options.epsilon}` : options.algorithm;
  return { algorithm, spread: value, ms: elapsedMs };
}

export default async function ({ quick }) {
  const engine = await createEngine();
  const budgets = quick ? [10, 50] : [10, 30, 50];
  for (const name of quick ? ["dm"] : ["dm", "nethept-imm"]) {
    const { graph, label } = await benchGraph(engine, name);
    const events = await segmentedEvents(graph);
    const settings = [
      ["personalized", "personalized", whole, budgets, [...sampling, ...heuristics]],
      ["events", events, whole, budgets, sampling],
      ["personalized, two budgets", await groupedDiscounts(graph), halves, [50], sampling],
      ["events, two budgets", events, halves, [50], sampling],
    ];
    const atFifty = new Map();
    for (const [setting, strategies, share, totals, algorithms] of settings) {
      const rows = [];
      for (const options of algorithms) {
        for (const budget of totals)
          rows.push({ budget, ...(await measure(graph, strategies, share(budget), options)) });
        const { algorithm, spread, ms } = rows.at(-1);
        const cell = `${Math.round(spread).toLocaleString("en-US")} in ${Math.round(ms)} ms`;
        atFifty.set(algorithm, { algorithm, ...atFifty.get(algorithm), [setting]: cell });
      }
      if (totals.length === 1) continue;
      const chart = { x: "budget", series: "algorithm", title: `${label}, ${setting}`, xLabel: "Budget" };
      const spread = lineChart(rows, { ...chart, y: "spread", yLabel: "Nodes reached", zero: false });
      await saveChart(`lattice-${name}-${setting}-spread`, spread);
      const time = lineChart(rows, { ...chart, y: "ms", yLabel: "Milliseconds", logY: true });
      await saveChart(`lattice-${name}-${setting}-time`, time);
    }
    table(`${label}, total budget 50: nodes reached in 10,000 separate runs, and time.`, [
      ...atFifty.values(),
    ]);

    if (name === "dm") {
      const rows = [];
      for (const options of [
        ...sampling,
        { algorithm: "monte-carlo-greedy", samples: quick ? 2000 : 100_000 },
      ]) {
        rows.push(await measure(graph, events, 5, options));
      }
      table(`${label}, events, budget 5, against greedy on simulations.`, rows);
    }
  }
  await engine.close();
}
