import type { NodeSet, RandomOptions } from "./common.js";
import type { Model, ModelName } from "./verbs.js";

/** The models whose plans are seeds. */
export type SeedingModel = Exclude<ModelName, "lattice" | "containment">;

export type ExplainRequest<M extends SeedingModel = SeedingModel> = {
  [N in M]: Model<N> &
    RandomOptions & {
      seeds: NodeSet;
      /** How many to name for each seed. Default 3. */
      substitutes?: number;
      /** The nodes that may take a seed's place. Default: all that the model allows. */
      candidates?: NodeSet;
      /** The most that the plan may cost with a substitute. Default: its own cost. */
      budget?: number;
      /** So many samples pick the substitutes, and as many others measure everything. */
      samples?: number;
      /** Enumerate every outcome instead. Only for tiny graphs. */
      exact?: boolean;
    };
}[M];

/** What one seed does in a plan. */
export interface Role {
  seed: string;
  /** What it adds as the only seed. */
  alone: number;
  /** What the plan loses without it. */
  loss: number;
  /** The best nodes in its place, each with the plan's value then, and how far above the plan's own that is. */
  substitutes: { node: string; value: number; change: number }[];
}
