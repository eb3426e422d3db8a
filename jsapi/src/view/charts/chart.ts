import * as Plot from "@observablehq/plot";
import { checkPositive } from "../check.js";
import { ink, page, surface, svg } from "../dom.js";
import { figure, sizeOf } from "../figure.js";
import { type Key, legendGroup } from "../legend.js";
import type { SeriesStyle } from "../palette.js";
import { outline, point } from "../shapes.js";
import { number, textWidth } from "../text.js";
import type { ChartOptions } from "../types.js";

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

/** An axis for these values. Whole numbers get whole ticks, and a logarithmic axis gets round ones. */
export function axisFor(values: readonly number[], ticks: number, log = false): Plot.ScaleOptions {
  const [low, high] = values.length ? extent(values) : [0, 1];
  const tickFormat = (value: number) => (Math.abs(value) >= 1e6 ? `${number(value / 1e6)}M` : number(value));
  if (log) {
    const decades = Math.log10(high / low);
    const powers = Array.from(
      { length: Math.ceil(decades) + 2 },
      (_, i) => 10 ** (Math.floor(Math.log10(low)) + i),
    );
    const round = powers.flatMap((power) => (decades > 2.5 ? [power] : [power, 2 * power, 5 * power]));
    const domain = [low / 1.15, high * 1.15];
    const within = round.filter((value) => value >= domain[0] && value <= domain[1]);
    return { type: "log", domain, ticks: within.length > 1 ? within : [low, high], tickFormat };
  }
  const whole = values.every(Number.isInteger);
  const domain = low === high ? [Math.min(0, low), Math.max(low + 1, 0)] : [low, high];
  return {
    type: "linear",
    domain,
    ticks: whole ? Math.min(ticks, domain[1] - domain[0]) : ticks,
    tickFormat,
  };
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
  const { width = 640, height = 320, fontSize = 12, title, xLabel, yLabel } = options;
  checkPositive({ width, height, fontSize });
  const legend = legendGroup(keys, width - 16, fontSize);
  const titleHeight = title ? fontSize * 2.2 : 0;
  legend.group.setAttribute("transform", `translate(8 ${titleHeight + 2})`);
  const widestTick = (scale?: Plot.ScaleOptions) =>
    Math.max(
      2 * fontSize,
      ...Array.from(scale?.domain ?? [], (end) => textWidth(number(Number(end.toPrecision(2))), fontSize)),
    );
  const axis = { labelAnchor: "center", labelArrow: "none", tickSize: 4 } as const;
  const room = width - (chart.marginLeft ?? 6 * fontSize) - (chart.marginRight ?? 2 * fontSize);
  // Plot may give half as many ticks again as it is asked for.
  const mostTicks = Math.max(2, Math.floor(room / (1.5 * (widestTick(chart.x) + fontSize))));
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
    marginTop: titleHeight + legend.height + fontSize * 1.6,
    marginBottom: fontSize * 3.5,
    marginLeft: widestTick(chart.y) + fontSize * 2.8,
    marginRight: fontSize * 1.8,
    ...chart,
    ...scales,
    marks: [...logAxes, ...chart.marks],
  });
  const parts = Array.from(plot.children).filter(({ tagName }) => tagName !== "style");
  parts.forEach(unlabel);
  const body = svg("g", { "font-size": fontSize, "text-anchor": "middle" }, parts);
  const children = [body, ...titleOf(title, width, fontSize), legend.group];
  return figure(width, height, title ? `${title}. ${summary}` : summary, children);
}

function titleOf(title: string | undefined, width: number, fontSize: number): Element[] {
  if (!title) return [];
  const size = Math.min(fontSize * 1.15, (width - 16) / textWidth(title, 1.05));
  return [
    svg("text", { x: 8, y: fontSize * 1.4, "font-size": size.toFixed(1), "font-weight": 600 }, [title]),
  ];
}

/** Charts in a grid, under one title and legend. None is narrower than so many ems, and without a `height` each has its own. */
export function drawPanels(
  panels: readonly ((size: ChartOptions) => Element)[],
  { keys, narrowest }: { keys: readonly Key[]; narrowest: number },
  { width = 640, height, fontSize = 12, title }: ChartOptions,
): SVGSVGElement {
  checkPositive({ width, height, fontSize });
  const lines = Math.ceil(panels.length / Math.max(1, Math.floor(width / (narrowest * fontSize))));
  const columns = Math.ceil(panels.length / lines);
  const legend = legendGroup(keys, width - 16, fontSize);
  const titleHeight = title ? fontSize * 2.2 : 0;
  legend.group.setAttribute("transform", `translate(8 ${titleHeight + 2})`);
  const top = titleHeight + legend.height + fontSize / 2;
  const size = { width: width / columns, height: height && Math.max(10 * fontSize, (height - top) / lines) };
  const drawn = panels.map((draw) => draw(size));
  const step = Math.max(...drawn.map((panel) => sizeOf(panel)[1]));
  const groups = drawn.map((panel, i) => {
    const transform = `translate(${point((i % columns) * size.width, top + Math.floor(i / columns) * step)})`;
    return svg("g", { transform, "data-part": "panel" }, Array.from(panel.childNodes));
  });
  const summaries = drawn.map((panel) => panel.getAttribute("aria-label"));
  const label = [...(title ? [`${title}.`] : []), ...summaries].join(" ");
  return figure(width, top + lines * step, label, [
    ...groups,
    ...titleOf(title, width, fontSize),
    legend.group,
  ]);
}
