export { toCSV } from "./csv.js";
export { datasets } from "./datasets.js";
export { createEngine } from "./engine.js";
export { CrosscurrentError } from "./error.js";
export type {
  AnsweredEvaluation,
  Equilibrium,
  EquilibriumRequest,
  FirstMove,
  FirstMoveRequest,
  MajorityTournamentRequest,
  ReplyRequest,
  Scenario,
  Tournament,
  TournamentRequest,
} from "./types/answering.js";
export type * from "./types/common.js";
export type * from "./types/engine.js";
export type { ExplainRequest, Role } from "./types/explain.js";
export type * from "./types/learning.js";
export type * from "./types/measures.js";
export type { Holdout } from "./types/models/certain.js";
export type { ResponseRow, ResponsesRequest } from "./types/models/containment.js";
export type { Strategies, Strategy } from "./types/models/lattice.js";
export type { Activation, Arrival } from "./types/models/multi-cascade.js";
export type { Details, ReverseSample, Shares } from "./types/models/shape.js";
export type { PoolRequest, SamplePool, SampleSets } from "./types/pool.js";
export type * from "./types/sources.js";
export type * from "./types/verbs.js";
