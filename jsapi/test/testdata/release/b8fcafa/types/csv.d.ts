import type { Equilibrium, Tournament } from "./types/answering.js";
import type { Evaluation, ModelName, Plan } from "./types/verbs.js";
export declare function toCSV(result: Plan<ModelName, string> | Evaluation | Equilibrium | Tournament | readonly object[]): string;
