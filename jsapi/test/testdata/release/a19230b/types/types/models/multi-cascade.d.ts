import type { Keyed, NodeId } from "../common.js";
import type { Details, ReverseSample, SeedModel } from "./shape.js";
export interface Arrival {
    campaign: number;
    from: string | null;
    probability: number;
}
export type Activation = "random" | "majority" | "weighted-majority" | "cascade-priority" | "neighbor-priority" | "dominant" | "dominated" | {
    order: readonly number[];
    byNode?: Keyed<readonly number[]>;
} | ((node: string, arrivals: Arrival[]) => number);
export interface MultiCascade extends SeedModel {
    fields: {
        rivals: readonly (readonly NodeId[])[];
        activation?: Activation;
        prioritySeed?: number;
    };
    tuning: {
        N?: number;
        K?: number;
    };
    algorithm: "reverse-sandwich" | "nr-greedy" | "max-inf";
    sample: ReverseSample & {
        upper: string[];
        lower: string[];
        rivals: string[];
    };
    details: Details & {
        won: number;
        notWon: number;
        valueAtLeast?: number;
        optimumAtMost?: number;
        chosen?: "upper" | "lower";
        upperPlanValue?: number;
        lowerPlanValue?: number;
        upperPlanBound?: number;
        sandwichRatio?: number;
        gamma?: number;
        theoremRatio?: number;
        lowerBound?: number;
        epsilon0?: number;
        theta?: number;
    };
}
