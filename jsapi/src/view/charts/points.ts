// Rows as the points of a chart's series.
import { invalid } from "../../error.js";
import { captionOf, type Fields, fieldsOf, groupsOf, labelsOf, telling } from "../../experiment/labels.js";
import { meanOf } from "../../experiment/student.js";
import { checkList, suggest } from "../check.js";
import type { SeriesOptions } from "../types.js";

export interface Point {
  x: number;
  y: number;
  low: number;
  high: number;
  /** Whether it stands for several repeats. */
  isMean: boolean;
  isCutShort: boolean;
}

type Options = SeriesOptions<Fields>;

/** With more series than this, a field is more likely a measurement than a setting. */
const mostFoundSeries = 24;

function checkFields(call: string, rows: readonly Fields[], { x, y, series, interval }: Options): void {
  const fields = fieldsOf(rows);
  for (const field of [x, y, series ?? x, interval ?? x]) {
    if (rows.length && !fields.includes(field)) {
      throw invalid(`${call} found no field "${field}" in its rows. ${suggest(String(field), fields)}`);
    }
  }
  const stray = rows.find((row) => row[y] != null && typeof row[y] !== "number");
  if (stray) throw invalid(`${call} needs numbers in "${y}", not "${stray[y]}".`);
}

/** The further fields in which rows differ that would otherwise share a place in one series. */
function splitting(rows: readonly Fields[], { x, y, series = x, interval }: Options): string[] {
  const others = labelsOf(rows).filter((field) => ![x, y, series, interval].includes(field));
  const fields = telling(rows, [x, series, "repeat"], others);
  const count = groupsOf(rows, fields).length;
  return count <= mostFoundSeries && count < rows.length ? fields : [];
}

/** The point of one row, or of its repeats. */
function pointOf(repeats: readonly Fields[], { x, y, interval }: Options): Point {
  const [row] = repeats;
  const values = repeats.map((each) => each[y] as number);
  const own = {
    mean: values[0],
    interval: ((interval && row[interval]) || [values[0], values[0]]) as number[],
  };
  const { mean, interval: ends } = repeats.length > 1 ? meanOf(values) : own;
  return {
    x: row[x] as number,
    y: mean,
    low: ends[0],
    high: ends[1],
    isMean: repeats.length > 1 || Number(row.repeats) > 1,
    isCutShort: repeats.some(({ stopped }) => stopped === "time-limit" || stopped === "memory-limit"),
  };
}

/** The rows' points by series, in order of appearance. A row without a number for y is a gap. */
export function seriesOf<Row>(
  call: string,
  given: readonly Row[],
  asked: SeriesOptions<Row>,
): [string, Point[]][] {
  checkList(given, call, "a list of rows");
  const [all, options] = [given as readonly Fields[], asked as Options];
  checkFields(call, all, options);
  const { x, y, series } = options;
  const rows = all.filter((row) => Number.isFinite(row[y]));
  const further = splitting(rows, options);
  const named = rows.map((row) => {
    const parts = [
      ...(series ? [String(row[series])] : []),
      ...(further.length ? [captionOf(row, further)] : []),
    ];
    return { name: parts.join(", "), row };
  });
  return groupsOf(named, ["name"]).map((group) => {
    const own = group.map(({ row }) => row);
    const places = own.every((row) => "repeat" in row) ? groupsOf(own, [x]) : own.map((row) => [row]);
    return [group[0].name, places.map((repeats) => pointOf(repeats, options))];
  });
}
