import * as Plot from "@observablehq/plot";
import { checkPositive } from "../check.js";
import { ink, page, surface, svg } from "../dom.js";
import { figure, sizeOf } from "../figure.js";
import type { Key } from "../legend.js";
import type { SeriesStyle } from "../palette.js";
import { outline, point } from "../shapes.js";
import { textWidth } from "../text.js";
import type { ChartOptions } from "../types.js";
import { headOf, titleBlock } from "./head.js";

export const chartOptionNames = ["width", "height", "title", "xLabel", "yLabel", "fontSize"];

export interface Chart extends Pick<Plot.PlotOptions, "x" | "y" | "fy" | "marginLeft" | "marginRight"> {
  marks: Plot.Markish[];
  keys?: Key[];
  /** What the chart shows, for screen readers. */
  summary: string;
}

export function seriesKey(text: string, { color, shape, dash }: SeriesStyle): Key {
  return {
    text,
    icon: [
      { d: "M-11 0H11", stroke: color, width: 2, dash: dash ? 3 : undefined },
      { d: outline(shape, 4), fill: color },
    ],
  };
}

export function extent(values: readonly number[]): [number, number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** A round number, with every digit that it has. */
function tickText(value: number): string {
  const size = Math.abs(value);
  const written = (part: number) => (part || 0).toLocaleString("en-US", { maximumSignificantDigits: 12 });
  if (size >= 1e10 || (size > 0 && size < 1e-5)) return Number(value.toPrecision(12)).toExponential();
  return size >= 1e6 ? `${written(value / 1e6)}M` : written(value);
}

/** Powers of ten, with their doubles and halves where there are few, and not each of them where there are many. */
function logTicks(low: number, high: number, wanted: number): number[] {
  const decades = Math.log10(high / low);
  const first = Math.floor(Math.log10(low));
  const every = Math.ceil(decades / Math.max(3, 1.5 * wanted)) || 1;
  const exponents = Array.from({ length: Math.ceil(decades) + 2 }, (_, i) => first + i);
  return exponents
    .filter((exponent) => exponent % every === 0)
    .flatMap((exponent) => (decades > 2.5 ? [1] : [1, 2, 5]).map((factor) => factor * 10 ** exponent));
}

/** An axis for these values. Whole numbers get whole ticks, and a logarithmic axis gets round ones. */
export function axisFor(values: readonly number[], ticks: number, log = false): Plot.ScaleOptions {
  const [low, high] = values.length ? extent(values) : [0, 1];
  if (log) {
    const domain = [low / 1.15, high * 1.15];
    const round = logTicks(low, high, ticks).filter((value) => value >= domain[0] && value <= domain[1]);
    const ends = new Set([low, high].map((end) => Number(end.toPrecision(3))));
    return { type: "log", domain, ticks: round.length > 1 ? round : [...ends], tickFormat: tickText };
  }
  const whole = values.every(Number.isInteger);
  const domain = low === high ? [Math.min(0, low), Math.max(low + 1, 0)] : [low, high];
  return {
    type: "linear",
    domain,
    ticks: whole ? Math.min(ticks, domain[1] - domain[0]) : ticks,
    tickFormat: tickText,
  };
}

/** The width of a scale's longest tick, judged from its ends where Plot chooses the ticks. */
function widestTick(scale: Plot.ScaleOptions | undefined, fontSize: number): number {
  const ends: number[] = Array.from(scale?.domain ?? []);
  const step = 10 ** Math.floor(Math.log10(Math.abs(ends[1] - ends[0]) / 8));
  const ticks =
    scale?.type === "log" ? (scale.ticks as number[]) : ends.map((end) => step * Math.round(end / step));
  return Math.max(2 * fontSize, ...ticks.map((tick) => textWidth(tickText(tick), fontSize)));
}

/** Dashed lines across the chart, each with its caption. */
export function referenceMarks(
  axis: "x" | "y",
  references: Readonly<Record<string, number>> = {},
): Plot.Markish[] {
  return Object.entries(references).flatMap(([caption, value]) => {
    const rule = { stroke: ink, strokeDasharray: "4 3", strokeOpacity: 0.75 };
    const text = { text: () => caption, fill: ink, stroke: surface, strokeWidth: 3 };
    return axis === "y"
      ? [
          Plot.ruleY([value], rule),
          Plot.text([value], { ...text, y: Plot.identity, frameAnchor: "right", dy: -9 }),
        ]
      : [
          Plot.ruleX([value], rule),
          Plot.text([value], { ...text, x: Plot.identity, frameAnchor: "top", dy: -14 }),
        ];
  });
}

/** Plot labels its groups for screen readers, which is not allowed inside an image. */
function unlabel(element: Element): void {
  const label = element.getAttribute("aria-label");
  if (label) element.setAttribute("data-part", label);
  element.removeAttribute("aria-label");
  for (const child of Array.from(element.children)) unlabel(child);
}

/** A plot with its title and legend, as one SVG. */
export function drawChart({ keys = [], summary, ...chart }: Chart, options: ChartOptions): SVGSVGElement {
  const { width = 640, height: asked = 320, fontSize = 12, title, xLabel, yLabel } = options;
  checkPositive({ width, height: asked, fontSize });
  const head = headOf(title, keys, width, fontSize);
  // A long legend makes the figure taller, so that it does not squash the plot.
  const height = Math.max(asked, head.height + Math.min(0.75 * asked, asked - 6 * fontSize));
  const axis = { labelAnchor: "center", labelArrow: "none", tickSize: 4 } as const;
  const room = width - (chart.marginLeft ?? 6 * fontSize) - (chart.marginRight ?? 2 * fontSize);
  // Plot may give half as many ticks again as it is asked for.
  const mostTicks = Math.max(2, Math.floor(room / (1.5 * (widestTick(chart.x, fontSize) + fontSize))));
  const ticks = typeof chart.x?.ticks === "number" ? Math.min(chart.x.ticks, mostTicks) : chart.x?.ticks;
  const scales = {
    x: { ...axis, label: xLabel ?? null, ...chart.x, ticks },
    y: { ...axis, label: yLabel ?? null, ...chart.y },
  };
  // On a logarithmic scale Plot leaves some ticks without text, unless the axis brings its own.
  const logAxes = (["x", "y"] as const).flatMap((name) => {
    const { type, ticks, tickFormat, label } = scales[name];
    const mark = (name === "x" ? Plot.axisX : Plot.axisY) as typeof Plot.axisX;
    return type === "log"
      ? [mark(ticks as number[], { ...axis, label, text: tickFormat as () => string })]
      : [];
  });
  const plot = Plot.plot({
    document: page(),
    width,
    height,
    marginTop: head.height + fontSize * 1.6,
    marginBottom: fontSize * 3.5,
    marginLeft: widestTick(chart.y, fontSize) + fontSize * 2.8,
    marginRight: fontSize * 1.8,
    ...chart,
    ...scales,
    marks: [...logAxes, ...chart.marks],
  });
  const parts = Array.from(plot.children).filter(({ tagName }) => tagName !== "style");
  parts.forEach(unlabel);
  const body = svg("g", { "font-size": fontSize, "text-anchor": "middle" }, parts);
  return figure(width, height, title ? `${title}. ${summary}` : summary, [body, ...head.elements]);
}

export interface Panel {
  caption: string;
  draw(size: ChartOptions): Element;
}

/** Charts in a grid, under one title and legend. `narrowest` is a panel's least width in ems. Without a `height`, each has its own. */
export function drawPanels(
  panels: readonly Panel[],
  { keys, narrowest }: { keys: readonly Key[]; narrowest: number },
  { width = 640, height, fontSize = 12, title }: ChartOptions,
): SVGSVGElement {
  checkPositive({ width, height, fontSize });
  const lines = Math.ceil(panels.length / Math.max(1, Math.floor(width / (narrowest * fontSize))));
  const columns = Math.ceil(panels.length / lines);
  const panelWidth = width / columns;
  const head = headOf(title, keys, width, fontSize);
  const top = head.height + fontSize / 2;
  const captions = panels.map(({ caption }) => titleBlock(caption, panelWidth, fontSize));
  const captionHeight = Math.max(...captions.map((caption) => caption.height));
  const gap = fontSize;
  const plotHeight = height && Math.max(10 * fontSize, (height - top + gap) / lines - gap - captionHeight);
  const drawn = panels.map(({ draw }) => draw({ width: panelWidth, height: plotHeight }));
  const step = gap + captionHeight + Math.max(...drawn.map((panel) => sizeOf(panel)[1]));
  const groups = drawn.map((panel, i) => {
    const transform = `translate(${point((i % columns) * panelWidth, top + Math.floor(i / columns) * step)})`;
    const plot = svg(
      "g",
      { transform: `translate(${point(0, captionHeight)})` },
      Array.from(panel.childNodes),
    );
    return svg("g", { transform, "data-part": "panel" }, [plot, ...captions[i].elements]);
  });
  const summaries = drawn.map((panel, i) => `${panels[i].caption}. ${panel.getAttribute("aria-label")}`);
  const label = [...(title ? [`${title}.`] : []), ...summaries].join(" ");
  return figure(width, top + lines * step - gap, label, [...groups, ...head.elements]);
}
