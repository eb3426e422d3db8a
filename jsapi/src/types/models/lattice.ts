import type { Keyed, NodeSet, PerNode } from "../common.js";
import type { ModelShape, ReverseSample } from "./shape.js";

interface Named {
  name: string;
  /** The budget that pays for it, when `budget` has one for each group. */
  group?: string;
  /** The largest amount that it takes. */
  max?: number;
  /** The price of an amount of 1. Default 1. */
  cost?: number;
  /** Its smallest amount. Default: the model's `step`. */
  step?: number;
}

/** One thing to spend on. It tries to make nodes seeds, independently of the others. */
export type Strategy = Named &
  (
    | {
        /** `r` by node: an amount `x` convinces the node with chance `1 − (1 − r)^x`. */
        reach: PerNode;
      }
    | {
        /** By node, the chance after each step. A short table keeps its last value. */
        response: Keyed<readonly number[]>;
      }
    | {
        /** Nodes that a discount `x`, up to 1, convinces with chance `2x − x²`. */
        discount: NodeSet;
      }
  );

export type Strategies =
  /** A discount for each node, named by its id. */
  | "personalized"
  | readonly Strategy[]
  /** Strategies that interact. */
  | {
      names: readonly (string | Named)[];
      /** A node's chance of being a seed. The allocation has every name, and may be above the budget. */
      response: (node: string, allocation: Record<string, number>) => number;
      /** Vouches that `response` never falls and has diminishing returns, where that is too much to check. */
      diminishing?: boolean;
    };

/** Chen, Wu and Yu: a budget spread over strategies that each make some nodes likelier to start. */
export interface Lattice extends ModelShape {
  fields: {
    strategies: Strategies;
    /** The smallest amount of a strategy without a step of its own. Default 0.1 if one is a discount, otherwise 1. */
    step?: number;
    /** The node category that sorts `personalized` discounts into groups. Default: the one that has the budget's groups. */
    groupBy?: string;
    /** A competitor's seeds, under the campaign-oblivious rule. */
    rival?: NodeSet;
  };
  /** One budget, or one for each group of strategies. */
  goal: { budget: number | Keyed<number> };
  /** An amount for each strategy, in whole steps. */
  plan: { allocation: Keyed<number> };
  /** The strategies that get anything. */
  answer: { allocation: Record<string, number> };
  algorithm: "imm-prr" | "imm-vsn";
  baseline: "uniform-discount" | "coordinate-descent" | "high-degree" | "monte-carlo-greedy" | "exhaustive";
  /** A reverse set. Against a rival it ends at the level of `rivals`, the rival's nearest seeds. */
  sample: ReverseSample & { rivals?: string[] };
  /** A plan's details. An evaluation has none. */
  details: {
    /** `curve` has one value for each step of this size. Absent where the steps differ. */
    step?: number;
    /** What the allocation costs. */
    spent?: number;
    /** What has been spent at each value of `curve`, unless each step costs `step`. */
    spending?: number[];
    scoringSamples?: number;
    /** The two sides of a certificate. */
    valueAtLeast?: number;
    optimumAtMost?: number;
    /** `auto`: how its samples were drawn. */
    estimator?: string;
    /** `imm-prr` and `imm-vsn`: the paper's M, LB and θ. */
    logPlans?: number;
    lowerBound?: number;
    theta?: number;
    /** `imm-vsn`: how many virtual strategy nodes there are. */
    virtualNodes?: number;
    /** `uniform-discount` and `coordinate-descent`: the best single amount. */
    uniformAmount?: number;
    /** `coordinate-descent`: how often it shifted an amount. */
    moves?: number;
    /** `monte-carlo-greedy`: how many allocations it simulated. */
    estimates?: number;
  };
}
