import type { Evaluation, Plan } from "./types/verbs.js";
export declare function toCSV(result: Plan | Evaluation | readonly object[]): string;
