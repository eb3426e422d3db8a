// What a notebook shows for the rows of comparisons, or their summary.
import { columnsOf, fieldOf, groupsOf, headingOf, settingsOf } from "../../experiment/labels.js";
import { summaryOf } from "../../experiment/summary.js";
import { type Compared, comparisonChart, countedAs, rowName } from "../charts/comparison.js";
import { unitFor, unitOf } from "../charts/results.js";
import { isCertain } from "../origin.js";
import { count } from "../text.js";
import { errorColumn } from "./answering.js";
import { Figure, type Part, row } from "./figures.js";

type Request = Parameters<typeof unitFor>[0] & { atLeast?: unknown };

/** Whether all the rows' values count the same thing. Those of responses do, though their models differ. */
const haveOneUnit = (rows: Compared[]) =>
  rows.every(({ response }) => response) || rows.every(({ model }) => model === rows[0].model);

function chartsOf(rows: Compared[], yLabel: string, required: boolean): Figure[] {
  const hasLines = rows.some(({ budget }) => budget !== rows[0].budget);
  const isWide = settingsOf(rows).length > 0;
  const size = isWide ? { width: 772 } : { width: 380, ...(hasLines && { height: 300 }) };
  const options = { ...size, ...(required && hasLines && { xLabel: `${yLabel}, at least` }) };
  const outcome = required ? { by: "cost" as const } : haveOneUnit(rows) && { yLabel };
  const charts = [new Figure(() => comparisonChart(rows, { ...options, ...outcome }))];
  if (rows.some(({ given }) => !given))
    charts.push(new Figure(() => comparisonChart(rows, { ...options, by: "time" })));
  return isWide ? charts : [row(charts)];
}

/** A plan of the user's own has one budget, which need not be the largest. */
function atLargestBudget(rows: Compared[]): Compared[] {
  const lines = groupsOf(rows, [...settingsOf(rows), "response", "algorithm"]);
  return lines.map((line) => line.reduce((last, row) => (row.budget > last.budget ? row : last)));
}

function notesOf(rows: Compared[]): string[] {
  const repeats = [...new Set(rows.map((row) => row.repeats))];
  const over = repeats.length > 1 ? "the repeats" : count(repeats[0], "repeat");
  const means = `Means of ${over}, with 95% intervals by Student's t. A proven share is the least among them.`;
  return [
    ...(repeats.some((each) => each > 1) ? [means] : []),
    ...(rows.some(({ stopped }) => stopped) ? ["† Cut short by a limit of time or memory."] : []),
  ];
}

export function comparisonParts(given: readonly object[], request: Request): Part[] {
  const rows = summaryOf("show", given) as Compared[];
  const unit = unitFor(request) ?? (haveOneUnit(rows) ? unitOf(countedAs(rows[0])) : "Value");
  const required = request.atLeast !== undefined;
  const isExact = rows.every(({ model, interval }) => isCertain(model) && interval[0] === interval[1]);
  const own = columnsOf(rows);
  const method = rows.some(({ response }) => response) ? "Response" : "Algorithm";
  const hasCost = rows.some(({ cost }) => cost !== undefined);
  // Whoever asks for a summary wants all of it.
  const listed = "repeats" in given[0] ? rows : atLargestBudget(rows);
  const table = listed.map((row) => ({
    ...Object.fromEntries(own.map((field) => [headingOf(field), fieldOf(row, field)])),
    [method]: `${rowName(row, rows)}${row.stopped ? " †" : ""}`,
    [required ? "At least" : "Budget"]: row.budget,
    ...(hasCost && { Cost: row.cost }),
    [unit]: Number(row.value.toFixed(2)),
    ...errorColumn(row.interval, isExact),
    "Proven share": row.guarantee && Math.floor(row.guarantee.ratio * 100 + 1e-9) / 100,
  }));
  return [...chartsOf(rows, unit, required), table, ...notesOf(listed)];
}
