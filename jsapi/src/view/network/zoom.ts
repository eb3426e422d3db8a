import { html, iconButton } from "../dom.js";
import { clamp, type Frame } from "./frame.js";

/** What moves a picture. A factor below 1 zooms in. */
export interface Camera {
  zoom(factor: number): void;
  showAll(): void;
  centre(node: number): void;
}

export function zoomButtons(camera: Camera): HTMLElement {
  const size = matchMedia("(pointer: coarse)").matches ? 1.1 : 0.85;
  return html(
    "div",
    { style: `position:absolute;right:.5em;top:.5em;display:grid;gap:.3em;font-size:${size}em` },
    [
      iconButton("Zoom in", "M7 2h2v5h5v2H9v5H7V9H2V7h5z", () => camera.zoom(0.5)),
      iconButton("Zoom out", "M2 7h12v2H2z", () => camera.zoom(2)),
      iconButton("Show all", "M1 1h5v2H3v3H1zm9 0h5v5h-2V3h-3zM1 10h2v3h3v2H1zm12 0h2v5h-5v-2h3z", () =>
        camera.showAll(),
      ),
    ],
  );
}

/** Puts the buttons in the corner where they cover the fewest nodes. */
export function moveAside({ style }: HTMLElement, { x, y, width, height, font }: Frame): void {
  const corners = [
    ["right", "top"],
    ["right", "bottom"],
    ["left", "top"],
    ["left", "bottom"],
  ];
  const covered = ([side, end]: string[]) =>
    x.filter(
      (at, node) =>
        (side === "left" ? at : width - at) < 4.5 * font &&
        (end === "top" ? y[node] : height - y[node]) < 11 * font,
    ).length;
  const [side, end] = corners.reduce((best, corner) => (covered(corner) < covered(best) ? corner : best));
  Object.assign(style, { inset: "auto" }, { [side]: ".5em", [end]: ".5em" });
}

const closest = 16;

/** Pans and zooms a picture drawn in SVG: by buttons, a drag, a pinch, or the wheel with Ctrl. */
export class SVGCamera implements Camera {
  readonly controls = zoomButtons(this);
  #scale = 1;
  /** The corner of the part in sight, as shares of the whole picture. */
  #corner = [0, 0];
  readonly #pointers = new Map<number, number[]>();

  /** `fitted` gives the whole picture, or nothing while another camera is in charge. */
  constructor(
    readonly stage: HTMLElement,
    readonly fitted: () => Frame | undefined,
    readonly moved: () => void,
  ) {
    stage.style.touchAction = "pan-x pan-y";
    stage.addEventListener("pointerdown", (event) => this.#pointers.set(event.pointerId, this.#at(event)));
    for (const type of ["pointerup", "pointercancel", "pointerleave"] as const)
      stage.addEventListener(type, (event) => this.#pointers.delete(event.pointerId));
    stage.addEventListener("pointermove", (event) => this.#drag(event));
    stage.addEventListener("wheel", (event) => {
      if (!event.ctrlKey || !fitted()) return;
      event.preventDefault();
      this.#move(Math.exp(-clamp(event.deltaY, -40, 40) / 100), this.#at(event));
    });
  }

  get zoomed(): boolean {
    return this.#scale > 1;
  }

  #at({ clientX, clientY }: MouseEvent): number[] {
    const { left, top, width, height } = this.stage.getBoundingClientRect();
    return [(clientX - left) / width, (clientY - top) / height];
  }

  #drag(event: PointerEvent): void {
    const from = this.#pointers.get(event.pointerId);
    if (!from || !this.fitted()) return;
    const to = this.#at(event);
    const [, other] = [...this.#pointers].find(([id]) => id !== event.pointerId) ?? [];
    this.#pointers.set(event.pointerId, to);
    if (other) {
      const apart = ([x, y]: number[]) => Math.hypot(x - other[0], y - other[1]) || 1e-3;
      this.#move(apart(to) / apart(from), other);
    } else if (this.zoomed) this.#move(1, from, to);
  }

  /** Enlarges the picture, and takes what was at `from` to `to`. */
  #move(factor: number, from: number[], to = from): void {
    const scale = clamp(this.#scale * factor, 1, closest);
    this.#corner = this.#corner.map((edge, axis) =>
      clamp(edge + from[axis] / this.#scale - to[axis] / scale, 0, 1 - 1 / scale),
    );
    this.#scale = scale;
    // A finger scrolls the page until there is something to pan.
    this.stage.style.touchAction = this.zoomed ? "none" : "pan-x pan-y";
    this.moved();
  }

  zoom(factor: number): void {
    this.#move(1 / factor, [0.5, 0.5]);
  }

  showAll(): void {
    this.zoom(closest);
  }

  centre(node: number): void {
    const whole = this.fitted();
    if (!whole || !this.zoomed) return;
    const { x, y, width, height } = this.frame(whole);
    this.#move(1, [x[node] / width, y[node] / height], [0.5, 0.5]);
  }

  frame(whole: Frame): Frame {
    const [scale, [left, top]] = [this.#scale, this.#corner];
    return {
      ...whole,
      x: whole.x.map((x) => (x - left * whole.width) * scale),
      y: whole.y.map((y) => (y - top * whole.height) * scale),
      spacing: whole.spacing * scale,
      zoom: scale,
    };
  }
}
