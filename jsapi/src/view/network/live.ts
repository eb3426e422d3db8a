import { extend, html, ink, prefersStillness, svg } from "../dom.js";
import { stills } from "../figure.js";
import { placeLater } from "../layout/place.js";
import { legendItems } from "../legend.js";
import { idOf } from "../names.js";
import { campaignName, count } from "../text.js";
import type { NetworkLayers, NetworkView } from "../types.js";
import { Cursor, keyboardHelp } from "./cursor.js";
import { type Frame, fit, plainRadius } from "./frame.js";
import { sceneElements } from "./paint.js";
import { type Scene, sceneOf } from "./scene.js";
import type { NetworkState } from "./state.js";
import { nameOf, omittedFrom, unknownNode } from "./topology.js";
import { WebGLStage } from "./webgl.js";
import { moveAside, SVGCamera } from "./zoom.js";

/** A network on a page: it follows its container's size and answers the pointer and the keyboard. */
class LiveNetwork {
  readonly #picture = svg("svg", {
    "aria-hidden": "true",
    fill: ink,
    style: "position:absolute;inset:0;width:100%;height:100%",
  });
  readonly #status = html("div", {
    role: "status",
    style: "position:absolute;inset:0;display:grid;place-items:center",
  });
  readonly #stage = html("div", {
    tabindex: 0,
    role: "application",
    "aria-roledescription": "network",
    "aria-description": keyboardHelp,
    style:
      "position:absolute;inset:0;overflow:hidden;outline-offset:-2px;user-select:none;-webkit-user-select:none",
  });
  readonly #box = html("div", { style: "position:relative;flex:none;min-height:0" }, [this.#stage]);
  readonly #legend = html("div", {
    "data-part": "legend",
    style: "display:flex;flex-wrap:wrap;gap:.1em .9em;padding:0 .5em;font-size:.85em",
  });
  readonly #notice = html("div", { "data-part": "notice", style: "padding:0 .6em;font-size:.85em" });
  readonly root = html(
    "div",
    { class: "crosscurrent-network", style: "display:flex;flex-direction:column;min-width:0" },
    [this.#box, this.#legend, this.#notice],
  );
  readonly ready: Promise<void>;
  readonly cursor: Cursor;
  readonly #stop = new AbortController();
  readonly #observer = new ResizeObserver(() => requestAnimationFrame(() => this.#refit()));
  readonly #camera = new SVGCamera(
    this.#stage,
    () => (this.webgl ? undefined : this.#fitted),
    () => this.#draw(false),
  );
  #gl?: WebGLStage;
  #scene?: Scene;
  #started?: Promise<void>;
  /** The whole network, fitted to the stage. */
  #fitted?: Frame;
  /** The same after panning and zooming. */
  #frame?: Frame;
  #size = "";

  constructor(
    readonly state: NetworkState,
    public webgl: boolean,
  ) {
    const { width, height } = state.options;
    if (width) Object.assign(this.root.style, { width: `${width}px`, maxWidth: "100%" });
    if (height === "fill") {
      Object.assign(this.root.style, { height: "100%", minHeight: "10em" });
      this.#box.style.flex = "1 1 auto";
    } else this.#box.style.height = `${height ?? 420}px`;
    this.cursor = new Cursor(this.#stage, {
      content: () => state.content,
      frame: () => this.#frame,
      activate: (node) => this.#activate(node),
      activateLink: (...ends) =>
        this.#fire(
          "linkclick",
          ends.map((node) => state.content.topology.nodes[node].id),
        ),
      hover: (node) =>
        this.#fire("nodehover", node === undefined ? null : state.content.topology.nodes[node].id),
      centre: (node) => (this.#gl ?? this.#camera).centre(node),
      zoom: (factor) => (this.#gl ?? this.#camera).zoom(factor),
    });
    this.#stage.append(this.#picture, ...this.cursor.elements);
    // The wheel scrolls the page until the reader has clicked the network or holds Ctrl.
    const wheel = (event: WheelEvent) =>
      event.ctrlKey || this.#stage.matches(":focus") || event.stopPropagation();
    this.#stage.addEventListener("wheel", wheel, { capture: true, passive: true });
    this.#stage.addEventListener("pointerup", () =>
      this.#stage.focus({ preventScroll: true, focusVisible: false } as FocusOptions),
    );
    this.#observer.observe(this.#box);
    this.#caption();
    this.ready = this.#start();
  }

  async #start(): Promise<void> {
    const { state } = this;
    if (!state.placement) {
      this.#status.textContent = `Laying out ${count(state.content.topology.nodeCount, "node")}…`;
      this.#box.append(this.#status);
      try {
        state.placement = await placeLater(state.content.topology, this.#stop.signal);
      } catch (error) {
        if (!this.#stop.signal.aborted) throw error;
      } finally {
        this.#status.remove();
      }
    }
    this.#refit();
    // The caller has had its turn to put the view on the page.
    await undefined;
    this.#refit();
    await this.#started;
  }

  #refit(): void {
    const { content, placement, options } = this.state;
    if (!placement || this.#stop.signal.aborted) return;
    // A view that has left the page, as when a cell runs again, gives its contexts back.
    if (!this.root.isConnected) this.#release();
    const width = this.#box.clientWidth || this.#fitted?.width || options.width || 640;
    const height =
      options.height === "fill" ? this.#box.clientHeight || this.#fitted?.height || 420 : options.height;
    const font = 0.85 * (Number.parseFloat(getComputedStyle(this.root).fontSize) || 16);
    if (this.#size !== `${width} ${height} ${font}` || !this.#fitted) {
      this.#size = `${width} ${height} ${font}`;
      this.#fitted = fit(content.topology, placement, font, width, height);
      if (height === undefined) this.#box.style.height = `${this.#fitted.height}px`;
      this.#gl?.resize(this.#fitted);
      if (!this.webgl) this.#draw(false);
    } else if (!this.webgl) this.#offerZoom(this.#fitted);
    if (this.webgl && !this.#gl && this.#box.clientWidth) this.#startWebGL(this.#fitted);
  }

  #startWebGL(frame: Frame): void {
    const lost = () => {
      this.#release();
      this.webgl = false;
      this.#size = "";
      this.#frame = undefined;
      this.cursor.reset();
      this.state.fallBack();
      this.#caption();
      this.#refit();
    };
    const moved = (now: Frame) => {
      this.#frame = now;
      this.cursor.draw();
    };
    this.#gl = new WebGLStage(frame, { content: () => this.state.content, moved, lost });
    this.#stage.prepend(this.#gl.element);
    this.#box.append(this.#gl.controls);
    this.#started = this.#gl.start().catch(lost);
  }

  #release(): void {
    this.#gl?.dispose();
    this.#gl = undefined;
  }

  #caption(): void {
    const { keys, notice, description } = this.state.content.marks;
    this.root.dataset.renderer = this.webgl ? "webgl" : "svg";
    this.#picture.style.display = this.webgl ? "none" : "";
    this.#stage.setAttribute("aria-label", description);
    this.#legend.replaceChildren(...legendItems(keys));
    // An empty legend keeps its line, so that placing the first seed does not move the nodes.
    this.#legend.style.minHeight = this.state.content.layers.legend === false ? "" : "1.6em";
    this.#notice.textContent = notice;
  }

  #draw(animated: boolean): void {
    if (this.webgl) this.#gl?.paint();
    else if (this.#fitted) {
      this.#frame = this.#camera.frame(this.#fitted);
      const before = animated && !prefersStillness() ? this.#scene : undefined;
      this.#scene = sceneOf(this.state.content, this.#frame);
      this.#picture.replaceChildren(...sceneElements(this.#scene, before));
      this.#offerZoom(this.#fitted);
      this.cursor.draw();
    }
  }

  /** The buttons show in a notebook, and where the nodes are too small to aim at. A finger needs larger ones. */
  #offerZoom(whole: Frame): void {
    const { topology } = this.state.content;
    const least = whole.width < 480 || matchMedia("(pointer: coarse)").matches ? 14 : 3.5;
    const wanted =
      topology.nodeCount > 20 &&
      (this.root.closest(".crosscurrent-output") ||
        plainRadius(topology, whole, topology.ranking.at(-1) ?? 0) < least);
    const { controls, zoomed } = this.#camera;
    if (!wanted && !zoomed) controls.remove();
    else if (!controls.parentNode) this.#box.append(controls);
    if (wanted && !zoomed) moveAside(controls, whole);
  }

  update(layers: NetworkLayers): void {
    const before = this.state.content.layers;
    this.state.update(layers);
    this.#caption();
    this.#draw(layers.round === (before.round ?? NaN) + 1 || layers.depth === (before.depth ?? NaN) + 1);
  }

  #fire(type: string, detail: string | string[] | null): boolean {
    return this.root.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, cancelable: true }));
  }

  #activate(node: number): string {
    const row = this.state.content.topology.nodes[node];
    const name = nameOf(row);
    if (!this.#fire("nodeclick", row.id)) return name;
    const { placing, maxSeeds = Infinity, sharedSeeds, names } = this.state.content.layers;
    if (placing === undefined) return name;
    const { campaigns, value } = this.state;
    const owner = campaigns.findIndex((seeds) => seeds.includes(row.id));
    const removing = value.includes(row.id);
    if (!removing && owner >= 0 && !sharedSeeds) {
      return `${name} is already a seed of ${campaignName(owner, campaigns.length, names)}.`;
    }
    const seeds = removing ? value.filter((id) => id !== row.id) : [...value, row.id].slice(-maxSeeds);
    this.update(this.state.withValue(seeds));
    this.root.dispatchEvent(new Event("input", { bubbles: true }));
    return `${name} ${removing ? "removed" : "added"}. ${count(seeds.length, "seed")}.`;
  }

  still(small = false, round?: number): SVGSVGElement {
    if (!small) return this.state.still(this.#fitted?.width ?? 640, this.#fitted?.height, this.#fitted?.font);
    const { stored, options } = this.state;
    if (round !== undefined) stored.update({ round });
    return stored.still(options.width ?? 640);
  }

  dispose(): void {
    this.#stop.abort();
    this.#observer.disconnect();
    this.#release();
  }
}

export function liveNetwork(state: NetworkState, webgl: boolean): NetworkView {
  const live = new LiveNetwork(state, webgl);
  stills.set(live.root, (small, round) => live.still(small, round));
  return extend(live.root, {
    ready: live.ready,
    get value() {
      return state.value;
    },
    set value(nodes) {
      live.update(state.withValue(nodes));
    },
    get omitted() {
      return omittedFrom(state.content.topology);
    },
    update: (layers: NetworkLayers) => live.update(layers),
    reveal(node: string | number) {
      const { topology } = state.content;
      const id = idOf(node, state.network.nodes);
      if (!(topology.whole ?? topology).index.has(id)) throw unknownNode(node, "reveal");
      live.cursor.moveTo(topology.index.get(id));
    },
    dispose: () => live.dispose(),
  });
}
