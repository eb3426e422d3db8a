// Means and intervals over repeats.
import { displayable, type Origin, originKey } from "../display.js";
import { invalid } from "../error.js";
import type { Guarantee, Plan } from "../types/verbs.js";
import {
  checkRows,
  type Fields,
  fieldOf,
  groupsOf,
  labelsOf,
  ownFieldsOf,
  telling,
  toldApart,
  varies,
} from "./labels.js";
import { meanOf } from "./student.js";

type Dropped =
  | ("seeds" | "allocation" | "removed" | "reply" | "margin" | "curve" | "samples" | "details")
  | ("randomSeed" | "repeat" | "exact" | "runs" | "campaigns" | "chances" | "distribution" | "byCategory");

/** The repeats of one row as one. `value`, `elapsedMs` and `cost` are means, and `guarantee` is the weakest. */
export type SummaryRow<Row> = (Row extends unknown ? Omit<Row, Dropped> : never) & {
  /** How many rows went into this one. */
  repeats: number;
  /** The 95% interval of the mean, by Student's t. A single row keeps its own. */
  interval: [number, number];
  elapsedMsInterval?: [number, number];
  costInterval?: [number, number];
};

const isNumber = (value: unknown): value is number => typeof value === "number";

/** The user's numbers that change from repeat to repeat and tell no rows apart, such as a ratio that was worked out. */
function ownMeasures(rows: readonly Fields[]): string[] {
  if (!rows.every(({ repeat }) => isNumber(repeat))) return [];
  const numbers = ownFieldsOf(rows).filter((field) => rows.every((row) => isNumber(fieldOf(row, field))));
  const others = labelsOf(rows).filter((field) => !numbers.includes(field));
  const settings = telling(rows, [...others, "repeat"], numbers);
  const groups = groupsOf(rows, [...others, ...settings]);
  return numbers.filter((field) => groups.some((group) => varies(group, field)));
}

function averaged(group: readonly Fields[], field: string): Fields {
  const values = group.map((row) => row[field]);
  if (!values.every(isNumber)) return {};
  const intervalField = field === "value" ? "interval" : `${field}Interval`;
  if (group.length > 1) {
    const { mean, interval } = meanOf(values);
    return { [field]: mean, [intervalField]: interval };
  }
  const interval = group[0][intervalField] ?? (field === "value" ? [values[0], values[0]] : undefined);
  return { [field]: values[0], ...(interval !== undefined && { [intervalField]: interval }) };
}

function weakest(guarantees: readonly (Guarantee | null)[]): Guarantee | null {
  return guarantees.reduce(
    (a, b) =>
      a && b && { ratio: Math.min(a.ratio, b.ratio), confidence: Math.min(a.confidence, b.confidence) },
  );
}

/** What a reader must know of any of the repeats. */
function caveatsOf(group: readonly Partial<Plan>[]): Fields {
  const [first] = group;
  return {
    ...("guarantee" in first && { guarantee: weakest(group.map(({ guarantee }) => guarantee ?? null)) }),
    ...("stopped" in first && { stopped: group.find(({ stopped }) => stopped)?.stopped ?? null }),
    ...("warnings" in first && { warnings: [...new Set(group.flatMap(({ warnings }) => warnings ?? []))] }),
  };
}

/** `summarize`, for a call of another name. A summary stays as it is. */
export function summaryOf(call: string, given: unknown): Fields[] {
  checkRows(call, given);
  const rows = toldApart(given);
  const stray = rows.findIndex(({ value }) => !Number.isFinite(value));
  if (stray >= 0) throw invalid(`${call}: row ${stray} has no number as its value.`);
  const measures = ownMeasures(rows);
  const labels = labelsOf(rows).filter((field) => !measures.includes(field));
  return groupsOf(rows, labels).map((group) => {
    const [first] = group;
    if (group.length > 1 && group.some(({ repeats }) => Number(repeats) > 1))
      throw invalid(
        `${call} cannot join two summaries of the same thing. Give it the rows of both, or a field that tells them apart.`,
      );
    const means = ["value", "elapsedMs", "cost", ...measures].map((field) => averaged(group, field));
    return {
      ...Object.fromEntries(Object.entries(first).filter(([field]) => labels.includes(field))),
      repeats: group.length > 1 ? group.length : (first.repeats ?? 1),
      ...Object.assign({}, ...means),
      ...caveatsOf(group),
    };
  });
}

/**
 * Gives one row for each group of rows that differ only in their repeat and their outcome, with means and 95% intervals.
 * Fields of your own tell groups apart too.
 */
export function summarize<Row extends { value: number }>(rows: readonly Row[]): SummaryRow<Row>[] {
  const summary = summaryOf("summarize", rows) as SummaryRow<Row>[];
  const origin = (rows as { [originKey]?: Origin })[originKey];
  return displayable(summary, { request: {}, ...origin, verb: "summarize" });
}
