import { textWidth } from "../text.js";

/** A text centred on a point. */
export interface Label {
  text: string;
  x: number;
  y: number;
  size: number;
  fill: string;
  bold?: boolean;
  /** Whether it needs a rim of background to be read over links. */
  halo?: boolean;
}

const cell = 4;

/** Remembers which parts of a picture are taken, so that labels can keep out of each other's way. */
export class Space {
  readonly #taken: Uint8Array;
  readonly #columns: number;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.#columns = Math.ceil(width / cell) + 1;
    this.#taken = new Uint8Array(this.#columns * (Math.ceil(height / cell) + 1));
  }

  /** Adds up how taken a box is, then takes it with the given weight. */
  cover(x: number, y: number, halfWidth: number, halfHeight: number, weight: number): number {
    const span = (middle: number, half: number, most: number) =>
      [Math.max(0, middle - half), Math.min(most, middle + half)].map((edge) => Math.round(edge / cell));
    const [[left, right], [top, bottom]] = [span(x, halfWidth, this.width), span(y, halfHeight, this.height)];
    let sum = 0;
    for (let row = top; row < bottom; row++) {
      for (let i = row * this.#columns + left; i < row * this.#columns + right; i++) {
        sum += this.#taken[i];
        this.#taken[i] = Math.max(this.#taken[i], weight);
      }
    }
    return sum;
  }

  /** Makes labels prefer a side that no link leaves from. */
  coverLine(x1: number, y1: number, x2: number, y2: number): void {
    const steps = Math.ceil(Math.hypot(x2 - x1, y2 - y1) / cell);
    for (let i = 0; i < steps; i++) {
      this.cover(x1 + ((x2 - x1) * i) / steps, y1 + ((y2 - y1) * i) / steps, cell / 2, cell / 2, 1);
    }
  }

  /** Moves a label to the freest side of the node at its point. Unless `forced`, gives up if none is free. */
  place(label: Label, reach: number, forced: boolean): Label | undefined {
    const [halfWidth, halfHeight] = [textWidth(label.text, label.size) / 2 + 1, label.size * 0.55];
    let best = { x: label.x, y: label.y, cost: Infinity };
    for (const [right, down] of sides) {
      const distance = (reach + 2) * (right && down ? 0.75 : 1);
      const x = label.x + right * (distance + halfWidth);
      const y = label.y + down * (distance + halfHeight);
      const outside =
        x < halfWidth || x > this.width - halfWidth || y < halfHeight || y > this.height - halfHeight;
      const cost =
        this.cover(x, y, halfWidth, halfHeight, 0) + (outside ? 1e4 : 0) + (right && down ? 12 : 0);
      if (cost < best.cost) best = { x, y, cost };
    }
    if (!forced && best.cost >= solid) return undefined;
    this.cover(best.x, best.y, halfWidth + 2, halfHeight, solid);
    return { ...label, x: best.x, y: best.y };
  }
}

/** The weight of a node or label. A link weighs 1. */
export const solid = 200;

const sides = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];
