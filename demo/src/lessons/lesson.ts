// The shape of a lesson, and the few tools that all lessons use. Nothing here touches the page.
import type { Evaluation, Graph, ReverseSample, SimulateRequest } from "crosscurrent";
import type { Network, NetworkLayers } from "crosscurrent/view";
import type { Scenario } from "../scenario/scenario.js";
import type { Score } from "../ui/scores.js";

/** What the picture shows. */
export interface Scene extends NetworkLayers {
  /** Plays runs of this request, one after another as the student asks. */
  play?: SimulateRequest;
  /** Animates these samples and counts each node's appearances. */
  tally?: { samples: readonly ReverseSample[] };
  /** The discounts that the scene is about. */
  offer?: Record<string, number>;
  /** What Explore needs to show the same, where the scene does not draw its plan as seeds. */
  explore?: Partial<Scenario>;
}

/** What the engine found. Texts put *stars* around what is bold. */
export interface Finding {
  /** The index of the right choice. */
  answer: number;
  text: string;
  scene: Scene;
  /** Charts how the runs of this evaluation ended. */
  outcomes?: Evaluation;
  /** What the scores or the outcomes measure. */
  measure?: string;
  /** A score with a scene of its own shows it when pressed. */
  scores?: (Score & { scene?: Scene })[];
}

/** One prediction, and its answer. */
export interface Question {
  setup: string;
  ask: string;
  choices: readonly string[];
  scene: Scene;
  find(graph: Graph): Promise<Finding>;
  /** What this question adds to its lesson's `explore`. False if Explore cannot ask it. */
  explore?: Partial<Scenario> | false;
}

export interface Lesson {
  /** Part of the address, and of stored scenarios. */
  id: string;
  title: string;
  teaser: string;
  network: Network;
  questions: readonly Question[];
  /** The model and its settings, for Explore. The seeds come from the scene. */
  explore: Partial<Scenario>;
  /** The idea to take away. */
  moral: string;
}

/** A small directed network, from places (y up) and each node's listeners. Every arc has the same chance. */
export function sketch(
  probability: number,
  places: Record<string, [x: number, y: number]>,
  listeners: Record<string, string>,
): Network {
  return {
    directed: true,
    nodes: Object.entries(places).map(([id, [x, y]]) => ({ id, x, y })),
    arcs: Object.entries(listeners).flatMap(([source, targets]) =>
      targets.split(" ").map((target) => ({ source, target, probability })),
    ),
  };
}

/** The same with links that run both ways, each named once, for a model that leaves nothing to chance. */
export const friendships = (
  places: Record<string, [x: number, y: number]>,
  friends: Record<string, string>,
): Network => ({ ...sketch(1, places, friends), directed: false });

/** What `loadGraph` takes. */
export const sourceOf = ({ network }: Lesson) => ({
  nodes: network.nodes,
  links: network.arcs,
  directed: network.directed,
});

export const chanceOf = ({ chances }: Evaluation, node: string, campaign = 0): number =>
  chances.find((row) => row.node === node)?.chance[campaign] ?? 0;

export const indexOfLargest = (values: readonly number[]): number => values.indexOf(Math.max(...values));

/** 0 if `a` is larger, 1 if they are equal, 2 if `b` is larger. */
export const outcome = (a: number, b: number): number => (Math.abs(a - b) < 1e-9 ? 1 : a > b ? 0 : 2);
