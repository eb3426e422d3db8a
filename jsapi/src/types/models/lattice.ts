import type { Keyed, NodeId } from "../common.js";
import type { ModelShape } from "./shape.js";

export type Strategy = { name: string; group?: string; max?: number } & (
  | { reach: Keyed<number> }
  | { response: Keyed<readonly number[]> }
);

export type Strategies =
  | "personalized"
  | readonly Strategy[]
  | {
      names: readonly string[];
      response: (node: string, allocation: Record<string, number>) => number;
    };

/** Chen, Wu and Yu: a budget spread over strategies that each make some nodes likelier to start. */
export interface Lattice extends ModelShape {
  fields: {
    strategies: Strategies;
    /** The smallest amount that can be spent on a strategy. */
    step?: number;
    diffusion?: "independent-cascade" | "linear-threshold";
    /** A competitor's seeds, under the campaign-oblivious rule. */
    rival?: readonly NodeId[];
  };
  /** One budget, or one for each group of strategies. */
  goal: { budget: number | Keyed<number> };
  plan: { allocation: Keyed<number> };
  answer: { allocation: Record<string, number> };
  algorithm: "imm-prr" | "imm-vsn";
  baseline: "uniform-discount" | "coordinate-descent" | "high-degree" | "monte-carlo-greedy";
}
