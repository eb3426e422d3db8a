import { CrosscurrentError } from "../../error.js";
import type { Graph } from "../../types/engine.js";
import type { NodeRow } from "../../types/sources.js";
import type { Links } from "../layout/links.js";
import type { Network } from "../types.js";
export interface Topology extends Links {
    network: Network;
    nodes: readonly NodeRow[];
    index: ReadonlyMap<string, number>;
    heads: Uint8Array;
    degrees: Uint32Array;
    ranking: Uint32Array;
    whole?: Topology;
}
export declare function networkOf(graph: Graph): Promise<Network>;
export declare function unknownNode(id: unknown, where: string): CrosscurrentError;
export declare function topologyOf(network: Network, maxNodes?: number, maxLinks?: number): Topology;
export declare function omittedFrom({ whole, nodeCount, ends }: Topology): {
    nodes: number;
    links: number;
};
export declare function omissionNotice({ whole, nodeCount, ends }: Topology, hidden: number): string;
export declare const nameOf: ({ id, label }: NodeRow) => string;
