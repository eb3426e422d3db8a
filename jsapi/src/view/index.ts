import type { Graph } from "../types/engine.js";
import type { ComparisonRow, Evaluation, Plan, Step } from "../types/verbs.js";
import type * as T from "./types.js";

export { campaignStyle } from "./palette.js";
export type * from "./types.js";

export declare function networkOf(graph: Graph): Promise<T.Network>;
export declare function layout(
  network: T.Network,
  options?: { signal?: AbortSignal },
): Promise<Record<string, [number, number]>>;
export declare function networkView(network: T.Network, options?: T.NetworkOptions): T.NetworkView;
export declare function runView(
  network: T.Network,
  steps: readonly Step[] | undefined,
  options?: T.RunOptions,
): T.RunView;
export declare function runChart(
  steps: readonly Step[],
  options?: T.ChartOptions & { round?: number; names?: readonly string[] },
): SVGSVGElement;
export declare function curveChart(plan: Plan, options?: T.ChartOptions): SVGSVGElement;
export declare function distributionChart(evaluation: Evaluation, options?: T.ChartOptions): SVGSVGElement;
export declare function comparisonChart(
  rows: readonly ComparisonRow[],
  options?: T.ChartOptions & { by?: "value" | "time" },
): SVGSVGElement;
export declare function lineChart<Row>(rows: readonly Row[], options: T.LineOptions<Row>): SVGSVGElement;
export declare function barChart<Row>(rows: readonly Row[], options: T.SeriesOptions<Row>): SVGSVGElement;
/** A view or chart as a file of its own. */
export declare function toSVG(view: Element, options?: { theme?: "light" | "dark" }): string;
