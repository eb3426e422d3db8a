import type { SeedModel } from "./shape.js";

/** One campaign and no rival. The value is the nodes reached, seeds included. */
export interface Classic extends SeedModel {
  algorithm: "opim-c" | "imm" | "celf";
}
