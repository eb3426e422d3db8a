import type { NodeId, NodeSet, RandomOptions } from "./common.js";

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
  /** A web stream or a Node stream, of bytes, text or rows. */
  | ReadableStream
  | AsyncIterable<unknown>
  /** A `Blob`, a `File` or an Observable file attachment. */
  | { arrayBuffer(): Promise<ArrayBuffer> }
  | readonly Edge[]
  | NodeLink
  | Dataset
  /** A graphology graph. */
  | { export(): object };

/** A table that is no graph: a file in any form that a graph may come in, or a list of rows. */
export type TableSource = Exclude<GraphSource, readonly Edge[] | NodeLink | Dataset> | readonly object[];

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

/** Every format that loads. `graph.format` reports a sheet as `"csv"`, and the others that `Format` lacks as `"edge-list"`. */
export type SourceFormat =
  Format | "xlsx" | "dot" | "dl" | "sif" | "tgf" | "lgl" | "leda" | "dimacs" | "metis";

/** What a table's rows are. */
export type Reading = "edges" | "neighbors" | "nominations" | "all-pairs" | "edge-index" | "nodes";

/** A node with what is known of it. Any further number is an attribute, and any further text a category. */
export type NodeEntry = NodeId | NodeRow | { readonly [field: string]: unknown };

export interface LoadOptions extends RandomOptions {
  /** Default: recognised by content. */
  format?: SourceFormat;
  /** Default: the one reading that the evidence settles on. */
  reading?: Reading;
  /** A workbook's sheet, or one of a file's networks or relations, by name or by number from 1. Default: the one network. */
  sheet?: string | number;
  /** A file in a zip archive, by name or by number from 1. Default: the one network. */
  member?: string | number;
  /** A table of nodes, joined by id or label. `false` leaves out the one that an archive or a workbook holds. */
  nodes?: GraphSource | readonly NodeEntry[] | { nodes: readonly NodeEntry[] } | false;
  /** Makes one node of ids that differ only in case or spacing. Default: they stay apart, with a warning. */
  mergeCase?: boolean;
  /** The sheet, or the file of an archive, that is the table of nodes: in `nodes` if given, or else in the source. */
  nodesSheet?: string | number;
  /** For misspelt names, after `mergeCase`: `merge` makes each key's node a part of its value's, and `remove` leaves nodes out. */
  corrections?: { merge?: Readonly<Record<string, NodeId>>; remove?: readonly NodeId[] };
  /** What becomes of edges with a negative weight or sign. Default: they stay, and spread, with a warning. */
  negativeTies?: "keep" | "drop";
  /** 1 and 2 read a file as an older scenario needs it, faults included. Default: 3. */
  rules?: 1 | 2 | 3;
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
  /** For nominations it may be a list. */
  target?: string | number | readonly (string | number)[];
  probability?: string | number | false;
  rivalProbability?: string | number | false;
  /** In a table of all pairs, this column also says which are ties. */
  weight?: string | number | false;
  /** The ids in the table of nodes. Default: the column that holds most of the network's. With no table, `"label"` makes the labels the ids. */
  id?: string | number;
}

/** What a file holds. */
export interface Inspection {
  format: SourceFormat;
  /** The files of a zip archive. */
  members: string[];
  /** The sheets of a workbook, or the networks or relations of a file that has several. */
  sheets: string[];
  /** The member and the sheet that the table below is from. */
  member?: string;
  sheet?: string;
  /** The headings, or the numbers from "1" if there is no header. Empty unless the source is a table. */
  columns: string[];
  header: boolean;
  /** Up to ten rows below the header, each with a cell for every column. */
  rows: string[][];
  /** Options for `loadGraph`, one set for each reading that fits, the likeliest first. */
  readings: (Omit<LoadOptions, "nodes" | keyof RandomOptions> & { rules?: 1 | 2 })[];
  /** Whether `loadGraph` would take the first reading by itself. */
  settled: boolean;
}

/** What `edit` changes. Removals go first, so one edit can replace an edge. */
export interface Changes extends RandomOptions {
  /** A node that the graph has already takes the values given. */
  addNodes?: readonly NodeEntry[];
  /** Their edges go with them. */
  removeNodes?: NodeSet;
  /** An end that the graph lacks becomes a node. */
  addEdges?: readonly Edge[];
  removeEdges?: readonly Edge[];
  /** The only attributes and categories that stay. An edit of nothing but columns keeps every probability. */
  keepColumns?: readonly string[];
  removeWeights?: boolean;
  /** Default: the graph's own scheme, applied again. `"given"` keeps every arc's probability as it is. */
  probability?: Probability;
  directed?: boolean;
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
  /** The texts that the source gave this node. */
  categories?: Record<string, string>;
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
