// How people and links look on the sheet. All lengths are pixels.
import { campaignStyle } from "crosscurrent/view";
import type { Point } from "./changes.js";
import type { PlacedName } from "./names.js";

interface PersonProps extends Point {
  id: string;
  radius: number;
  /** The campaign whose seed this is, or -1. */
  side: number;
  /** The chance of ending with each campaign. */
  chance?: readonly number[];
  /** Whether nothing is left to chance. A seed that ends on another side is then drawn inside its ring. */
  certain?: boolean;
  selected: boolean;
}

/** The corners of a campaign's shape, for a radius of 1. Ours is a circle. */
const corners: Record<string, string> = {
  square: "-0.9,-0.9 0.9,-0.9 0.9,0.9 -0.9,0.9",
  triangle: "0,-1.2 1.15,0.85 -1.15,0.85",
  diamond: "0,-1.2 1.2,0 0,1.2 -1.2,0",
};

export function Person({ id, x, y, radius, side, chance = [], certain, selected }: PersonProps) {
  const { color, shape } = campaignStyle(Math.max(0, side));
  const ring = radius * 0.78;
  const hasRing = side < 0 || (certain && chance[side] < 1);
  const size = hasRing ? radius * 0.4 : radius;
  return (
    <g class="person" data-node={id} transform={`translate(${x} ${y})`}>
      {selected && <circle class="chosen" r={radius + 6} />}
      {hasRing && (
        <>
          <circle class="plain" r={radius} />
          {chance.map((share, campaign) => (
            <circle
              key={campaign}
              r={ring}
              fill="none"
              stroke={campaignStyle(campaign).color}
              stroke-width={2 * (radius - ring)}
              pathLength={1}
              stroke-dasharray={`${share} 1`}
              transform={`rotate(${360 * chance.slice(0, campaign).reduce((a, b) => a + b, 0) - 90})`}
            />
          ))}
        </>
      )}
      {side >= 0 &&
        (corners[shape] ? (
          <polygon points={corners[shape]} fill={color} transform={`scale(${size})`} />
        ) : (
          <circle r={size} fill={color} />
        ))}
    </g>
  );
}

export function Name({ text, x, y, isBold }: PlacedName) {
  return (
    <text x={x} y={y} dy="0.35em" font-weight={isBold ? 620 : undefined}>
      {text}
    </text>
  );
}

/** A link's ends, moved to its right by `shift` so that it clears one that runs the other way. */
export function endsOf(from: Point, to: Point, shift: number): [Point, Point] {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(-(to.y - from.y) * shift) / length, ((to.x - from.x) * shift) / length];
  return [from, to].map(({ x, y }) => ({ x: x + dx, y: y + dy })) as [Point, Point];
}

export function distanceTo([from, to]: [Point, Point], { x, y }: Point): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(from.x + along * dx - x, from.y + along * dy - y);
}

export function Arrow(props: {
  ends: [Point, Point];
  radius: number;
  twoWay?: boolean;
  text?: string;
  selected?: boolean;
}) {
  const { ends, radius, twoWay, text, selected } = props;
  const [from, to] = ends;
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const turn = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const head = Math.max(6, radius * 0.6);
  return (
    <g class={selected ? "link selected" : "link"}>
      <g transform={`translate(${from.x} ${from.y}) rotate(${turn})`}>
        <line x2={twoWay ? length : Math.max(0, length - radius - head / 2)} />
        {!twoWay && <path d={`M${length - radius - 1} 0l${-head} ${head * 0.45}v${-head * 0.9}z`} />}
      </g>
      {text && (
        <text
          x={from.x + (to.x - from.x) * (twoWay ? 0.5 : 0.6)}
          y={from.y + (to.y - from.y) * (twoWay ? 0.5 : 0.6)}
          dy="0.35em"
        >
          {text}
        </text>
      )}
    </g>
  );
}
