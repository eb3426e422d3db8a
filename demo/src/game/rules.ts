// The two games, apart from their screens.
import type { CallOptions, Evaluation, Graph } from "crosscurrent";
import type { DatasetName } from "../scenario/scenario.js";
import { asShown } from "../words.js";

export interface Level {
  k: number;
  rival: readonly string[];
}

/** On each of these, the best-connected free nodes lose clearly to the solver. */
export const levels: Record<DatasetName, Level> = {
  florentine: { k: 3, rival: ["Medici"] },
  karate: { k: 4, rival: ["0", "33"] },
  lesMiserables: { k: 4, rival: ["Valjean", "Gavroche"] },
  flights: { k: 4, rival: ["ATL", "DEN", "MSP"] },
};

export const market = (rival: readonly string[]) => ({ model: "competitive", rule: "wave", rival }) as const;

export interface Entry {
  seeds: readonly string[];
  evaluation: Evaluation;
}

export interface Contest {
  student: Entry;
  solver: Entry;
  degree: Entry;
  /** The share of the best possible that the student provably has. */
  proven?: number;
}

/** Equal plans get equal scores, in whatever order they were picked. */
export const scoreOf = (
  graph: Graph,
  rival: readonly string[],
  seeds: readonly string[],
  options: CallOptions & { runs: number },
) => graph.evaluate({ ...market(rival), seeds: seeds.toSorted(), ...options });

/** Scores three plans in the same way. */
export async function contest(
  graph: Graph,
  { k, rival }: Level,
  picks: readonly string[],
  options: CallOptions & { runs: number },
): Promise<Contest> {
  const { runs: _, ...call } = options;
  const request = { ...market(rival), ...call };
  const enter = async (seeds: readonly string[]) => ({
    seeds,
    evaluation: await scoreOf(graph, rival, seeds, options),
  });
  return {
    student: await enter(picks),
    solver: await enter((await graph.solve({ ...request, k })).seeds),
    degree: await enter((await graph.solve({ ...request, k, algorithm: "degree" })).seeds),
    proven: (await graph.certify({ ...request, seeds: picks.toSorted() })).guarantee?.ratio,
  };
}

/** 1 if `a` is ahead, −1 if `b` is, and 0 if their intervals overlap or their figures read the same. */
export function leader(a: Evaluation, b: Evaluation): number {
  if (asShown(a.value) === asShown(b.value)) return 0;
  return a.interval[0] > b.interval[1] ? 1 : b.interval[0] > a.interval[1] ? -1 : 0;
}

/** The nodes that `better` wins at least 15 points more often than `worse` does, the largest gap first. */
export function losses(worse: Entry, better: Entry) {
  return worse.evaluation.chances
    .map(({ node, chance }, i) => ({ node, ours: chance[0], theirs: better.evaluation.chances[i].chance[0] }))
    .filter(({ ours, theirs }) => theirs - ours >= 0.15)
    .sort((a, b) => b.theirs - b.ours - (a.theirs - a.ours));
}

/** Each drafter's seeds. They pick in turn, the first drafter first. */
export const hands = (picks: readonly string[]): [string[], string[]] => [
  picks.filter((_, turn) => turn % 2 === 0),
  picks.filter((_, turn) => turn % 2 === 1),
];

/** Both drafters' scores, from the same runs. `lead` is as `leader` gives it. */
export async function duel(graph: Graph, picks: readonly string[], options: CallOptions & { runs: number }) {
  const [first, second] = hands(picks);
  const request = { ...market(second), objective: "margin", seeds: first, ...options } as const;
  const { value, interval, campaigns, chances, runs } = await graph.evaluate(request);
  const isLevel = (interval[0] <= 0 && interval[1] >= 0) || asShown(campaigns[0]) === asShown(campaigns[1]);
  return { scores: campaigns, lead: isLevel ? 0 : Math.sign(value), chances, runs };
}

/** The second drafter's next pick: the first of the seeds that would best complete its hand against the other's so far. */
export async function computerPick(
  graph: Graph,
  nodes: readonly string[],
  k: number,
  picks: readonly string[],
  call: CallOptions = {},
) {
  const [theirs, keep] = hands(picks);
  const candidates = nodes.filter((node) => !picks.includes(node));
  const plan = await graph.solve({
    ...market(theirs),
    objective: "margin",
    keep,
    k: k - keep.length,
    candidates,
    ...call,
  });
  return plan.seeds[keep.length];
}
