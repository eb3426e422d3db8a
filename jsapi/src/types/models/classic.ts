import type { Question, SeedModel, UnderWay } from "./shape.js";

/** One campaign and no rival. The value is the nodes reached, seeds included. */
export interface Classic extends SeedModel {
  question: Question & UnderWay;
  algorithm: "opim-c" | "imm" | "celf";
}
