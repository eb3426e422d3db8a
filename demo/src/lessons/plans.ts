import type { EvaluateRequest, Evaluation, Graph, Holdout, Model } from "crosscurrent";
import type { Scenario } from "../scenario/scenario.js";
import { listed, number } from "../words.js";
import { type Finding, indexOfLargest, type Scene } from "./lesson.js";

/** Every outcome enumerated: lessons show true values, not estimates. */
export const exactly = (graph: Graph, request: EvaluateRequest): Promise<Evaluation> =>
  graph.evaluate({ ...request, exact: true });

/** A plan under a model that leaves nothing to chance, and the same rule as Explore holds it. */
interface CertainPlan {
  request: EvaluateRequest<"fixed-threshold" | "majority"> & { seeds: Scene["seeds"]; rivals?: string[][] };
  explore: Partial<Scenario>;
}

/** How the plan ends, as a score that lacks only its label. Its scene plays the one run. */
export async function playOut(graph: Graph, { request, explore }: CertainPlan) {
  const { value, details } = await exactly(graph, request);
  const { rounds, holdouts = [] } = details as { rounds: number; holdouts?: Holdout[] };
  const scene: Scene = { seeds: request.seeds, rivals: request.rivals, play: request, holdouts, explore };
  return { value, shown: number(value), rounds, holdouts, scene };
}

/**
 * Scores several seed sets under one model. Gives their values, and the part of a finding that shows them,
 * whose answer is the best of them.
 */
export async function comparePlans(
  graph: Graph,
  model: Model,
  plans: readonly string[][],
  { base = {}, write = (value) => number(value, 2) }: { base?: Scene; write?(value: number): string } = {},
) {
  const evaluations = await Promise.all(
    plans.map((seeds) => exactly(graph, { ...model, seeds } as EvaluateRequest)),
  );
  const values = evaluations.map(({ value }) => value);
  const scores = evaluations.map((evaluation, i) => ({
    label: listed(plans[i]),
    value: values[i],
    shown: write(values[i]),
    scene: { ...base, seeds: plans[i], chances: evaluation.chances },
  }));
  const answer = indexOfLargest(values);
  const shown = { answer, scores, scene: scores[answer].scene } satisfies Partial<Finding>;
  return { evaluations, values, shown };
}
