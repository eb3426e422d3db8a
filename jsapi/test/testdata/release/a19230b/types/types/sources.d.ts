import type { NodeId, RandomOptions } from "./common.js";
export type Probability = number | "weighted-cascade" | "proportional" | "trivalency" | "given" | {
    exponential: number;
};
export type Edge = readonly [source: NodeId, target: NodeId, probability?: number] | {
    source: NodeId;
    target: NodeId;
    probability?: number;
    rivalProbability?: number;
    weight?: number;
};
export type NodeLink = {
    nodes?: readonly unknown[];
    directed?: boolean;
} & ({
    links: readonly unknown[];
} | {
    edges: readonly unknown[];
});
export interface Dataset {
    title: string;
    description: string;
    credit: string;
    directed: boolean;
    nodes: readonly {
        id: string;
        label?: string;
        x?: number;
        y?: number;
    }[];
    links: readonly {
        source: string;
        target: string;
        weight?: number;
    }[];
}
export type GraphSource = string | ArrayBuffer | ArrayBufferView | URL | Response
 | {
    arrayBuffer(): Promise<ArrayBuffer>;
} | readonly Edge[] | NodeLink | Dataset
 | {
    export(): object;
};
export type Format = "edge-list" | "csv" | "matrix" | "matrix-market" | "pajek" | "gml" | "graphml" | "gexf" | "json" | "snapshot";
export interface LoadOptions extends RandomOptions {
    format?: Format;
    directed?: boolean;
    probability?: Probability;
    columns?: Columns;
    header?: boolean;
    delimiter?: string;
    decimal?: "." | ",";
    encoding?: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
    bipartite?: boolean;
    linkBy?: "id" | "position";
}
export interface Columns {
    source?: string | number;
    target?: string | number;
    probability?: string | number | false;
    rivalProbability?: string | number | false;
    weight?: string | number | false;
}
export type GenerateOptions = RandomOptions & {
    probability?: Probability;
} & ({
    kind: "erdos-renyi";
    nodes: number;
    edges: number;
    directed?: boolean;
} | {
    kind: "barabasi-albert";
    nodes: number;
    edgesPerNode?: number;
} | {
    kind: "watts-strogatz";
    nodes: number;
    neighbors?: number;
    rewire?: number;
} | {
    kind: "communities";
    nodes: number;
    communities?: number;
    inside?: number;
    between?: number;
} | {
    kind: "grid";
    rows: number;
    columns: number;
});
export interface NodeRow {
    id: string;
    label?: string;
    x?: number;
    y?: number;
    attributes?: Record<string, number>;
}
export interface ArcRow {
    source: string;
    target: string;
    probability: number;
    weight?: number;
    rivalProbability?: number;
}
