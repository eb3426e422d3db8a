// Which nodes and arcs get a text, and where it goes.
import { ink } from "../dom.js";
import { tenth } from "../shapes.js";
import { shorten, textWidth } from "../text.js";
import { dotRadius, hole, type Mark } from "./glyph.js";
import { groupLabels } from "./groups.js";
import type { Content, Geometry } from "./scene.js";
import { type Label, Space, solid } from "./space.js";
import { nameOf } from "./topology.js";

export const singledOut = (mark?: Mark): boolean =>
  Boolean(mark?.seed || mark?.removed || mark?.highlight || mark?.gauge || mark?.note);

function probabilityLabels({ topology }: Content, { x, y, font }: Geometry, space: Space): Label[] {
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
    const text = `${Number((100 * chance).toPrecision(2))}%`;
    const places = (back === undefined || back === chance ? [0.48, 0.3, 0.64] : [0.66]).map((along) => ({
      x: x[from] + (x[to] - x[from]) * along,
      y: y[from] + (y[to] - y[from]) * along,
    }));
    const cover = (at: { x: number; y: number }, weight: number) =>
      space.cover(at.x, at.y, textWidth(text, font) / 2, font * 0.6, weight);
    const place = places.find((at) => cover(at, 0) < solid) ?? places[0];
    cover(place, solid);
    return [{ text, ...place, size: font * 0.9, fill: ink, halo: true }];
  });
}

/** A node's name as it fits inside it, if it does. */
function innerLabel(
  text: string,
  mark: Mark | undefined,
  { x, y, radii, font, largest }: Geometry,
  node: number,
): Label | undefined {
  const pie = mark?.slices && !mark.campaigns;
  const room = radii[node] * 1.72 * (pie ? hole : 0.95);
  const size = Math.min(font * 1.5, room * 0.72, room / textWidth(text, 1));
  if (size < Math.max(largest ? 7 : 8, font * 0.6)) return undefined;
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

function spaceAround({ topology: { ends } }: Content, geometry: Geometry, order: readonly number[]): Space {
  const { x, y, radii, reaches } = geometry;
  const space = new Space(geometry.width, geometry.height);
  for (const node of order) {
    if (radii[node] >= dotRadius)
      space.cover(x[node], y[node], reaches[node] * 0.85, reaches[node] * 0.85, solid);
  }
  if (ends.length > 200) return space;
  for (let i = 0; i < ends.length; i += 2)
    space.coverLine(x[ends[i]], y[ends[i]], x[ends[i + 1]], y[ends[i + 1]]);
  return space;
}

/** How many nodes are named beside them, besides those singled out. */
function allowance(
  { layers: { labels } }: Content,
  { width, height, font }: Geometry,
  names: string[],
): number {
  if (typeof labels === "number") return labels;
  if (labels || names.length <= 20) return Infinity;
  const telling = names.length <= 150 && !names.every((name) => /^\d+$/.test(name));
  return (width * height) / (font * font * (telling ? 130 : 260));
}

/** The texts of a picture, and the nodes whose name is inside them. Earlier nodes of `order` come first. */
export function labelsOf(
  content: Content,
  geometry: Geometry,
  order: readonly number[],
): { labels: Label[]; named: Set<number> } {
  const { topology, layers, marks } = content;
  const { x, y, font } = geometry;
  const space = spaceAround(content, geometry, order);
  const labels = layers.probabilities ? probabilityLabels(content, geometry, space) : [];
  labels.push(...groupLabels(content, geometry, space));

  const naming = layers.labels !== false;
  const few = order.length <= 20;
  const rows = order.slice(0, 400).map((node) => topology.nodes[node]);
  // Where most labels are long and the ids are codes, as with airports, the picture uses the codes.
  const coded =
    !few &&
    rows.filter((row) => nameOf(row).length > 14 && /^[A-Z]{2,5}$/.test(row.id)).length > rows.length / 2;
  const names = rows.map((row) => shorten(coded ? row.id : nameOf(row), 22));
  // Names go inside the nodes only if nearly all fit, since a mixture reads badly.
  const inner = names.map((name, rank) =>
    innerLabel(name, marks.byNode.get(order[rank]), geometry, order[rank]),
  );
  const inside = naming && inner.filter(Boolean).length >= inner.length * 0.9;
  // Names share one size, but for the few that need to be smaller.
  const sizes = inner.flatMap((label) => label?.size ?? []).sort((a, b) => a - b);
  const usual = sizes[sizes.length >> 3];
  const named = new Set<number>();
  let spare = allowance(content, geometry, names);
  names.forEach((name, rank) => {
    const node = order[rank];
    const mark = marks.byNode.get(node);
    const bold = singledOut(mark);
    const within = inside ? inner[rank] : undefined;
    if (within) {
      labels.push({ ...within, size: Math.min(within.size, usual) });
      named.add(node);
    }
    const beside = naming && !within && (bold ? rank < 30 || layers.labels === true : spare-- > 0);
    const text = [beside ? name : "", shorten(mark?.note ?? "", 40)].filter(Boolean).join(": ");
    if (!text) return;
    const size = few || bold ? font : tenth(font * 0.88);
    const label = { text, x: x[node], y: y[node], size, fill: ink, halo: true, bold };
    const placed = space.place(
      label,
      geometry.reaches[node],
      few || layers.labels === true || (bold && rank < 10),
    );
    if (placed) labels.push(placed);
  });
  return { labels, named };
}
