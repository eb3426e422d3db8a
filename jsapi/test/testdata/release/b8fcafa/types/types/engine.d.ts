import type { AnsweredEvaluation, Equilibrium, EquilibriumRequest, FirstMove, FirstMoveRequest, ReplyRequest, Tournament, TournamentRequest, WithScenarios } from "./answering.js";
import type { CallOptions } from "./common.js";
import type { ArcRow, Changes, Format, GenerateOptions, GraphSource, Inspection, LoadOptions, NodeRow, SourceFormat } from "./sources.js";
import type { CertifyRequest, CompareRequest, ComparisonRow, EvaluateRequest, Evaluation, ModelName, OwnPlans, Plan, Sample, SampleRequest, SimulateRequest, SolveRequest, Step } from "./verbs.js";
export interface EngineOptions {
    workers?: number;
    wasm?: string | URL | Response | ArrayBuffer | ArrayBufferView | WebAssembly.Module;
    memoryLimit?: number;
}
export interface Engine {
    loadGraph(source: GraphSource, options?: LoadOptions): Promise<Graph>;
    inspect(source: GraphSource, options?: LoadOptions): Promise<Inspection>;
    generateGraph(options: GenerateOptions): Promise<Graph>;
    close(): Promise<void>;
}
type OrScenarios<Request> = Request | WithScenarios<Request>;
export interface Graph {
    readonly nodeCount: number;
    readonly arcCount: number;
    readonly directed: boolean;
    readonly format: Format | "generated";
    readonly sourceFormat: SourceFormat | "generated";
    readonly probability: NonNullable<LoadOptions["probability"]>;
    readonly warnings: readonly string[];
    nodes(options?: CallOptions): Promise<NodeRow[]>;
    arcs(options?: CallOptions): Promise<ArcRow[]>;
    save(): Promise<Uint8Array>;
    export(format: "csv" | "nodes-csv" | "graphml" | "json", options?: CallOptions): Promise<string>;
    edit(changes: Changes): Promise<Graph>;
    dispose(): Promise<void>;
    solve(request: FirstMoveRequest): Promise<FirstMove>;
    solve<M extends ModelName>(request: {
        model: M;
    } & OrScenarios<SolveRequest<M>>): Promise<Plan<M>>;
    certify<M extends ModelName>(request: {
        model: M;
    } & OrScenarios<CertifyRequest<M>>): Promise<Plan<M, "given">>;
    evaluate(request: ReplyRequest): Promise<AnsweredEvaluation>;
    evaluate<M extends ModelName>(request: {
        model: M;
    } & OrScenarios<EvaluateRequest<M>>): Promise<Evaluation<M>>;
    simulate<M extends ModelName>(request: {
        model: M;
    } & OrScenarios<SimulateRequest<M>>): Promise<Step[]>;
    sample<M extends ModelName>(request: {
        model: M;
    } & OrScenarios<SampleRequest<M>>): Promise<Sample<M>[]>;
    compare<M extends ModelName, Name extends string = never>(request: {
        model: M;
        plans?: OwnPlans<M, Name>;
    } & OrScenarios<CompareRequest<M>>): Promise<ComparisonRow<M, Name>[]>;
    equilibrium(request: EquilibriumRequest): Promise<Equilibrium>;
    tournament(request: TournamentRequest): Promise<Tournament>;
}
export {};
