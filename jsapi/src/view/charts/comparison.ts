// The rows of one or several comparisons as a figure.
import { invalid } from "../../error.js";
import { captionOf, groupsOf, settingsOf, varies } from "../../experiment/labels.js";
import { type SummaryRow, summaryOf } from "../../experiment/summary.js";
import type { ComparisonRow, ModelName } from "../../types/verbs.js";
import { checkList, checkOptions } from "../check.js";
import { methodStyle } from "../palette.js";
import { number, textWidth } from "../text.js";
import type { ChartOptions, LineOptions } from "../types.js";
import { chartOptionNames, drawPanels, seriesKey } from "./chart.js";
import { resultUnit } from "./results.js";
import { cutShortKey, drawBars, drawLines } from "./series.js";

const responseNames = { "counter-campaign": "Counter-campaign", nodes: "Remove nodes", edges: "Cut edges" };

type Row = ComparisonRow<ModelName, string>;

export type Compared = SummaryRow<Row> & { response?: keyof typeof responseNames };

type Measure = "value" | "time" | "cost";

/** The axes of lines. Bars always start at zero. */
type Axes = Pick<LineOptions<Row>, "logX" | "logY" | "zero">;

/** What tells a row of a comparison from those at the same budget. */
export function rowName({ algorithm, response }: Compared, rows: readonly Compared[]): string {
  if (!response) return algorithm;
  const isOnly = rows.every((row) => row.algorithm === algorithm);
  return isOnly ? responseNames[response] : `${responseNames[response]}, ${algorithm}`;
}

/** The model that says what a row's value counts. A counter-campaign is of another, but every response counts the same. */
export const countedAs = ({ response, model }: Compared): ModelName => (response ? "containment" : model);

function measured(
  row: Compared,
  by: Measure,
  isLogarithmic: boolean,
): { amount: number; interval?: number[] } {
  if (by === "value") return { amount: row.value, interval: row.interval };
  if (by === "cost") return { amount: row.cost ?? 0, interval: row.costInterval };
  // A clock may round a quick pick down to 0, which a logarithmic axis cannot show.
  const least = isLogarithmic ? 0.1 : 0;
  if (row.elapsedMs < least) return { amount: least };
  return { amount: row.elapsedMs, interval: row.elapsedMsInterval };
}

function budgetLabel(rows: readonly (Row | Compared)[], by: Measure): string {
  if (by === "cost") return "Required value";
  const spends = rows.some((row) => row.cost !== undefined || row.model === "containment");
  return spends ? "Budget" : "Seeds";
}

/**
 * Algorithms side by side: lines over the budgets, or bars where there is one budget. Repeats give error bars.
 * Rows that differ in a field of your own get a panel each, or a series each if there is one algorithm.
 */
export function comparisonChart(
  rows: readonly Row[] | readonly SummaryRow<Row>[],
  options: ChartOptions & Axes & { by?: Measure } = {},
): SVGSVGElement {
  checkOptions("comparisonChart", options, [...chartOptionNames, "by", "logX", "logY", "zero"]);
  checkList(rows?.length ? rows : undefined, "comparisonChart", "the rows from `await graph.compare(…)`");
  const { by = "value", logX, logY = by === "time", zero, ...rest } = options;
  if (!["value", "time", "cost"].includes(by))
    throw invalid('by must be "value" or "time", or "cost" with atLeast.');
  const all = summaryOf("comparisonChart", rows) as Compared[];
  const shown = all.filter(({ given }) => by !== "time" || !given);
  if (shown.length === 0)
    throw invalid("these rows are all given plans, which have no time. Add an algorithm.");

  const settings = settingsOf(all);
  const methods = [...new Set(all.map((row) => rowName(row, all)))];
  const hasPanels = settings.length > 0 && (methods.length > 1 || groupsOf(all, ["model"]).length > 1);
  const nameOf = (row: Compared) =>
    settings.length && !hasPanels ? captionOf(row, settings) : rowName(row, all);
  const names = [...new Set(all.map(nameOf))];
  const styleOf = (_: number, name: string) => methodStyle(Math.max(0, names.indexOf(name)));
  const panels = groupsOf(shown, hasPanels ? settings : []);
  const hasLines = groupsOf(shown, [...settings, "response", "algorithm"]).some((line) =>
    varies(line, "budget"),
  );

  function draw(panel: Compared[], size: ChartOptions): SVGSVGElement {
    const data = panel.map((row) => {
      const { budget, repeats, stopped } = row;
      const { amount, interval } = measured(row, by, hasLines && logY);
      return { name: nameOf(row), budget, repeats, stopped, amount, interval };
    });
    const model = countedAs(panel[0]);
    const yLabel = { time: "Time to choose (ms)", cost: "Cost", value: resultUnit(rows, model) }[by];
    const shared = { yLabel, ...rest, ...size, y: "amount", interval: "interval" } as const;
    const { xLabel = budgetLabel(panel, by) } = rest;
    if (hasLines) {
      const lines = { ...shared, xLabel, logX, logY, zero, x: "budget", series: "name" } as const;
      return drawLines(data, lines, { styleOf, isPanel: hasPanels });
    }
    if (!varies(panel, "budget")) return drawBars(data, { ...shared, x: "name" }, { styleOf });
    const unit = xLabel.toLowerCase() || "budget";
    const sized = data.map((bar) => ({ ...bar, name: `${bar.name} (${unit}: ${number(bar.budget)})` }));
    return drawBars(sized, { ...shared, xLabel: undefined, x: "name" }, { styleOf });
  }

  if (!hasPanels) return draw(shown, {});
  const keys = [
    ...[...new Set(shown.map(nameOf))].map((name) => seriesKey(name, styleOf(0, name))),
    ...(shown.some(({ stopped }) => stopped) ? [cutShortKey] : []),
  ];
  const usualHeight = hasLines ? 19 * (rest.fontSize ?? 12) : undefined;
  const captioned = panels.map((panel) => ({
    caption: captionOf(panel[0], settings),
    draw: ({ width, height = usualHeight }: ChartOptions) => draw(panel, { width, height, title: undefined }),
  }));
  if (hasLines) return drawPanels(captioned, { keys, narrowest: 17 }, rest);
  const widestName = Math.max(...names.map((name) => textWidth(name, 1)));
  return drawPanels(captioned, { keys: [], narrowest: Math.max(26, 2.4 * widestName) }, rest);
}
