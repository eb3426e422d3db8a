import type { NodeSet, PerNode } from "../common.js";
import type { Probability } from "../sources.js";
import type { Question, ReverseSample, SeedModel, Spending } from "./shape.js";

/** Guo, Zhang and Wu: two independent cascades, where a node that hears both is worth less. */
export interface Benefit extends SeedModel {
  fields: {
    /** The rival's seeds. Ours may be among them. */
    rival: NodeSet;
    /** What a node is worth when only we reach it. Default 1. */
    benefit?: PerNode;
    /** What it is worth when the rival reaches it too: at most its benefit, and maybe negative. Default 0. */
    disturbedBenefit?: PerNode;
    /** The rival's arc probabilities. Default: the graph's `rivalProbability` column, or else ours. */
    rivalProbability?: Probability;
  };
  question: Question & { worth?: never };
  goal: Spending;
  tuning: {
    /** For `modular-modular`: the paper's first or second (default) upper bound on the disturbance. */
    upperBound?: 1 | 2;
    /** For `modular-modular`: 1 at random, 2 by overall benefit (default), 3 by benefit, 4 by least disturbance. */
    permutation?: 1 | 2 | 3 | 4;
  };
  algorithm: "modular-modular" | "greedy" | "inf-max";
  /** A pair: our reverse set, and the rival's from the same root. `rivals` are the rival's seeds in its set. */
  sample: ReverseSample & { rivalNodes: string[]; rivals: string[] };
  details: {
    /** w: what the plan would be worth without the rival. */
    undisturbed: number;
    /** z: what the rival takes from that. */
    disturbance: number;
    /** The expected number of nodes that hear both sides. */
    overlap: number;
    /** The fresh samples behind a plan's value. */
    scoringSamples?: number;
    /** `auto` and `modular-modular`: the two bounds whose quotient is the guarantee. */
    valueAtLeast?: number;
    optimumAtMost?: number;
    /** `auto`: how its samples were drawn. */
    estimator?: string;
    /** `auto`: the simulations behind the rival's chance at each node. */
    rivalRuns?: number;
    /** `modular-modular`: the variant that ran. */
    upperBound?: 1 | 2;
    permutation?: 1 | 2 | 3 | 4;
    /** `modular-modular`: how many iterations ran, and the estimated value after each. */
    iterations?: number;
    trace?: number[];
    /** `modular-modular`: π̂, the bound on every plan's estimated value. */
    pi?: number;
  };
}
