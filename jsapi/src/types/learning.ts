import type { NodeSet, RandomOptions } from "./common.js";
import type { Graph } from "./engine.js";
import type { LoadOptions, TableSource } from "./sources.js";
import type { EvaluateRequest, ModelName } from "./verbs.js";

/** Rows of `item`, `node` and `time`, or an object with a list for each column. */
export type Log = TableSource | Readonly<Record<string, Iterable<unknown>>>;

export type LearnMethod = "auto" | "constant" | "counts" | "em";

/** `randomSeed` chooses the items that are held out. */
export interface LearnOptions
  extends RandomOptions,
    Pick<LoadOptions, "header" | "delimiter" | "decimal" | "encoding" | "sheet" | "member"> {
  /** Default `"auto"`. */
  method?: LearnMethod;
  /** The longest time after which a neighbour's action can still be the cause, in seconds for dates. Default: no limit. */
  window?: number;
  /** The log's columns, by heading or by number from 1. Default: by their headings. */
  columns?: { item?: string | number; node?: string | number; time?: string | number };
  /** How to read a date such as 3/2/2026. Default: as the column's other dates show. */
  dateOrder?: "day-first" | "month-first";
}

/** How well a method predicts the held-out items from the others. Higher is better. */
export interface Fit {
  /** `"original"` is the graph as it was. */
  method: LearnMethod | "original";
  /** The mean over those items. */
  logLikelihood: number;
  /** The chance that a try that was followed has a higher probability than one that was not. `null` without both kinds. */
  auc: number | null;
}

/** How much a log can tell about a graph. A node that acts tries each of its targets that has yet to. */
export interface Evidence {
  items: number;
  /** The items that scored the methods. */
  heldOutItems: number;
  /** Each node's first action on each item. */
  actions: number;
  /** The earliest of their items, which need no cause. */
  firstActions: number;
  /** Later actions that follow no neighbour within the window. */
  unexplainedActions: number;
  /** Nodes of the log that the graph lacks. */
  unknownNodes: number;
  tries: number;
  untriedArcs: number;
  /** How often the source of a one-way arc acted before its target, within the window. */
  alongArcs: number;
  /** How often the target acted first. */
  againstArcs: number;
  /** Whether that is clearly more often. */
  seemsReversed: boolean;
  /** Whether some method predicts the held-out items clearly better than one probability for all arcs. */
  beatsConstant: boolean;
}

export interface Learning {
  /** A new graph, with the learnt probabilities. */
  graph: Graph;
  method: LearnMethod;
  /** A row for each method, and one for the graph as it was. Empty if the log has fewer than five items. */
  fits: Fit[];
  evidence: Evidence;
  warnings: string[];
  randomSeed: number;
  elapsedMs: number;
}

/** The models that use the arcs' probabilities. */
export type ChanceModelName = Exclude<ModelName, "fixed-threshold" | "majority">;

/** `runs` is the most to simulate at any one scale. Default 4,000. */
export type CalibrateRequest<M extends ChanceModelName = ChanceModelName> = EvaluateRequest<M> & {
  /** How many joined, seeds included, or which. With `targets` only those count, and under containment the rival's. */
  reached: number | NodeSet;
  scale?: never;
  byCategory?: never;
};

export interface Calibration<M extends ChanceModelName = ChanceModelName> {
  /** A new graph, with every probability multiplied by `scale`. */
  graph: Graph;
  model: M;
  /** The scale at which the model expects as many as were reached. */
  scale: number;
  /** Holds the true scale with this `confidence`, given the luck of one campaign. */
  interval: [number, number];
  confidence: number;
  /** The count that was matched. */
  reached: number;
  /** The model's mean count at `scale`. */
  expected: number;
  warnings: string[];
  randomSeed: number;
  elapsedMs: number;
}
