import type { NodeId, PerNode } from "../common.js";
import type { Probability } from "../sources.js";
import type { Question, ReverseSample, SeedModel, Spending } from "./shape.js";
export interface Benefit extends SeedModel {
    fields: {
        rival: readonly NodeId[];
        benefit?: PerNode;
        disturbedBenefit?: PerNode;
        rivalProbability?: Probability;
    };
    question: Question & {
        worth?: never;
    };
    goal: Spending;
    tuning: {
        upperBound?: 1 | 2;
        permutation?: 1 | 2 | 3 | 4;
    };
    algorithm: "modular-modular" | "greedy" | "inf-max";
    sample: ReverseSample & {
        rivalNodes: string[];
        rivals: string[];
    };
    details: {
        undisturbed: number;
        disturbance: number;
        overlap: number;
        scoringSamples?: number;
        valueAtLeast?: number;
        optimumAtMost?: number;
        rivalRuns?: number;
        upperBound?: 1 | 2;
        permutation?: 1 | 2 | 3 | 4;
        iterations?: number;
        trace?: number[];
        pi?: number;
    };
}
