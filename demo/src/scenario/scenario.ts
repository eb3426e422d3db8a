import type { CallOptions, GenerateOptions, LoadOptions, ModelName, Probability } from "crosscurrent";
import type { Question } from "./question.js";

export const screens = ["explore", "game", "lessons", "experiment"] as const;
export const datasetNames = ["lesMiserables", "karate", "florentine", "flights"] as const;
export const rules = ["wave", "distance", "campaign-oblivious"] as const;
export const diffusions = ["independent-cascade", "linear-threshold"] as const;
export const levelNames = ["florentine", "karate", "lesMiserables", "flights", "explore"] as const;
export const activations = [
  "random",
  "majority",
  "weighted-majority",
  "cascade-priority",
  "neighbor-priority",
  "dominant",
  "dominated",
] as const;

/** Pasted text is kept as a file of this name. */
export const pastedName = "Pasted text";

export type Screen = (typeof screens)[number];
export type DatasetName = (typeof datasetNames)[number];
export type LevelName = (typeof levelNames)[number];

/** What overrides the reader's guesses about a file. */
export type ReadOptions = Omit<LoadOptions, "probability" | "nodes" | "rules" | keyof CallOptions> & {
  nodes?: false;
};

export interface NamedFile {
  name: string;
  data: Uint8Array;
}

export interface FileSource extends NamedFile {
  kind: "file";
  options?: ReadOptions;
  probability?: Probability;
  /** A table of nodes. */
  nodes?: NamedFile;
  /** The reader's rules. Without this, they are those of version 1, by which the scenario's nodes were named. */
  rules?: 2;
}

/** How to get a graph again. A file keeps its own bytes, so that it can be read anew with other options. */
export type NetworkSource = { probability?: Probability } & (
  | { kind: "dataset"; name: DatasetName }
  | { kind: "generated"; options: GenerateOptions }
  | FileSource
);

export const filesOf = (source: NetworkSource): NamedFile[] =>
  source.kind !== "file" ? [] : source.nodes ? [source, source.nodes] : [source];

/** Everything that the user has chosen, on all four screens. Results follow from it. */
export interface Scenario {
  screen: Screen;
  network: NetworkSource;
  model: ModelName;
  seeds: string[];
  /** One list for each rival. Models with a single rival use the first. */
  rivals: string[][];
  /** The lattice model's plan, as pairs of node and discount. */
  discounts: [string, number][];
  k: number;
  algorithm: string;
  rule: (typeof rules)[number];
  objective: "win" | "block";
  activation: (typeof activations)[number];
  benefit: number;
  disturbedBenefit: number;
  diffusion: (typeof diffusions)[number];
  threshold: number;
  question?: Question;
  randomSeed: number;
  /** The random seed of the single run on show. */
  run: number;
  picture: "run" | "chances";
  /** Whether the plan is the solver's. */
  solved: boolean;
  /** With `computer`, it drafts for the second player of a duel. */
  game: { mode: "solo" | "duel"; level: LevelName; picks: string[]; finished: boolean; computer?: boolean };
  /** `answers` holds the choice made at each step, by `lesson/step`. */
  lessons: { open: string; step: number; answers: [string, number][] };
  /** With no `algorithms`, the model's usual ones are compared. */
  experiment: { algorithms: string[]; budget: number };
}

/** What a field left out of a link or file means. Stored scenarios rely on these values: never change one. */
export const defaults: Omit<Scenario, "network"> = {
  screen: "explore",
  model: "competitive",
  seeds: [],
  rivals: [[]],
  discounts: [],
  k: 3,
  algorithm: "auto",
  rule: "wave",
  objective: "win",
  activation: "random",
  benefit: 1,
  disturbedBenefit: 0,
  diffusion: "independent-cascade",
  threshold: 0.5,
  randomSeed: 1,
  run: 1,
  picture: "run",
  solved: false,
  game: { mode: "solo", level: "florentine", picks: [], finished: false },
  lessons: { open: "", step: 0, answers: [] },
  experiment: { algorithms: [], budget: 10 },
};

/** What a first visit shows. */
export const opening: Scenario = {
  ...defaults,
  network: { kind: "dataset", name: "lesMiserables" },
  seeds: ["Marius", "Fantine", "Enjolras"],
  rivals: [
    ["Javert", "Thenardier", "Myriel"],
    ["Gavroche", "Cosette"],
  ],
  discounts: [
    ["Marius", 1],
    ["Fantine", 1],
    ["Enjolras", 1],
  ],
};
