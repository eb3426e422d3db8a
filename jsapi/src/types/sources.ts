import type { NodeId, RandomOptions } from "./common.js";

/** How arcs get their probabilities. */
export type Probability =
  number | "weighted-cascade" | "proportional" | "trivalency" | "given" | { exponential: number };

export type Edge =
  | readonly [source: NodeId, target: NodeId, probability?: number]
  | { source: NodeId; target: NodeId; probability?: number; rivalProbability?: number; weight?: number };

/** Nodes and links, as d3, networkx and graphology write them. */
export type NodeLink = { nodes?: readonly unknown[]; directed?: boolean } & (
  | { links: readonly unknown[] }
  | { edges: readonly unknown[] }
);

/** A small real network that ships with the package. */
export interface Dataset {
  title: string;
  description: string;
  /** Who collected the data. */
  credit: string;
  directed: boolean;
  nodes: readonly { id: string; label?: string; x?: number; y?: number }[];
  links: readonly { source: string; target: string; weight?: number }[];
}

export type GraphSource =
  | string
  | ArrayBuffer
  | ArrayBufferView
  | URL
  | Response
  /** A `Blob`, a `File` or an Observable file attachment. */
  | { arrayBuffer(): Promise<ArrayBuffer> }
  | readonly Edge[]
  | NodeLink
  | Dataset
  /** A graphology graph. */
  | { export(): object };

export type Format =
  | "edge-list"
  | "csv"
  | "matrix"
  | "matrix-market"
  | "pajek"
  | "gml"
  | "graphml"
  | "gexf"
  | "json"
  | "snapshot";

export interface LoadOptions extends RandomOptions {
  /** Default: recognised by content. */
  format?: Format;
  /** Default: what the source says, or directed if it does not say. */
  directed?: boolean;
  /** Default: the source's own probabilities, or else weighted cascade. */
  probability?: Probability;
  /** The columns of a table, or the edge attributes of another format. Default: by their names. */
  columns?: Columns;
  /** Whether a table's first row is a header or a size line, and not data. Default: by content. */
  header?: boolean;
  /** A table's delimiter. `" "` is any run of spaces and tabs. Default: by content. */
  delimiter?: string;
  /** The decimal mark of edge values. Default: by content. */
  decimal?: "." | ",";
  /** Default: by content. */
  encoding?: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  /** Keeps sources and targets apart, as `"L1"` and `"R1"`. Default: what the source says. */
  bipartite?: boolean;
  /** How the links of JSON name their nodes. Default: by id, unless only positions fit. */
  linkBy?: "id" | "position";
}

/** Each is a name, or a column's number counted from 1. `false` takes none. */
export interface Columns {
  source?: string | number;
  target?: string | number;
  probability?: string | number | false;
  rivalProbability?: string | number | false;
  weight?: string | number | false;
}

export type GenerateOptions = RandomOptions & { probability?: Probability } & (
    | { kind: "erdos-renyi"; nodes: number; edges: number; directed?: boolean }
    | { kind: "barabasi-albert"; nodes: number; edgesPerNode?: number }
    | { kind: "watts-strogatz"; nodes: number; neighbors?: number; rewire?: number }
    | { kind: "communities"; nodes: number; communities?: number; inside?: number; between?: number }
    | { kind: "grid"; rows: number; columns: number }
  );

export interface NodeRow {
  id: string;
  label?: string;
  x?: number;
  y?: number;
  /** The numeric attributes that the source gave this node. */
  attributes?: Record<string, number>;
}

export interface ArcRow {
  source: string;
  target: string;
  probability: number;
  /** The source's weight, or how often the arc was repeated. */
  weight?: number;
  /** The source's second probability. */
  rivalProbability?: number;
}
