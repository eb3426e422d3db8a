import type { NodeId, NodeSet, PerNode } from "../common.js";
export type Details = Record<string, unknown>;
export interface ReverseSample {
    root: string;
    nodes: string[];
    depths: number[];
    arcs: [string, string][];
}
export interface Question {
    worth?: PerNode;
    targets?: NodeSet;
    deadline?: number;
    diffusion?: "independent-cascade" | "linear-threshold";
    cost?: PerNode;
    keep?: readonly NodeId[];
}
export type Spending = {
    k: number;
    budget?: never;
    atLeast?: never;
} | {
    budget: number;
    k?: never;
    atLeast?: never;
};
export interface Requirement {
    atLeast: number;
    k?: never;
    budget?: never;
}
export interface ModelShape {
    fields: object;
    question: Question;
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
    goal: Spending | Requirement;
    plan: {
        seeds: readonly NodeId[];
    };
    answer: {
        seeds: string[];
    };
    baseline: "degree" | "pagerank" | "random" | "exhaustive";
}
