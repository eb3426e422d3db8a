import { invalid } from "../../error.js";
import type { NodeId } from "../../types/common.js";
import { checkList, checkOptions, checkPositive } from "../check.js";
import { type Placement, placeAtOnce, placeNow } from "../layout/place.js";
import { idOf } from "../names.js";
import type { Network, NetworkLayers, NetworkOptions } from "../types.js";
import { fit } from "./frame.js";
import { marksOf } from "./marks.js";
import { networkFigure } from "./paint.js";
import type { Content } from "./scene.js";
import { type Topology, topologyOf } from "./topology.js";

export const layerNames = (
  "seeds rivals removed chances overlap threshold amounts steps round sample depth tints faded highlight notes names " +
  "model holdouts category labels probabilities legend description placing maxSeeds sharedSeeds"
).split(" ");

export const optionNames = [
  ...layerNames,
  "positions",
  "width",
  "height",
  "renderer",
  "maxNodes",
  "maxLinks",
];

const limits = { svg: [1500, 4000], webgl: [20_000, 60_000] };

/** Notebooks store their figures, so those of a larger network are cut down. */
export const storedLimits = { maxNodes: 400, maxLinks: 1500 };

export function checkNetworkOptions(options: NetworkOptions): void {
  checkOptions("networkView", options, optionNames);
  const { width, height, maxNodes, maxLinks, renderer = "auto" } = options;
  checkPositive({ width, height: height === "fill" ? undefined : height, maxNodes, maxLinks });
  if (!["auto", "svg", "webgl"].includes(renderer))
    throw invalid('renderer must be "auto", "svg" or "webgl".');
}

/** A network and its layers, with or without a page. An update that fails changes nothing. */
export class NetworkState {
  content: Content;
  placement?: Placement;

  constructor(
    readonly network: Network,
    readonly options: NetworkOptions,
    renderer: "svg" | "webgl",
  ) {
    this.content = this.#contentOf(this.#topologyFor(renderer), options);
    this.placement = placeAtOnce(this.content.topology, options.positions);
  }

  #topologyFor(renderer: "svg" | "webgl"): Topology {
    const { maxNodes = limits[renderer][0], maxLinks = limits[renderer][1] } = this.options;
    return topologyOf(this.network, maxNodes, maxLinks);
  }

  #contentOf(topology: Topology, layers: NetworkLayers): Content {
    checkPositive({ maxSeeds: layers.maxSeeds });
    return { topology, layers, marks: marksOf(topology, layers) };
  }

  update(layers: NetworkLayers): void {
    checkOptions("update", layers, layerNames);
    this.content = this.#contentOf(this.content.topology, { ...this.content.layers, ...layers });
  }

  /** Cuts the network down to what SVG can draw. The nodes that stay keep their places. */
  fallBack(): void {
    const [before, topology] = [this.content.topology, this.#topologyFor("svg")];
    this.content = this.#contentOf(topology, this.content.layers);
    if (!this.placement) return;
    const { xy, computed } = this.placement;
    const kept = topology.nodes.map(({ id }) => before.index.get(id) as number);
    this.placement = {
      xy: Float64Array.from(kept.flatMap((node) => [xy[2 * node], xy[2 * node + 1]])),
      computed,
    };
  }

  /** Each campaign's seeds, ours first. */
  get campaigns(): string[][] {
    const { seeds = [], rivals = [], placing = 0 } = this.content.layers;
    const lists = [seeds, ...rivals].map((nodes) => nodes.map((node) => idOf(node, this.network.nodes)));
    while (lists.length <= placing) lists.push([]);
    return lists;
  }

  get value(): string[] {
    return this.campaigns[this.content.layers.placing ?? 0];
  }

  /** The layer that gives the campaign being placed these seeds. */
  withValue(nodes: readonly NodeId[]): NetworkLayers {
    checkList(nodes, "value", "a list of nodes");
    const { placing = 0 } = this.content.layers;
    if (placing === 0) return { seeds: [...nodes] };
    return { rivals: this.campaigns.map((seeds, i) => (i === placing ? [...nodes] : seeds)).slice(1) };
  }

  /** The same layers on as much of the network as a notebook stores. */
  get stored(): NetworkState {
    const { options, content } = this;
    const maxNodes = Math.min(options.maxNodes ?? Infinity, storedLimits.maxNodes);
    const maxLinks = Math.min(options.maxLinks ?? Infinity, storedLimits.maxLinks);
    return new NetworkState(this.network, { ...options, ...content.layers, maxNodes, maxLinks }, "svg");
  }

  still(width: number, height?: number, font = 13): SVGSVGElement {
    const { topology } = this.content;
    return networkFigure(
      this.content,
      fit(topology, this.placement ?? placeNow(topology), font, width, height),
    );
  }
}
