import type { Keyed, NodeId } from "../common.js";
import type { Details, ReverseSample, SeedModel } from "./shape.js";

/** A campaign arriving at a node: from a neighbour, or from `null` at a seed. */
export interface Arrival {
  campaign: number;
  from: string | null;
  probability: number;
}

/** Which of the campaigns that arrive together a node adopts. */
export type Activation =
  | "random"
  | "majority"
  | "weighted-majority"
  | "cascade-priority"
  | "neighbor-priority"
  | "dominant"
  | "dominated"
  | { order: readonly number[]; byNode?: Keyed<readonly number[]> }
  | ((node: string, arrivals: Arrival[]) => number);

/** Tong, Wang and Dong: our campaign against any number of rivals. */
export interface MultiCascade extends SeedModel {
  fields: {
    rivals: readonly (readonly NodeId[])[];
    /** Default `random`. */
    activation?: Activation;
    /** Fixes the random orders of the two priority activations. */
    prioritySeed?: number;
  };
  algorithm: "reverse-sandwich" | "nr-greedy" | "max-inf";
  /** An RR-tuple. */
  sample: ReverseSample & { upper: string[]; lower: string[] };
  /** The Max and the Min objective. */
  details: Details & { won: number; notWon: number };
}
