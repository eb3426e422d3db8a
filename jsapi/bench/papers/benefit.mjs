// Section 6 of Guo, Zhang and Wu (2021): Figures 3 to 6, and Tables 3 and 4.
import { createEngine } from "crosscurrent";
import { lineChart } from "crosscurrent/view";
import { paperMarket } from "../../test/support/benefit.mjs";
import { benchGraph, saveChart, table, timed } from "../support/index.mjs";

export const title = "Guo, Zhang and Wu: permutations, algorithms, and Theorem 6's ratio";

/** The paper's ratios and seconds at θ = 20,000, for its first and its second upper bound. */
const published = {
  "ca-netscience": { ratios: [0.52, 0.53], seconds: [27, 57] },
  "soc-wiki-vote": { ratios: [0.51, 0.51], seconds: [82, 285] },
  "bitcoin-alpha": { ratios: [0.32, 0.45], seconds: [537, 2493] },
};
const paper = { delta: 0.1, samples: 20_000 };
const modular = { ...paper, algorithms: ["modular-modular"] };

/** Charts one line for each named request, and gives each one's value at k = 20. */
async function figure(name, title, compare, requests) {
  const rows = [];
  for (const [series, request] of Object.entries(requests)) {
    for (const { budget, value } of await compare(request)) rows.push({ series, budget, value });
  }
  const axes = { x: "budget", y: "value", series: "series", xLabel: "Seeds", yLabel: "Overall benefit" };
  await saveChart(`benefit-${name}`, lineChart(rows, { ...axes, title }));
  return Object.fromEntries(rows.filter((row) => row.budget === 20).map((row) => [row.series, row.value]));
}

export default async function ({ quick }) {
  const engine = await createEngine();
  const budgets = quick ? [5, 20] : [1, 5, 10, 15, 20, 25, 30];
  const thetas = quick ? [20_000] : [2000, 5000, 10_000, 15_000, 20_000];
  const [permutations, algorithms, ratios] = [[], [], []];
  for (const name of Object.keys(published).slice(0, quick ? 1 : 3)) {
    const { graph, label } = await benchGraph(engine, name);
    const market = await paperMarket(graph);
    const compare = (request) => graph.compare({ ...market, budgets, ...request });

    for (const upperBound of [1, 2]) {
      const requests = Object.fromEntries(
        [1, 2, 3, 4].map((permutation) => [`α-${permutation}`, { ...modular, upperBound, permutation }]),
      );
      const title = `${label}: permutations under upper bound ${upperBound}`;
      const values = await figure(`permutations-${name}-${upperBound}`, title, compare, requests);
      permutations.push({ graph: label, "upper bound": upperBound, ...values });
    }

    const values = await figure(`algorithms-${name}`, `${label}: algorithms`, compare, {
      auto: { algorithms: ["auto"], delta: paper.delta },
      "modular-modular 1": { ...modular, upperBound: 1 },
      "modular-modular 2": { ...modular, upperBound: 2 },
      ...Object.fromEntries(
        ["greedy", "inf-max", "degree", "random"].map((each) => [each, { ...paper, algorithms: [each] }]),
      ),
    });
    algorithms.push({ graph: label, ...values });

    const solve = (request) =>
      timed(() => graph.solve({ ...market, k: 20, delta: paper.delta, ...request }), { runs: 3, warmups: 0 });
    for (const upperBound of [1, 2]) {
      const row = { graph: label, algorithm: `modular-modular ${upperBound}` };
      for (const samples of thetas) {
        const { ms, result } = await solve({ algorithm: "modular-modular", upperBound, samples });
        row[`θ = ${samples}`] = result.guarantee?.ratio ?? 0;
        if (samples === paper.samples) Object.assign(row, { iterations: result.details.iterations, ms });
      }
      const { ratios: theirs, seconds } = published[name];
      ratios.push({ ...row, "paper's ratio": theirs[upperBound - 1], "paper's s": seconds[upperBound - 1] });
    }
    const { ms, result } = await solve({});
    ratios.push({ graph: label, algorithm: "auto", ms, "auto's ratio": result.guarantee.ratio });
  }
  table("Figure 3: modular-modular's value at k = 20", permutations);
  table("Figures 4 to 6: value at k = 20", algorithms);
  table("Tables 3 and 4: the certified ratio at k = 20 and δ = 0.1, and the time at θ = 20,000", ratios);
}
