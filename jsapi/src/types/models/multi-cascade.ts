import type { Keyed, NodeSet } from "../common.js";
import type {
  Details,
  Fairness,
  Question,
  ReverseSample,
  SeedModel,
  Shares,
  Spending,
  UnderWay,
} from "./shape.js";

/** A campaign arriving at a node: from a neighbour, or from `null` at a seed. */
export interface Arrival {
  campaign: number;
  from: string | null;
  /** That of the arc from the neighbour, or 1 at a seed. */
  probability: number;
}

/**
 * Which of the campaigns that arrive together a node adopts. Ours is 0.
 *
 * An order lists every campaign, the strongest first. A function is asked only when several
 * campaigns arrive, with the arrivals in order of campaign, and returns one of their campaigns.
 * To leave it to chance, it returns a weight for every campaign instead, and flips no coin itself.
 */
export type Activation =
  | "random"
  | "majority"
  | "weighted-majority"
  | "cascade-priority"
  | "neighbor-priority"
  | "dominant"
  | "dominated"
  | { order: readonly number[]; byNode?: Keyed<readonly number[]> }
  | ((node: string, arrivals: Arrival[]) => number | readonly number[]);

/** Tong, Wang and Dong: our campaign against any number of rivals. */
export interface MultiCascade extends SeedModel {
  fields: {
    /** The seeds of campaigns 1, 2, … They may overlap with each other and with ours. */
    rivals: readonly NodeSet[];
    /** Default `random`. */
    activation?: Activation;
    /** Fixes the random orders of the two priority activations, and belongs only to them. Default 1. */
    prioritySeed?: number;
  };
  question: Question & UnderWay & Fairness & { diffusion?: "independent-cascade" };
  goal: Spending;
  /** For `reverse-sandwich` and `nr-greedy`, whose `epsilon` defaults to 0.3. */
  tuning: {
    /** The paper's N: its Theorem 3 fails with probability 1/N. Default 10,000. */
    N?: number;
    /** The paper's K: the optimum is first estimated with the slack Kε. Default: 100, or 1/ε if less. */
    K?: number;
  };
  algorithm: "reverse-sandwich" | "nr-greedy" | "max-inf";
  /**
   * An RR-tuple. A seed in `lower` wins the root; without one in `upper` it is lost.
   * `rivals` are the rivals' seeds on the last level.
   */
  sample: ReverseSample & { upper: string[]; lower: string[]; rivals: string[] };
  details: Details &
    Shares & {
      /** The Max objective, which is `value`. */
      won: number;
      /** The Min objective: all other nodes. */
      notWon: number;
      /** The two sides of the guarantee. */
      valueAtLeast?: number;
      optimumAtMost?: number;
      /** `auto`: how its samples were drawn. */
      estimator?: string;
      /** `reverse-sandwich`: the bound whose plan won more tuples. */
      chosen?: "upper" | "lower";
      /** The two plans' values, and the upper plan's upper bound, on the tuples that chose them. */
      upperPlanValue?: number;
      lowerPlanValue?: number;
      upperPlanBound?: number;
      /** `upperPlanValue / upperPlanBound`: the "Ratio" of the paper's tables. */
      sandwichRatio?: number;
      /** `sandwichRatio` × (1 − 1/e). */
      gamma?: number;
      /** Theorem 3's (1 − ε)γ − ε. Absent unless the paper's number of tuples was drawn. */
      theoremRatio?: number;
      /** The bound on the optimum that was found with the slack `epsilon0`, and the tuples that it asks for. */
      lowerBound?: number;
      epsilon0?: number;
      theta?: number;
    };
}
