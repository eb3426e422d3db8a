import type { NodeId, NodeSet, RandomOptions } from "./common.js";
import type { Benefit } from "./models/benefit.js";
import type { Classic } from "./models/classic.js";
import type { Competitive } from "./models/competitive.js";
import type { Cumulative } from "./models/cumulative.js";
import type { Lattice } from "./models/lattice.js";
import type { MultiCascade } from "./models/multi-cascade.js";
interface Models {
    "independent-cascade": Classic;
    "linear-threshold": Classic;
    competitive: Competitive;
    "multi-cascade": MultiCascade;
    benefit: Benefit;
    lattice: Lattice;
    cumulative: Cumulative;
}
export type ModelName = keyof Models;
export type Model<M extends ModelName = ModelName> = {
    [N in M]: {
        model: N;
    } & Models[N]["fields"] & Models[N]["question"];
}[M];
export type Algorithm<M extends ModelName = ModelName> = "auto" | Models[M]["algorithm"] | Models[M]["baseline"];
interface Effort extends RandomOptions {
    candidates?: NodeSet;
    epsilon?: number;
    gap?: number;
    delta?: number;
    samples?: number;
    timeLimit?: number;
}
export type SolveRequest<M extends ModelName = ModelName> = {
    [N in M]: Model<N> & Models[N]["goal"] & Models[N]["tuning"] & Effort & {
        algorithm?: Algorithm<N>;
    };
}[M];
type Sweep<Goal> = Goal extends {
    atLeast: number;
} ? {
    atLeast: readonly number[];
} : never;
export type CompareRequest<M extends ModelName = ModelName> = {
    [N in M]: Model<N> & 
    (Models[N]["goal"] | {
        budgets: readonly number[];
    } | Sweep<Models[N]["goal"]>) & Models[N]["tuning"] & Effort & {
        algorithms: readonly Algorithm<N>[];
        certify?: boolean;
    };
}[M];
export type OwnPlans<M extends ModelName = ModelName, Name extends string = string> = Readonly<Record<Name, {
    [N in M]: Models[N]["plan"][keyof Models[N]["plan"]];
}[M]>>;
export type CertifyRequest<M extends ModelName = ModelName> = {
    [N in M]: Model<N> & Models[N]["plan"] & Partial<Exclude<Models[N]["goal"], {
        atLeast: number;
    }>> & Effort;
}[M];
export type EvaluateRequest<M extends ModelName = ModelName> = {
    [N in M]: Model<N> & Models[N]["plan"] & RandomOptions & {
        runs?: number;
        exact?: boolean;
        byCategory?: string;
    };
}[M];
export type SimulateRequest<M extends ModelName = ModelName> = {
    [N in M]: Model<N> & Models[N]["plan"] & RandomOptions;
}[M];
export type SampleRequest<M extends ModelName = ModelName> = {
    [N in M]: Model<N> & RandomOptions & {
        count: number;
        root?: NodeId;
    };
}[M];
export interface Guarantee {
    ratio: number;
    confidence: number;
}
export interface Estimate<M extends ModelName> {
    model: M;
    value: number;
    interval: [number, number];
    randomSeed: number;
    elapsedMs: number;
    details: Models[M]["details"];
}
export type Plan<M extends ModelName = ModelName, Name extends string = never> = {
    [N in M]: Estimate<N> & Models[N]["answer"] & {
        cost?: number;
        curve: number[];
        guarantee: Guarantee | null;
        algorithm: Algorithm<N> | Name;
        samples: number;
        stopped: "time-limit" | "memory-limit" | null;
        warnings: string[];
    };
}[M];
export type ComparisonRow<M extends ModelName = ModelName, Name extends string = never> = Plan<M, Name> & {
    budget: number;
};
export type Evaluation<M extends ModelName = ModelName> = Estimate<M> & {
    exact: boolean;
    runs: number;
    campaigns: number[];
    chances: {
        node: string;
        chance: number[];
    }[];
    distribution: {
        value: number;
        probability: number;
    }[];
    cost?: number;
    byCategory?: {
        is: string;
        nodes: number;
        campaigns: number[];
        share: number;
    }[];
    warnings?: string[];
};
export interface Step {
    node: string;
    round: number;
    campaign: number;
    parent: string | null;
}
export type Sample<M extends ModelName = ModelName> = Models[M]["sample"];
export {};
