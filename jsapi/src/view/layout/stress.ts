import { type Links, neighbourLists, randomStream } from "./links.js";

/**
 * The shortest paths between all nodes. Beyond a handful of nodes, a link is longer the more neighbours its
 * ends do not share, which gives hubs room and draws groups together. The mean link has length 1.
 */
function distancesOf(links: Links): Float64Array[] {
  const neighbours = neighbourLists(links);
  const rows = neighbours.map((own, a) => {
    const row = new Float64Array(links.nodeCount).fill(Infinity);
    for (const b of own) {
      const unshared =
        own.length + neighbours[b].length - 2 * own.filter((c) => neighbours[b].includes(c)).length;
      row[b] = links.nodeCount > 20 ? 1 + 0.5 * Math.sqrt(unshared) : 1;
    }
    row[a] = 0;
    return row;
  });
  const total = links.ends.reduce((sum, a, i) => sum + rows[a][links.ends[i ^ 1]], 0);
  rows.forEach((through, via) => {
    for (const row of rows)
      for (let b = 0; b < row.length; b++) row[b] = Math.min(row[b], row[via] + through[b]);
  });
  return rows.map((row) => row.map((distance) => distance / (total / links.ends.length || 1)));
}

/**
 * Places a small graph so that distances on paper match distances in links, by stochastic gradient descent
 * (Zheng, Pawar and Goodman, Graph Drawing by Stochastic Gradient Descent, 2018). Nodes end up evenly spaced,
 * which leaves room to name and click them. Gives the best of several starts.
 */
export function stressLayout(links: Links): Float64Array {
  const { nodeCount } = links;
  const distances = distancesOf(links);
  const diameter = Math.max(1, ...distances.map((row) => Math.max(...row.filter(Number.isFinite))));
  const pairs: [a: number, b: number, distance: number, apart: boolean][] = [];
  for (let a = 0; a < nodeCount; a++) {
    for (let b = 0; b < a; b++) {
      const apart = distances[a][b] === Infinity;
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
  separate(best.xy, links.nodeCount > 40 ? 0.48 : 0.6);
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
