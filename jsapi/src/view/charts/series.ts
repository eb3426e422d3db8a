import * as Plot from "@observablehq/plot";
import { invalid } from "../../error.js";
import { checkList, checkOptions, suggest } from "../check.js";
import { ink, surface } from "../dom.js";
import { campaignStyle, type SeriesStyle } from "../palette.js";
import { outline } from "../shapes.js";
import { number, shorten, textWidth } from "../text.js";
import type { LineOptions, SeriesOptions } from "../types.js";
import { axisFor, chartOptionNames, drawChart, referenceMarks, seriesKey } from "./chart.js";

const seriesOptionNames = [...chartOptionNames, "x", "y", "series", "interval", "references"];

interface Point {
  x: number;
  y: number;
  low: number;
  high: number;
}

/** The rows' points by series, in order of appearance. A row without a number for y is a gap. */
function seriesOf<Row>(call: string, rows: readonly Row[], options: SeriesOptions<Row>): [string, Point[]][] {
  checkList(rows, call, "a list of rows");
  const { x, y, series, interval } = options;
  const fields = [...new Set(rows.flatMap((row) => Object.keys(row as object)))];
  for (const field of [x, y, series ?? x, interval ?? x]) {
    if (rows.length && !fields.includes(field)) {
      throw invalid(`${call} found no field "${field}" in its rows. ${suggest(String(field), fields)}`);
    }
  }
  const groups = new Map<string, Point[]>();
  for (const row of rows) {
    const value = row[y] as number;
    if (value != null && typeof value !== "number")
      throw invalid(`${call} needs numbers in "${y}", not "${value}".`);
    if (!Number.isFinite(value)) continue;
    const [low, high] = ((interval && row[interval]) || [value, value]) as number[];
    const name = series ? String(row[series]) : "";
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push({ x: row[x] as number, y: value, low, high });
  }
  return [...groups];
}

const heightsOf = (points: Point[], references: object = {}): number[] => [
  ...points.flatMap(({ y, low, high }) => [y, low, high]),
  ...Object.values(references),
];

/** Lines through rows of your own, one for each series. */
export function lineChart<Row>(rows: readonly Row[], options: LineOptions<Row>): SVGSVGElement {
  return drawLines(rows, options, campaignStyle);
}

/** A bar for each row, with its value written at its end. The bars lie flat, so that long names can be read. */
export function barChart<Row>(rows: readonly Row[], options: SeriesOptions<Row>): SVGSVGElement {
  return drawBars(rows, options, campaignStyle);
}

type Styles = (series: number) => SeriesStyle;

export function drawLines<Row>(
  rows: readonly Row[],
  options: LineOptions<Row>,
  styleOf: Styles,
): SVGSVGElement {
  checkOptions("lineChart", options, [...seriesOptionNames, "logX", "logY", "zero"]);
  const {
    logX,
    logY,
    zero = true,
    references,
    width = 640,
    height = 320,
    xLabel = options.x,
    yLabel = options.y,
  } = options;
  const groups = seriesOf("lineChart", rows, options);
  const all = groups.flatMap(([, points]) => points.sort((a, b) => a.x - b.x));
  const [xs, ys] = [all.map(({ x }) => x), heightsOf(all, references)];
  if (!xs.every(Number.isFinite))
    throw invalid(`lineChart needs numbers in "${options.x}". For categories, use barChart.`);
  if ((logX && xs.some((x) => x <= 0)) || (logY && ys.some((y) => y <= 0))) {
    throw invalid("a logarithmic axis needs values above 0.");
  }
  // The dots of dashed series stand a few pixels apart, so that those which coincide are seen side by side.
  const apart = groups.some((_, i) => styleOf(i).dash) ? Math.min(6, 24 / groups.length) : 0;
  const marks = groups.flatMap(([, points], i) => {
    const { color, shape, dash } = styleOf(i);
    const dx = apart * (i - (groups.length - 1) / 2);
    const every = Math.ceil(points.length / 25);
    // Later series are thinner and smaller, so that lines which coincide all stay in sight.
    const size = groups.length > 1 ? 1.25 - (0.5 * i) / (groups.length - 1) : 1;
    const dots = points.filter((_, j) => (points.length - 1 - j) % every === 0);
    return [
      options.interval &&
        Plot.areaY(points, { x: "x", y1: "low", y2: "high", fill: color, fillOpacity: 0.15 }),
      Plot.line(points, {
        x: "x",
        y: "y",
        stroke: color,
        strokeWidth: apart ? 1.4 + 5.6 * (size - 0.75) : 2 * size,
        strokeDasharray: dash,
        strokeLinecap: dash ? "butt" : "round",
      }),
      Plot.dot(dots, {
        x: "x",
        y: "y",
        fill: color,
        symbol: shape,
        r: 4 * size,
        dx,
        stroke: surface,
        strokeWidth: 0.6,
      }),
    ].filter(Boolean) as Plot.Markish[];
  });
  const ends = groups.map(([name, points]) => {
    const { x, y } = points[points.length - 1];
    return `${name || "It"} ends at ${number(y)} for ${number(x)}.`;
  });
  return drawChart(
    {
      x: { ...axisFor(xs, width / 80, logX), inset: 8 + (apart * groups.length) / 2 },
      y: { ...axisFor(zero && !logY ? [0, ...ys] : ys, height / 60, logY), nice: !logY, grid: true },
      marks: [...marks, ...referenceMarks("y", references)],
      keys: options.series ? groups.map(([name], i) => seriesKey(name, styleOf(i))) : [],
      summary: [`A line chart of ${yLabel} by ${xLabel}.`, ...ends].join(" "),
    },
    { ...options, xLabel, yLabel },
  );
}

export function drawBars<Row>(
  rows: readonly Row[],
  options: SeriesOptions<Row>,
  styleOf: Styles,
): SVGSVGElement {
  checkOptions("barChart", options, seriesOptionNames);
  const { references, width = 640, fontSize = 12, xLabel, yLabel = options.y } = options;
  const groups = seriesOf("barChart", rows, options);
  const categories = [...new Set(rows.map((row) => String(row[options.x])))];
  // Each category is one unit of the vertical axis, shared among the series.
  const thickness = 0.76 / groups.length;
  const marks = groups.flatMap(([, points], i) => {
    const { color, shape } = styleOf(i);
    const at = (share: number) => (point: Point) =>
      categories.indexOf(String(point.x)) - 0.38 + (i + share) * thickness;
    const end = ({ high }: Point) => Math.max(0, high);
    const symbols = groups.length > 1;
    return [
      Plot.rect(points, { x1: 0, x2: "y", y1: at(0.04), y2: at(0.96), fill: color }),
      options.interval &&
        Plot.ruleY(points, { x1: "low", x2: "high", y: at(0.5), stroke: ink, strokeWidth: 1.5 }),
      symbols && Plot.dot(points, { x: end, y: at(0.5), dx: 10, r: 3.5, fill: color, symbol: shape }),
      Plot.text(points, {
        x: end,
        y: at(0.5),
        text: ({ y }) => number(y),
        textAnchor: "start",
        dx: symbols ? 19 : 6,
      }),
    ].filter(Boolean) as Plot.Markish[];
  });
  const all = groups.flatMap(([, points]) => points);
  const widest = (texts: string[]) => Math.max(0, ...texts.map((text) => textWidth(text, fontSize)));
  const names = categories.map((name) => shorten(name, Math.floor(width / fontSize / 1.6)));
  const keys = groups.map(([text], i) => {
    const { color, shape } = styleOf(i);
    return { text, icon: [{ d: outline(shape, 5), fill: color }] };
  });
  const values = groups.flatMap(([name, points]) =>
    points.map(({ x, y }) => `${x}${name && `, ${name}`}: ${number(y)}.`),
  );
  const frame = 5.5 + (options.title ? 2.2 : 0) + (options.series ? 2 : 0);
  const height = options.height ?? fontSize * (frame + categories.length * (0.9 + 1.5 * groups.length));
  return drawChart(
    {
      x: { ...axisFor([0, ...heightsOf(all, references)], width / 110), grid: true },
      y: {
        domain: [categories.length - 0.5, -0.5],
        ticks: names.map((_, i) => i),
        tickFormat: (i) => names[i],
        tickSize: 0,
      },
      marginLeft: widest(names) + fontSize * (xLabel ? 3.2 : 1.4),
      marginRight: widest(all.map(({ y }) => number(y))) + 26,
      marks: [...marks, Plot.ruleX([0]), ...referenceMarks("x", references)],
      keys: options.series ? keys : [],
      summary: [`A bar chart of ${yLabel}.`, ...values.slice(0, 24)].join(" "),
    },
    { ...options, height, xLabel: yLabel, yLabel: xLabel },
  );
}
