import { isLearnt, learntRows } from "./csv-learning.js";
import { invalid } from "./error.js";
import type { Equilibrium, FirstMove, Tournament } from "./types/answering.js";
import type { Calibration, Learning } from "./types/learning.js";
import type { Description } from "./types/measures.js";
import type { Holdout } from "./types/models/certain.js";
import type { Shares } from "./types/models/shape.js";
import type { NodeRow } from "./types/sources.js";
import type { Evaluation, ModelName, Plan } from "./types/verbs.js";

type Row = Map<string, unknown>;

type Result =
  | Plan<ModelName, string>
  | Evaluation
  | Equilibrium
  | Learning
  | Calibration
  | Description
  | Tournament<"competitive" | "majority">
  | readonly object[];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Writes a result as CSV with a header. A text that a spreadsheet would run gets an apostrophe before it.
 *
 * - A plan gives a row per seed or removal, or per strategy of an allocation.
 * - An evaluation gives a row per node, with its chance for each campaign, and any group that it holds out in.
 * - An equilibrium gives a row per plan of each side, and a tournament a row per pair.
 * - What `learn` gives has a row per fit, and a calibration one row.
 * - A description gives one row, without the distributions of degrees.
 * - A list gives a row per item: a comparison, a run, `graph.nodes()`, `[plan]` or rows of your own.
 */
export function toCSV(result: Result): string;
/** With the rows of `graph.nodes()`, each column of ids is followed by one of names, if any node has a label. */
export function toCSV(result: Result, options: { nodes: readonly NodeRow[] }): string;
export function toCSV(result: Result, options?: { nodes: readonly NodeRow[] }): string {
  const labels = labelsOf(options);
  const rows = itemsOf(result).map((item, i) => {
    if (isRecord(item)) return withNames(flatten(withTally(withFlatMeasures(item))), labels);
    throw invalid(`toCSV: item ${i} is not an object. Give each row as { column: value }.`);
  });
  const columns = new Set<string>();
  for (const row of rows) for (const column of row.keys()) columns.add(column);
  // A null stands for a whole object, such as a guarantee, where other rows have its parts.
  const headings = [...columns].filter(
    (column, _, all) =>
      rows.some((row) => row.get(column) != null) || !all.some((other) => other.startsWith(`${column}.`)),
  );
  if (headings.length === 0) return "";
  const lines = [headings, ...rows.map((row) => headings.map((heading) => row.get(heading)))];
  return lines.map((cells) => `${cells.map(cell).join(",") || '""'}\n`).join("");
}

/** In `results.map(toCSV)` the second argument is an index, and gives no labels. */
function labelsOf(options: unknown): Map<unknown, string> {
  if (!isRecord(options)) return new Map();
  if (!Array.isArray(options.nodes))
    throw invalid("toCSV: nodes must be a list, as in toCSV(plan, { nodes: await graph.nodes() }).");
  const nodes: NodeRow[] = options.nodes;
  return new Map(nodes.flatMap(({ id, label }) => (label === undefined ? [] : [[id, label]])));
}

/** The heading of the names, for each column that holds ids. */
const nameColumns = new Map([
  ["node", "name"],
  ["seed", "name"],
  ["strategy", "name"],
  ["parent", "parentName"],
  ["source", "sourceName"],
  ["target", "targetName"],
  ["removed", "removedNames"],
  ["seeds", "seedNames"],
  ["reply", "replyNames"],
  ["allocation", "allocationNames"],
]);

function withNames(row: Row, labels: Map<unknown, string>): Row {
  if (labels.size === 0) return row;
  const nameOf = (id: unknown): unknown => (Array.isArray(id) ? id.map(nameOf) : (labels.get(id) ?? id));
  const named: Row = new Map();
  for (const [column, value] of row) {
    named.set(column, value);
    const heading = nameColumns.get(column);
    if (heading === undefined) continue;
    const ids = isRecord(value) ? Object.keys(value) : value;
    named.set(heading, nameOf(ids));
  }
  return named;
}

function itemsOf(result: unknown): unknown[] {
  if (Array.isArray(result)) return result;
  if (isLearnt(result)) return learntRows(result);
  if (isDescription(result)) return [result];
  if (isRecord(result) && Array.isArray(result.chances)) return chancesOf(result as unknown as Evaluation);
  if (isRecord(result) && Array.isArray(result.curve)) return picksOf(result as unknown as Plan);
  if (isRecord(result) && Array.isArray(result.ours)) return playsOf(result as unknown as Equilibrium);
  if (isRecord(result) && Array.isArray(result.margins)) return matchesOf(result as unknown as Tournament);
  throw invalid(
    result instanceof Promise
      ? "toCSV was given a promise. Await the result first."
      : 'toCSV takes a plan, an evaluation, an equilibrium, a tournament, a description or a list of rows. For a graph, use graph.export("csv").',
  );
}

/** The groups that hold out are numbered from 1, the largest first. */
function chancesOf({ chances, details }: Evaluation): object[] {
  const { holdouts } = (details ?? {}) as { holdouts?: Holdout[] };
  const groups = new Map(
    holdouts?.flatMap(({ nodes, density }, i) => nodes.map((node) => [node, { group: i + 1, density }])),
  );
  return chances.map(({ node, chance }) => ({
    node,
    chance: { ...chance },
    ...(holdouts && { holdout: groups.get(node) ?? { group: null, density: null } }),
  }));
}

/** Each row repeats what holds for the whole plan, so that the files of several plans can be joined. */
function picksOf(plan: Plan): object[] {
  const { model, algorithm, value, interval, guarantee, samples, randomSeed } = plan;
  const cost = plan.cost === undefined ? {} : { cost: plan.cost };
  const whole = {
    model,
    algorithm,
    value,
    interval,
    guarantee,
    samples,
    randomSeed,
    ...cost,
    ...answerOf(plan),
    ...endingOf(plan),
    ...sharesOf(plan),
  };
  const picks =
    "allocation" in plan
      ? Object.entries(plan.allocation).map(([strategy, amount]) => ({ strategy, amount }))
      : ("removed" in plan ? plan.removed : plan.seeds).map((item, i) => ({
          pick: i + 1,
          ...(Array.isArray(item) ? { source: item[0], target: item[1] } : { node: item }),
          valueSoFar: plan.curve[i],
        }));
  return (picks.length > 0 ? picks : [{}]).map((pick) => ({ ...pick, ...whole }));
}

/** What a plan has more against a rival that answers, or one that is uncertain. */
function answerOf(plan: Plan): object {
  const { reply, margin, details } = plan as Partial<FirstMove>;
  if (reply)
    return { reply, margin, range: details?.range && { low: details.range[0], high: details.range[1] } };
  const cases = (details?.byScenario ?? []) as { value: number }[];
  return { byScenario: { ...cases.map(({ value }) => value) } };
}

/** A column for each group's share, or each scale's. */
function sharesOf({ details }: Pick<Plan, "details">): object {
  const { byCategory, byScale, priceOfFairness } = (details ?? {}) as Shares;
  if (byScale) return { shareAtScale: Object.fromEntries(byScale.map(({ scale, share }) => [scale, share])) };
  if (!byCategory) return {};
  return { shareOf: Object.fromEntries(byCategory.map(({ is, share }) => [is, share])), priceOfFairness };
}

/** What a plan has more where nothing is left to chance. An empty `cycle` is a process that settles. */
function endingOf(plan: Plan): object {
  if (plan.model === "majority") return { rounds: plan.details.rounds, cycle: plan.details.cycle };
  if (plan.model === "fixed-threshold")
    return { rounds: plan.details.rounds, holdouts: tally(plan.details.holdouts) };
  return {};
}

/** The members could be most of a network, which is too much for one cell. */
const tally = (holdouts: readonly Holdout[]) => ({
  groups: holdouts.length,
  nodes: holdouts.reduce((sum, { nodes }) => sum + nodes.length, 0),
});

/** A plan or an evaluation as one row of a list. */
function withTally(item: Record<string, unknown>): object {
  if (item.model !== "fixed-threshold" || !isRecord(item.details)) return item;
  const { holdouts, ...details } = item.details;
  return Array.isArray(holdouts) ? { ...item, details, holdouts: tally(holdouts) } : item;
}

const isDescription = (value: unknown): boolean =>
  isRecord(value) && [value.components, value.degrees, value.clustering].every(isRecord);

/** A description as one row. Its distributions are lists of rows themselves. */
function withFlatMeasures(item: Record<string, unknown>): Record<string, unknown> {
  if (!isDescription(item)) return item;
  const { components, degrees } = item as unknown as Description;
  const summaries = Object.entries(degrees).map(([side, { mean, max }]) => [side, { mean, max }]);
  return {
    ...item,
    components: Object.fromEntries(flatten(components)),
    degrees: Object.fromEntries(flatten(Object.fromEntries(summaries))),
  };
}

function playsOf(result: Equilibrium): object[] {
  const { model, margin, interval, regret, confidence, randomSeed } = result;
  const whole = { model, margin, interval, regret, confidence, randomSeed };
  return (["ours", "theirs"] as const).flatMap((side) =>
    result[side].map(({ seeds, probability }) => ({ side, seeds, probability, ...whole })),
  );
}

function matchesOf({ margins, ranking, runs, randomSeed }: Tournament): object[] {
  const ranks = new Map(ranking.map(({ name, rank }) => [name, rank]));
  return margins.map((row) => ({
    ...row,
    rank: { a: ranks.get(row.a), b: ranks.get(row.b) },
    runs,
    randomSeed,
  }));
}

/** Spreads an inner object over columns with dotted names. What may have any number of entries stays one cell. */
function flatten(item: object): Row {
  const row: Row = new Map();
  for (const [name, value] of Object.entries(item)) {
    if (name === "interval" && Array.isArray(value)) {
      row.set("interval.low", value[0]).set("interval.high", value[1]);
    } else if (isRecord(value) && name !== "allocation" && !(value instanceof Date || value instanceof Map)) {
      for (const [part, inner] of Object.entries(value)) row.set(`${name}.${part}`, inner);
    } else {
      row.set(name, value);
    }
  }
  return row;
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toJSON() ?? "";
  if (typeof value !== "object" || value === null) return String(value ?? "");
  return JSON.stringify(value, (_, part) => {
    if (typeof part === "bigint") return String(part);
    return part instanceof Map ? Object.fromEntries(part) : part;
  });
}

// The same rule as engine/internal/formula, which lets loadGraph take the apostrophe off again.
const formula = /^'*[ \n]*[=+\-@\t\r]/;
const negativeNumber = /^'*[ \n]*-(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function cell(value: unknown): string {
  let text = textOf(value);
  if (typeof value !== "number" && formula.test(text) && !negativeNumber.test(text)) text = `'${text}`;
  // A spreadsheet set to another delimiter would split at a semicolon or a tab, perhaps before a formula.
  return /[,;\t"\r\n]|^[\s#%]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
