import type { NodeId, PerNode } from "../common.js";
import type { Probability } from "../sources.js";
import type { ReverseSample, SeedModel } from "./shape.js";

/** Guo, Zhang and Wu: two independent cascades, where a node that hears both is worth less. */
export interface Benefit extends SeedModel {
  fields: {
    rival: readonly NodeId[];
    /** What a node is worth when only we reach it. */
    benefit?: PerNode;
    /** What it is worth when the rival reaches it too. May be negative. */
    disturbedBenefit?: PerNode;
    /** The rival's arc probabilities. Default: the same as ours. */
    rivalProbability?: Probability;
  };
  tuning: { upperBound?: 1 | 2; permutation?: 1 | 2 | 3 | 4 };
  algorithm: "modular-modular" | "greedy" | "inf-max";
  /** A pair: our reverse set, and the rival's from the same root. */
  sample: ReverseSample & { rivalNodes: string[] };
}
