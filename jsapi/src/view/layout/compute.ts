import { forceLayout } from "./force.js";
import type { Links } from "./links.js";
import { stressLayout } from "./stress.js";

/** Up to this many nodes, a layout takes a few frames at most and every node has room for its name. */
export const smallGraph = 150;

/** Turns a layout so that its longest direction lies flat. */
function layFlat(xy: Float64Array): Float64Array {
  let [sumX, sumY, xx, yy, cross] = [0, 0, 0, 0, 0];
  for (let i = 0; i < xy.length; i += 2) [sumX, sumY] = [sumX + xy[i], sumY + xy[i + 1]];
  for (let i = 0; i < xy.length; i += 2) {
    const [x, y] = [xy[i] - (2 * sumX) / xy.length, xy[i + 1] - (2 * sumY) / xy.length];
    [xx, yy, cross] = [xx + x * x, yy + y * y, cross + x * y];
  }
  // The covariance's first eigenvector. Square roots, unlike sines, are the same in every runtime.
  const half = (xx - yy) / 2;
  const along = half + Math.sqrt(half * half + cross * cross);
  const length = Math.sqrt(along * along + cross * cross);
  const [cos, sin] = length ? [along / length, cross / length] : [0, 1];
  // The first node goes to the left, where reading starts.
  const flip = (xy[0] - (2 * sumX) / xy.length) * cos + (xy[1] - (2 * sumY) / xy.length) * sin > 0 ? -1 : 1;
  for (let i = 0; i < xy.length; i += 2) {
    [xy[i], xy[i + 1]] = [flip * (xy[i] * cos + xy[i + 1] * sin), xy[i + 1] * cos - xy[i] * sin];
  }
  return xy;
}

/** Gives x and y of each node in turn. The same links give the same layout. */
export function* layoutSteps(links: Links): Generator<void, Float64Array> {
  return layFlat(links.nodeCount <= smallGraph ? stressLayout(links) : yield* forceLayout(links));
}

export function computeLayout(links: Links): Float64Array {
  const steps = layoutSteps(links);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
