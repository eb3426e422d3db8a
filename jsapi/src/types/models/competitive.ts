import type { NodeSet } from "../common.js";
import type { Details, Fairness, Question, ReverseSample, SeedModel, Shares, UnderWay } from "./shape.js";

/** Lin and Lui: our campaign against one rival whose seeds are known. */
export interface Competitive extends SeedModel {
  fields: {
    rival: NodeSet;
    /** Who wins a node that both sides reach in the same round. Default `wave`. */
    rule?: "wave" | "distance" | "campaign-oblivious";
    /** Count the nodes won (default), those kept from the rival, or ours less the rival's. */
    objective?: "win" | "block" | "margin";
  };
  question: Question & UnderWay & Fairness;
  details: Details & Shares;
  algorithm: "tcim" | "celf" | "celf++" | "single-discount" | "opim-c" | "imm";
  /** A pointed graph. `rivals` are the rival's seeds on its last level. */
  sample: ReverseSample & { rivals: string[] };
}
