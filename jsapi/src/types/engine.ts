import type {
  AnsweredEvaluation,
  Equilibrium,
  EquilibriumRequest,
  FirstMove,
  FirstMoveRequest,
  MajorityTournamentRequest,
  ReplyRequest,
  Tournament,
  TournamentRequest,
  WithScenarios,
} from "./answering.js";
import type { CallOptions, NodeSet } from "./common.js";
import type { ExplainRequest, Role, SeedingModel } from "./explain.js";
import type {
  CalibrateRequest,
  Calibration,
  ChanceModelName,
  Learning,
  LearnOptions,
  Log,
} from "./learning.js";
import type { CentralityKind, CentralityOptions, CentralityRow, Description } from "./measures.js";
import type { ResponseRow, ResponsesRequest } from "./models/containment.js";
import type { PooledModel, PoolRequest, SamplePool } from "./pool.js";
import type {
  ArcRow,
  Changes,
  Format,
  GenerateOptions,
  GraphSource,
  Inspection,
  LoadOptions,
  NodeRow,
  SourceFormat,
} from "./sources.js";
import type {
  CertifyRequest,
  CompareRequest,
  ComparisonRow,
  EvaluateRequest,
  Evaluation,
  ModelName,
  OwnAlgorithm,
  OwnPlans,
  Plan,
  Sample,
  SampleRequest,
  SimulateRequest,
  SolveRequest,
  Step,
  TunedAlgorithm,
  WithHistory,
} from "./verbs.js";

export interface EngineOptions {
  /** The most threads to use. Default: the machine's cores, at most 8. 0 runs on the calling thread. */
  workers?: number;
  /** Where the binary comes from. Default: beside the script. */
  wasm?: string | URL | Response | ArrayBuffer | ArrayBufferView | WebAssembly.Module;
  /** Bytes for graphs and samples. Default 1 GiB. */
  memoryLimit?: number;
}

export interface Engine {
  loadGraph(source: GraphSource, options?: LoadOptions): Promise<Graph>;
  /** Says what a file holds and how it could be read, without building a graph. */
  inspect(source: GraphSource, options?: LoadOptions): Promise<Inspection>;
  generateGraph(options: GenerateOptions): Promise<Graph>;
  /** Stops the workers and frees every graph. */
  close(): Promise<void>;
}

type AnyRival<Request> = Request | WithScenarios<Request> | WithHistory<Request>;

/** What a comparison takes as an algorithm, beside a name. */
type Entry<M extends ModelName, Name extends string> =
  TunedAlgorithm<NoInfer<M>, Name> | OwnAlgorithm<NoInfer<M>, Name>;

export interface Graph {
  readonly nodeCount: number;
  /** An undirected edge is two arcs. */
  readonly arcCount: number;
  readonly directed: boolean;
  readonly format: Format | "generated";
  /** As `format`, but exact for a workbook, DOT, UCINET DL and the rarer formats. */
  readonly sourceFormat: SourceFormat | "generated";
  /** The scheme that gave the arcs their probabilities. */
  readonly probability: NonNullable<LoadOptions["probability"]>;
  /** One sentence that says how the source was read, or else that the graph was generated or edited. */
  readonly readAs: string;
  /** Every guess, merge or drop, with the option that overrides it. */
  readonly warnings: readonly string[];
  /** The nodes that edges name, but that have no row in the table of nodes or the survey, with the row that each may mean. */
  readonly unmatched: readonly { id: string; suggestion?: string }[];

  nodes(options?: CallOptions): Promise<NodeRow[]>;
  arcs(options?: CallOptions): Promise<ArcRow[]>;
  /** A versioned snapshot that `loadGraph` reads back. */
  save(): Promise<Uint8Array>;
  /** The graph as text, for other tools. */
  export(
    format: "csv" | "named-csv" | "nodes-csv" | "graphml" | "json",
    options?: CallOptions,
  ): Promise<string>;
  /** A new graph with these changes. This one stays as it is. */
  edit(changes: Changes): Promise<Graph>;
  /** A new graph whose probabilities are learnt from a log, with rows of `item`, `node` and `time`. */
  learn(log: Log, options?: LearnOptions): Promise<Learning>;
  /** A new graph whose probabilities are scaled to explain how one campaign ended. */
  calibrate<M extends ChanceModelName>(
    request: { model: M } & AnyRival<CalibrateRequest<M>>,
  ): Promise<Calibration<M>>;
  /** A new graph of some nodes and the arcs among them, with their probabilities as they are. */
  subgraph(nodes: NodeSet, options?: CallOptions): Promise<Graph>;
  /** Counts, components, degrees, clustering and probabilities. */
  describe(options?: CallOptions): Promise<Description>;
  /** A score for each node, in the order of `nodes()`, as networkx defines it. */
  centrality(kind: CentralityKind, options?: CentralityOptions): Promise<CentralityRow[]>;
  dispose(): Promise<void>;

  /** Finds the plan whose margin is best after the rival's best reply. */
  solve(request: FirstMoveRequest): Promise<FirstMove>;
  /** Finds a plan and says how good it provably is. */
  solve<M extends ModelName>(request: { model: M } & AnyRival<SolveRequest<M>>): Promise<Plan<M>>;
  /** Takes the most central nodes, as a baseline. */
  solve<M extends ModelName>(
    request: { model: M } & AnyRival<SolveRequest<M, CentralityKind>>,
  ): Promise<Plan<M, CentralityKind>>;
  /** Says how good a plan of your own provably is. */
  certify<M extends ModelName>(
    request: { model: M } & AnyRival<CertifyRequest<M>>,
  ): Promise<Plan<M, "given">>;
  /** Measures a plan of your own after the rival's best reply. */
  evaluate(request: ReplyRequest): Promise<AnsweredEvaluation>;
  /** Measures a plan of your own, without a row for each node. */
  evaluate<M extends ModelName>(
    request: { model: M; chances: false } & AnyRival<EvaluateRequest<M, false>>,
  ): Promise<Omit<Evaluation<M>, "chances">>;
  /** Measures a plan of your own. */
  evaluate<M extends ModelName>(request: { model: M } & AnyRival<EvaluateRequest<M>>): Promise<Evaluation<M>>;
  /** Plays one run, round by round. */
  simulate<M extends ModelName>(request: { model: M } & AnyRival<SimulateRequest<M>>): Promise<Step[]>;
  /** Draws the model's own reverse samples, to look at. */
  sample<M extends ModelName>(request: { model: M } & AnyRival<SampleRequest<M>>): Promise<Sample<M>[]>;
  /** Keeps reverse samples in the engine, on which to score many plans. */
  pool<M extends PooledModel>(request: { model: M } & AnyRival<PoolRequest<M>>): Promise<SamplePool<M>>;
  /** Says of each seed what it wins alone, what the plan loses without it, and who could take its place. */
  explain<M extends SeedingModel>(request: { model: M } & AnyRival<ExplainRequest<M>>): Promise<Role[]>;
  /** Solves for a counter-campaign, suspensions and cuts, and scores them on the same runs. */
  compare(request: ResponsesRequest): Promise<ResponseRow[]>;
  /** Solves with each algorithm at each budget, and scores those plans and your own on the same fresh samples. */
  compare<M extends ModelName, Name extends string = never, Own extends string = never>(
    request: { model: M; plans?: OwnPlans<M, Name> } & AnyRival<CompareRequest<M, never, Entry<M, Own>>>,
  ): Promise<ComparisonRow<M, Name | Own>[]>;
  /** The same, with centralities among the algorithms. */
  compare<M extends ModelName, Name extends string = never, Own extends string = never>(
    request: { model: M; plans?: OwnPlans<M, Name> } & AnyRival<
      CompareRequest<M, CentralityKind, Entry<M, Own>>
    >,
  ): Promise<ComparisonRow<M, Name | Own | CentralityKind>[]>;
  /** Finds how two sides that move at once should draw their plans, and proves how little either could gain. */
  equilibrium(request: EquilibriumRequest): Promise<Equilibrium>;
  /** Plays every plan against every other on the same runs. */
  tournament(request: MajorityTournamentRequest): Promise<Tournament<"majority">>;
  tournament(request: TournamentRequest): Promise<Tournament>;
}
