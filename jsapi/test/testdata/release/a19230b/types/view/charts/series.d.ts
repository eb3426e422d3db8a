import type { LineOptions, SeriesOptions } from "../types.js";
export declare function lineChart<Row>(rows: readonly Row[], options: LineOptions<Row>): SVGSVGElement;
export declare function barChart<Row>(rows: readonly Row[], options: SeriesOptions<Row>): SVGSVGElement;
