import type {
  CallOptions,
  GenerateOptions,
  LoadOptions,
  ModelName,
  NodeRow,
  Probability,
} from "crosscurrent";
import type { Question } from "./question.js";

export const screens = ["explore", "game", "lessons", "experiment", "draw", "class"] as const;
export const datasetNames = ["lesMiserables", "karate", "florentine", "flights"] as const;
export const rules = ["wave", "distance", "campaign-oblivious"] as const;
export const diffusions = ["independent-cascade", "linear-threshold"] as const;
export const levelNames = [
  "florentine",
  "villages",
  "karate",
  "lesMiserables",
  "flights",
  "explore",
  "puzzle",
] as const;
export const centralities = ["betweenness", "closeness", "eigenvector", "core"] as const;
export const accuracies = ["rough", "fine", "proven"] as const;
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
  /** The reader's rules by which the scenario's nodes were named. Without this, they are the first. */
  rules?: 2 | 3;
  /** Whether `data` is not the file of this name, but a snapshot of the graph that was read from it. */
  graphOnly?: boolean;
  /** With chances that were learnt from a log: the network as it was before, to go back to. */
  earlier?: NetworkSource;
}

/** The rules by which a file is read when it is opened today. */
export const latestRules = 3;

export interface Link {
  source: string;
  target: string;
  twoWay?: boolean;
  /** Its own chance, in place of the drawing's. */
  probability?: number;
  rivalProbability?: number;
}

/** A network that is written out in the scenario itself. */
export interface Drawing {
  kind: "drawing";
  name: string;
  nodes: NodeRow[];
  links: Link[];
  probability?: Probability;
}

/** How to get a graph again. A file keeps its own bytes, so that it can be read anew with other options. */
export type NetworkSource = { probability?: Probability } & (
  | { kind: "dataset"; name: DatasetName }
  | { kind: "generated"; options: GenerateOptions }
  | FileSource
  | Drawing
);

/** A game that has this is played under the majority rule, and any other as a race of cascades. */
export interface MajorityRule {
  loyalty: number;
}

/** What a teacher sets: a round, in which the plans meet each other, or homework against a fixed rival. */
export interface Puzzle {
  kind: "round" | "homework";
  /** Never a file, which may hold more than the network. */
  network: Exclude<NetworkSource, FileSource>;
  k: number;
  rival: string[];
  /** Tells a round from others with the same settings. */
  round?: number;
  majority?: MajorityRule;
  /** Homework only, and never with `majority`: the rival is an outbreak, and a plan is `k` nodes to remove. */
  outbreak?: boolean;
}

/** The network before its chances were learnt from a log, if they were. */
export const earlierOf = (source: NetworkSource): NetworkSource | undefined =>
  source.kind === "file" ? source.earlier : undefined;

export function filesOf(source: NetworkSource): NamedFile[] {
  if (source.kind !== "file") return [];
  const { nodes, earlier } = source;
  return [source, ...(nodes ? [nodes] : []), ...(earlier ? filesOf(earlier) : [])];
}

/** When a node joins under `fixed-threshold`, as in the API. */
export type Joining =
  { payoffs: { ours: number; theirs: number } } | { threshold: number } | { needs: number };

/** What a scenario without `joining` means. Stored scenarios rely on it. */
export const usualJoining = { payoffs: { ours: 3, theirs: 2 } };

/** A link, as its source and its target. */
export type Ends = [source: string, target: string];

/** A run that was paused, to plan from there. */
export interface History {
  /** The present round. */
  now: number;
  /** As the API's `history`. */
  joined: { node: string; round: number; campaign: number; parent?: string }[];
  /** Our plan before the first pause, to go back to. */
  start: Pick<Scenario, "seeds" | "removed" | "cut"> & Pick<Question, "keep" | "delay">;
}

/** Everything that the user has chosen, on every screen. Results follow from it. */
export interface Scenario {
  screen: Screen;
  network: NetworkSource;
  model: ModelName;
  seeds: string[];
  /** One list for each rival. Models with a single rival use the first. */
  rivals: string[][];
  /** The lattice model's plan, as pairs of node and discount. */
  discounts: [string, number][];
  /** For `containment`: whether links are cut. Without it, nodes are removed. */
  remove?: "edges";
  /** The plan under `containment`: these nodes, or with `remove` the links in `cut`. */
  removed?: string[];
  cut?: Ends[];
  k: number;
  algorithm: string;
  rule: (typeof rules)[number];
  objective: "win" | "block";
  activation: (typeof activations)[number];
  /** In place of `activation`: the campaigns in the order that nodes prefer them, and the nodes that differ. */
  preferences?: { order: number[]; byNode: [string, number[]][] };
  benefit: number;
  disturbedBenefit: number;
  diffusion: (typeof diffusions)[number];
  /** For `cumulative`. */
  threshold: number;
  joining?: Joining;
  /** For `majority`. Without it, 0. */
  loyalty?: number;
  /** For `majority`: whether to count our lead over the strongest rival, and not our nodes. */
  margin?: boolean;
  question?: Question;
  /** With this, our plan is what we do from its present round on. */
  history?: History;
  randomSeed: number;
  /** The random seed of the single run on show. */
  run: number;
  picture: "run" | "chances";
  /** Whether the plan is the solver's. */
  solved: boolean;
  game: {
    mode: "solo" | "duel";
    level: LevelName;
    picks: string[];
    finished: boolean;
    /** Whether it drafts for the second player of a duel. */
    computer?: boolean;
    /** A puzzle has its own rule. */
    majority?: MajorityRule;
    /** As in a puzzle. It has one player, and the level `villages` has no other rule. */
    outbreak?: boolean;
  };
  /** `answers` holds the choice made at each step, by `lesson/step`. */
  lessons: { open: string; step: number; answers: [string, number][] };
  /** With no `algorithms`, the model's usual ones are compared. */
  experiment: {
    algorithms: string[];
    budget: number;
    /** Whether the plan of Explore takes part. */
    own?: boolean;
    /** With `own`, seeds that were pasted for it, in place of Explore's. */
    plan?: string[];
    accuracy?: (typeof accuracies)[number];
    /** What varies in place of the budget. A probability is in percent. */
    sweep?: { over: "probability" | "rival"; upTo: number };
    /** How many times everything runs, if more than once. */
    repeats?: number;
    /** The built-in networks on which it runs too. */
    networks?: DatasetName[];
  };
  /** The one that the game's level `puzzle` plays, and that the class screen collects codes for. */
  puzzle?: Puzzle;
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
