import type { Keyed, NodeId } from "../common.js";
import type { ModelShape, ReverseSample } from "./shape.js";
interface Named {
    name: string;
    group?: string;
    max?: number;
}
export type Strategy = Named & ({
    reach: Keyed<number>;
} | {
    response: Keyed<readonly number[]>;
} | {
    discount: readonly NodeId[];
});
export type Strategies = 
"personalized" | readonly Strategy[]
 | {
    names: readonly (string | Named)[];
    response: (node: string, allocation: Record<string, number>) => number;
    diminishing?: boolean;
};
export interface Lattice extends ModelShape {
    fields: {
        strategies: Strategies;
        step?: number;
        diffusion?: "independent-cascade" | "linear-threshold";
        rival?: readonly NodeId[];
    };
    goal: {
        budget: number | Keyed<number>;
    };
    plan: {
        allocation: Keyed<number>;
    };
    answer: {
        allocation: Record<string, number>;
    };
    algorithm: "imm-prr" | "imm-vsn";
    baseline: "uniform-discount" | "coordinate-descent" | "high-degree" | "monte-carlo-greedy" | "exhaustive";
    sample: ReverseSample & {
        rivals?: string[];
    };
    details: {
        step?: number;
        spent?: number;
        scoringSamples?: number;
        valueAtLeast?: number;
        optimumAtMost?: number;
        logPlans?: number;
        lowerBound?: number;
        theta?: number;
        virtualNodes?: number;
        uniformAmount?: number;
        moves?: number;
        estimates?: number;
    };
}
export {};
