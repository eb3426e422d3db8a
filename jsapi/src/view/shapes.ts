import { ink, svg } from "./dom.js";
import type { Shape } from "./palette.js";

/** A filled or stroked outline, which SVG and canvas both can draw. */
export interface Path {
  d: string;
  fill?: string;
  stroke?: string;
  width?: number;
  opacity?: number;
  dash?: number;
}

export const tenth = (value: number): number => Math.round(value * 10) / 10;

export const point = (x: number, y: number): string => `${tenth(x)} ${tenth(y)}`;

/** The point at a share of a turn, clockwise from the top. */
export const polar = (radius: number, turn: number, x = 0, y = 0): string =>
  point(x + radius * Math.sin(turn * 2 * Math.PI), y - radius * Math.cos(turn * 2 * Math.PI));

export function circle(radius: number, x = 0, y = 0): string {
  const r = tenth(radius);
  return `M${point(x, y - r)}a${r} ${r} 0 1 1 0 ${2 * r}a${r} ${r} 0 1 1 0 ${-2 * r}Z`;
}

export function arc(radius: number, from: number, to: number): string {
  const r = tenth(radius);
  const half = (turn: number) => `A${r} ${r} 0 0 1 ${polar(r, turn)}`;
  return `M${polar(r, from)}${half((from + to) / 2)}${half(to)}`;
}

export const slice = (radius: number, from: number, to: number): string =>
  to - from > 0.998 ? circle(radius) : `${arc(radius, from, to)}L0 0Z`;

/** Each shape's corners: how many, the first one's turn, and their distances in radii, repeating. */
const polygons: Record<Exclude<Shape, "circle">, [corners: number, start: number, reach: number[]]> = {
  square: [4, 1 / 8, [1.28]],
  triangle: [3, 0, [1.42]],
  diamond: [4, 0, [1.28]],
  star: [10, 0, [1.42, 0.78]],
  cross: [12, 1 / 24, [1.2, 0.62, 1.2]],
};

/** A shape around a point, about as heavy as a circle of this radius. */
export function outline(shape: Shape, radius: number, x = 0, y = 0): string {
  if (shape === "circle") return circle(radius, x, y);
  const [corners, start, reach] = polygons[shape];
  const points = Array.from({ length: corners }, (_, i) =>
    polar(radius * reach[i % reach.length], start + i / corners, x, y),
  );
  return `M${points.join("L")}Z`;
}

export const line = (d: string, width: number, opacity?: number): Path => ({
  d,
  stroke: ink,
  width,
  opacity,
});

export function pathElement({ d, fill = "none", stroke, width, opacity, dash }: Path): SVGPathElement {
  const thickness = width && Math.round(width * 100) / 100;
  return svg("path", { d, fill, stroke, "stroke-width": thickness, opacity, "stroke-dasharray": dash });
}
