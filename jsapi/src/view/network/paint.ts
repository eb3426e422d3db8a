// Draws a scene, as SVG elements or on a canvas.
import { ink, surface, svg } from "../dom.js";
import { figure } from "../figure.js";
import { legendGroup } from "../legend.js";
import { type Path, pathElement, point, tenth } from "../shapes.js";
import { textWidth } from "../text.js";
import type { Frame } from "./frame.js";
import { type Content, type Scene, sceneOf } from "./scene.js";
import type { Label } from "./space.js";

function labelElement({ text, x, y, size, fill, bold, halo }: Label): SVGTextElement {
  const attributes = {
    x: tenth(x),
    y: tenth(y + size * 0.35),
    "font-size": tenth(size),
    "font-weight": bold ? 600 : undefined,
    fill: fill === ink ? undefined : fill,
    stroke: halo ? surface : undefined,
  };
  return svg("text", attributes, [text]);
}

/** The milliseconds of a step to the next round, and the share of them that the arrows take. */
const [duration, arrival] = [450, 0.55];

/** Given the scene `before`, fresh arrows grow from their source, and a node keeps its old look until they arrive. */
export function sceneElements(scene: Scene, before?: Scene): SVGElement[] {
  const change = <E extends Element>(element: E, property: string, from: unknown, to: unknown): E => {
    element.animate({ [property]: [from, from, to] as string[], offset: [0, arrival, 1] }, duration);
    return element;
  };
  const arrows = scene.arrows.flatMap(({ shaft, head, fresh }) => {
    const [line, tip] = [shaft, head].map(pathElement);
    if (fresh && before) {
      line.setAttribute("pathLength", "1");
      line.animate({ strokeDasharray: ["0 1", "1 1"] }, duration * 0.7);
      change(tip, "opacity", 0, head.opacity ?? 1);
    }
    return [line, tip];
  });
  const earlier = new Map(before?.nodes.map(({ id, paths }) => [id, paths]));
  const nodes = scene.nodes.map(({ id, x, y, paths, fresh }) => {
    const parts: SVGElement[] = paths.map(pathElement);
    const old = fresh && earlier.get(id);
    if (old) {
      // Shrunk, the new shape hides under the old.
      for (const part of parts) change(part, "transform", "scale(0.6)", "scale(1)");
      parts.push(change(svg("g", { opacity: 0 }, old.map(pathElement)), "opacity", 1, 0));
    }
    return svg("g", { "data-node": id, transform: `translate(${point(x, y)})` }, parts);
  });
  const placeOf = ({ x, y }: Label) => point(x, y);
  const fills = new Map(before?.labels.map((label) => [placeOf(label), label.fill]));
  const labels = scene.labels.map((label) => {
    const old = fills.get(placeOf(label)) ?? label.fill;
    return old === label.fill ? labelElement(label) : change(labelElement(label), "fill", old, label.fill);
  });
  const lettering = {
    "text-anchor": "middle",
    "paint-order": "stroke",
    "stroke-width": 3.5,
    "stroke-linejoin": "round",
    "pointer-events": "none",
  };
  return [
    ...scene.shades.map((shade) => svg("g", { "data-part": "holdouts" }, [pathElement(shade)])),
    svg("g", { "data-part": "links" }, scene.links.map(pathElement)),
    svg("g", { "data-part": "arrows" }, arrows),
    svg("g", { "data-part": "nodes", "stroke-linejoin": "round" }, nodes),
    ...(scene.breaks.length > 0
      ? [svg("g", { "data-part": "cuts", "pointer-events": "none" }, scene.breaks.map(pathElement))]
      : []),
    svg("g", { "data-part": "labels", ...lettering }, labels),
  ];
}

/** The network, its legend and what it leaves out, as one SVG. */
export function networkFigure(content: Content, frame: Frame): SVGSVGElement {
  const { keys, notice, description } = content.marks;
  const legend = legendGroup(keys, frame.width - 16, 12);
  legend.group.setAttribute("transform", `translate(8 ${frame.height})`);
  const parts = [...sceneElements(sceneOf(content, frame)), legend.group];
  let height = frame.height + legend.height + (keys.length ? 4 : 0);
  if (notice) {
    const size = Math.min(12, (frame.width - 16) / textWidth(notice, 1));
    parts.push(svg("text", { x: 10, y: height + 14, "font-size": tenth(size) }, [notice]));
    height += 22;
  }
  return figure(frame.width, height, `${description} ${notice}`.trim(), parts);
}

/** `element` has the page's ink, surface and typeface. */
export function paintCanvas(canvas: HTMLCanvasElement, scene: Scene, frame: Frame, element: Element): void {
  const { color, backgroundColor, fontFamily } = getComputedStyle(element);
  const colors: Record<string, string> = { [ink]: color, [surface]: backgroundColor };
  const ratio = devicePixelRatio;
  canvas.width = frame.width * ratio;
  canvas.height = frame.height * ratio;
  const context = canvas.getContext("2d");
  if (!context) return;
  const outlines = new Map<string, Path2D>();
  const draw = ({ d, fill, stroke, width = 1, opacity = 1, dash }: Path) => {
    const path = outlines.get(d) ?? new Path2D(d);
    outlines.set(d, path);
    context.globalAlpha = opacity;
    if (fill) {
      context.fillStyle = colors[fill] ?? fill;
      context.fill(path);
    }
    if (!stroke) return;
    context.strokeStyle = colors[stroke] ?? stroke;
    context.lineWidth = width;
    context.setLineDash(dash ? [dash] : []);
    context.stroke(path);
  };
  const moveTo = (x: number, y: number) => context.setTransform(ratio, 0, 0, ratio, x * ratio, y * ratio);

  context.lineJoin = "round";
  moveTo(0, 0);
  scene.shades.forEach(draw);
  scene.links.forEach(draw);
  for (const { shaft, head } of scene.arrows) [shaft, head].forEach(draw);
  for (const { x, y, paths } of scene.nodes) {
    moveTo(x, y);
    paths.forEach(draw);
  }
  moveTo(0, 0);
  scene.breaks.forEach(draw);
  context.setLineDash([]);
  Object.assign(context, {
    globalAlpha: 1,
    lineWidth: 3.5,
    textAlign: "center",
    strokeStyle: colors[surface],
  });
  for (const { text, x, y, size, fill, bold, halo } of scene.labels) {
    context.font = `${bold ? 600 : 400} ${size}px ${fontFamily}`;
    context.fillStyle = colors[fill] ?? fill;
    if (halo) context.strokeText(text, x, y + size * 0.35);
    context.fillText(text, x, y + size * 0.35);
  }
}
