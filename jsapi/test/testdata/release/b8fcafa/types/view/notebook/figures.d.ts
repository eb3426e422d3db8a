import type { Graph } from "../../types/engine.js";
import type { Step } from "../../types/verbs.js";
import type { Network, NetworkOptions } from "../types.js";
export declare class Figure {
    readonly still: () => Element;
    readonly live: () => Element;
    constructor(still: () => Element, live?: () => Element);
}
export type Part = string | Element | Figure | readonly object[];
export declare function rowsOf(graph: Graph | undefined, mostNodes?: number): Promise<Network | undefined>;
export declare const fitsStored: (network: Network | undefined) => network is Network;
export declare const picture: (network: Network, width: number, layers: NetworkOptions) => Figure;
export declare const liveRow: (elements: readonly Element[]) => HTMLElement;
export declare const row: (figures: readonly Figure[]) => Figure;
export declare function withNetwork(network: Network | undefined, layers: NetworkOptions, chart: (width: number) => Element): Figure;
export declare function runFigure(network: Network | undefined, layers: NetworkOptions, steps: Step[]): Figure;
