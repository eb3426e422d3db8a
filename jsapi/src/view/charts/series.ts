import * as Plot from "@observablehq/plot";
import { invalid } from "../../error.js";
import { checkOptions } from "../check.js";
import { ink, surface } from "../dom.js";
import type { Key } from "../legend.js";
import { campaignStyle, type SeriesStyle } from "../palette.js";
import { outline } from "../shapes.js";
import { number, textWidth, wrapped } from "../text.js";
import type { LineOptions, SeriesOptions } from "../types.js";
import { axisFor, chartOptionNames, drawChart, extent, referenceMarks, seriesKey } from "./chart.js";
import { headOf } from "./head.js";
import { type Point, seriesOf } from "./points.js";

const seriesOptionNames = [...chartOptionNames, "x", "y", "series", "interval", "references"];

const heightsOf = (points: Point[], references: object = {}): number[] => [
  ...points.flatMap(({ y, low, high }) => [y, low, high]),
  ...Object.values(references),
];

/** Lines through rows of your own, one for each series. */
export function lineChart<Row>(rows: readonly Row[], options: LineOptions<Row>): SVGSVGElement {
  return drawLines(rows, options, { styleOf: campaignStyle });
}

/** A bar for each row, with its value written at its end. The bars lie flat, so that long names can be read. */
export function barChart<Row>(rows: readonly Row[], options: SeriesOptions<Row>): SVGSVGElement {
  return drawBars(rows, options, { styleOf: campaignStyle });
}

interface Look {
  styleOf(series: number, name: string): SeriesStyle;
  /** A panel leaves its legend to the whole figure. */
  isPanel?: boolean;
}

export const cutShortKey: Key = {
  text: "Cut short",
  icon: [{ d: outline("circle", 7), stroke: ink, width: 1.2 }],
};

/** Plot's own markers have ids that count up, so the same chart would not give the same file. */
const cap: Plot.SymbolType = {
  draw(path: Pick<CanvasPath, "moveTo" | "lineTo">) {
    path.moveTo(-3.5, 0);
    path.lineTo(3.5, 0);
  },
};

function errorBars(points: Point[], stroke: string): Plot.Markish {
  const wide = points.filter(({ low, high }) => low < high);
  const line = { x: "x", stroke, strokeWidth: 1.2 };
  const closed = wide.filter(({ isClipped }) => !isClipped);
  const caps = [
    Plot.dot(closed, { ...line, y: "low", symbol: cap }),
    Plot.dot(wide, { ...line, y: "high", symbol: cap }),
  ];
  return wide.length ? [Plot.ruleX(wide, { ...line, y1: "low", y2: "high" }), ...caps] : [];
}

/** With few repeats, the interval of a mean may reach far below 0. Unless some value does too, its bar ends at the chart's foot. */
function clipIntervals(points: Point[], isLogarithmic = false): void {
  const [lowest] = extent(points.map(({ y }) => y));
  if (lowest < 0) return;
  const foot = isLogarithmic ? lowest / 2 : 0;
  for (const point of points) {
    if (point.isMean && point.low < foot) Object.assign(point, { low: foot, isClipped: true });
  }
}

/** After this many series, colours and shapes repeat. */
const mostKeys = 36;

export function drawLines<Row>(
  rows: readonly Row[],
  options: LineOptions<Row>,
  { styleOf, isPanel }: Look,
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
  clipIntervals(
    groups.flatMap(([, points]) => points),
    logY,
  );
  const all = groups.flatMap(([, points]) => points.sort((a, b) => a.x - b.x));
  const [xs, ys] = [all.map(({ x }) => x), heightsOf(all, references)];
  if (!xs.every(Number.isFinite))
    throw invalid(`lineChart needs numbers in "${options.x}". For categories, use barChart.`);
  if ((logX && xs.some((x) => x <= 0)) || (logY && ys.some((y) => y <= 0))) {
    throw invalid("a logarithmic axis needs values above 0.");
  }
  const isDashed = groups.some(([name], i) => styleOf(i, name).dash);
  const marks = groups.flatMap(([name, points], i) => {
    const { color, shape, dash } = styleOf(i, name);
    const every = Math.ceil(points.length / 25);
    // Later series are thinner and smaller, so that lines which coincide all stay in sight.
    const size = groups.length > 1 ? 1.25 - (0.5 * i) / (groups.length - 1) : 1;
    const dots = points.filter((_, j) => (points.length - 1 - j) % every === 0);
    return [
      points.length === 1 || points.some(({ isMean }) => isMean)
        ? errorBars(points, color)
        : options.interval &&
          Plot.areaY(points, { x: "x", y1: "low", y2: "high", fill: color, fillOpacity: 0.15 }),
      Plot.line(points, {
        x: "x",
        y: "y",
        stroke: color,
        strokeWidth: isDashed ? 1.4 + 2.4 * (size - 0.75) : 2 * size,
        strokeDasharray: dash,
        strokeLinecap: dash ? "butt" : "round",
      }),
      Plot.dot(dots, {
        x: "x",
        y: "y",
        fill: color,
        symbol: shape,
        // A lone point has no line to draw the eye to it.
        r: 4 * (points.length === 1 ? Math.max(size, 1.1) : size),
        stroke: surface,
        strokeWidth: 0.6,
      }),
    ].filter(Boolean) as Plot.Markish[];
  });
  const rings = groups.flatMap(([name, points], i) => {
    const cutShort = points.filter(({ isCutShort }) => isCutShort);
    const ring = { x: "x", y: "y", r: 8.5, stroke: styleOf(i, name).color, strokeWidth: 1.4 };
    return cutShort.length ? [Plot.dot(cutShort, ring)] : [];
  });
  const named = groups.flatMap(([name], i) =>
    name || options.series ? [seriesKey(name, styleOf(i, name))] : [],
  );
  const keys = [
    ...named.slice(0, mostKeys),
    ...(named.length > mostKeys ? [{ text: `and ${number(named.length - mostKeys)} more`, icon: [] }] : []),
    ...(rings.length ? [cutShortKey] : []),
  ];
  const ends = groups.map(([name, points]) => {
    const { x, y } = points[points.length - 1];
    const caveat = points.some(({ isCutShort }) => isCutShort) ? ", and was cut short" : "";
    return `${name || "It"} ends at ${number(y)} for ${number(x)}${caveat}.`;
  });
  return drawChart(
    {
      x: { ...axisFor(xs, width / 80, logX), inset: 10 },
      y: { ...axisFor(zero && !logY ? [0, ...ys] : ys, height / 60, logY), nice: !logY, grid: true },
      marks: [...marks, ...rings, ...referenceMarks("y", references)],
      keys: isPanel ? [] : keys,
      summary: [`A line chart of ${yLabel} by ${xLabel}.`, ...ends].join(" "),
    },
    { ...options, xLabel, yLabel },
  );
}

const barText = ({ y, isCutShort }: Point) => `${number(y)}${isCutShort ? " (cut short)" : ""}`;

export function drawBars<Row>(
  rows: readonly Row[],
  options: SeriesOptions<Row>,
  { styleOf }: Look,
): SVGSVGElement {
  checkOptions("barChart", options, seriesOptionNames);
  const { references, width = 640, fontSize = 12, xLabel, yLabel = options.y } = options;
  const groups = seriesOf("barChart", rows, options);
  const all = groups.flatMap(([, points]) => points);
  clipIntervals(all);
  const categories = [...new Set(rows.map((row) => String(row[options.x])))];
  // Each category is one unit of the vertical axis, shared among the series.
  const thickness = 0.76 / groups.length;
  const marks = groups.flatMap(([name, points], i) => {
    const { color, shape } = styleOf(i, name);
    const at = (share: number) => (point: Point) =>
      categories.indexOf(String(point.x)) - 0.38 + (i + share) * thickness;
    const end = ({ high }: Point) => Math.max(0, high);
    const symbols = groups.length > 1;
    return [
      Plot.rect(points, { x1: 0, x2: "y", y1: at(0.04), y2: at(0.96), fill: color }),
      Plot.ruleY(
        points.filter(({ low, high }) => low < high),
        { x1: "low", x2: "high", y: at(0.5), stroke: ink, strokeWidth: 1.5 },
      ),
      symbols && Plot.dot(points, { x: end, y: at(0.5), dx: 10, r: 3.5, fill: color, symbol: shape }),
      Plot.text(points, {
        x: end,
        y: at(0.5),
        text: barText,
        textAnchor: "start",
        dx: symbols ? 19 : 6,
      }),
    ].filter(Boolean) as Plot.Markish[];
  });
  const widest = (texts: string[]) => Math.max(0, ...texts.map((text) => textWidth(text, fontSize)));
  const names = categories.map((name) => wrapped(name, fontSize, 0.42 * width, 2));
  const keys = groups.map(([text], i) => {
    const { color, shape } = styleOf(i, text);
    return { text, icon: [{ d: outline(shape, 5), fill: color }] };
  });
  const values = groups.flatMap(([name, points]) =>
    points.map((point) => `${point.x}${name && `, ${name}`}: ${barText(point)}.`),
  );
  const hasKeys = options.series !== undefined || groups.length > 1;
  const head = headOf(options.title, hasKeys ? keys : [], width, fontSize);
  const pitch = Math.max(0.9 + 1.5 * groups.length, names.some((lines) => lines.length > 1) ? 2.8 : 0);
  const height = options.height ?? head.height + fontSize * (5.5 + categories.length * pitch);
  return drawChart(
    {
      x: { ...axisFor([0, ...heightsOf(all, references)], width / 110), grid: true },
      y: {
        domain: [categories.length - 0.5, -0.5],
        ticks: names.map((_, i) => i),
        tickFormat: (i) => names[i].join("\n"),
        tickSize: 0,
      },
      marginLeft: widest(names.flat()) + fontSize * (xLabel ? 3.2 : 1.4),
      marginRight: widest(all.map(barText)) + 26,
      marks: [...marks, Plot.ruleX([0]), ...referenceMarks("x", references)],
      keys: hasKeys ? keys : [],
      summary: [`A bar chart of ${yLabel}.`, ...values.slice(0, 24)].join(" "),
    },
    { ...options, height, xLabel: yLabel, yLabel: xLabel },
  );
}
