// Rows as a table for a paper.
import { invalid } from "../error.js";
import { checkObject } from "../request.js";
import { checkOptions, suggest } from "../view/check.js";
import {
  checkRows,
  columnsOf,
  type Fields,
  fieldOf,
  fieldsOf,
  groupsOf,
  headingOf,
  settingsOf,
} from "./labels.js";
import { dagger, intervalOf, ownCells, resultCells } from "./latex-cells.js";
import { escaped } from "./latex-text.js";
import { summaryOf } from "./summary.js";

interface Options {
  /** The fields to show, in order: a list, or an object with a heading for each. */
  columns?: readonly string[] | Readonly<Record<string, string>>;
  /** The decimals of what was measured. Default: 2, or 1 in a column that reaches 100, and 3 or more in one that stays below 10. */
  digits?: number;
  /** Puts the table in a `table` environment. */
  caption?: string;
}

const headings = new Map([
  ["algorithm", "Algorithm"],
  ["response", "Response"],
  ["budget", "Budget"],
  ["cost", "Cost"],
  ["value", "Value"],
  ["guarantee", "Proven share"],
  ["elapsedMs", "Time (ms)"],
]);

/** A word starts with a capital, like the usual headings. A symbol, such as k or dMax, stays as it is. */
const resultHeading = (field: string): string =>
  headings.get(field) ?? headingOf(field).replace(/^[a-z](?=[a-z]{2})/, (letter) => letter.toUpperCase());

/** The rows that start another network, or other setting, if those come in blocks. */
function blockStarts(rows: readonly Fields[]): Set<number> {
  const blocks = groupsOf(rows, settingsOf(rows));
  const areBlocks =
    blocks.every(({ length }) => length > 1) && blocks.flat().every((row, i) => row === rows[i]);
  return new Set(areBlocks ? blocks.slice(1).map(([first]) => rows.indexOf(first)) : []);
}

function usualColumns(rows: readonly Fields[]): string[] {
  const own = columnsOf(rows);
  const measured = own.filter((field) => rows.some((row) => intervalOf(row, field)));
  const settings = own.filter((field) => !measured.includes(field));
  const all = [
    ...settings,
    "response",
    "algorithm",
    "budget",
    "cost",
    "value",
    ...measured,
    "guarantee",
    "elapsedMs",
  ];
  return all.filter((field) => rows.some((row) => fieldOf(row, field) != null));
}

/** The interval of a value goes in the value's own cell. */
function ownColumns(rows: readonly Fields[]): string[] {
  const fields = fieldsOf(rows);
  return fields.filter((field) => field !== "interval" || !fields.includes("value"));
}

function chosenColumns(
  columns: NonNullable<Options["columns"]>,
  rows: readonly Fields[],
): [string, string?][] {
  if (typeof columns !== "object" || Object.keys(columns).length === 0)
    throw invalid(
      'toLaTeX: columns must list fields, as in ["algorithm", "value"], or give a heading for each.',
    );
  const chosen = Array.isArray(columns) ? columns.map((field): [string] => [field]) : Object.entries(columns);
  for (const [field] of chosen) {
    if (rows.every((row) => fieldOf(row, field) === undefined))
      throw invalid(
        `toLaTeX found no field "${field}" in its rows. ${suggest(String(field), fieldsOf(rows))}`,
      );
  }
  return chosen;
}

function checkSettings(options: Options): void {
  checkObject("toLaTeX", options);
  checkOptions("toLaTeX", options, ["columns", "digits", "caption"]);
  const { digits = 0, caption = "" } = options;
  if (!Number.isInteger(digits) || digits < 0 || digits > 15)
    throw invalid(`toLaTeX: digits must be a whole number from 0 to 15, not ${digits}.`);
  if (typeof caption !== "string") throw invalid("toLaTeX: caption must be text.");
}

const line = (texts: readonly string[]) => `${texts.join(" & ")} \\\\`;

function tabular(
  columns: readonly { heading: string; cells: string[] }[],
  gaps: ReadonlySet<number>,
): string[] {
  const isFigure = (cell: string) => cell.startsWith("$") || cell === "--";
  const sides = columns.map(({ cells }) => (cells.every(isFigure) ? "r" : "l"));
  const isMarked = columns.some(({ cells }) => cells.some((cell) => cell.endsWith(dagger)));
  const note = `\\multicolumn{${columns.length}}{l}{\\footnotesize ${dagger} Cut short by a limit of time or memory.}`;
  return [
    `\\begin{tabular}{${sides.join("")}}`,
    "\\toprule",
    line(columns.map(({ heading }) => escaped(heading))),
    "\\midrule",
    ...columns[0].cells.flatMap((_, i) => [
      ...(gaps.has(i) ? ["\\addlinespace"] : []),
      line(columns.map(({ cells }) => cells[i])),
    ]),
    "\\bottomrule",
    ...(isMarked ? [line([note])] : []),
    "\\end{tabular}",
  ];
}

/**
 * Writes rows as a table for LaTeX's package booktabs. All text is escaped. Results are summarized over their repeats, and
 * show what tells them apart, the value with its 95% interval, the proven share and the time. Other rows show every field.
 */
export function toLaTeX(rows: readonly object[], options: Options = {}): string {
  checkRows("toLaTeX", rows);
  checkSettings(options);
  if (fieldsOf(rows).length === 0) throw invalid("toLaTeX needs at least one row with a field.");
  const areResults = rows.every((row) => "algorithm" in row && "value" in row && "interval" in row);
  const shown = areResults ? summaryOf("toLaTeX", rows) : rows;
  // A row that stands alone keeps the fields that a summary drops, such as its seeds.
  const table = shown.length === rows.length ? rows.map((row, i) => ({ ...shown[i], ...row })) : shown;
  const usual = areResults ? usualColumns(shown) : ownColumns(rows);
  const cellsOf = areResults ? resultCells : ownCells;
  const columns = chosenColumns(options.columns ?? usual, table).map(([field, heading]) => ({
    field,
    heading: String(heading ?? (areResults ? resultHeading(field) : headingOf(field))),
    cells: cellsOf(table, field, options.digits),
  }));
  if (areResults) {
    const withField = (name: string) => columns.find(({ field }) => field === name);
    const marked = withField("algorithm") ?? withField("value") ?? columns[0];
    marked.cells = marked.cells.map((cell, i) => (table[i].stopped ? cell + dagger : cell));
  }
  const body = tabular(columns, areResults ? blockStarts(shown) : new Set());
  const { caption } = options;
  const lines = caption
    ? ["\\begin{table}", "\\centering", `\\caption{${escaped(caption)}}`, ...body, "\\end{table}"]
    : body;
  return `${lines.join("\n")}\n`;
}
