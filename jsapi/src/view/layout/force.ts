import defaults from "graphology-layout-forceatlas2/defaults.js";
import iterate from "graphology-layout-forceatlas2/iterate.js";
import { type Links, neighbourLists, randomStream, walk } from "./links.js";

/**
 * A start that already has neighbours near each other, so that ForceAtlas2 needs few of its costly steps.
 * Each link pulls its ends together and pushes one of them from a few random nodes, as in LargeVis
 * (Tang, Liu, Zhang and Mei, Visualizing Large-scale and High-dimensional Data, 2016).
 */
function* roughLayout({ nodeCount, ends }: Links): Generator<void, Float64Array> {
  const random = randomStream();
  const xy = Float64Array.from({ length: 2 * nodeCount }, () => 10 * random() - 5);
  const epochs = 120;
  for (let epoch = 0; epoch < epochs; epoch++) {
    const rate = 1 - epoch / epochs;
    for (let i = 0; i < ends.length; i++) {
      const a = 2 * ends[i];
      for (let other = 0; other < 3; other++) {
        const b = 2 * (other ? Math.floor(random() * nodeCount) : ends[i ^ 1]);
        const dx = xy[a] - xy[b];
        const dy = xy[a + 1] - xy[b + 1];
        const square = dx * dx + dy * dy;
        const force = other ? 2 / ((0.1 + square) * (1 + square)) : -1 / (1 + 0.1 * square);
        xy[a] += rate * force * dx;
        xy[a + 1] += rate * force * dy;
      }
    }
    yield;
  }
  return xy;
}

/**
 * Moves the nodes toward even distances from the centre, in the same order, so that they fill a disc.
 * The nodes `inside` take the middle and the rest surround them.
 */
function fillDisc(xy: Float64Array, radius: number, blend: number, inside = (_node: number) => true): void {
  const nodeCount = xy.length / 2;
  for (const axis of [0, 1]) {
    const sorted = xy.filter((_, i) => i % 2 === axis && inside(i >> 1)).sort();
    const middle = sorted[sorted.length >> 1];
    for (let i = axis; i < xy.length; i += 2) xy[i] -= middle;
  }
  const nodes = Array.from({ length: nodeCount }, (_, node) => node);
  const lengths = nodes.map(
    (node) => Math.sqrt(xy[2 * node] * xy[2 * node] + xy[2 * node + 1] * xy[2 * node + 1]) || 1e-9,
  );
  nodes.sort((a, b) => Number(inside(b)) - Number(inside(a)) || lengths[a] - lengths[b]);
  const far = lengths[nodes[Math.floor(0.98 * nodeCount)]];
  nodes.forEach((node, rank) => {
    const even = Math.sqrt((rank + 0.5) / nodeCount);
    const scale =
      (radius * (blend * even + (1 - blend) * Math.min(1.1, lengths[node] / far))) / lengths[node];
    xy[2 * node] *= scale;
    xy[2 * node + 1] *= scale;
  });
}

/** ForceAtlas2 (Jacomy, Venturini, Heymann and Bastian, 2014), on its own flat arrays. Yields between steps. */
export function* forceLayout(links: Links): Generator<void, Float64Array> {
  const { nodeCount, ends } = links;
  const xy = yield* roughLayout(links);
  const settings = {
    ...defaults,
    barnesHutOptimize: nodeCount > 600,
    barnesHutTheta: 1.2,
    strongGravityMode: true,
    gravity: 0.05,
    scalingRatio: 10,
    slowDown: 3,
  };
  const neighbours = neighbourLists(links);
  const hub = neighbours.reduce(
    (best, list, node) => (list.length > neighbours[best].length ? node : best),
    0,
  );
  const distances = walk(neighbours, hub);
  // At this radius, gravity and repulsion balance.
  fillDisc(
    xy,
    Math.sqrt((settings.scalingRatio * (nodeCount + ends.length)) / settings.gravity) / 1.5,
    1,
    (node) => distances[node] >= 0,
  );

  // A node is x, y, two forces, mass, convergence, size and a pin; a link is two offsets and a weight.
  const nodes = new Float32Array(10 * nodeCount);
  neighbours.forEach((list, node) => {
    nodes.set([xy[2 * node], xy[2 * node + 1], 0, 0, 0, 0, 1 + list.length, 1, 1, 0], 10 * node);
  });
  const edges = new Float32Array(1.5 * ends.length);
  for (let i = 0; i < ends.length; i += 2) edges.set([10 * ends[i], 10 * ends[i + 1], 1], 1.5 * i);
  for (let step = 0; step < Math.max(40, Math.min(300, 150_000 / nodeCount)); step++) {
    iterate(settings, nodes, edges);
    yield;
  }
  for (let i = 0; i < xy.length; i++) xy[i] = nodes[10 * (i >> 1) + (i & 1)];
  fillDisc(xy, 1, 0.3);
  return xy;
}
