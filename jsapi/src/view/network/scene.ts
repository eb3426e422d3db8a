import { ink } from "../dom.js";
import { circle, line, type Path, point, tenth } from "../shapes.js";
import { number, shorten, textWidth } from "../text.js";
import type { NetworkLayers } from "../types.js";
import { clamp, type Frame, plainRadius } from "./frame.js";
import { dotRadius, glyph, type Mark, radiusOf, reachOf } from "./glyph.js";
import { type Label, Space, solid } from "./labels.js";
import type { Arrow, Marks } from "./marks.js";
import { nameOf, type Topology } from "./topology.js";

/** What a view shows now. */
export interface Content {
  topology: Topology;
  layers: NetworkLayers;
  marks: Marks;
}

/** A picture as outlines and texts, back to front, for SVG or canvas. */
export interface Scene {
  links: Path[];
  arrows: { shaft: Path; head: Path; fresh: boolean }[];
  nodes: { id: string; x: number; y: number; paths: Path[]; fresh?: boolean }[];
  labels: Label[];
}

interface Geometry extends Frame {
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

/** How strongly to draw this many links, so that they stay a background. */
export const linkOpacity = (links: number): number => clamp(2.6 / Math.sqrt(links), 0.1, 0.42);

function linkPaths(
  { topology, marks }: Content,
  geometry: Geometry,
  shown: Uint8Array,
  withLines: boolean,
): Path[] {
  const { ends, heads, network } = topology;
  const { x, y, radii } = geometry;
  const opacity = Math.round(linkOpacity(ends.length / 2) * 100) / 100;
  // Under a layer's arrow, a link's own heads would seem to be the arrow's.
  const covered = new Set(
    marks.arrows.flatMap(({ from, to }) => [from * x.length + to, to * x.length + from]),
  );
  const lines: string[] = [];
  const tips: string[] = [];
  for (let i = 0; i < ends.length; i++) {
    const [to, from] = [ends[i], ends[i ^ 1]];
    if (withLines && i % 2) lines.push(`M${point(x[from], y[from])}L${point(x[to], y[to])}`);
    if (network.directed === false || !heads[i] || covered.has(from * x.length + to)) continue;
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
    return { shaft: { d: shaft, stroke: color, width }, head: { d: head, fill: color }, fresh };
  });
}

function probabilityLabels({ topology }: Content, { x, y, font }: Geometry): Label[] {
  const { index, network } = topology;
  if (network.arcs.length > 600) return [];
  const chances = new Map(
    network.arcs.map((arc) => [
      `${index.get(String(arc.source))} ${index.get(String(arc.target))}`,
      arc.probability,
    ]),
  );
  return [...chances].flatMap(([pair, chance]) => {
    const [from, to] = pair.split(" ").map(Number);
    const back = chances.get(`${to} ${from}`);
    if (chance === undefined || Number.isNaN(from + to) || (back === chance && from > to)) return [];
    // Where the two directions differ, each number stands nearer the node that it leads to.
    const along = back === undefined || back === chance ? 0.48 : 0.66;
    const place = { x: x[from] + (x[to] - x[from]) * along, y: y[from] + (y[to] - y[from]) * along };
    return [
      { text: number(Number(chance.toPrecision(2))), ...place, size: font * 0.9, fill: ink, halo: true },
    ];
  });
}

/** A node's name as it fits inside it, if it does. */
function innerLabel(
  text: string,
  mark: Mark | undefined,
  { x, y, radii, font }: Geometry,
  node: number,
): Label | undefined {
  const pie = mark?.slices && !mark.campaigns;
  const room = radii[node] * (pie ? 1.12 : 1.75);
  const size = Math.min(font * 1.1, room * 0.72, room / textWidth(text, 1));
  if (size < Math.max(8, font * 0.6)) return undefined;
  const filled = mark?.campaigns && (mark.strength ?? 1) > 0.6;
  return {
    text,
    x: x[node],
    y: y[node],
    size: tenth(size),
    fill: filled ? "#fff" : ink,
    bold: Boolean(filled),
  };
}

const importance = (mark?: Mark) =>
  mark?.seed || mark?.highlight || mark?.gauge || mark?.note ? 2 : mark?.campaigns ? 1 : 0;

/** With `bare`, lines and plain dots are left out, because WebGL draws them underneath. */
export function sceneOf(content: Content, frame: Frame, bare = false): Scene {
  const { topology, layers, marks } = content;
  const { x, y, width, height, font } = frame;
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
  const tiers: number[][] = [[], [], []];
  for (const node of topology.ranking)
    if (shown[node]) tiers[2 - importance(marks.byNode.get(node))].push(node);
  const order = tiers.flat();

  const space = new Space(width, height);
  const labels = layers.probabilities ? probabilityLabels(content, geometry) : [];
  for (const label of labels) space.cover(label.x, label.y, textWidth(label.text, font) / 2, font / 2, solid);
  for (const node of order) {
    const half = geometry.reaches[node] * 0.85;
    if (radii[node] >= dotRadius) space.cover(x[node], y[node], half, half, solid);
  }
  const { ends } = topology;
  if (ends.length <= 200 && !bare) {
    for (let i = 0; i < ends.length; i += 2)
      space.coverLine(x[ends[i]], y[ends[i]], x[ends[i + 1]], y[ends[i + 1]]);
  }

  const few = order.length <= 20;
  const names = order.slice(0, 400).map((node) => shorten(nameOf(topology.nodes[node]), 22));
  // Names go inside the nodes only if nearly all fit, since a mixture reads badly.
  const inner = names.map((name, rank) =>
    innerLabel(name, marks.byNode.get(order[rank]), geometry, order[rank]),
  );
  const inside = layers.labels !== false && inner.filter(Boolean).length >= inner.length * 0.9;
  const crowded = order.length > 150 || names.every((name) => /^\d+$/.test(name));
  let spare = layers.labels
    ? 400
    : layers.labels === false
      ? 0
      : few
        ? 20
        : (width * height) / (font * font * (crowded ? 200 : 70));
  names.forEach((name, rank) => {
    const node = order[rank];
    const mark = marks.byNode.get(node);
    const within = inside ? inner[rank] : undefined;
    if (within) labels.push(within);
    const named = !within && layers.labels !== false && (spare > 0 || (importance(mark) === 2 && rank < 30));
    const text = [named ? name : "", shorten(mark?.note ?? "", 40)].filter(Boolean).join(": ");
    if (!text) return;
    const bold = importance(mark) === 2;
    const label = {
      text,
      x: x[node],
      y: y[node],
      size: few || bold ? font : tenth(font * 0.88),
      fill: ink,
      halo: true,
      bold,
    };
    const placed = space.place(
      label,
      geometry.reaches[node],
      few || layers.labels === true || (bold && rank < 10),
    );
    if (placed) labels.push(placed);
    if (placed && named) spare--;
  });

  const nodes: Scene["nodes"] = [];
  for (let rank = order.length - 1; rank >= 0; rank--) {
    const node = order[rank];
    const mark = marks.byNode.get(node);
    const paths =
      mark || radii[node] >= dotRadius ? glyph(mark ?? {}, radii[node], inside && Boolean(inner[rank])) : [];
    if (!bare && radii[node] < dotRadius && !mark?.campaigns)
      paths.unshift({ d: circle(radii[node]), fill: "#9aa1ac" });
    if (paths.length)
      nodes.push({ id: topology.nodes[node].id, x: x[node], y: y[node], paths, fresh: mark?.fresh });
  }
  const arrows = arrowPaths(marks.arrows, geometry);
  return { links: linkPaths(content, geometry, shown, !bare), arrows, nodes, labels };
}
