import type { HistoryRow, NodeSet, PerNode } from "../common.js";
import type { TableSource } from "../sources.js";
import type { Baseline } from "../verbs.js";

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

/** Who counts, by when, and what we have already. These mean the same in every model and verb. */
export interface Question {
  /** What winning a node adds to `value`: 0 or more. Default 1. */
  worth?: PerNode;
  /** Only these nodes count. Default: all. */
  targets?: NodeSet;
  /** The last round that counts. Seeds join in round 0. */
  deadline?: number;
  /** Default `independent-cascade`. */
  diffusion?: "independent-cascade" | "linear-threshold";
  /** The price of a seed, above 0. Default 1. It goes with `budget` or `atLeast`. */
  cost?: PerNode;
  /** Seeds that we have already. They are free, and come first in `seeds`. */
  keep?: NodeSet;
  /**
   * Multiplies every arc's probability, up to 1. The classic, competitive and multi-cascade models also take a list,
   * which asks for the plan whose worst share of each scale's own optimum is largest.
   */
  scale?: number | readonly number[];
}

/** Asks for the plan whose least-reached group has the largest share reached. */
export interface Fairness {
  /** A node category. Each of its values is a group. */
  fairTo?: string;
}

/** A plan's value in one case, and the share that it is. `interval` is the share's. */
interface Share {
  value: number;
  share: number;
  interval: [number, number];
}

/** What a result has more under `fairTo`, or under a list as `scale`. Its `value` is then the least of the shares. */
export interface Shares {
  byCategory?: (Share & { is: string; nodes: number })[];
  /** The share of the plain optimum that a fair plan gives up. `total` is what it wins in all, and `plain` the plan that ignores groups. */
  priceOfFairness?: number;
  total?: number;
  plain?: { seeds: string[]; value: number };
  byScale?: (Share & { scale: number; optimum: number })[];
}

/** What has happened before the plan acts. */
export interface UnderWay {
  /** All who have joined so far: rows as `simulate` gives them, or a table of them in any source form. */
  history?: readonly HistoryRow[] | TableSource;
  /** The present round. Default: the history's last. Those who joined before it have had their tries. */
  now?: number;
  /** The plan acts so many rounds after `now`. Its seeds then join unless they were taken in an earlier round. */
  delay?: number;
}

/** So many further seeds, or the most to spend on them. */
export type Spending =
  { k: number; budget?: never; atLeast?: never } | { budget: number; k?: never; atLeast?: never };

/** The cheapest plan that is worth so much. */
export interface Requirement {
  atLeast: number;
  k?: never;
  budget?: never;
}

/** The parts of requests and results that depend on the model. */
export interface ModelShape {
  /** What defines the model, in every verb. */
  fields: object;
  /** The options of the question that the model takes. */
  question: Question;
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
  goal: Spending | Requirement;
  plan: { seeds: NodeSet };
  /** The seeds, in pick order. */
  answer: { seeds: string[] };
  baseline: Baseline;
}
