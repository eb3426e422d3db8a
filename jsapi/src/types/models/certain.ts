import type { NodeSet, PerNode } from "../common.js";
import type { Details, Question, SeedModel } from "./shape.js";

/** A model that leaves nothing to chance. It ignores arc probabilities, and has no samples. */
interface Certain extends SeedModel {
  question: Question & { diffusion?: never; scale?: never };
  algorithm: never;
  sample: never;
}

interface CertainDetails extends Details {
  /** The last round in which something new happens. */
  rounds: number;
  /** The two sides of the guarantee. */
  valueAtLeast?: number;
  optimumAtMost?: number;
  /** With `atLeast`: no plan that reaches it is cheaper, or has fewer seeds. */
  costAtLeast?: number;
  seedsAtLeast?: number;
}

/** A connected group of nodes that stay out. */
export interface Holdout {
  nodes: string[];
  /** The least share of its in-neighbours that a member has among those who stay out. */
  density: number;
}

/** When a node joins: exactly one of the three. */
type JoiningRule =
  | {
      /** The share of its in-neighbours that must have joined, from 0 to 1. Reaching it exactly is enough. */
      threshold: PerNode;
      needs?: never;
      payoffs?: never;
    }
  | {
      /** How many of its in-neighbours must have joined. */
      needs: PerNode;
      threshold?: never;
      payoffs?: never;
    }
  | {
      /** What a node earns from each neighbour that does as it does. Its threshold is `theirs / (ours + theirs)`. */
      payoffs: { ours: PerNode; theirs: PerNode };
      threshold?: never;
      needs?: never;
    };

/** Granovetter's thresholds and the coordination game: a node joins for good once enough of its in-neighbours have. */
export interface FixedThreshold extends Certain {
  fields: JoiningRule & {
    /** Count each neighbour by its arc's weight. */
    weighted?: boolean;
    /** Nodes that never switch. */
    rival?: NodeSet;
  };
  details: CertainDetails & {
    /** The groups that stay out, the largest first. */
    holdouts: Holdout[];
  };
}

/** Each rival's seeds. */
type Rivals = readonly NodeSet[];

/** Campaigns win nodes from each other: a node joins the one that holds more than half of its decided in-neighbours. */
export interface Majority extends Certain {
  fields: {
    /** The seeds of campaigns 1, 2, …, or several such lists with probabilities that sum to 1. A seed that several pick starts undecided. */
    rivals: Rivals | { scenarios: readonly { rivals: Rivals; probability: number }[] };
    /** A node leaves its campaign only for one that leads it by more than this. 0 or more; default 0. */
    loyalty?: PerNode;
    /** Count our nodes (default), or ours less the strongest rival's. */
    objective?: "win" | "margin";
  };
  details: CertainDetails & {
    /** If the process never settles: the rounds of its cycle, over which the result is the mean. */
    cycle?: number;
    byScenario?: {
      rivals: readonly (readonly string[])[];
      probability: number;
      value: number;
      interval: [number, number];
    }[];
  };
}
