export type NodeId = string | number;
export type Keyed<T> = Readonly<Record<NodeId, T>> | ReadonlyMap<NodeId, T>;
export type PerNode = number | Keyed<number> | {
    readonly attribute: string;
};
export type NodeSet = readonly NodeId[] | {
    readonly category: string;
    readonly is: string | number | boolean | readonly (string | number)[];
};
export interface Progress {
    phase: string;
    done: number;
    total: number;
}
export interface CallOptions {
    signal?: AbortSignal;
    onProgress?: (progress: Progress) => void;
}
export interface RandomOptions extends CallOptions {
    randomSeed?: number;
}
export type ErrorCode = "invalid-option" | "unknown-node" | "parse" | "limit" | "load" | "closed" | "internal";
