// The groups that hold out against a cascade: a shade behind each, and its density beside it.
import { ink } from "../dom.js";
import { holdoutColor } from "../palette.js";
import { circle, type Path, point, tenth } from "../shapes.js";
import { clamp } from "./frame.js";
import type { Content, Geometry } from "./scene.js";
import type { Label, Space } from "./space.js";

/** The members that are drawn, by their places in the topology. */
export interface Group {
  members: number[];
  caption: string;
}

export const shade = (d: string): Path => ({ d, fill: holdoutColor, opacity: 0.24 });

/** With more links than this, only the nodes are shaded. */
const mostShadedLinks = 1500;

const mostCaptions = 8;

/** How far the shade reaches from a member's centre. */
const shadeRadius = ({ reaches }: Geometry, node: number) =>
  reaches[node] + clamp(reaches[node] * 0.45, 2, 9);

/** A band between two nodes. It turns the same way as a circle, so that the two fill as one. */
function band(geometry: Geometry, from: number, to: number): string {
  const { x, y } = geometry;
  const length = Math.hypot(x[to] - x[from], y[to] - y[from]) || 1;
  const half = 0.55 * Math.min(shadeRadius(geometry, from), shadeRadius(geometry, to));
  const [dx, dy] = [(half * (y[to] - y[from])) / length, (half * (x[from] - x[to])) / length];
  const corner = (node: number, side: number) => point(x[node] + side * dx, y[node] + side * dy);
  return `M${corner(from, 1)}L${corner(to, 1)}L${corner(to, -1)}L${corner(from, -1)}Z`;
}

/** One outline over the members that are in sight and the links among them, so that overlaps are no darker. */
export function groupShades(
  { topology: { ends }, marks }: Content,
  geometry: Geometry,
  shown: Uint8Array,
): Path[] {
  const { x, y } = geometry;
  const members = new Set(marks.groups.flatMap((group) => group.members));
  const parts = [...members]
    .filter((node) => shown[node])
    .map((node) => circle(shadeRadius(geometry, node), x[node], y[node]));
  for (let i = 0; i < ends.length && ends.length <= 2 * mostShadedLinks; i += 2) {
    if (members.has(ends[i]) && members.has(ends[i + 1])) parts.push(band(geometry, ends[i], ends[i + 1]));
  }
  return parts.length > 0 ? [shade(parts.join(""))] : [];
}

/** Each of the first groups gets its caption beside the highest member that has room. A lone node gets none. */
export function groupLabels({ marks }: Content, geometry: Geometry, space: Space): Label[] {
  const { x, y, font, width, height } = geometry;
  const isInside = (node: number) => x[node] >= 0 && x[node] <= width && y[node] >= 0 && y[node] <= height;
  const groups = marks.groups.filter(({ members }) => members.length > 1);
  return groups.slice(0, mostCaptions).flatMap(({ members, caption }, rank) => {
    const place = (node: number, forced: boolean) => {
      const label = { text: caption, x: x[node], y: y[node], size: tenth(font * 0.95), fill: ink };
      return space.place({ ...label, halo: true, bold: true }, shadeRadius(geometry, node), forced);
    };
    const highest = members.filter(isInside).sort((a, b) => y[a] - y[b]);
    for (const node of highest.slice(0, 40)) {
      const placed = place(node, false);
      if (placed) return placed;
    }
    return (rank === 0 && highest.length > 0 && place(highest[0], true)) || [];
  });
}
