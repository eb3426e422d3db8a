import type { NodeId, NodeSet, RandomOptions } from "./common.js";
import type { Estimate, EvaluateRequest, Evaluation, Model, Plan, SolveRequest } from "./verbs.js";
export interface Scenario<Id = NodeId> {
    seeds: readonly Id[];
    probability: number;
}
export type WithScenarios<Request> = Request extends {
    model: "competitive";
} ? Omit<Request, "rival"> & {
    rival: {
        scenarios: readonly Scenario[];
    };
} : never;
export type TwoSided = Omit<Model<"competitive">, "rival" | "objective" | "cost" | "keep"> & RandomOptions & {
    objective?: "margin";
    candidates?: NodeSet;
};
export type EquilibriumRequest = TwoSided & Pick<SolveRequest<"competitive">, "delta" | "timeLimit"> & {
    k: number;
    rivalK?: number;
    gap?: number;
};
export type FirstMoveRequest = EquilibriumRequest & {
    rivalK: number;
    algorithm?: "auto";
};
export type ReplyRequest = TwoSided & Pick<EvaluateRequest<"competitive">, "seeds" | "runs" | "exact" | "byCategory"> & {
    rivalK: number;
};
export interface Answered {
    reply: string[];
    margin: number;
}
export type FirstMove = Plan<"competitive"> & Answered & {
    details: {
        range: [number, number];
        confidence: number;
        marginAtOnce: number;
        disadvantage: boolean;
    };
};
export type AnsweredEvaluation = Evaluation<"competitive"> & Answered;
export interface Equilibrium extends Estimate<"competitive">, Pick<Plan, "stopped" | "warnings"> {
    ours: {
        seeds: string[];
        probability: number;
    }[];
    theirs: {
        seeds: string[];
        probability: number;
    }[];
    margin: number;
    regret: number;
    confidence: number;
    reach: number;
}
export type TournamentRequest = TwoSided & {
    plans: Readonly<Record<string, readonly NodeId[]>> | ReadonlyMap<string, readonly NodeId[]> | readonly {
        name: string;
        seeds: readonly NodeId[];
    }[];
    runs?: number;
    exact?: boolean;
};
export interface Tournament extends Pick<Evaluation<"competitive">, "model" | "exact" | "runs" | "randomSeed" | "elapsedMs"> {
    margins: {
        a: string;
        b: string;
        margin: number;
        interval: [number, number];
        swapped?: number;
    }[];
    ranking: {
        rank: number;
        name: string;
        margin: number;
        interval: [number, number];
        wins: number;
        draws: number;
        losses: number;
        tiedWith: string[];
        seeds: string[];
    }[];
    warnings: string[];
}
