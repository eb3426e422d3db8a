import { type SeriesStyle } from "../palette.js";
import type { LineOptions, SeriesOptions } from "../types.js";
export declare function lineChart<Row>(rows: readonly Row[], options: LineOptions<Row>): SVGSVGElement;
export declare function barChart<Row>(rows: readonly Row[], options: SeriesOptions<Row>): SVGSVGElement;
type Styles = (series: number) => SeriesStyle;
export declare function drawLines<Row>(rows: readonly Row[], options: LineOptions<Row>, styleOf: Styles): SVGSVGElement;
export declare function drawBars<Row>(rows: readonly Row[], options: SeriesOptions<Row>, styleOf: Styles): SVGSVGElement;
export {};
