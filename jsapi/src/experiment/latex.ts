// Rows as a table for a paper.
import { invalid } from "../error.js";
import { checkObject } from "../request.js";
import type { Guarantee } from "../types/verbs.js";
import { checkOptions, suggest } from "../view/check.js";
import { checkRows, columnsOf, type Fields, fieldOf, fieldsOf, headingOf, textOf } from "./labels.js";
import { summaryOf } from "./summary.js";

interface Options {
  /** The fields to show, in order: a list, or an object with a heading for each. */
  columns?: readonly string[] | Readonly<Record<string, string>>;
  /** The decimals of what was measured. Default: 2, or 1 in a column that reaches 100, and 3 in one that stays below 10. */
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

const spellings = new Map([
  ["\\", "\\textbackslash{}"],
  ["~", "\\textasciitilde{}"],
  ["^", "\\textasciicircum{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  // At the start of a row, these would be read as part of the command before it.
  ["[", "{[}"],
  ["*", "{*}"],
  ["(", "{(}"],
]);

function escaped(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/[\\~^<>|&%$#_{}]|^[[*(]/g, (letter) => spellings.get(letter) ?? `\\${letter}`)
    .replace(/-(?=-)|[!?](?=`)/g, "$&{}");
}

const intervalOf = (row: Fields, field: string) =>
  row[field === "value" ? "interval" : `${field}Interval`] as [number, number] | undefined;

/** A figure with the wider side of its interval, which need not be centred. */
function figure(value: number, interval: [number, number] | undefined, digits: number | undefined): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "--" : `$${value < 0 ? "-" : ""}\\infty$`;
  if (digits === undefined) return `$${String(value).replace(/e\+?(.*)/, " \\times 10^{$1}")}$`;
  const margin = Array.isArray(interval) && Math.max(value - interval[0], interval[1] - value);
  return `$${value.toFixed(digits)}${margin === false ? "" : ` \\pm ${margin.toFixed(digits)}`}$`;
}

/** A column's cells. A setting, such as a budget or a probability, is written in full. */
function cellsOf(rows: readonly Fields[], field: string, areResults: boolean, digits?: number): string[] {
  const values = rows.map((row) => fieldOf(row, field));
  const numbers = values.filter((value) => typeof value === "number");
  const hasMargins = rows.some((row) => intervalOf(row, field)?.[0] !== intervalOf(row, field)?.[1]);
  const isMeasured = hasMargins || !areResults || ["value", "elapsedMs", "cost"].includes(field);
  const isShort =
    !hasMargins &&
    numbers.every((value) => (areResults ? Number.isInteger(value) : String(value).length <= 6));
  const usual = 1 + [100, 10].filter((size) => numbers.every((value) => Math.abs(value) < size)).length;
  const isWhole = !hasMargins && numbers.every(Number.isInteger);
  const decimals = isMeasured && !isWhole ? (digits ?? (isShort ? undefined : usual)) : undefined;
  return rows.map((row, i) => {
    const value = values[i];
    if (value == null || (areResults && field === "elapsedMs" && row.given)) return "--";
    // A share is rounded down, so that it never claims more than is proven.
    if (areResults && field === "guarantee")
      return figure(Math.floor(100 * (value as Guarantee).ratio + 1e-9) / 100, undefined, 2);
    if (typeof value === "number")
      return figure(value, hasMargins ? intervalOf(row, field) : undefined, decimals);
    return escaped(textOf(value)) + (field === "algorithm" && row.stopped ? "$^\\dagger$" : "");
  });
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

/**
 * Writes rows as a table for LaTeX's package booktabs. All text is escaped. Results are summarized over their repeats, and
 * show what tells them apart, the value with its 95% interval, the proven share and the time. Other rows show every field.
 */
export function toLaTeX(rows: readonly object[], options: Options = {}): string {
  checkRows("toLaTeX", rows);
  checkSettings(options);
  if (rows.length === 0) throw invalid("toLaTeX needs at least one row.");
  const areResults = rows.every((row) => "algorithm" in row && "value" in row && "interval" in row);
  const shown = areResults ? summaryOf("toLaTeX", rows) : rows;
  // A row that stands alone keeps the fields that a summary drops, such as its seeds.
  const table = shown.length === rows.length ? rows : shown;
  const usual = areResults
    ? usualColumns(shown)
    : fieldsOf(rows).filter((field) => field !== "interval" || !fieldsOf(rows).includes("value"));
  const columns = chosenColumns(options.columns ?? usual, table);
  const cells = columns.map(([field]) => cellsOf(table, field, areResults, options.digits));
  const isFigure = (field: string) =>
    field === "guarantee" || table.every((row) => typeof (fieldOf(row, field) ?? 0) === "number");
  const titleOf = (field: string) => (areResults && headings.get(field)) || headingOf(field);
  const line = (texts: string[]) => `${texts.join(" & ")} \\\\`;
  const isMarked = cells.some((column) => column.some((cell) => cell.endsWith("\\dagger$")));
  const tabular = [
    `\\begin{tabular}{${columns.map(([field]) => (isFigure(field) ? "r" : "l")).join("")}}`,
    "\\toprule",
    line(columns.map(([field, heading = titleOf(field)]) => escaped(String(heading)))),
    "\\midrule",
    ...table.map((_, i) => line(cells.map((column) => column[i]))),
    "\\bottomrule",
    ...(isMarked
      ? [
          line([
            `\\multicolumn{${columns.length}}{l}{\\footnotesize $^\\dagger$ Cut short by a limit of time or memory.}`,
          ]),
        ]
      : []),
    "\\end{tabular}",
  ];
  const { caption } = options;
  const lines = caption
    ? ["\\begin{table}", "\\centering", `\\caption{${escaped(caption)}}`, ...tabular, "\\end{table}"]
    : tabular;
  return `${lines.join("\n")}\n`;
}
