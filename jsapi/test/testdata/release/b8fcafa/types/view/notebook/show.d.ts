import { type Part } from "./figures.js";
export type Written = [html: string, text: string];
export declare function written(part: Part): Written;
export declare function liveElement(part: Part): Element;
export declare function partsOfAll(values: readonly unknown[]): Promise<Part[]>;
export declare function output(pieces: readonly Written[], live: () => Element[]): {
    html: string;
} | undefined;
export declare function show(...values: unknown[]): Promise<{
    html: string;
} | undefined>;
