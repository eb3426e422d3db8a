// How links that are cut look: dashed, with a break.
import { removalColor } from "../palette.js";
import { type Path, point } from "../shapes.js";
import { clamp } from "./frame.js";
import { cutPaths } from "./glyph.js";
import type { Marks } from "./marks.js";
import type { Geometry } from "./scene.js";

/** Where a break may go, best first, as shares of what shows of the link between its nodes. */
const places = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

/** Above this many pairs of a cut and a node, every break stays in the middle. */
const mostPairs = 50_000;

export const cutLines = (cuts: Marks["cuts"], { x, y }: Geometry): Path[] =>
  cuts.map(([from, to]) => ({
    d: `M${point(x[from], y[from])}L${point(x[to], y[to])}`,
    stroke: removalColor,
    width: 1.6,
    dash: 4,
  }));

/** A break on each link, clear of other nodes where there is room. */
export function cutBreaks(cuts: Marks["cuts"], { x, y, reaches }: Geometry): Path[] {
  const avoidsNodes = cuts.length * x.length <= mostPairs;
  return cuts.flatMap(([from, to]) => {
    const length = Math.hypot(x[to] - x[from], y[to] - y[from]) || 1;
    const [dx, dy] = [(x[to] - x[from]) / length, (y[to] - y[from]) / length];
    const showing = length - reaches[from] - reaches[to];
    const size = clamp(showing / 5, 4, 8);
    const spots = places.map((share) => {
      const along = reaches[from] + share * showing;
      return [x[from] + dx * along, y[from] + dy * along];
    });
    const isClear = ([px, py]: number[]) =>
      reaches.every((reach, node) => (x[node] - px) ** 2 + (y[node] - py) ** 2 > (reach + size) ** 2);
    const [px, py] = (avoidsNodes && spots.find(isClear)) || spots[0];
    return cutPaths(px, py, dx, dy, size);
  });
}
