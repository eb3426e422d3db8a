// The fields that say which experiment a row belongs to, as against what came of it.
import { invalid } from "../error.js";
import { classOf } from "../runtime/platform.js";

export type Fields = Readonly<Record<string, unknown>>;

/** The fields of results and summaries that may differ between repeats. */
const outcomes = new Set(
  `value interval elapsedMs elapsedMsInterval cost costInterval seeds allocation removed reply margin curve guarantee
  samples stopped warnings details randomSeed repeat repeats exact runs campaigns chances distribution byCategory`.split(
    /\s+/,
  ),
);

/** What `madeWith` holds counts as two fields. */
const recorded = new Map([
  ["madeWith.probability", "probability"],
  ["madeWith.version", "version"],
]);

/** The labels that the library writes. Any other is the user's. */
const ours = ["algorithm", "response", "budget", "given", "model", "madeWith"];

export function checkRows(call: string, rows: unknown): asserts rows is readonly Fields[] {
  if (classOf(rows) === "Promise") throw invalid(`${call} was given a promise. Await the rows first.`);
  if (!Array.isArray(rows)) throw invalid(`${call} takes a list of rows, such as graph.compare gives.`);
  const stray = rows.findIndex((row) => classOf(row) !== "Object");
  if (stray >= 0)
    throw invalid(`${call}: item ${stray} is not an object. Give each row as { column: value }.`);
}

export function fieldOf(row: Fields, field: string): unknown {
  const part = recorded.get(field);
  if (part) return (row.madeWith as Fields | undefined)?.[part];
  return Object.hasOwn(row, field) ? row[field] : undefined;
}

export const headingOf = (field: string): string => recorded.get(field) ?? field;

/** A setting such as 0.1 + 0.2 or 1 / 3, without the digits that nobody chose. */
export const tidy = (value: number): number =>
  Number(Math.abs(value) < 1 ? value.toPrecision(6) : value.toFixed(6));

export function textOf(value: unknown): string {
  if (typeof value === "number") return String(tidy(value));
  if (typeof value !== "object" || value === null) return String(value ?? "");
  if (value instanceof Date) return value.toJSON() ?? "";
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, textOf).join(", ");
  return Object.entries(value)
    .map(([name, part]) => `${name} ${textOf(part)}`)
    .join(", ");
}

export const fieldsOf = (rows: readonly Fields[]): string[] => [...new Set(rows.flatMap(Object.keys))];

export const labelsOf = (rows: readonly Fields[]): string[] =>
  fieldsOf(rows).filter((field) => !outcomes.has(field));

export const ownFieldsOf = (rows: readonly Fields[]): string[] =>
  labelsOf(rows).filter((field) => !ours.includes(field));

function comparable(_: string, value: unknown): unknown {
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)))
    return String(value);
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

/** The rows that agree in some fields, in order of appearance. */
export function groupsOf<Row extends Fields>(rows: readonly Row[], fields: readonly string[]): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = JSON.stringify(
      fields.map((field) => fieldOf(row, field)),
      comparable,
    );
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return [...groups.values()];
}

export const varies = (rows: readonly Fields[], field: string): boolean => groupsOf(rows, [field]).length > 1;

/** Those of some fields that tell rows apart which agree in the `known` ones. Of two that say the same, the coarser counts. */
export function telling(
  rows: readonly Fields[],
  known: readonly string[],
  fields: readonly string[],
): string[] {
  const sizes = new Map(fields.map((field) => [field, groupsOf(rows, [field]).length]));
  const found: string[] = [];
  let groups = groupsOf(rows, known).length;
  for (const field of [...fields].sort((a, b) => Number(sizes.get(a)) - Number(sizes.get(b)))) {
    const finer = groupsOf(rows, [...known, ...found, field]).length;
    if (finer > groups) found.push(field);
    groups = finer;
  }
  return fields.filter((field) => found.includes(field));
}

/** Those of some fields that cut each `known` group into lines along `place`. Networks may have no budget in common. */
export function separateLines(
  rows: readonly Fields[],
  known: readonly string[],
  place: string,
  fields: readonly string[],
): string[] {
  const solved = rows.filter(({ given }) => !given);
  const hasLines = (field: string) =>
    groupsOf(solved, [...known, field]).every((line) => varies(line, place));
  return telling(solved, known, fields.filter(hasLines));
}

/**
 * Results that agree in their labels and their random seed, yet differ in value, answer different questions and are
 * no repeats. If there are any, every row gets the number of its `comparison`. The fields in `also` count as labels.
 */
export function toldApart(rows: readonly Fields[], also: readonly string[] = []): readonly Fields[] {
  if (rows.some((row) => row.randomSeed === undefined || "comparison" in row)) return rows;
  const groups = groupsOf(rows, [...labelsOf(rows), ...also, "randomSeed", "repeat"]);
  if (!groups.some((group) => varies(group, "value"))) return rows;
  const numbers = new Map(groups.flatMap((group) => group.map((row, i) => [row, i + 1] as const)));
  return rows.map((row) => ({ comparison: numbers.get(row), ...row }));
}

/** The fields by which rows belong to different comparisons: the user's, and where those do not say it, the model or scheme. */
export function settingsOf(rows: readonly Fields[]): string[] {
  const method = ["algorithm", "response"];
  const place = [...method, "budget"];
  const own = ownFieldsOf(rows);
  const apart = telling(rows, place, own);
  apart.push(...separateLines(rows, [...method, ...apart], "budget", own));
  return [...apart, ...telling(rows, [...place, ...apart], ["model", ...recorded.keys()])];
}

/** The settings, and any other field of the user's that is not the same throughout, for a table. */
export function columnsOf(rows: readonly Fields[]): string[] {
  const own = ownFieldsOf(rows);
  const isInterval = (field: string) => own.some((other) => field === `${other}Interval`);
  const varying = own.filter((field) => !isInterval(field) && varies(rows, field));
  return [...new Set([...varying, ...settingsOf(rows)])];
}

/** A row's settings in words. A number needs its field's name, and a text speaks for itself. */
export function captionOf(row: Fields, fields: readonly string[]): string {
  const words = fields.map((field) => {
    const value = fieldOf(row, field);
    return typeof value === "string" ? value : `${headingOf(field)} = ${textOf(value ?? "none")}`;
  });
  return words.join(", ");
}
