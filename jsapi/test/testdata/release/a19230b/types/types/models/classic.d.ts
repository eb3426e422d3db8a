import type { SeedModel } from "./shape.js";
export interface Classic extends SeedModel {
    algorithm: "opim-c" | "imm" | "celf";
}
