import type { Placement } from "../layout/place.js";
import { textWidth } from "../text.js";
import { nameOf, type Topology } from "./topology.js";

/** A network's place on a picture, in pixels. */
export interface Frame {
  width: number;
  height: number;
  font: number;
  x: Float64Array;
  y: Float64Array;
  /** The usual distance from a node to the nearest other. */
  spacing: number;
  /** Where the nodes are few and their names short, they are drawn large around them, up to this radius. */
  largest?: number;
  /** How many times the reader has enlarged it. */
  zoom?: number;
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** A quantile of the distance to the nearest node, over about a hundred nodes. 0 if no two are apart. */
function spacingOf(x: Float64Array, y: Float64Array, quantile = 0.5): number {
  const nearest: number[] = [];
  for (let a = 0; a < x.length; a += Math.ceil(x.length / 100)) {
    let least = Infinity;
    for (let b = 0; b < x.length; b++) {
      const square = (x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2;
      if (square > 0 && square < least) least = square;
    }
    if (least < Infinity) nearest.push(Math.sqrt(least));
  }
  return nearest.sort((a, b) => a - b)[Math.floor(nearest.length * quantile)] ?? 0;
}

/** One axis of a layout around its middle, and its length. */
function axisOf(xy: Float64Array, axis: number): [Float64Array, number] {
  const values = new Float64Array(xy.length / 2).map((_, i) => xy[2 * i + axis]);
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  return [values.map((value) => value - (low + high) / 2), high - low || 1e-12];
}

/** Fits a layout into a picture. Without a height, it takes the one that suits the layout. */
export function fit(
  topology: Topology,
  { xy, computed }: Placement,
  font: number,
  width: number,
  height?: number,
): Frame {
  let [[x, spanX], [y, spanY]] = [axisOf(xy, 0), axisOf(xy, 1)];
  if (computed && height && height > 1.15 * width) [x, y, spanX, spanY] = [y, x.map((v) => -v), spanY, spanX];
  const { nodeCount, nodes } = topology;
  const roomy = nodeCount <= 40;
  const longest = roomy ? Math.max(0, ...nodes.map((node) => textWidth(nameOf(node), font))) : 0;
  const named = nodeCount <= 20 && longest < 3.4 * font;
  const padY = Math.min(font * (roomy ? 3.3 : 1.8), width / (named ? 13 : 9), (height ?? width) / 4);
  const padX = Math.max(padY * (named ? 1 : 0.8), Math.min(longest / 2 + 4, width / 7));
  const tallest = height ?? Math.min(width * (width < 480 ? 1 : 0.7), font * (roomy ? 32 : 48));
  const [fitX, fitY] = [(width - 2 * padX) / spanX, (tallest - 2 * padY) / spanY];
  // A handful of nodes should not drift to the far corners of a large frame.
  const loosest = ((height ? 15 : 8.5) * font) / (spacingOf(x, y) || 1);
  const scale = Math.min(fitX, fitY, loosest);
  const stretched = computed ? Math.min(loosest, scale * 1.75) : scale;
  const [scaleX, scaleY] = [Math.min(fitX, stretched), Math.min(fitY, stretched)];
  const tall = height ?? Math.round(spanY * scaleY + 2 * padY);
  x = x.map((value) => width / 2 + value * scaleX);
  y = y.map((value) => tall / 2 - value * scaleY);
  // Tight clumps should not shrink every node of a large network to a speck.
  const even = nodeCount > 150 ? 0.3 * Math.sqrt((width * tall) / nodeCount) : 0;
  const usual = Math.max(even, spacingOf(x, y) || 8 * font);
  // Large nodes must leave room between the closest two as well.
  const spacing = named ? clamp(1.15 * spacingOf(x, y, 0), 0.6 * usual, usual) : usual;
  const largest = named ? clamp((padY - 6) / 1.15, 1, font * 2.4) : undefined;
  return { width, height: tall, font, x, y, spacing, largest };
}

/** A node's radius. Beyond a handful of nodes hubs are larger, and in a crowd much larger. */
export function plainRadius(
  { degrees, ranking, nodeCount }: Topology,
  { spacing, font, largest, width, zoom = 1 }: Frame,
  node: number,
): number {
  if (largest) return clamp(spacing * 0.39, 1, largest);
  if (nodeCount <= 20)
    return clamp(spacing * 0.28, 1, Math.max(font * 1.45, Math.min(font * 2, spacing * 0.17)));
  const standing = Math.sqrt(degrees[node] / (degrees[ranking[0]] || 1));
  if (nodeCount <= 40) return clamp(spacing * 0.3, 1, font * 1.15) * (0.82 + 0.45 * standing);
  // A phone gives its nodes more of the little room that it has.
  const tight = nodeCount <= 150 && width < 480;
  const share = nodeCount > 150 || tight ? 0.3 : 0.16;
  const least = clamp(spacing * share, 0.8, font * 0.7 * Math.min(1.5, Math.sqrt(zoom)));
  return least + standing * clamp(least * (tight ? 0.6 : 1.2), 2.5, font * 0.7);
}

/** The source and target of the link that passes nearest to a point, if any comes within `slack` of it. */
export function nearestLink(
  { ends, heads }: Topology,
  { x, y }: Frame,
  px: number,
  py: number,
  slack: number,
): [number, number] | undefined {
  let nearest: [number, number] | undefined;
  let least = slack;
  for (let i = 0; i < ends.length; i += 2) {
    const [from, to] = heads[i + 1] ? [ends[i], ends[i + 1]] : [ends[i + 1], ends[i]];
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    const along = clamp(((px - x[from]) * dx + (py - y[from]) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    const distance = Math.hypot(x[from] + along * dx - px, y[from] + along * dy - py);
    if (distance < least) [nearest, least] = [[from, to], distance];
  }
  return nearest;
}
