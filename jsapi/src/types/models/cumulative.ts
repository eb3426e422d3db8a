import type { PerNode } from "../common.js";
import type { Details, ModelShape, SeedModel } from "./shape.js";

/** Shan, Chen, Li, Sun and Zhang: a node counts once its chance of being reached meets its threshold. */
export interface Cumulative extends ModelShape {
  fields: {
    /** Above 0 and at most 1. Every target needs one. */
    threshold: PerNode;
  };
  goal: SeedModel["goal"];
  tuning: {
    /** The paper's c, for `balanced-truncation`: at least 1. Default: 1.7 with `k`, 1 with `atLeast`. */
    truncation?: number;
  };
  plan: SeedModel["plan"];
  answer: SeedModel["answer"];
  algorithm: "activation-dominance" | "balanced-truncation" | "surrogate-greedy" | "max-inf";
  baseline: SeedModel["baseline"];
  details: Details & {
    /** The targets whose chance is too near their threshold to call. `interval` leaves them out, then takes them in. */
    tooClose: number;
    /** The fresh runs behind a plan's value. */
    scoringRuns?: number;
    /** The paper's θ: how many reverse sets of each target chose the plan. */
    theta?: number;
    /** The plan's value on the samples that chose it, which flatters it. */
    sampleValue?: number;
    /** With `auto` and `k`: the two sides of the guarantee. */
    valueAtLeast?: number;
    optimumAtMost?: number;
    /** With `atLeast`: the chance that the plan truly wins that many targets is at least this. */
    confidence?: number;
    /** With `atLeast`: how many seeds the paper's stopping rule would have taken, if no more than were tried. */
    sampleSeeds?: number;
    /** With `atLeast`: how many seeds were added, after the algorithm's own, to reach it. */
    addedSeeds?: number;
    /** With `atLeast`: no smaller plan reaches it. */
    seedsAtLeast?: number;
    /**
     * With `surrogate-greedy` for all targets. On the samples, the first `seeds` leave a total chance of
     * `shortfall` missing, and are at most `factor` times as many as the fewest that leave none.
     */
    bicriteria?: { seeds: number; shortfall: number; factor: number };
  };
}
