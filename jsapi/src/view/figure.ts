import { jupyterDisplay } from "../display.js";
import { invalid } from "../error.js";
import { checkOptions } from "./check.js";
import { ink, surface, svg, svgNamespace } from "./dom.js";
import { escaped, markup } from "./markup.js";

export const fontFamily = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";

/**
 * How each live view draws what it shows now as one SVG. A `small` one is cut down for a notebook to store, and
 * may be of another `round` than the view's.
 */
export const stills = new WeakMap<Element, (small?: boolean, round?: number) => SVGSVGElement>();

/** The HTML that follows a figure's image in a notebook, such as a run's player. */
export const sequels = new WeakMap<Element, () => string>();

/** An SVG that shrinks to fit its container, and shows itself in Deno's notebooks. */
export function figure(
  width: number,
  height: number,
  label: string,
  children: Iterable<Node>,
): SVGSVGElement {
  const [w, h] = [Math.round(width), Math.round(height)];
  const attributes = {
    width: w,
    height: h,
    viewBox: `0 0 ${w} ${h}`,
    role: "img",
    "aria-label": label,
    fill: ink,
    "font-family": fontFamily,
    style: "display:block;max-width:100%;height:auto",
  };
  const element = svg("svg", attributes, children);
  return Object.defineProperty(element, jupyterDisplay, {
    value: () => ({ "text/html": notebookHTML(element), "text/plain": element.getAttribute("aria-label") }),
  });
}

export const stillOf = (view: Element, small = false, round?: number): Element =>
  stills.get(view)?.(small, round) ?? view;

export const sizeOf = (still: Element): number[] =>
  ["width", "height"].map((name) => Number(still.getAttribute(name)));

/** Figures side by side, as one. They are emptied. */
export function beside(figures: readonly Element[]): SVGSVGElement {
  const height = Math.max(...figures.map((each) => sizeOf(each)[1]));
  let x = 0;
  const groups = figures.map((each) => {
    const transform = `translate(${x} ${Math.round((height - sizeOf(each)[1]) / 2)})`;
    x += sizeOf(each)[0] + 12;
    return svg("g", { transform }, Array.from(each.childNodes));
  });
  return figure(x - 12, height, figures.map((each) => each.getAttribute("aria-label")).join(" "), groups);
}

const themes = { light: ["#1c2330", "#ffffff"], dark: ["#e6e9ef", "#14181f"] };

function written(still: Element, [text, background]: string[], style = ""): string {
  const [width, height] = sizeOf(still);
  const paints = new Map([
    [ink, text],
    [surface, background],
  ]);
  return (
    `<svg xmlns="${svgNamespace}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" ` +
    `fill="${text}" font-family="${fontFamily}"><title>${escaped(still.getAttribute("aria-label") ?? "")}</title>` +
    `${style}<rect width="${width}" height="${height}" fill="${background}"/>` +
    `${Array.from(still.childNodes, (child) => markup(child, paints)).join("")}</svg>`
  );
}

/** A view or chart, as it is now, as the text of an SVG file with its own background. */
export function toSVG(view: Element, options: { theme?: "light" | "dark" } = {}): string {
  checkOptions("toSVG", options, ["theme"]);
  const still = stillOf(view);
  if (still?.tagName !== "svg") throw invalid("toSVG needs a view or chart from crosscurrent/view.");
  if (!Object.hasOwn(themes, options.theme ?? "light")) throw invalid('theme must be "light" or "dark".');
  return written(still, themes[options.theme ?? "light"]);
}

/** An SVG that turns dark, with JupyterLab's background, where the page around it has a dark `color-scheme`. */
export function adaptiveSVG(still: Element): string {
  const dark = [themes.dark[0], "#111"];
  const rules = themes.light.flatMap((light, i) =>
    ["fill", "stroke"].map((paint) => `[${paint}="${light}"]{${paint}:${dark[i]}}`),
  );
  return written(still, themes.light, `<style>@media(prefers-color-scheme:dark){${rules.join("")}}</style>`);
}

/** A figure as an image tag, the one form of SVG that Jupyter shows in a notebook not yet trusted. */
export function imageTag(view: Element): string {
  const still = stillOf(view, true);
  if (still.tagName !== "svg") return still.outerHTML;
  const bytes = Array.from(new TextEncoder().encode(adaptiveSVG(still)), (byte) => String.fromCharCode(byte));
  const alt = escaped(still.getAttribute("aria-label") ?? "");
  return `<img alt="${alt}" style="max-width:100%" src="data:image/svg+xml;base64,${btoa(bytes.join(""))}">`;
}

export const notebookHTML = (view: Element): string =>
  `<div>${imageTag(view)}${sequels.get(view)?.() ?? ""}</div>`;
