import type { NodeId } from "../common.js";
export type Details = Record<string, unknown>;
export interface ReverseSample {
    root: string;
    nodes: string[];
    depths: number[];
    arcs: [string, string][];
}
export interface ModelShape {
    fields: object;
    goal: object;
    tuning: object;
    plan: object;
    answer: object;
    algorithm: string;
    baseline: string;
    sample: ReverseSample;
    details: Details;
}
export interface SeedModel extends ModelShape {
    goal: {
        k: number;
    };
    plan: {
        seeds: readonly NodeId[];
    };
    answer: {
        seeds: string[];
    };
    baseline: "degree" | "pagerank" | "random" | "exhaustive";
}
