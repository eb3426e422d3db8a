import type { Details, Fairness, Question, SeedModel, Shares, UnderWay } from "./shape.js";

/** One campaign and no rival. The value is the nodes reached, seeds included. */
export interface Classic extends SeedModel {
  question: Question & UnderWay & Fairness;
  details: Details & Shares;
  algorithm: "opim-c" | "imm" | "celf";
}
