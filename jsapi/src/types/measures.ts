// The shape of a graph, and how central its nodes are.
import type { RandomOptions } from "./common.js";

/** Each is also an `algorithm` of every model that has baselines. */
export type CentralityKind = "degree" | "pagerank" | "betweenness" | "closeness" | "eigenvector" | "core";

export interface CentralityOptions extends RandomOptions {
  /**
   * Scores a node by what leads to it, or by what it leads to. By default `degree` counts both, and the
   * others go by `in`. `betweenness` and `core` take none.
   */
  direction?: "in" | "out";
  /** How many nodes `betweenness` and `closeness` search from. Default: all, or as many as take a few seconds. */
  samples?: number;
}

export interface CentralityRow {
  node: string;
  score: number;
  /** Present if the score is an estimate: the number of nodes that were searched from. */
  samples?: number;
  /** Present if the rounds of `eigenvector` ended while the scores were still changing. */
  settled?: false;
}

interface Components {
  count: number;
  /** The nodes of the largest. */
  largest: number;
}

interface Degrees {
  mean: number;
  max: number;
  /** The degrees that occur, rising. */
  distribution: { degree: number; nodes: number }[];
}

export interface Description {
  directed: boolean;
  nodes: number;
  arcs: number;
  /** The pairs of nodes that are linked either way. */
  edges: number;
  /** The nodes without any arc. */
  isolated: number;
  /** The share of all possible arcs that are there. */
  density: number;
  /** The share of arcs whose reverse is there too. */
  reciprocity: number;
  components: { weak: Components; strong: Components };
  degrees: { in: Degrees; out: Degrees };
  /** How often two neighbours of a node are linked, whatever the direction: by node, and over all pairs. */
  clustering: { average: number; transitivity: number };
  /** `perNode` is their sum over the number of nodes. `null` without arcs. */
  probabilities: { min: number; mean: number; max: number; perNode: number } | null;
}
