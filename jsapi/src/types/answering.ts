// The competitive model where the rival is uncertain, or answers back.
import type { NodeId, NodeSet, RandomOptions } from "./common.js";
import type { Estimate, EvaluateRequest, Evaluation, Model, Plan, SolveRequest } from "./verbs.js";

/** One of several plans, with the chance that it is the one played. */
export interface Scenario<Id = NodeId> {
  seeds: readonly Id[];
  probability: number;
}

/** A competitive request with scenarios for its rival. Their probabilities sum to 1. */
export type WithScenarios<Request> = Request extends { model: "competitive" }
  ? Omit<Request, "rival"> & { rival: { scenarios: readonly { seeds: NodeSet; probability: number }[] } }
  : never;

/** What every request in which both sides choose shares. */
export type TwoSided = Omit<
  Model<"competitive">,
  "rival" | "objective" | "cost" | "keep" | "history" | "now" | "delay" | "fairTo"
> &
  RandomOptions & {
    objective?: "margin";
    /** The nodes that either side may pick. Default: all. */
    candidates?: NodeSet;
  };

export type EquilibriumRequest = TwoSided &
  Pick<SolveRequest<"competitive">, "delta" | "timeLimit"> & {
    k: number;
    /** The number of the rival's seeds. Default: `k`. */
    rivalK?: number;
    /** The regret to aim for, as a share of what the two sides reach. Default 0.02, or 0.05 where that is dear. */
    gap?: number;
  };

/** We move first, and the rival answers with `rivalK` seeds. */
export type FirstMoveRequest = EquilibriumRequest & { rivalK: number; algorithm?: "auto" };

/** The rival answers a plan of your own. */
export type ReplyRequest = TwoSided &
  Pick<EvaluateRequest<"competitive">, "seeds" | "runs" | "exact" | "byCategory"> & { rivalK: number };

/** The rival's best reply, and our margin after it, which is also the `value`. */
export interface Answered {
  reply: string[];
  margin: number;
}

export type FirstMove = Plan<"competitive"> &
  Answered & {
    details: {
      /** With `confidence`, this plan keeps the first margin against any reply, and no plan keeps more than the second. */
      range: [number, number];
      confidence: number;
      /** The margin if both sides moved at once, and whether this plan clearly does worse. */
      marginAtOnce: number;
      disadvantage: boolean;
    };
  };

export type AnsweredEvaluation = Evaluation<"competitive"> & Answered;

export interface Equilibrium extends Estimate<"competitive">, Pick<Plan, "stopped" | "warnings"> {
  /** Each side draws its plan by lot. The likeliest comes first. */
  ours: { seeds: string[]; probability: number }[];
  theirs: { seeds: string[]; probability: number }[];
  /** Our nodes less the rival's, which is also the `value`. */
  margin: number;
  /** With `confidence`, neither side can gain more than this by any other plan. */
  regret: number;
  confidence: number;
  /** What the two sides win together. */
  reach: number;
}

export type TournamentRequest = TwoSided & {
  /** From 2 to 500 lists of seeds, by name. */
  plans:
    | Readonly<Record<string, NodeSet>>
    | ReadonlyMap<string, NodeSet>
    | readonly { name: string; seeds: NodeSet }[];
  /** Default 10,000, which falls to 2,000 as the plans grow past 60. */
  runs?: number;
  /** Enumerate every outcome instead. Only for tiny graphs. */
  exact?: boolean;
};

/** A tournament under the majority rule. Each match is played once, since nothing is left to chance. */
export type MajorityTournamentRequest = Omit<Model<"majority">, "rivals" | "objective" | "cost" | "keep"> &
  Pick<TournamentRequest, "plans" | "objective" | "candidates" | "exact" | keyof RandomOptions>;

export interface Tournament<M extends "competitive" | "majority" = "competitive">
  extends Pick<Evaluation<"competitive">, "exact" | "runs" | "randomSeed" | "elapsedMs"> {
  model: M;
  /** Each pair once: what `a` wins less what `b` does. Campaign-oblivious gives `a` the ties, and `swapped` is its margin if `b` gets them. */
  margins: { a: string; b: string; margin: number; interval: [number, number]; swapped?: number }[];
  /** The best first. */
  ranking: {
    /** 1 more than the number of plans that are clearly better. */
    rank: number;
    name: string;
    /** The mean against all other plans, with each side getting the ties in turn. */
    margin: number;
    interval: [number, number];
    /** A match that is too close to call is a draw. */
    wins: number;
    draws: number;
    losses: number;
    /** The plans whose `margin` the runs cannot tell from this one's. */
    tiedWith: string[];
    seeds: string[];
  }[];
  warnings: string[];
}
