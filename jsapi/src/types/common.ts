/** A node, by the user's own id or, if no node has that id, by a label that only it has. Results give the id, as a string. */
export type NodeId = string | number;

/** Values by name, as an object or a `Map`. */
export type Keyed<T> = Readonly<Record<NodeId, T>> | ReadonlyMap<NodeId, T>;

/**
 * One number for all nodes, a number for each by id, or the name of a numeric node attribute.
 * A node that is given no number takes the option's default.
 */
export type PerNode = number | Keyed<number> | { readonly attribute: string };

/** Some nodes: a list of ids, those whose category has a value or any of several, or the largest weak component. */
export type NodeSet =
  | readonly NodeId[]
  | "largest-component"
  | { readonly category: string; readonly is: string | number | boolean | readonly (string | number)[] };

/** A node that has joined a campaign. `campaign` defaults to 0, which is ours. */
export interface HistoryRow {
  node: NodeId;
  round: number;
  campaign?: number;
  parent?: NodeId | null;
}

/** How far the current phase of a call has come. */
export interface Progress {
  phase: string;
  done: number;
  /** 0 when unknown. */
  total: number;
}

/** What every long call takes. */
export interface CallOptions {
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** What every call that draws on chance takes. */
export interface RandomOptions extends CallOptions {
  /** A whole number that fixes every random choice. Default 1. */
  randomSeed?: number;
}

export type ErrorCode =
  "invalid-option" | "unknown-node" | "parse" | "limit" | "load" | "closed" | "internal";
