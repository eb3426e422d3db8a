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
 | ReadableStream | AsyncIterable<unknown>
 | {
    arrayBuffer(): Promise<ArrayBuffer>;
} | readonly Edge[] | NodeLink | Dataset
 | {
    export(): object;
};
export type Format = "edge-list" | "csv" | "matrix" | "matrix-market" | "pajek" | "gml" | "graphml" | "gexf" | "json" | "snapshot";
export type SourceFormat = Format | "xlsx" | "dot" | "dl" | "sif" | "tgf" | "lgl" | "leda" | "dimacs" | "metis";
export type Reading = "edges" | "neighbors" | "nominations" | "all-pairs" | "edge-index" | "nodes";
export type NodeEntry = NodeId | NodeRow | {
    readonly [field: string]: unknown;
};
export interface LoadOptions extends RandomOptions {
    format?: SourceFormat;
    reading?: Reading;
    sheet?: string | number;
    member?: string | number;
    nodes?: GraphSource | readonly NodeEntry[] | {
        nodes: readonly NodeEntry[];
    } | false;
    mergeCase?: boolean;
    rules?: 1 | 2;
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
    target?: string | number | readonly (string | number)[];
    probability?: string | number | false;
    rivalProbability?: string | number | false;
    weight?: string | number | false;
    id?: string | number;
}
export interface Inspection {
    format: SourceFormat;
    members: string[];
    sheets: string[];
    member?: string;
    sheet?: string;
    columns: string[];
    header: boolean;
    rows: string[][];
    readings: Omit<LoadOptions, "nodes" | keyof RandomOptions>[];
    settled: boolean;
}
export interface Changes extends RandomOptions {
    addNodes?: readonly NodeEntry[];
    removeNodes?: readonly NodeId[];
    addEdges?: readonly Edge[];
    removeEdges?: readonly Edge[];
    probability?: Probability;
    directed?: boolean;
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
    categories?: Record<string, string>;
}
export interface ArcRow {
    source: string;
    target: string;
    probability: number;
    weight?: number;
    rivalProbability?: number;
}
