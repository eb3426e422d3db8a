import { circle, line, type Path, point, tenth } from "../shapes.js";
import type { NetworkLayers } from "../types.js";
import { cutBreaks, cutLines } from "./cuts.js";
import { clamp, type Frame, plainRadius } from "./frame.js";
import { dotRadius, glyph, radiusOf, reachOf } from "./glyph.js";
import { groupShades } from "./groups.js";
import { labelsOf, singledOut } from "./labels.js";
import type { Arrow, Marks } from "./marks.js";
import type { Label } from "./space.js";
import type { Topology } from "./topology.js";

/** What a view shows now. */
export interface Content {
  topology: Topology;
  layers: NetworkLayers;
  marks: Marks;
}

/** A picture as outlines and texts, back to front, for SVG or canvas. */
export interface Scene {
  shades: Path[];
  links: Path[];
  arrows: { shaft: Path; head: Path; fresh: boolean }[];
  nodes: { id: string; x: number; y: number; paths: Path[]; fresh?: boolean }[];
  /** The marks on links that are cut. No node may hide them. */
  breaks: Path[];
  labels: Label[];
}

export interface Geometry extends Frame {
  radii: Float64Array;
  reaches: Float64Array;
}

/** The shaft and head of an arrow from the rim of one node to the rim of another, `shift` to its right. */
function arrowParts(
  { x, y, reaches }: Geometry,
  from: number,
  to: number,
  size: number,
  shift = 0,
): [string, string] {
  const length = Math.hypot(x[to] - x[from], y[to] - y[from]) || 1;
  const [dx, dy] = [(x[to] - x[from]) / length, (y[to] - y[from]) / length];
  const at = (along: number, aside = 0) =>
    point(x[from] + dx * along - dy * (aside + shift), y[from] + dy * along + dx * (aside + shift));
  const tip = length - reaches[to] - 1;
  const head = Math.min(size, tip - reaches[from]);
  if (head <= 0) return ["", ""];
  return [
    `M${at(reaches[from] * 0.8)}L${at(tip - head * 0.8)}`,
    `M${at(tip)}L${at(tip - head, head * 0.42)}L${at(tip - head, -head * 0.42)}Z`,
  ];
}

/** How strongly to draw the links, so that they stay a background however many and dense they are. */
export function linkOpacity({ ends, nodeCount }: Topology): number {
  const density = clamp(Math.sqrt(ends.length / nodeCount / 6), 1, 2.5);
  return clamp(3.7 / Math.sqrt(ends.length), 0.1, 0.42) / density;
}

function linkPaths(
  { topology, marks }: Content,
  geometry: Geometry,
  shown: Uint8Array,
  withLines: boolean,
): Path[] {
  const { ends, heads, network } = topology;
  const { x, y, radii } = geometry;
  const opacity = Math.round(linkOpacity(topology) * 100) / 100;
  // Under a layer's arrow, a link's own heads would seem to be the arrow's.
  const headed = network.directed !== false && radii.some((radius) => radius > 5.5);
  if (!withLines && !headed) return [];
  const covered = new Set(
    marks.arrows.flatMap(({ from, to }) => [from * x.length + to, to * x.length + from]),
  );
  const lines: string[] = [];
  const tips: string[] = [];
  for (let i = 0; i < ends.length; i++) {
    const [to, from] = [ends[i], ends[i ^ 1]];
    if (withLines && i % 2) lines.push(`M${point(x[from], y[from])}L${point(x[to], y[to])}`);
    if (!headed || !heads[i] || covered.has(from * x.length + to)) continue;
    if (shown[to] && radii[to] > 5.5 && tips.length < 3000) {
      tips.push(arrowParts(geometry, from, to, clamp(radii[to] * 0.6, 5, 12))[1]);
    }
  }
  const paths = [
    line(lines.join(""), ends.length > 600 ? 0.7 : ends.length > 80 ? 1 : 1.4, opacity),
    { d: tips.join(""), fill: "#8a919d", opacity: ends.length > 200 ? 0.6 : undefined },
  ];
  return paths.filter(({ d }) => d);
}

function arrowPaths(arrows: readonly Arrow[], geometry: Geometry): Scene["arrows"] {
  const pairs = new Set<string>();
  // In a crowd, earlier arrows fade so that the nodes and the newest arrows stay in sight.
  const faint = arrows.length > 150 ? tenth(clamp(150 / arrows.length, 0.2, 0.6)) : undefined;
  return arrows.map(({ from, to, color, fresh }) => {
    const width = clamp(geometry.radii[to] * 0.2, 1, 3) * (fresh ? 1.25 : 1);
    // Two campaigns may use one link; the second arrow moves aside.
    const pair = `${Math.min(from, to)} ${Math.max(from, to)}`;
    const [shaft, head] = arrowParts(
      geometry,
      from,
      to,
      2.5 + width * 3.2,
      pairs.has(pair) ? 2.2 * width : 0,
    );
    pairs.add(pair);
    const opacity = faint && fresh ? Math.min(1, 2.5 * faint) : faint;
    return {
      shaft: { d: shaft, stroke: color, width, opacity },
      head: { d: head, fill: color, opacity },
      fresh,
    };
  });
}

/** With `bare`, lines and plain dots are left out, because WebGL draws them underneath. */
export function sceneOf(content: Content, frame: Frame, bare = false): Scene {
  const { topology, marks } = content;
  const { x, y, width, height } = frame;
  const radii = x.map((_, node) => radiusOf(marks.byNode.get(node), plainRadius(topology, frame, node)));
  const geometry = {
    ...frame,
    radii,
    reaches: radii.map((radius, node) => reachOf(marks.byNode.get(node), radius)),
  };
  const shown = new Uint8Array(x.length).map((_, node) =>
    Number(x[node] > -20 && x[node] < width + 20 && y[node] > -20 && y[node] < height + 20),
  );
  // Marked nodes and hubs are named first and drawn last.
  const tiers: number[][] = [[], []];
  for (const node of topology.ranking)
    if (shown[node]) tiers[singledOut(marks.byNode.get(node)) ? 0 : 1].push(node);
  const order = tiers.flat();

  const { labels, named } = labelsOf(content, geometry, order);

  const nodes: Scene["nodes"] = [];
  const level = (node: number) =>
    singledOut(marks.byNode.get(node)) ? 2 : Number(Boolean(marks.byNode.get(node)?.campaigns));
  for (const node of order.reverse().sort((a, b) => level(a) - level(b))) {
    const mark = marks.byNode.get(node);
    const paths = mark || radii[node] >= dotRadius ? glyph(mark ?? {}, radii[node], named.has(node)) : [];
    if (!bare && radii[node] < dotRadius && !mark?.campaigns)
      paths.unshift({ d: circle(radii[node]), fill: "#9aa1ac" });
    if (paths.length)
      nodes.push({ id: topology.nodes[node].id, x: x[node], y: y[node], paths, fresh: mark?.fresh });
  }
  const arrows = arrowPaths(marks.arrows, geometry);
  const shades = groupShades(content, geometry, shown);
  const links = [...linkPaths(content, geometry, shown, !bare), ...cutLines(marks.cuts, geometry)];
  return { shades, links, arrows, nodes, breaks: cutBreaks(marks.cuts, geometry), labels };
}
