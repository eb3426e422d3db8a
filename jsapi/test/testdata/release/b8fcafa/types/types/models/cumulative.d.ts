import type { PerNode } from "../common.js";
import type { Details, ModelShape, SeedModel } from "./shape.js";
export interface Cumulative extends ModelShape {
    fields: {
        threshold: PerNode;
    };
    goal: SeedModel["goal"];
    tuning: {
        truncation?: number;
    };
    plan: SeedModel["plan"];
    answer: SeedModel["answer"];
    algorithm: "activation-dominance" | "balanced-truncation" | "surrogate-greedy" | "max-inf";
    baseline: SeedModel["baseline"];
    details: Details & {
        tooClose: number;
        scoringRuns?: number;
        theta?: number;
        sampleValue?: number;
        valueAtLeast?: number;
        optimumAtMost?: number;
        confidence?: number;
        sampleSeeds?: number;
        addedSeeds?: number;
        seedsAtLeast?: number;
        bicriteria?: {
            seeds: number;
            shortfall: number;
            factor: number;
        };
    };
}
