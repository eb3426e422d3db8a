import type { NodeId, NodeSet, RandomOptions } from "./common.js";
import type { CentralityKind } from "./measures.js";
import type { Benefit } from "./models/benefit.js";
import type { FixedThreshold, Majority } from "./models/certain.js";
import type { Classic } from "./models/classic.js";
import type { Competitive } from "./models/competitive.js";
import type { Containment } from "./models/containment.js";
import type { Cumulative } from "./models/cumulative.js";
import type { Lattice } from "./models/lattice.js";
import type { MultiCascade } from "./models/multi-cascade.js";
import type { UnderWay } from "./models/shape.js";

interface Models {
  "independent-cascade": Classic;
  "linear-threshold": Classic;
  competitive: Competitive;
  "multi-cascade": MultiCascade;
  benefit: Benefit;
  lattice: Lattice;
  cumulative: Cumulative;
  "fixed-threshold": FixedThreshold;
  majority: Majority;
  containment: Containment;
}

export type ModelName = keyof Models;

/** A model with its own fields: the part of a request that every verb shares. */
export type Model<M extends ModelName = ModelName> = {
  [N in M]: { model: N } & Models[N]["fields"] & Models[N]["question"];
}[M];

/** A request whose rivals are all in its history. */
export type WithHistory<Request> = Request extends { model: "competitive" | "multi-cascade" }
  ? Omit<Request, "rival" | "rivals"> & Required<Pick<UnderWay, "history">>
  : never;

export type Algorithm<M extends ModelName = ModelName> =
  "auto" | Models[M]["algorithm"] | Models[M]["baseline"];

/** The algorithms that every model of seeds or removals has. */
export type Baseline = "degree" | "pagerank" | "random" | "exhaustive";

/** Those of some centralities that a model takes as algorithms. */
type Ranking<M extends ModelName, Kind> = "degree" extends Models[M]["baseline"] ? Kind : never;

/** How a search is made. */
export interface Effort<Candidates = NodeSet> extends RandomOptions {
  /** The nodes that may be picked. Default: all that the model allows. */
  candidates?: Candidates;
  /** The slack ε in the guarantee 1 − 1/e − ε. */
  epsilon?: number;
  /** `auto` goes on until `guarantee.ratio` is at least 1 − gap, or warns why it cannot. Above 0.1 it answers sooner. */
  gap?: number;
  /** The chance that the guarantee fails. Default: 1 / nodes, at most 0.01. */
  delta?: number;
  /** Exactly this many samples choose the plan; fresh ones score it. */
  samples?: number;
  /** Milliseconds after which the best plan so far comes back. */
  timeLimit?: number;
}

type EffortOf<M extends ModelName> = Effort<Models[M] extends { candidates: infer Own } ? Own : NodeSet>;

/** `Kind` is the centralities that `algorithm` may also name. */
export type SolveRequest<M extends ModelName = ModelName, Kind extends CentralityKind = never> = {
  [N in M]: Model<N> &
    Models[N]["goal"] &
    Models[N]["tuning"] &
    EffortOf<N> & { algorithm?: Algorithm<N> | Ranking<N, Kind> };
}[M];

/** A list of requirements, for a model that takes one. */
type Sweep<Goal> = Goal extends { atLeast: number } ? { atLeast: readonly number[] } : never;

export type CompareRequest<M extends ModelName = ModelName, Kind extends CentralityKind = never> = {
  [N in M]: Model<N> &
    /** `budgets` lists values of `k`, or of `budget` where there is a cost or an allocation. */
    (Models[N]["goal"] | { budgets: readonly number[] } | Sweep<Models[N]["goal"]>) &
    Models[N]["tuning"] &
    EffortOf<N> & {
      algorithms: readonly (Algorithm<N> | Ranking<N, Kind>)[];
      /** Gives every row a guarantee, for about one more solve at each budget. */
      certify?: boolean;
    };
}[M];

/** What `compare` takes as `plans`: by name, a list of seeds or a lattice's allocation. */
export type OwnPlans<M extends ModelName = ModelName, Name extends string = string> = Readonly<
  Record<Name, { [N in M]: Models[N]["plan"][keyof Models[N]["plan"]] }[M]>
>;

/** The goal defaults to the plan's own size or cost. */
export type CertifyRequest<M extends ModelName = ModelName> = {
  [N in M]: Model<N> &
    Models[N]["plan"] &
    Partial<Exclude<Models[N]["goal"], { atLeast: number }>> &
    EffortOf<N>;
}[M];

export type EvaluateRequest<M extends ModelName = ModelName> = {
  [N in M]: Model<N> &
    Models[N]["plan"] &
    RandomOptions & {
      /** How many cascades to simulate. Default 10,000. */
      runs?: number;
      /** Enumerate every outcome instead. Only for tiny graphs. */
      exact?: boolean;
      /** A node category. The result then says how far the campaigns get in each of its values. */
      byCategory?: string;
    };
}[M];

export type SimulateRequest<M extends ModelName = ModelName> = {
  [N in M]: Model<N> & Models[N]["plan"] & RandomOptions;
}[M];

export type SampleRequest<M extends ModelName = ModelName> = {
  [N in M]: Model<N> & RandomOptions & { count: number; root?: NodeId };
}[M];

/** With this confidence, the plan's true value is at least `ratio` times the optimum. */
export interface Guarantee {
  ratio: number;
  confidence: number;
}

/** What a plan and an evaluation share. */
export interface Estimate<M extends ModelName> {
  model: M;
  value: number;
  /** The 95% confidence interval of `value`. */
  interval: [number, number];
  randomSeed: number;
  elapsedMs: number;
  details: Models[M]["details"];
}

/** `Name` is what else `algorithm` may hold: `"given"` from `certify`, or the name of a plan of your own. */
export type Plan<M extends ModelName = ModelName, Name extends string = never> = {
  [N in M]: Estimate<N> &
    Models[N]["answer"] & {
      /** What the plan spends, if the request has a `cost`, a `budget` or `atLeast`. */
      cost?: number;
      /** The value after each pick. */
      curve: number[];
      /** `null` where nothing is proven. */
      guarantee: Guarantee | null;
      algorithm: Algorithm<N> | Name;
      /** How many samples chose the plan. */
      samples: number;
      /** The limit that ended the search early, if any. */
      stopped: "time-limit" | "memory-limit" | null;
      warnings: string[];
    };
}[M];

/** One algorithm at one budget, or a plan of your own. `elapsedMs` is the time to choose, without scoring. */
export type ComparisonRow<M extends ModelName = ModelName, Name extends string = never> = Plan<M, Name> & {
  budget: number;
};

export type Evaluation<M extends ModelName = ModelName> = Estimate<M> & {
  exact: boolean;
  /** 0 when exact. */
  runs: number;
  /** The expected size of each campaign, ours first. */
  campaigns: number[];
  /** Each node's chance of joining each campaign, ours first, in the order of `graph.nodes()`. */
  chances: { node: string; chance: number[] }[];
  /** The outcomes of single runs, rising, each with its probability. */
  distribution: { value: number; probability: number }[];
  /** What the plan spends, if the request has a `cost`. */
  cost?: number;
  /** For each value of the category: its nodes, how many join each campaign, and our share. `is` is empty for nodes without one. */
  byCategory?: { is: string; nodes: number; campaigns: number[]; share: number }[];
  /** What was assumed about the request, if anything. */
  warnings?: string[];
};

/** A node joining a campaign. Seeds join in round 0 and have no parent. Under `majority` it has one for each change of sides. */
export interface Step {
  node: string;
  round: number;
  campaign: number;
  parent: string | null;
}

export type Sample<M extends ModelName = ModelName> = Models[M]["sample"];
