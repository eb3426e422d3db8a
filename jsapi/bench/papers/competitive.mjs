// Section VII of Lin and Lui (2014), on its three graphs.
import { createEngine } from "crosscurrent";
import { lineChart } from "crosscurrent/view";
import { rules, strongRival } from "../sections/competitive.mjs";
import { benchGraph, saveChart, table } from "../support/index.mjs";

export const title = "Lin and Lui: TCIM against CELF and SingleDiscount, under three rules";

const value = { x: "budget", y: "value", series: "algorithm", xLabel: "Seeds", yLabel: "Nodes won" };

/** Figures 3 and 4. CELF gets a fiftieth of the paper's 10,000 runs per estimate. */
async function againstGreedy(engine, quick) {
  const { graph, label } = await benchGraph(engine, "collegemsg");
  const [rival, rows, k] = [await strongRival(graph), [], quick ? 10 : 50];
  for (const rule of rules) {
    const market = { ...rival, rule };
    const plans = {
      "tcim, ε = 0.1": { algorithm: "tcim", epsilon: 0.1 },
      "tcim, ε = 0.5": { algorithm: "tcim", epsilon: 0.5 },
      celf: { algorithm: "celf", samples: quick ? 20 : 200 },
      "celf++": { algorithm: "celf++", samples: quick ? 20 : 200 },
      "single-discount": { algorithm: "single-discount" },
    };
    const points = [];
    for (const [algorithm, options] of Object.entries(plans)) {
      const { seeds, curve, elapsedMs } = await graph.solve({ ...market, ...options, k });
      const won = (await graph.evaluate({ ...market, seeds })).value;
      rows.push({ rule, algorithm, "nodes won": won, seconds: elapsedMs / 1000 });
      points.push(...curve.map((value, i) => ({ algorithm, budget: i + 1, value })));
    }
    await saveChart(`competitive-${rule}`, lineChart(points, { ...value, title: `${label}, ${rule} rule` }));
  }
  table(`${label}, ${k} seeds against 50 (Figures 3 and 4)`, rows);
}

/** Figures 5 to 8, under the wave rule. */
async function atScale(engine, name, quick) {
  const { graph, label } = await benchGraph(engine, name, {
    probability: name === "nethept" ? "proportional" : undefined,
  });
  const market = { ...(await strongRival(graph)), rule: "wave" };
  const [budgets, epsilon] = quick ? [[10, 50], 0.5] : [[1, 10, 20, 30, 40, 50], 0.1];
  const results = await graph.compare({
    ...market,
    algorithms: ["tcim", "single-discount"],
    budgets,
    epsilon,
  });
  const rows = budgets.map((k, i) => ({
    k,
    tcim: results[i].value,
    "single-discount": results[budgets.length + i].value,
    "refined bound": results[i].details.refinedLowerBound,
    "estimated bound": results[i].details.estimatedLowerBound,
    θ: results[i].samples,
    seconds: results[i].elapsedMs / 1000,
    stopped: results[i].stopped ?? "",
  }));
  table(`${label}, wave rule, ε = ${epsilon} (Figures 5 and 6)`, rows);
  const points = ["tcim", "single-discount", "refined bound", "estimated bound"].flatMap((algorithm) =>
    rows.map((row) => ({ algorithm, budget: row.k, value: row[algorithm] })),
  );
  await saveChart(`competitive-${name}`, lineChart(points, { ...value, title: `${label}, wave rule` }));

  const times = [];
  for (const [rivals, slack] of [
    [50, 0.5],
    [50, 0.3],
    [10, 0.3],
    [100, 0.3],
  ]) {
    const row = { "rival seeds": rivals, ε: slack };
    const rival = await strongRival(graph, rivals);
    for (const rule of rules) {
      const plan = await graph.solve({ ...rival, rule, k: 50, algorithm: "tcim", epsilon: slack });
      row[rule] = plan.elapsedMs / 1000;
    }
    times.push(row);
  }
  table(`${label}: seconds for tcim at k = 50 (Figures 7 and 8)`, times);
}

export default async function ({ quick }) {
  const engine = await createEngine();
  await againstGreedy(engine, quick);
  for (const name of ["nethept", "epinions"]) await atScale(engine, name, quick);
}
