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
const [delta, theta] = [0.1, 20_000];

/** Charts the paper's own series of plans, and gives every series' value at k = 20. */
async function figure(name, title, rows) {
  const axes = { x: "budget", y: "value", series: "series", xLabel: "Seeds", yLabel: "Overall benefit" };
  const papers = rows.filter((row) => row.series !== "auto");
  await saveChart(`benefit-${name}`, lineChart(papers, { ...axes, title }));
  return Object.fromEntries(rows.filter((row) => row.budget === 20).map((row) => [row.series, row.value]));
}

export default async function ({ quick }) {
  const engine = await createEngine();
  const budgets = quick ? [5, 20] : [5, 10, 20, 30];
  const thetas = quick ? [20_000] : [2000, 5000, 10_000, 15_000, 20_000];
  const [permutations, algorithms, ratios] = [[], [], []];
  for (const name of Object.keys(published).slice(0, quick ? 1 : 3)) {
    const { graph, label } = await benchGraph(engine, name);
    const market = { ...(await paperMarket(graph)), delta };
    const modular = { algorithm: "modular-modular", samples: theta };

    for (const upperBound of [1, 2]) {
      const rows = [];
      for (const permutation of [1, 2, 3, 4]) {
        for (const k of budgets) {
          const { value } = await graph.solve({ ...market, ...modular, k, upperBound, permutation });
          rows.push({ series: `α-${permutation}`, budget: k, value });
        }
      }
      const title = `${label}: permutations under upper bound ${upperBound}`;
      const values = await figure(`permutations-${name}-${upperBound}`, title, rows);
      permutations.push({ graph: label, "upper bound": upperBound, ...values });
    }

    // The paper's θ is the default, and leaves auto free to size its own pool.
    const all = ["modular-modular", "greedy", "inf-max", "degree", "random", "auto"];
    const rows = [
      ...(await graph.compare({ ...market, budgets, algorithms: ["modular-modular"], upperBound: 1 })),
      ...(await graph.compare({ ...market, budgets, algorithms: all })),
    ].map((row) => ({ ...row, series: `${row.algorithm} ${row.details.upperBound ?? ""}`.trim() }));
    algorithms.push({ graph: label, ...(await figure(`algorithms-${name}`, `${label}: algorithms`, rows)) });

    const solve = (request) =>
      timed(() => graph.solve({ ...market, k: 20, ...request }), { runs: 1, warmups: 0 });
    for (const upperBound of [1, 2]) {
      const row = { graph: label, algorithm: `modular-modular ${upperBound}` };
      for (const samples of thetas) {
        const { ms, result } = await solve({ ...modular, upperBound, samples });
        row[`θ = ${samples}`] = result.guarantee?.ratio ?? 0;
        if (samples === theta) Object.assign(row, { iterations: result.details.iterations, ms });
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
