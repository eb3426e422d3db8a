import type { NodeId, NodeSet, PerNode } from "../common.js";
import type { CentralityKind } from "../measures.js";
import type { Baseline, ComparisonRow, Effort } from "../verbs.js";
import type { ModelShape, Question, ReverseSample, Spending, UnderWay } from "./shape.js";

/** An edge, as its source and its target. An undirected one may be given either way round. */
export type Link = readonly [source: NodeId, target: NodeId];

/** The prices of some edges. Any other costs 1. */
export type EdgeCosts = readonly { source: NodeId; target: NodeId; cost: number }[];

/** Takes nodes or edges out of one rival's way. The value is the nodes kept from it, removed ones included. */
export interface Containment extends Omit<ModelShape, "question"> {
  fields: {
    /** The rival's seeds, which cannot be removed. A `history` may stand in for them. */
    rival?: NodeSet;
    /** Default `nodes`, unless the request lists edges. */
    remove?: "nodes" | "edges";
  };
  question: Omit<Question, "keep" | "cost"> & UnderWay & { cost?: PerNode | EdgeCosts };
  /** Under `remove: "edges"`, nodes allow the edges that touch them. */
  candidates: NodeSet | readonly Link[];
  goal: Spending;
  plan: { removed: NodeSet | readonly Link[] };
  /** Ids, or `[source, target]` pairs, in pick order. */
  answer: { removed: string[] | [string, string][] };
  algorithm: "neighbors";
  baseline: Baseline;
  /** A reverse search as far as the rival. `path` is one live path from there to the root. */
  sample: ReverseSample & { rivals: string[]; path: string[] };
}

/** A way to meet a rival: seeds of our own, or the removal of nodes or of edges. */
export type Response = "counter-campaign" | "nodes" | "edges";

/** Asks `compare` for several responses to one rival, scored on the same runs. */
export type ResponsesRequest = Omit<Question, "keep"> &
  UnderWay &
  Effort &
  (Spending | { budgets: readonly number[] }) & {
    model: "containment";
    responses: readonly Response[];
    rival?: NodeSet;
    /** Default `["auto"]`. */
    algorithms?: readonly ("auto" | Baseline | CentralityKind)[];
    /** The counter-campaign's rule for ties. */
    rule?: "wave" | "distance" | "campaign-oblivious";
    /** Default 10,000. */
    runs?: number;
    certify?: boolean;
  };

/** A counter-campaign's row has `seeds`, and the others have `removed`. Each guarantee is among plans of its own kind. */
export type ResponseRow = ComparisonRow<"competitive" | "containment", CentralityKind> & {
  response: Response;
};
