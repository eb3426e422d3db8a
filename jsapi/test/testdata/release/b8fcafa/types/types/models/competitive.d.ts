import type { NodeId } from "../common.js";
import type { ReverseSample, SeedModel } from "./shape.js";
export interface Competitive extends SeedModel {
    fields: {
        rival: readonly NodeId[];
        rule?: "wave" | "distance" | "campaign-oblivious";
        objective?: "win" | "block" | "margin";
    };
    algorithm: "tcim" | "celf" | "celf++" | "single-discount" | "opim-c" | "imm";
    sample: ReverseSample & {
        rivals: string[];
    };
}
