import { ink, surface } from "../dom.js";
import { campaignStyle, removalColor } from "../palette.js";
import { arc, circle, line, outline, type Path, point, polar, slice, tenth } from "../shapes.js";

/** How one node looks. */
export interface Mark {
  /** The campaigns that it belongs to. With several, it is split. */
  campaigns?: number[];
  seed?: boolean;
  /** The campaign that it has left, which it wears as a small badge. */
  left?: number;
  /** Below 1, the campaign's colour is paler. */
  strength?: number;
  /** A pie, clockwise from the top. */
  slices?: { name: string; color: string; share: number }[];
  /** A threshold on the pie. */
  tick?: number;
  /** The share of a ring that an amount fills. */
  gauge?: number;
  /** With `tick`: whether the chance meets it. A pie that falls short is pale. */
  met?: boolean;
  /** The colour of its category. */
  halo?: string;
  highlight?: boolean;
  removed?: boolean;
  faded?: boolean;
  /** It changed in the round or level shown last. */
  fresh?: boolean;
  note?: string;
  /** What the layers say of it in words. */
  says?: string[];
}

/** Below this radius a node is a plain dot. */
export const dotRadius = 3.2;

/** The share of its radius that a pie leaves free for a name. */
export const hole = 0.76;

export const gaugeColor = campaignStyle(2).color;

/** Seeds and other singled-out nodes stay easy to find however small the rest are. */
export function radiusOf(mark: Mark | undefined, radius: number): number {
  if (mark?.seed || mark?.gauge || mark?.highlight || mark?.removed) return Math.max(radius, 5.5);
  return mark?.campaigns ? Math.max(radius, 2.1) : radius;
}

const rim = (radius: number) => Math.min(4.5, Math.max(2.4, radius * 0.25));

/** How far a glyph reaches from its centre, with its rings. */
export function reachOf(mark: Mark | undefined, radius: number): number {
  const rings = [mark?.seed, mark?.gauge, mark?.highlight].filter(Boolean).length;
  return (radius + rings * rim(radius)) * (mark?.campaigns?.[0] ? 1.1 : 1);
}

function pie(mark: Mark, radius: number, hollow: boolean): Path[] {
  const slices = mark.slices ?? [];
  if (radius < dotRadius) {
    const total = slices.reduce((sum, { share }) => sum + share, 0);
    const { color } = slices.reduce((a, b) => (b.share > a.share ? b : a));
    const opacity = mark.met ? 1 : tenth(0.1 + (mark.met === false ? 0.2 : 0.9) * Math.sqrt(total));
    return total < 0.01 ? [] : [{ d: circle(radius + total), fill: color, opacity }];
  }
  const paths: Path[] = [
    { d: circle(radius), fill: surface },
    { d: circle(radius), fill: mark.met ? slices[0].color : ink, opacity: mark.met ? 0.3 : 0.1 },
  ];
  let turn = 0;
  for (const { color, share } of slices) {
    if (share > 0.004)
      paths.push({
        d: slice(radius, turn, turn + share),
        fill: color,
        opacity: mark.met === false || mark.faded ? 0.3 : undefined,
      });
    turn += share;
  }
  paths.push(
    mark.met
      ? { d: circle(radius), stroke: slices[0].color, width: 2 }
      : mark.faded
        ? { ...line(circle(radius), 1.2, 0.6), dash: 2 }
        : line(circle(radius), 0.8, 0.35),
  );
  if (hollow) paths.push({ d: circle(radius * hole), fill: surface });
  if (mark.tick !== undefined && radius >= 11) {
    const d = `M${polar(hollow ? radius * hole : 0, mark.tick)}L${polar(radius + 2, mark.tick)}`;
    paths.push(line(d, Math.min(2, radius / 5)));
  }
  return paths;
}

function body(mark: Mark, radius: number, hollow: boolean): Path[] {
  const { campaigns, strength = 1 } = mark;
  if (campaigns && campaigns.length > 1) {
    // The first campaign takes the left, and the gaps tell the parts apart without colour.
    return campaigns.map((campaign, i) => ({
      d: slice(radius + 0.6, 0.5 + i / campaigns.length, 0.5 + (i + 1) / campaigns.length),
      fill: campaignStyle(campaign).color,
      stroke: hollow ? undefined : surface,
      width: Math.min(1.2, radius / 8),
    }));
  }
  if (campaigns) {
    const { color, shape } = campaignStyle(campaigns[0]);
    const d = outline(shape, radius);
    if (strength >= 1) return [{ d, fill: color }];
    return [
      { d, fill: surface, stroke: color, width: 1.2 },
      { d, fill: color, opacity: tenth(strength) },
    ];
  }
  if (mark.slices?.length) return pie(mark, radius, hollow);
  if (radius < dotRadius) return [];
  const d = circle(radius);
  const paths: Path[] = [
    { d, fill: surface, stroke: "#8a919d", width: radius > 7 ? 1.3 : 1, dash: mark.faded ? 2 : undefined },
  ];
  if (mark.gauge) paths.push({ d, fill: gaugeColor, opacity: tenth(0.1 + 0.4 * mark.gauge) });
  return paths;
}

function badge({ left }: Mark, radius: number): Path[] {
  if (left === undefined || radius < dotRadius) return [];
  const { color, shape } = campaignStyle(left);
  const d = outline(shape, Math.max(3.2, radius * 0.32), -0.85 * radius, -0.85 * radius);
  return [{ d, fill: color, stroke: surface, width: Math.max(1, radius / 14) }];
}

/** A cross whose middle stays free, for a name or for the colour of a node that joined before its removal. */
function cross({ removed }: Mark, radius: number, hollow: boolean): Path[] {
  if (!removed) return [];
  const arms = [1, 3, 5, 7].map(
    (eighth) => `M${polar(hollow ? radius * 0.8 : 0, eighth / 8)}L${polar(radius * 1.2 + 3, eighth / 8)}`,
  );
  return [
    {
      d: circle(radius) + arms.join(""),
      stroke: removalColor,
      width: Math.min(3, Math.max(1.6, radius / 5)),
    },
  ];
}

/** Two strokes across a gap in a link, around a point. The link runs along (dx, dy), which has length 1. */
export function cutPaths(x: number, y: number, dx: number, dy: number, size: number): Path[] {
  const at = (along: number, aside: number) =>
    point(x + size * (dx * along - dy * aside), y + size * (dy * along + dx * aside));
  const stroke = (along: number) => `M${at(along - 0.25, -1)}L${at(along + 0.25, 1)}`;
  return [
    { d: `M${at(-0.45, 0)}L${at(0.45, 0)}`, stroke: surface, width: 4 },
    { d: stroke(-0.45) + stroke(0.45), stroke: removalColor, width: Math.max(1.6, size / 3) },
  ];
}

/** A node's outlines around the origin, back to front. A `hollow` one leaves room for a name. */
export function glyph(mark: Mark, radius: number, hollow = false): Path[] {
  const paths: Path[] = [];
  const step = rim(radius);
  let outer = radius;
  if (mark.seed) {
    outer += step;
    const shape = mark.campaigns?.length === 1 ? campaignStyle(mark.campaigns[0]).shape : "circle";
    paths.push({ ...line(outline(shape, outer - 0.4), step * 0.5), fill: surface });
  }
  if (mark.gauge) {
    outer += step;
    const stroke = { stroke: gaugeColor, width: step };
    paths.push({ d: circle(outer - step / 3), ...stroke, opacity: 0.2 });
    paths.push({ d: arc(outer - step / 3, 0, mark.gauge), ...stroke });
  }
  if (mark.highlight)
    paths.push({ ...line(circle(outer * (mark.campaigns?.[0] ? 1.25 : 1) + step), 1.8), dash: 3 });
  if (mark.halo) paths.unshift({ d: circle(outer * 1.15 + step * 1.2), fill: mark.halo, opacity: 0.6 });
  return [...paths, ...body(mark, radius, hollow), ...badge(mark, radius), ...cross(mark, radius, hollow)];
}
