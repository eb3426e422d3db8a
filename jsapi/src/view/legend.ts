import { html, svg } from "./dom.js";
import { textLines } from "./lines.js";
import { type Path, pathElement, point } from "./shapes.js";
import { textWidth, wrapped } from "./text.js";

/** An entry of a legend. Its icon fits a box of 24 by 20 around the origin. */
export interface Key {
  text: string;
  icon: Path[];
}

/** A legend that wraps at `width`, for a figure that is one SVG. Its first line starts at y = 0. */
export function legendGroup(
  keys: readonly Key[],
  width: number,
  font: number,
): { group: SVGGElement; height: number } {
  const group = svg("g", { "text-anchor": "start", "font-size": font, "data-part": "legend" });
  const lineHeight = font + 9;
  let [x, y] = [0, lineHeight / 2];
  for (const key of keys) {
    const lines = wrapped(key.text, font, width - 27, 2);
    const length = lines.length > 1 ? width : 27 + textWidth(lines[0], font);
    if (x > 0 && x + length > width) [x, y] = [0, y + lineHeight];
    const caption = svg("text", { x: 15, dy: "0.35em" }, textLines(lines, 15, 1.25 * font));
    group.append(
      svg("g", { transform: `translate(${point(x + 12, y)})` }, [...key.icon.map(pathElement), caption]),
    );
    x += length + 8;
    y += (lines.length - 1) * 1.25 * font;
  }
  return { group, height: keys.length ? y + lineHeight / 2 : 0 };
}

/** The entries of a legend on a page. */
export function legendItems(keys: readonly Key[]): HTMLElement[] {
  const box = {
    viewBox: "-12 -10 24 20",
    "aria-hidden": "true",
    style: "width:1.8em;height:1.5em;flex:none",
  };
  return keys.map(({ text, icon }) =>
    html("span", { style: "display:inline-flex;align-items:center;gap:.25em" }, [
      svg("svg", box, icon.map(pathElement)),
      text,
    ]),
  );
}
