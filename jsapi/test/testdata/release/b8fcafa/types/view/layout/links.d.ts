export interface Links {
    nodeCount: number;
    ends: Uint32Array;
}
export declare function randomStream(): () => number;
export declare function neighbourLists({ nodeCount, ends }: Links): number[][];
export declare function walk(neighbours: readonly number[][], start: number): Int32Array;
