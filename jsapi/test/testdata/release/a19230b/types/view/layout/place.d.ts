import { type Topology } from "../network/topology.js";
import type { Network, Positions } from "../types.js";
export interface Placement {
    xy: Float64Array;
    computed: boolean;
}
export declare const breathe: () => Promise<void>;
export declare function placeLater(topology: Topology, signal?: AbortSignal): Promise<Placement>;
export declare function placeNow(topology: Topology): Placement;
export declare function placeAtOnce(topology: Topology, positions?: Positions): Placement | undefined;
export declare function layout(network: Network, options?: {
    signal?: AbortSignal;
}): Promise<Record<string, [x: number, y: number]>>;
