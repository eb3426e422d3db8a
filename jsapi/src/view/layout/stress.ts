import { type Links, neighbourLists, randomStream, walk } from "./links.js";

/**
 * Places a small graph so that distances on paper match distances in links, by stochastic gradient descent
 * (Zheng, Pawar and Goodman, Graph Drawing by Stochastic Gradient Descent, 2018). Nodes end up evenly spaced,
 * which leaves room to name and click them. Gives the best of several starts.
 */
export function stressLayout(links: Links): Float64Array {
  const { nodeCount } = links;
  const neighbours = neighbourLists(links);
  const distances = neighbours.map((_, node) => walk(neighbours, node));
  const diameter = Math.max(1, ...distances.map((row) => Math.max(...row)));
  const pairs: [a: number, b: number, distance: number, apart: boolean][] = [];
  for (let a = 0; a < nodeCount; a++) {
    for (let b = 0; b < a; b++) {
      const apart = distances[a][b] < 0;
      pairs.push([a, b, apart ? 1.2 : distances[a][b], apart]);
    }
  }
  const connected = !pairs.some((pair) => pair[3]);

  const random = randomStream();
  let best = { stress: Number.POSITIVE_INFINITY, xy: new Float64Array(2 * nodeCount) };
  for (let start = 0; start < Math.min(8, 300 / nodeCount); start++) {
    const xy = Float64Array.from({ length: 2 * nodeCount }, random);
    let stress = 0;
    for (let rate = diameter * diameter; rate > 0.01; rate *= 0.87) {
      stress = 0;
      for (let i = pairs.length - 1; i >= 0; i--) {
        const j = Math.floor(random() * (i + 1));
        const pair = pairs[j];
        pairs[j] = pairs[i];
        pairs[i] = pair;
        const [a, b, wanted, apart] = pair;
        const dx = xy[2 * a] - xy[2 * b];
        const dy = xy[2 * a + 1] - xy[2 * b + 1];
        const length = Math.sqrt(dx * dx + dy * dy) || 1e-9;
        // Separate parts only keep their distance; the pull to the centre below packs them.
        if (apart && length > wanted) continue;
        const pull = (Math.min(1, rate / (wanted * wanted)) * (length - wanted)) / (2 * length);
        stress += ((length - wanted) * (length - wanted)) / (wanted * wanted);
        xy[2 * a] -= pull * dx;
        xy[2 * a + 1] -= pull * dy;
        xy[2 * b] += pull * dx;
        xy[2 * b + 1] += pull * dy;
      }
      if (!connected) for (let i = 0; i < xy.length; i++) xy[i] *= 1 - 0.1 * Math.min(1, rate);
    }
    if (stress < best.stress) best = { stress, xy };
  }
  separate(best.xy, 0.62);
  return best.xy;
}

/** Pushes apart the nodes that are closer than `gap`. */
function separate(xy: Float64Array, gap: number): void {
  for (let pass = 0; pass < 30; pass++) {
    for (let a = 0; a < xy.length; a += 2) {
      for (let b = 0; b < a; b += 2) {
        const dx = xy[a] - xy[b];
        const dy = xy[a + 1] - xy[b + 1];
        const length = Math.sqrt(dx * dx + dy * dy) || 1e-9;
        if (length >= gap) continue;
        const push = (gap - length) / (3 * length);
        xy[a] += push * dx;
        xy[a + 1] += push * dy;
        xy[b] -= push * dx;
        xy[b + 1] -= push * dy;
      }
    }
  }
}
