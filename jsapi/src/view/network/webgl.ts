import type Sigma from "sigma";
import { html, prefersStillness, surface } from "../dom.js";
import { breathe } from "../layout/place.js";
import { type Frame, plainRadius } from "./frame.js";
import { dotRadius } from "./glyph.js";
import { paintCanvas } from "./paint.js";
import { type Content, linkOpacity, sceneOf } from "./scene.js";
import type { Topology } from "./topology.js";
import { type Camera, zoomButtons } from "./zoom.js";

let supported: boolean | undefined;

export function hasWebGL(): boolean {
  if (supported === undefined) {
    const context = document.createElement("canvas").getContext("webgl2");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    supported = Boolean(context);
  }
  return supported;
}

export interface Host {
  content(): Content;
  /** Called with the nodes' places on screen whenever they may have moved. */
  moved(frame: Frame): void;
  /** Called when the browser takes the WebGL context away. */
  lost(): void;
}

/** A grey that suits light and dark pages. Sigma blends premultiplied colours. */
const grey = (alpha: number) => `rgba(${[128, 136, 150].map((part) => Math.round(part * alpha))},${alpha})`;

/** The graph that sigma draws, built with pauses for the page. */
async function graphOf(topology: Topology, frame: Frame) {
  const { default: Graph } = await import("graphology");
  const graph = new Graph({ type: "directed" });
  const { ends, nodeCount } = topology;
  for (let node = 0; node < nodeCount; node++) {
    graph.addNode(node, dotOf(topology, frame, node));
    if (node % 4000 === 3999) await breathe();
  }
  for (let i = 0; i < ends.length; i += 2) {
    graph.addEdgeWithKey(i, ends[i], ends[i + 1]);
    if (i % 8000 === 7998) await breathe();
  }
  return graph;
}

function dotOf(topology: Topology, frame: Frame, node: number) {
  return {
    x: frame.x[node],
    y: -frame.y[node],
    size: Math.min(dotRadius - 0.6, plainRadius(topology, frame, node)),
  };
}

/**
 * Sigma draws the links and plain dots, and moves the camera. Whatever the layers mark is painted on a canvas
 * above it, by the code that also draws SVG, so an update costs sigma nothing.
 */
export class WebGLStage implements Camera {
  readonly #canvas = html("canvas", {
    style: "position:absolute;inset:0;width:100%;height:100%;pointer-events:none",
  });
  readonly #holder = html("div", { style: "position:absolute;inset:0" });
  readonly element = html("div", { style: `position:absolute;inset:0;background:${surface}` }, [
    this.#holder,
    this.#canvas,
  ]);
  readonly controls = zoomButtons(this);
  #sigma?: Sigma;
  #disposed = false;
  #base: Frame;
  readonly #host: Host;

  constructor(frame: Frame, host: Host) {
    this.#base = frame;
    this.#host = host;
    // A transition is the one event that tells of a change in inherited colour, whatever caused it.
    this.element.style.setProperty("transition", "color 1ms, background-color 1ms", "important");
    this.element.addEventListener("transitionend", () => this.paint());
  }

  async start(): Promise<void> {
    // Sigma reads WebGL's constants as it loads, so it must not load where there are none.
    const [{ default: Sigma }, { EdgeLineProgram }] = await Promise.all([
      import("sigma"),
      import("sigma/rendering"),
    ]);
    const { topology } = this.#host.content();
    const frame = this.#base;
    const graph = await graphOf(topology, frame);
    await breathe();
    if (this.#disposed) return;
    const sigma = new Sigma(graph.nullCopy(), this.#holder, {
      allowInvalidContainer: true,
      renderLabels: false,
      enableCameraRotation: false,
      stagePadding: 0,
      minCameraRatio: 0.01,
      maxCameraRatio: 1.5,
      zoomToSizeRatioFunction: (ratio) => Math.max(0.75, ratio ** 0.3),
      defaultNodeColor: grey(0.85),
      defaultEdgeColor: grey(Math.min(0.6, linkOpacity(topology) * 1.9)),
      edgeProgramClasses: { line: EdgeLineProgram },
      defaultDrawNodeHover: () => {},
      ...(prefersStillness() ? { zoomDuration: 1, inertiaRatio: 0 } : {}),
    });
    this.#sigma = sigma;
    // Nodes are found by distance instead: sigma's picking waits for the GPU at every move of the pointer.
    Object.assign(sigma, { getNodeAtPosition: () => null });
    sigma.on("doubleClickStage", (event) => event.preventSigmaDefault());
    for (const canvas of Object.values(sigma.getCanvases())) {
      canvas.addEventListener("webglcontextlost", () => this.#disposed || this.#host.lost());
    }
    await breathe();
    if (this.#disposed) return;
    this.#frameCamera(sigma);
    sigma.on("afterRender", () => this.paint());
    sigma.setGraph(graph);
    if (frame !== this.#base) this.resize(this.#base);
  }

  #frameCamera(sigma: Sigma): void {
    sigma.setCustomBBox({ x: [0, this.#base.width], y: [-this.#base.height, 0] });
  }

  resize(frame: Frame): void {
    this.#base = frame;
    if (!this.#sigma) return;
    const { topology } = this.#host.content();
    this.#frameCamera(this.#sigma);
    this.#sigma.getGraph().updateEachNodeAttributes((node) => dotOf(topology, frame, Number(node)));
    this.#sigma.scheduleRefresh();
  }

  paint(): void {
    if (!this.#sigma?.getGraph().order) return;
    const base = this.#base;
    const origin = this.#sigma.graphToViewport({ x: 0, y: 0 });
    const scale = (this.#sigma.graphToViewport({ x: base.width, y: 0 }).x - origin.x) / base.width;
    const x = base.x.map((value) => origin.x + value * scale);
    const y = base.y.map((value) => origin.y + value * scale);
    const frame = { ...base, x, y, spacing: base.spacing * scale };

    paintCanvas(this.#canvas, sceneOf(this.#host.content(), frame, true), frame, this.element);
    this.#host.moved(frame);
  }

  #move(state: { x?: number; y?: number; ratio?: number }): void {
    const camera = this.#sigma?.getCamera();
    if (prefersStillness()) camera?.setState(state);
    else camera?.animate(state, { duration: 200 });
  }

  zoom(factor: number): void {
    this.#move({ ratio: (this.#sigma?.getCamera().ratio ?? 1) * factor });
  }

  showAll(): void {
    this.#move({ x: 0.5, y: 0.5, ratio: 1 });
  }

  centre(node: number): void {
    const place = this.#sigma?.getNodeDisplayData(node);
    if (place) this.#move({ x: place.x, y: place.y });
  }

  dispose(): void {
    this.#disposed = true;
    this.#sigma?.kill();
    this.#sigma = undefined;
    this.element.remove();
    this.controls.remove();
  }
}
