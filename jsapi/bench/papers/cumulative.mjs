// Section 5 of Shan, Chen, Li, Sun and Zhang (2019) on NetPHY: Figures 5, 7 and 9, and Table 2.
import { createEngine } from "crosscurrent";
import { lineChart } from "crosscurrent/view";
import { benchGraph, saveChart, table } from "../support/index.mjs";

export const title = "Shan, Chen, Li, Sun and Zhang: the most nodes for k seeds, and the fewest seeds";

const model = "cumulative";
const contenders = ["auto", "activation-dominance", "balanced-truncation", "max-inf"];
const baselines = ["pagerank", "degree", "random"];

/** Charts the value after every so many picks of each plan. */
function curves(name, title, plans) {
  const rows = plans.flatMap(({ algorithm, curve }) => {
    const step = Math.ceil(curve.length / 20);
    return curve
      .map((value, i) => ({ algorithm, seeds: i + 1, value }))
      .filter(({ seeds }) => seeds % step === 0 || seeds === curve.length);
  });
  const axes = { x: "seeds", y: "value", series: "algorithm", xLabel: "Seeds", yLabel: "Nodes won" };
  return saveChart(`cumulative-${name}`, lineChart(rows, { ...axes, title }));
}

const byAlgorithm = (plans, cell) => Object.fromEntries(plans.map((plan) => [plan.algorithm, cell(plan)]));

export default async function ({ quick }) {
  const [name, k, atLeast] = quick ? ["ca-netscience", 20, 200] : ["netphy", 500, 10_000];
  // An arc's probability is its share of the target's joint papers.
  const { graph, label } = await benchGraph(await createEngine(), name, { probability: "proportional" });
  const [values, seconds, points] = [[], [], []];
  for (const threshold of [0.1, 0.3, 0.5, 0.7]) {
    const plans = await graph.compare({ model, threshold, k, algorithms: [...contenders, ...baselines] });
    await curves(`k-${threshold}`, `${label}: threshold ${threshold}`, plans);
    values.push({ threshold, ...byAlgorithm(plans, ({ value }) => value) });
    seconds.push({
      threshold,
      ...byAlgorithm(plans.slice(0, contenders.length), ({ elapsedMs }) => elapsedMs / 1000),
    });
    points.push(...plans.map(({ algorithm, value }) => ({ algorithm, threshold, value })));
  }
  const axes = { x: "threshold", y: "value", series: "algorithm", xLabel: "Threshold", yLabel: "Nodes won" };
  await saveChart(
    "cumulative-thresholds",
    lineChart(points, { ...axes, logY: true, title: `${label}: ${k} seeds` }),
  );
  table(`${label}: nodes won by ${k} seeds`, values);
  table("Seconds to choose. At 0.3 the paper took 112 (dominance), 142 (truncation) and 54 (TIM⁺).", seconds);

  const plans = await graph.compare({ model, threshold: 0.3, atLeast, algorithms: contenders });
  await curves("at-least", `${label}: ${atLeast.toLocaleString("en-US")} nodes at threshold 0.3`, plans);
  table(
    `${label}: the fewest seeds for ${atLeast} nodes at threshold 0.3`,
    plans.map(({ algorithm, seeds, value, curve, details, elapsedMs }) => ({
      algorithm,
      seeds: seeds.length,
      won: value,
      "seeds by the paper's rule": details.sampleSeeds,
      "which win": curve[details.sampleSeeds - 1],
      seconds: elapsedMs / 1000,
    })),
  );
}
