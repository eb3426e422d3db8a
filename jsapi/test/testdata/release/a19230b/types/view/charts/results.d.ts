import type { PerNode } from "../../types/common.js";
import type { ComparisonRow, Evaluation, ModelName, Plan, Step } from "../../types/verbs.js";
import type { ChartOptions } from "../types.js";
export declare const unitOf: (model: ModelName) => string;
export declare function curveChart(plan: Plan, options?: ChartOptions): SVGSVGElement;
export declare function distributionChart(evaluation: Evaluation, options?: ChartOptions): SVGSVGElement;
export declare function comparisonChart(rows: readonly ComparisonRow[], options?: ChartOptions & {
    by?: "value" | "time";
}): SVGSVGElement;
export declare const lastRoundOf: (steps: readonly Step[]) => number;
export declare function runChart(steps: readonly Step[], options?: ChartOptions & {
    round?: number;
    names?: readonly string[];
}): SVGSVGElement;
export declare function thresholdChart(evaluation: Evaluation, options: ChartOptions & {
    threshold: PerNode;
}): SVGSVGElement;
