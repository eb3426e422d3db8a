import type { CallOptions } from "./common.js";
import type { ArcRow, Format, GenerateOptions, GraphSource, LoadOptions, NodeRow } from "./sources.js";
import type { CompareRequest, ComparisonRow, EvaluateRequest, Evaluation, ModelName, Plan, Sample, SampleRequest, SimulateRequest, SolveRequest, Step } from "./verbs.js";
export interface EngineOptions {
    workers?: number;
    wasm?: string | URL | Response | ArrayBuffer | ArrayBufferView | WebAssembly.Module;
    memoryLimit?: number;
}
export interface Engine {
    loadGraph(source: GraphSource, options?: LoadOptions): Promise<Graph>;
    generateGraph(options: GenerateOptions): Promise<Graph>;
    close(): Promise<void>;
}
export interface Graph {
    readonly nodeCount: number;
    readonly arcCount: number;
    readonly directed: boolean;
    readonly format: Format | "generated";
    readonly probability: NonNullable<LoadOptions["probability"]>;
    readonly warnings: readonly string[];
    nodes(options?: CallOptions): Promise<NodeRow[]>;
    arcs(options?: CallOptions): Promise<ArcRow[]>;
    save(): Promise<Uint8Array>;
    export(format: "csv" | "graphml" | "json", options?: CallOptions): Promise<string>;
    dispose(): Promise<void>;
    solve<M extends ModelName>(request: {
        model: M;
    } & SolveRequest<M>): Promise<Plan<M>>;
    evaluate<M extends ModelName>(request: {
        model: M;
    } & EvaluateRequest<M>): Promise<Evaluation<M>>;
    simulate<M extends ModelName>(request: {
        model: M;
    } & SimulateRequest<M>): Promise<Step[]>;
    sample<M extends ModelName>(request: {
        model: M;
    } & SampleRequest<M>): Promise<Sample<M>[]>;
    compare<M extends ModelName>(request: {
        model: M;
    } & CompareRequest<M>): Promise<ComparisonRow<M>[]>;
}
