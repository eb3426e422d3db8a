// The games, apart from their screens.
import type { CallOptions, Evaluation, Graph } from "crosscurrent";
import type { DatasetName, MajorityRule } from "../scenario/scenario.js";
import { asShown, fixed, number } from "../words.js";

/** With neither field, a game is a race of cascades. */
export interface Rule {
  majority?: MajorityRule;
  /** Only the rival spreads, and a player's picks are removed from its way. */
  outbreak?: boolean;
}

export interface Level extends Rule {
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

/** Under the majority rule a rival with fewer seeds is simply cancelled, so here it has as many. */
export const majorityLevels: Record<DatasetName, Level> = {
  florentine: { k: 3, rival: ["Medici", "Strozzi", "Guadagni"] },
  karate: { k: 3, rival: ["0", "32", "33"] },
  lesMiserables: { k: 3, rival: ["Valjean", "Gavroche", "Marius"] },
  flights: { k: 3, rival: ["ATL", "ORD", "DFW"] },
};

/** The nodes that a player may not pick. Under the majority rule, to pick a rival's seed is to cancel it. */
export const barred = ({ rival, majority }: Omit<Level, "k">): readonly string[] => (majority ? [] : rival);

/** A race has a mean. A majority has a count, unless it cycles. */
export const scoreInWords = (value: number, majority?: MajorityRule): string =>
  majority ? number(value) : fixed(value);

export const race = { model: "competitive", rule: "wave" } as const;

export const market = ({ rival, majority }: Omit<Level, "k">) =>
  majority ? ({ model: "majority", ...majority, rivals: [rival] } as const) : { ...race, rival };

export const containment = (rival: readonly string[]) => ({ model: "containment", rival }) as const;

/** Equal plans give equal requests, in whatever order they were picked. */
function planRequest(level: Level, picks: readonly string[]) {
  const nodes = picks.toSorted();
  return level.outbreak
    ? { ...containment(level.rival), removed: nodes }
    : { ...market(level), seeds: nodes };
}

/** The nodes that an algorithm picks: seeds, or in an outbreak those to remove. */
async function pickedBy(graph: Graph, level: Level, algorithm: "auto" | "degree", call: CallOptions) {
  const search = { k: level.k, algorithm, ...call };
  if (!level.outbreak) return (await graph.solve({ ...market(level), ...search })).seeds;
  const { removed } = await graph.solve({ ...containment(level.rival), ...search });
  return removed.map(String);
}

/** A race is scored by `runs`. The majority rule needs none. */
type Scoring = CallOptions & { runs: number };

const scoring = ({ runs, ...call }: Scoring, majority?: MajorityRule) =>
  majority ? call : { runs, ...call };

export interface Entry {
  picks: readonly string[];
  evaluation: Evaluation;
}

export interface Contest {
  student: Entry;
  solver: Entry;
  degree: Entry;
  /** The share of the best possible that the student provably has. */
  proven?: number;
}

export const scoreOf = (graph: Graph, level: Level, picks: readonly string[], options: Scoring) =>
  graph.evaluate({ ...planRequest(level, picks), ...scoring(options, level.majority) });

const solved = new WeakMap<Graph, Map<string, readonly string[]>>();

/** The solver's plan is kept, since a search may take seconds and every try needs it. */
export async function solverPicks(graph: Graph, level: Level, call: CallOptions): Promise<readonly string[]> {
  const key = JSON.stringify([planRequest(level, []), level.k]);
  const known = solved.get(graph) ?? new Map<string, readonly string[]>();
  const picks = known.get(key) ?? (await pickedBy(graph, level, "auto", call));
  solved.set(graph, known.set(key, picks));
  return picks;
}

/** The best-connected nodes that the rival has left, and its own only if those are too few. */
async function freeHubs(graph: Graph, level: Level, call: CallOptions): Promise<string[]> {
  const { k, rival, majority } = level;
  const wanted = majority ? Math.min(k + rival.length, graph.nodeCount) : k;
  const hubs = await pickedBy(graph, { ...level, k: wanted }, "degree", call);
  return hubs.toSorted((a, b) => Number(rival.includes(a)) - Number(rival.includes(b))).slice(0, k);
}

/** Scores three plans in the same way. */
export async function contest(
  graph: Graph,
  level: Level,
  picks: readonly string[],
  options: Scoring,
): Promise<Contest> {
  const { runs: _, ...call } = options;
  const enter = async (nodes: readonly string[]) => ({
    picks: nodes,
    evaluation: await scoreOf(graph, level, nodes, options),
  });
  return {
    student: await enter(picks),
    solver: await enter(await solverPicks(graph, level, call)),
    degree: await enter(await freeHubs(graph, level, call)),
    proven: (await graph.certify({ ...planRequest(level, picks), ...call })).guarantee?.ratio,
  };
}

/** 1 if `a` is ahead, −1 if `b` is, and 0 if their intervals overlap or their figures read the same. */
export function leader(a: Evaluation, b: Evaluation): number {
  if (asShown(a.value) === asShown(b.value)) return 0;
  return a.interval[0] > b.interval[1] ? 1 : b.interval[0] > a.interval[1] ? -1 : 0;
}

/**
 * The nodes that `better` wins at least 15 points more often than `worse` does, the largest gap first.
 * In an outbreak, to win a node is to keep it safe.
 */
export function losses(worse: Entry, better: Entry, { outbreak }: Rule) {
  const chanceToWin = ({ evaluation }: Entry, i: number) => {
    const [ours, rivals] = evaluation.chances[i].chance;
    return outbreak ? 1 - rivals : ours;
  };
  return worse.evaluation.chances
    .map(({ node }, i) => ({ node, ours: chanceToWin(worse, i), theirs: chanceToWin(better, i) }))
    .filter(({ ours, theirs }) => theirs - ours >= 0.15)
    .sort((a, b) => b.theirs - b.ours - (a.theirs - a.ours));
}

/** Each drafter's seeds. They pick in turn, the first drafter first. */
export const hands = (picks: readonly string[]): [string[], string[]] => [
  picks.filter((_, turn) => turn % 2 === 0),
  picks.filter((_, turn) => turn % 2 === 1),
];

/** Both drafters' scores, from the same runs. `lead` is as `leader` gives it. */
export async function duel(
  graph: Graph,
  picks: readonly string[],
  options: Scoring,
  majority?: MajorityRule,
) {
  const [first, second] = hands(picks);
  const { value, interval, campaigns, chances, runs } = await graph.evaluate({
    ...market({ rival: second, majority }),
    objective: "margin",
    seeds: first,
    ...scoring(options, majority),
  });
  const isLevel = (interval[0] <= 0 && interval[1] >= 0) || asShown(campaigns[0]) === asShown(campaigns[1]);
  return { scores: campaigns, lead: isLevel ? 0 : Math.sign(value), chances, runs };
}

/** The second drafter's next pick: the first of the seeds that would best complete its hand against the other's so far. */
export async function computerPick(
  graph: Graph,
  nodes: readonly string[],
  { k, majority }: Omit<Level, "rival">,
  picks: readonly string[],
  call: CallOptions = {},
) {
  const [theirs, keep] = hands(picks);
  const candidates = nodes.filter((node) => !picks.includes(node));
  const plan = await graph.solve({
    ...market({ rival: theirs, majority }),
    objective: "margin",
    keep,
    k: k - keep.length,
    candidates,
    ...call,
  });
  return plan.seeds.find((seed) => !keep.includes(seed)) ?? candidates[0];
}
