import * as Plot from "@observablehq/plot";
import { invalid } from "../../error.js";
import type { PerNode } from "../../types/common.js";
import type { Evaluation, ModelName, Plan, Step } from "../../types/verbs.js";
import { checkList, checkOptions } from "../check.js";
import { ink, surface } from "../dom.js";
import { movesOf } from "../moves.js";
import { modelOf, originOf } from "../origin.js";
import { campaignStyle } from "../palette.js";
import { outline } from "../shapes.js";
import { campaignName, number, percent, shorten } from "../text.js";
import { meets, thresholdsOf } from "../threshold.js";
import type { ChartOptions } from "../types.js";
import { axisFor, chartOptionNames, drawChart, extent, referenceMarks, seriesKey } from "./chart.js";
import { lineChart } from "./series.js";

const units: Partial<Record<ModelName, string>> = {
  competitive: "Nodes won",
  "multi-cascade": "Nodes won",
  benefit: "Overall benefit",
  cumulative: "Targets won",
  "fixed-threshold": "Nodes won",
  majority: "Nodes won",
  containment: "Nodes kept from the rival",
};

/** What a model's value counts. */
export const unitOf = (model: ModelName): string => units[model] ?? "Nodes reached";

/** The fields of a request that change what its value counts. */
type Counting = Partial<
  Record<"model" | "objective" | "worth" | "targets" | "rivalK" | "fairTo" | "scale", unknown>
>;

/** What a request's value counts, if that is not what its model's does. */
export function unitFor({
  objective,
  worth,
  targets,
  model,
  rivalK,
  fairTo,
  scale,
}: Counting): string | undefined {
  if (fairTo) return "Least share of a group";
  if (typeof scale === "object" && scale !== null) return "Least share of an optimum";
  if (objective === "margin" || rivalK) return "Margin";
  const what = worth !== undefined ? "Worth" : targets ? "Targets" : undefined;
  if (objective === "block" || model === "containment") return `${what ?? "Nodes"} kept from the rival`;
  return what && model !== "benefit" ? `${what} won` : undefined;
}

export const resultUnit = (result: object, model: ModelName): string =>
  unitFor(originOf(result)?.request ?? {}) ?? unitOf(model);

/** A plan of the competitive model shows by its fields that its value is a margin. */
export const planUnit = (plan: Plan<ModelName, string>): string =>
  "reply" in plan || (plan.model === "competitive" && plan.details?.baseline !== undefined && !originOf(plan))
    ? "Margin"
    : resultUnit(plan, plan.model);

/** A plan's value after each pick. */
export function curveChart(plan: Plan<ModelName, string>, options: ChartOptions = {}): SVGSVGElement {
  checkOptions("curveChart", options, chartOptionNames);
  checkList(plan?.curve, "curveChart", "a plan from `await graph.solve(…)`");
  const spending = plan.model === "lattice" ? plan.details?.spending : undefined;
  const rows = plan.curve.map((value, i) => ({ picks: spending?.[i] ?? i + 1, value }));
  const steps = spending ? "Budget spent" : "Steps of the budget spent";
  const xLabel =
    plan.model === "lattice" ? steps : plan.model === "containment" ? "Removals" : "Seeds picked";
  return lineChart(rows, { xLabel, yLabel: planUnit(plan), ...options, x: "picks", y: "value" });
}

/** How the outcomes of single runs vary around their mean. */
export function distributionChart(evaluation: Evaluation, options: ChartOptions = {}): SVGSVGElement {
  checkOptions("distributionChart", options, chartOptionNames);
  checkList(evaluation?.distribution, "distributionChart", "an evaluation from `await graph.evaluate(…)`");
  const { distribution, model } = evaluation;
  const values = distribution.map(({ value }) => value);
  const [low, high] = values.length ? extent(values) : [0, 0];
  // At most about 50 bars, of a round width. Whole outcomes stay whole, so that no bar holds more of them than another.
  const whole = values.every(Number.isInteger);
  const rough = Math.max((high - low) / 50, whole || low === high ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const offset = whole ? 0.5 : width / 2;
  const bins = new Map<number, number>();
  for (const { value, probability } of distribution) {
    const bin = Math.floor((value + offset) / width);
    bins.set(bin, (bins.get(bin) ?? 0) + probability);
  }
  const bars = Array.from(bins, ([bin, chance]) => ({
    from: bin * width - offset,
    to: (bin + 1) * width - offset,
    chance,
  }));
  const mean = distribution.reduce((sum, { value, probability }) => sum + value * probability, 0);
  const xLabel = `${model === "cumulative" ? "Nodes reached" : resultUnit(evaluation, model)} in one run`;
  return drawChart(
    {
      x: {
        ...axisFor([low - 1, high + 1], (options.width ?? 640) / 70),
        domain: extent([low - 1, high + 1, ...bars.flatMap(({ from, to }) => [from, to])]),
      },
      y: {
        domain: [0, Math.max(0.01, ...bins.values())],
        nice: true,
        grid: true,
        ticks: 4,
        tickFormat: (share) => `${number(share * 100)}%`,
      },
      marks: [
        Plot.rectY(bars, {
          x1: "from",
          x2: "to",
          y: "chance",
          fill: campaignStyle(0).color,
          insetLeft: 0.5,
          insetRight: 0.5,
        }),
        Plot.ruleY([0]),
        ...referenceMarks("x", { [`mean ${number(mean)}`]: mean }),
      ],
      summary: `${xLabel}: from ${number(low)} to ${number(high)}, with mean ${number(mean)}.`,
    },
    { height: 260, xLabel, yLabel: "Share of runs", ...options },
  );
}

export const lastRoundOf = (steps: readonly Step[]): number =>
  steps.reduce((last, { round }) => Math.max(last, round), 0);

/** Each campaign's size up to a round. The axes fit the whole run, so they stand still while it plays. */
export function runChart(
  steps: readonly Step[],
  options: ChartOptions & { round?: number; names?: readonly string[]; model?: ModelName } = {},
): SVGSVGElement {
  checkOptions("runChart", options, [...chartOptionNames, "round", "names", "model"]);
  checkList(steps, "runChart", "the steps from `await graph.simulate(…)`");
  const last = lastRoundOf(steps);
  const { width = 640, height = 260, model = modelOf(steps) } = options;
  const round = Math.max(0, Math.min(last, Math.floor(options.round ?? last)));
  const campaigns = steps.reduce((most, { campaign }) => Math.max(most, campaign + 1), 1);
  const sizes = Array.from({ length: campaigns }, () => new Array<number>(last + 1).fill(0));
  for (const move of movesOf(steps, model)) {
    sizes[move.campaign][move.round]++;
    if (move.left !== undefined) sizes[move.left][move.round]--;
  }
  const [yLabel, when] = model === "majority" ? ["Nodes held", "in"] : ["Nodes reached", "by"];
  for (const size of sizes) for (let i = 1; i <= last; i++) size[i] += size[i - 1];
  const captions = sizes.map(
    (size, campaign) => `${campaignName(campaign, campaigns, options.names)}: ${number(size[round])}`,
  );
  // Containment has no campaign of ours.
  const isShown = (_: unknown, campaign: number) => campaign > 0 || model !== "containment";
  const marks = sizes.flatMap((size, campaign) => {
    if (!isShown(size, campaign)) return [];
    const { color, shape } = campaignStyle(campaign);
    const points = size.slice(0, round + 1).map((nodes, i) => [i, nodes]);
    // Earlier campaigns are drawn thicker, so that one which is level with another still shows.
    const weight = campaigns > 1 ? 1.3 - (0.55 * campaign) / (campaigns - 1) : 1;
    return [
      Plot.line(points, { stroke: color, strokeWidth: 2.2 * weight }),
      Plot.dot(last > 20 ? points.slice(-1) : points, {
        fill: color,
        symbol: shape,
        r: 4 * weight,
        stroke: surface,
        strokeWidth: 0.6,
      }),
    ];
  });
  return drawChart(
    {
      x: { ...axisFor([0, last], width / 60), inset: 8 },
      y: { ...axisFor([0, ...sizes.map((size) => extent(size)[1])], height / 60), nice: true, grid: true },
      marks: [Plot.ruleX([round], { strokeOpacity: 0.25 }), ...marks],
      keys: captions.map((caption, campaign) => seriesKey(caption, campaignStyle(campaign))).filter(isShown),
      summary: `${yLabel} ${when} round ${round}. ${captions.filter(isShown).join(". ")}.`,
    },
    { height, xLabel: "Round", yLabel, ...options },
  );
}

/** Each node's chance of being reached beside its threshold, likeliest first. Nodes without one are left out. */
export function thresholdChart(
  evaluation: Evaluation,
  options: ChartOptions & { threshold: PerNode },
): SVGSVGElement {
  checkOptions("thresholdChart", options ?? {}, [...chartOptionNames, "threshold"]);
  checkList(evaluation?.chances, "thresholdChart", "an evaluation from `await graph.evaluate(…)`");
  const { threshold, width = 640, fontSize = 12 } = options ?? {};
  if (threshold === undefined) throw invalid("thresholdChart needs the option threshold.");
  const thresholds = thresholdsOf(
    threshold,
    evaluation.chances.map(({ node }) => ({ id: node })),
  );
  const nodes = evaluation.chances
    .map(({ node, chance }) => ({
      node,
      chance: chance[0],
      needs: thresholds.get(node) ?? NaN,
    }))
    .filter(({ needs }) => !Number.isNaN(needs))
    .sort((a, b) => b.chance - a.chance)
    .map((row, i) => ({ ...row, rank: i + 1, met: meets(row.chance, row.needs) }));
  const every = Math.ceil(nodes.length / 300);
  const shown = nodes.filter((_, i) => i % every === 0);
  const span = (half: number) => ({
    x1: ({ rank }: { rank: number }) => rank - half * every,
    x2: ({ rank }: { rank: number }) => rank + half * every,
  });
  const met = nodes.filter((node) => node.met).length;
  const letters = Math.floor((width - 6 * fontSize) / nodes.length / (0.62 * fontSize) - 0.8);
  const named = nodes.every(({ node }) => node.length <= letters) || letters >= 6;
  const { color } = campaignStyle(0);
  const square = outline("square", 5.5);
  return drawChart(
    {
      x: {
        ...axisFor([1, nodes.length], width / 70),
        domain: [0.5 - every / 2, nodes.length + 0.5 + every / 2],
        ...(named
          ? {
              ticks: nodes.map(({ rank }) => rank),
              tickFormat: (rank) => shorten(nodes[rank - 1].node, letters),
            }
          : {}),
      },
      y: { domain: [0, 1], grid: true, ticks: 4, tickFormat: percent },
      marginLeft: fontSize * 5.4,
      marks: [
        Plot.rectY(shown, {
          ...span(shown.length > 80 ? 0.5 : 0.42),
          y: "chance",
          fill: color,
          fillOpacity: (node) => (node.met ? 1 : 0.3),
        }),
        Plot.ruleY(shown, { ...span(0.5), y: "needs", stroke: ink, strokeWidth: 2 }),
      ],
      keys: [
        { text: `Meets it: ${number(met)}`, icon: [{ d: square, fill: color }] },
        {
          text: `Falls short: ${number(nodes.length - met)}`,
          icon: [{ d: square, fill: color, opacity: 0.3 }],
        },
        { text: "Threshold", icon: [{ d: "M-9 0H9", stroke: ink, width: 2 }] },
      ],
      summary: `${number(met)} of ${number(nodes.length)} nodes meet their threshold.`,
    },
    {
      height: 260,
      xLabel: named ? "Node" : "Nodes, likeliest first",
      yLabel: "Chance of being reached",
      ...options,
    },
  );
}
