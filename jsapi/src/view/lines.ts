import { svg } from "./dom.js";
import { tenth } from "./shapes.js";

/** The content of an SVG text whose lines start at `x`, each `step` below the last. */
export function textLines(
  [first = "", ...rest]: readonly string[],
  x: number,
  step: number,
): (Node | string)[] {
  return [first, ...rest.map((line) => svg("tspan", { x, dy: tenth(step) }, [line]))];
}
