// Rows as the points of a chart's series.
import { invalid } from "../../error.js";
import {
  captionOf,
  type Fields,
  fieldsOf,
  groupsOf,
  labelsOf,
  ownFieldsOf,
  separateLines,
  telling,
  toldApart,
  varies,
} from "../../experiment/labels.js";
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
  /** Whether its interval goes on below `low`. */
  isClipped?: boolean;
}

type Options = SeriesOptions<Fields>;

/** With more series than this, a field that leaves single points is more likely a measurement than a setting. */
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

/** Whether a row is a result of the library, or a summary of some. */
const isResult = (row: Fields) => "interval" in row && ("randomSeed" in row || "repeats" in row);

/** The field that tells a series' points apart. Where x is measured, as time is, it differs between repeats too. */
function placeOf(rows: readonly Fields[], { x, series }: Options): string {
  const isMeasured = ["elapsedMs", "cost", "value"].includes(x);
  return isMeasured && series !== "budget" && rows.every((row) => isResult(row) && "budget" in row)
    ? "budget"
    : x;
}

/** The further fields in which rows differ that would otherwise be joined in one series. */
function splitting(rows: readonly Fields[], place: string, { x, y, series, interval }: Options): string[] {
  const others = labelsOf(rows).filter((field) => ![place, x, y, series, interval].includes(field));
  const known = series ? [series] : [];
  const fields = telling(rows, [place, ...known, "repeat"], others);
  const own = ownFieldsOf(rows).filter((field) => others.includes(field));
  if (rows.every(isResult)) fields.push(...separateLines(rows, [...known, ...fields], place, own));
  const groups = groupsOf(rows, fields);
  const areFew = groups.length <= mostFoundSeries && groups.length < rows.length;
  return areFew || groups.every((group) => varies(group, place)) ? fields : [];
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
    x: varies(repeats, x) ? meanOf(repeats.map((each) => each[x] as number)).mean : (row[x] as number),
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
  const { y, series } = options;
  const place = placeOf(all, options);
  const rows = toldApart(
    all.filter((row) => Number.isFinite(row[y])),
    [place, series ?? place],
  );
  const further = splitting(rows, place, options);
  const named = rows.map((row) => {
    const parts = [
      ...(series ? [String(row[series])] : []),
      ...(further.length ? [captionOf(row, further)] : []),
    ];
    return { name: parts.join(", "), row };
  });
  return groupsOf(named, ["name"]).map((group) => {
    const own = group.map(({ row }) => row);
    const areRepeats = own.every((row) => "repeat" in row || (isResult(row) && "randomSeed" in row));
    const places = areRepeats ? groupsOf(own, [place]) : own.map((row) => [row]);
    return [group[0].name, places.map((repeats) => pointOf(repeats, options))];
  });
}
