import type { CallOptions, Keyed, NodeSet, RandomOptions } from "./common.js";
import type { Model, ModelName } from "./verbs.js";

/** The models whose plans can be scored on reverse samples. */
export type PooledModel = Exclude<ModelName, "fixed-threshold" | "majority" | "containment">;

export type PoolRequest<M extends PooledModel = PooledModel> = {
  [N in M]: Model<N> & RandomOptions & { count: number };
}[M];

type PlanOf<M> = M extends "lattice" ? Keyed<number> : NodeSet;

/** Sample `i` is `nodes.subarray(starts[i], starts[i + 1])`. A node is its place in `graph.nodes()`. */
export interface SampleSets {
  starts: Uint32Array;
  nodes: Uint32Array;
  /** Where campaigns can tie: for each of `nodes`, the part of its sample that it wins as the only seed. */
  shares?: Float64Array;
  /** Under `benefit`: the weight of each sample. */
  weights?: Float64Array;
}

/** Reverse samples that stay in the engine, on which to score plans of your own. */
export interface SamplePool<M extends PooledModel = PooledModel> {
  readonly count: number;
  /** A plan is worth `offset`, plus `unit` for each sample that it wins. */
  readonly offset: number;
  readonly unit: number;
  /** What the pool takes of the memory limit. */
  readonly bytes: number;
  readonly warnings: readonly string[];

  value(plan: PlanOf<M>, options?: CallOptions): Promise<number>;
  values(plans: readonly PlanOf<M>[], options?: CallOptions): Promise<number[]>;
  /** What each node would add as one more seed, in the order of `graph.nodes()`. It is 0 for one that cannot be added. */
  gains(plan: PlanOf<M>, options?: CallOptions): Promise<Float64Array>;
  sets(options?: CallOptions): Promise<SampleSets>;
  dispose(): Promise<void>;
}
