import type { NodeId } from "../common.js";

/** The paper's own quantities, by name. Each model's page lists them. */
export type Details = Record<string, unknown>;

/** A reverse sample: the nodes found by walking live arcs backwards from a root. */
export interface ReverseSample {
  root: string;
  /** In the order found, the root first. */
  nodes: string[];
  /** The distance of each of `nodes` from the root. */
  depths: number[];
  /** The live arcs that lead one step closer to the root, as `[source, target]`. */
  arcs: [string, string][];
}

/** The parts of requests and results that depend on the model. */
export interface ModelShape {
  /** What defines the model, in every verb. */
  fields: object;
  /** What `solve` may spend. */
  goal: object;
  /** Further options of `solve` and `compare`. */
  tuning: object;
  /** What `evaluate` and `simulate` are given. */
  plan: object;
  /** What `solve` gives back. */
  answer: object;
  /** The model's own algorithms. */
  algorithm: string;
  baseline: string;
  sample: ReverseSample;
  details: Details;
}

/** A model whose plan is a set of seeds. */
export interface SeedModel extends ModelShape {
  goal: { k: number };
  plan: { seeds: readonly NodeId[] };
  /** The seeds, in pick order. */
  answer: { seeds: string[] };
  baseline: "degree" | "pagerank" | "random" | "exhaustive";
}
