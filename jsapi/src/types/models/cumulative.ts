import type { NodeId, PerNode } from "../common.js";
import type { Details, ModelShape, SeedModel } from "./shape.js";

/** Shan, Chen, Li, Sun and Zhang: a node counts once its chance of being reached meets its threshold. */
export interface Cumulative extends ModelShape {
  fields: {
    threshold: PerNode;
    /** The nodes that count. Default: all. */
    targets?: readonly NodeId[];
  };
  /** The most nodes for `k` seeds, or the fewest seeds for `atLeast` nodes. */
  goal: { k: number; atLeast?: never } | { atLeast: number; k?: never };
  plan: SeedModel["plan"];
  answer: SeedModel["answer"];
  algorithm: "activation-dominance" | "balanced-truncation" | "surrogate-greedy" | "max-inf";
  baseline: SeedModel["baseline"];
  /** `tooClose` counts the targets whose chance is too near their threshold to call. */
  details: Details & { tooClose: number };
}
