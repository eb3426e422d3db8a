import type { Keyed, NodeId, PerNode } from "../types/common.js";
import type { Holdout } from "../types/models/certain.js";
import type { ReverseSample } from "../types/models/shape.js";
import type { NodeRow } from "../types/sources.js";
import type { ModelName, Step } from "../types/verbs.js";

/** A graph as plain rows. Views remember their layout by this object, so keep it and do not change it. */
export interface Network {
  nodes: readonly NodeRow[];
  arcs: readonly { source: string; target: string; probability?: number }[];
  /** Default true: arcs get arrowheads. */
  directed?: boolean;
}

/** `[x, y]` by node id, in any unit. As on a map, y points up. */
export type Positions = Keyed<readonly [x: number, y: number]>;

/** What a network view shows. The layers combine, and `update` changes any of them in place. */
export interface NetworkLayers {
  /** Our seeds: campaign 0. */
  seeds?: readonly NodeId[];
  /** The seeds of campaigns 1, 2, … */
  rivals?: readonly (readonly NodeId[])[];
  /** A containment plan: nodes, which are crossed out, or `[source, target]` pairs, whose links are cut. */
  removed?: readonly NodeId[] | readonly (readonly [NodeId, NodeId])[];
  /** An evaluation's `chances`. Each node becomes a pie. */
  chances?: readonly { node: string; chance: readonly number[] }[];
  /** With `chances`: the two campaigns spread independently, so a node can hear both. */
  overlap?: boolean;
  /** With `chances`: nodes whose chance meets their threshold are bold, and the rest pale. */
  threshold?: PerNode;
  /** An amount for each node, such as a personalized plan's `allocation`. */
  amounts?: Keyed<number>;
  /** A run from `simulate`. Arrows show who convinced whom; a node that heard two sides is split. */
  steps?: readonly Step[];
  /** With `steps`: the last round shown. Default: all. */
  round?: number;
  /**
   * The model behind `steps` or `chances`. Results know their own, so only a copy needs it. Under `majority` a node's
   * further step takes it from its campaign. Under that and `fixed-threshold`, `chances` are drawn as sides.
   */
  model?: ModelName;
  /** The `details.holdouts` of a `fixed-threshold` result: shaded groups with their densities. A run shows them at its end. */
  holdouts?: readonly Holdout[];
  /** A reverse sample from `sample`, of any model. */
  sample?: ReverseSample & {
    rivals?: readonly string[];
    rivalNodes?: readonly string[];
    upper?: readonly string[];
    lower?: readonly string[];
  };
  /** With `sample`: the last level shown. Default: all. */
  depth?: number;
  /** A campaign's colour and shape for otherwise plain nodes, paler where `strength` is below 1. */
  tints?: Keyed<{ campaign: number; strength?: number }>;
  /** The name of a node category. Its eight commonest values each get a halo of their own colour. */
  category?: string;
  /** Nodes that do not count, drawn with a broken outline. */
  faded?: readonly NodeId[];
  /** Nodes to point out with a dashed ring. */
  highlight?: readonly NodeId[];
  /** A short text beside each of these nodes. */
  notes?: Keyed<string | number>;
  /** The campaigns' names, ours first. Default "Us", then "Rival" or "Rival 1", "Rival 2", … */
  names?: readonly string[];
  /** Names all nodes, none, or seeds and this many hubs. Default: as many as there is room for. */
  labels?: boolean | number;
  /** Writes each arc's probability on it. For small graphs. */
  probabilities?: boolean;
  /** Default true. */
  legend?: boolean;
  /** What the picture shows, for screen readers. */
  description?: string;
  /** The campaign whose seeds a click or Enter adds and removes. Default: none. */
  placing?: number;
  /** With `placing`: one seed more than this replaces the oldest. */
  maxSeeds?: number;
  /** With `placing`: a node may be a seed of several campaigns. By default another's seed is refused. */
  sharedSeeds?: boolean;
}

export interface NetworkOptions extends NetworkLayers {
  /** Default: the nodes' own `x` and `y` if all have them, or else a computed layout. */
  positions?: Positions;
  /** Pixels. Default: the container's width, or 640 without a DOM. */
  width?: number;
  /** Pixels, or `"fill"` for the container's height. Default: what suits the layout. */
  height?: number | "fill";
  /** Default `auto`: SVG up to 150 nodes, and WebGL above. */
  renderer?: "auto" | "svg" | "webgl";
  /** The most nodes drawn; the best connected stay. Default 20,000, or 1,500 in SVG. */
  maxNodes?: number;
  /** The most links drawn. Default 60,000, or 4,000 in SVG. */
  maxLinks?: number;
}

interface View extends HTMLElement {
  /** Resolves when the layout is done and drawn. */
  readonly ready: Promise<void>;
  /** Frees the WebGL context and the layout worker. */
  dispose(): void;
}

/**
 * Fires `input` when the user changes the seeds, and `nodeclick`, whose `detail` is the node's id, on every
 * click or Enter on a node. Cancelling `nodeclick` leaves the seeds alone. `nodehover` gives an id or null.
 * A click on a link fires `linkclick`, whose `detail` is `[source, target]`.
 */
export interface NetworkView extends View {
  /** The seeds of the campaign being placed, or else ours. */
  value: string[];
  /** How much is not drawn. Here two opposite arcs are one link, as they are one line. */
  readonly omitted: { nodes: number; links: number };
  /** Changes the layers given and keeps the rest. `undefined` removes one. */
  update(layers: NetworkLayers): void;
  /** Moves the keyboard cursor to a node, and brings it into sight. */
  reveal(node: NodeId): void;
}

export interface RunOptions extends Omit<NetworkOptions, "steps"> {
  /** Starts playing at once. Under reduced motion the view shows the last round instead. */
  autoplay?: boolean;
  /** Milliseconds per round. Default 900. */
  interval?: number;
  /** Default true. */
  chart?: boolean;
}

/** Fires `round` when the round changes and `ended` when play reaches the last. The network's events bubble. */
export interface RunView extends View {
  /** The seeds, as in a network view. */
  value: string[];
  /** The network inside, for `reveal` and `omitted`. */
  readonly network: NetworkView;
  round: number;
  readonly lastRound: number;
  readonly playing: boolean;
  play(): void;
  pause(): void;
  /** New `steps` start again from round 0. With `steps: undefined` only the network shows. */
  update(layers: NetworkLayers & Pick<RunOptions, "autoplay" | "interval">): void;
}

export interface ChartOptions {
  /** Pixels. Default 640; the chart shrinks to fit its container. */
  width?: number;
  height?: number;
  /** Pixels. Default 12. */
  fontSize?: number;
  title?: string;
  xLabel?: string;
  yLabel?: string;
}

/** `x`, `y` and the others name fields of the rows. */
export interface SeriesOptions<Row> extends ChartOptions {
  x: keyof Row & string;
  y: keyof Row & string;
  /** One line, or one bar of each group, for every value of this field. */
  series?: keyof Row & string;
  /** A field that holds `[low, high]`. */
  interval?: keyof Row & string;
  /** Dashed lines at these values, by caption. */
  references?: Readonly<Record<string, number>>;
}

export interface LineOptions<Row> extends SeriesOptions<Row> {
  logX?: boolean;
  logY?: boolean;
  /** Whether the y axis starts at zero. Default true. */
  zero?: boolean;
}
