// Section VII of Tong, Wang and Dong (2021), on the one of its four graphs that is at hand.
import { createEngine } from "crosscurrent";
import { lineChart } from "crosscurrent/view";
import { fourRivals } from "../sections/multicascade.mjs";
import { atLeast, benchGraph, saveChart, table } from "../support/index.mjs";

export const title = "Tong, Wang and Dong: the reverse sandwich against four rivals on cit-HepPh";

/** The sandwich's spread at k = 50 in Table IV. */
const published = { "cascade-priority": 2261, "neighbor-priority": 2219, random: 2242 };
/** Table V: MaxInf over the sandwich, by the rivals' share and k. */
const tableV = {
  0.01: { 20: 0.935, 30: 0.957, 40: 0.941, 50: 0.919 },
  0.05: { 20: 0.981, 30: 0.839, 40: 0.823, 50: 0.797 },
  0.1: { 20: 0.996, 30: 0.799, 40: 0.777, 50: 0.75 },
};
const epsilon = 0.3;
const sandwich = "reverse-sandwich";

/** Figure 3, and the overlap of Figure 8. */
async function spreads(graph, market, budgets) {
  const algorithms = ["auto", sandwich, "max-inf", "nr-greedy"];
  const summary = [];
  for (const [activation, spread] of Object.entries(published)) {
    const rows = await graph.compare({ ...market, activation, algorithms, budgets, epsilon });
    const [auto, rs, maxInf, greedy] = rows.filter((row) => row.budget === 50);
    const shared = ({ seeds }) => `${2 * seeds.filter((seed) => rs.seeds.includes(seed)).length}%`;
    summary.push({
      activation,
      paper: spread,
      sandwich: rs.value,
      ms: rs.elapsedMs,
      ratio: atLeast(rs.details.sandwichRatio, 0.7),
      "Theorem 3": rs.details.theoremRatio,
      certified: rs.guarantee.ratio,
      auto: auto.value,
      "auto certified": auto.guarantee.ratio,
      "max-inf": maxInf.value,
      "nr-greedy": greedy.value,
      "seeds shared with max-inf": shared(maxInf),
      "with nr-greedy": shared(greedy),
    });
    const axes = { x: "budget", y: "value", series: "algorithm", xLabel: "Seeds", yLabel: "Nodes won" };
    const chart = lineChart(rows, { ...axes, zero: false, title: `cit-HepPh, ${activation} activation` });
    await saveChart(`multi-cascade-${activation}`, chart);
  }
  table("Nodes won at k = 50, against four rivals of 1% each (Figures 3 and 8)", summary);
}

/**
 * Table V, in two ways. The authors' code (github.com/cdslabamotong/CompetitiveCascade) solves only for the
 * largest k, and keeps that plan in a sorted set. So its plan for a smaller k is the k seeds that come first
 * in the graph's file, and not greedy's first k picks.
 */
async function competition(graph, budgets) {
  const [rows, cutRows, points] = [[], [], []];
  const ids = (await graph.nodes()).map(({ id }) => id);
  for (const share of [0.01, 0.05, 0.1]) {
    const market = { ...(await fourRivals(graph, share)), activation: "cascade-priority" };
    const results = await graph.compare({ ...market, algorithms: [sandwich, "max-inf"], budgets, epsilon });
    const row = { "each rival": `${100 * share}%` };
    const cutRow = { ...row };
    const cut = async (plan, k) => {
      const seeds = ids.filter((id) => plan.seeds.includes(id)).slice(0, k);
      return (await graph.evaluate({ ...market, seeds, runs: 500 })).value;
    };
    for (const [i, k] of budgets.entries()) {
      const beside = (ours) => `${ours.toFixed(3)} (${tableV[share][k].toFixed(3)})`;
      const ratio = results[budgets.length + i].value / results[i].value;
      row[`k = ${k}`] = beside(ratio);
      cutRow[`k = ${k}`] = beside(
        (await cut(results.at(-1), k)) / (await cut(results[budgets.length - 1], k)),
      );
      points.push({ k, ratio, rivals: `Rivals of ${row["each rival"]}` });
    }
    rows.push({ ...row, "sandwich ratio at 50": results[budgets.length - 1].details.sandwichRatio });
    cutRows.push(cutRow);
  }
  table("max-inf over the sandwich under cascade priority, with the paper's figure (Table V)", rows);
  table("The same, with each plan of 50 cut to its lowest-numbered nodes as in the authors' code", cutRows);
  const axes = {
    x: "k",
    y: "ratio",
    series: "rivals",
    xLabel: "Seeds",
    yLabel: "max-inf ÷ reverse-sandwich",
  };
  const chart = lineChart(points, { ...axes, zero: false, title: "What ignoring the rivals costs" });
  await saveChart("multi-cascade-competition", chart);
}

/** Tables II and IV: one setting changed at a time, each plan judged on the same simulated runs. */
async function settings(graph, market) {
  const rows = [];
  for (const [algorithm, change] of [
    ...[{}, { N: 10 }, { N: 100_000 }, { epsilon: 0.2 }, { epsilon: 0.9 }, { K: 1 }, { K: 10 }].map((c) => [
      sandwich,
      c,
    ]),
    ...[{}, { samples: 1000 }, { samples: 30_000 }, { samples: 100_000 }].map((c) => ["nr-greedy", c]),
  ]) {
    const { seeds, samples, elapsedMs } = await graph.solve({ ...market, k: 50, algorithm, ...change });
    const { value } = await graph.evaluate({ ...market, seeds, runs: 1000 });
    const setting = Object.entries(change)[0]?.join(" = ") ?? "defaults";
    rows.push({ algorithm, setting, tuples: samples, ms: elapsedMs, won: value });
  }
  table("Settings at k = 50 under random activation (Tables II and IV)", rows);
}

export default async function ({ quick }) {
  const { graph, label } = await benchGraph(await createEngine(), "cit-hepph", { probability: 0.1 });
  console.log(`\n${label}, p = 0.1`);
  const market = await fourRivals(graph);
  const budgets = quick ? [50] : [20, 30, 40, 50];
  await spreads(graph, market, budgets);
  if (quick) return;
  await competition(graph, budgets);
  await settings(graph, market);
}
