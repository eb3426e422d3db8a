// A paused run as the scenario's history, and the way back from it.
import type { Step } from "crosscurrent";
import { questionOf, tidied } from "./question.js";
import type { Scenario } from "./scenario.js";

/**
 * The scenario that goes on from the round `now` of a run of its own plan. Seeds that have started pass from
 * the plan to the history. The rest of the plan stays, with what is left of its delay.
 */
export function pausedAt(shown: Scenario, steps: readonly Step[], now: number): Scenario {
  const { history, seeds, removed, cut, question } = shown;
  const joined = steps
    .filter(({ round }) => round <= now)
    .map(({ node, round, campaign, parent }) => ({ node, round, campaign, parent: parent ?? undefined }));
  const taken = new Set(joined.map(({ node }) => node));
  const isFree = (node: string) => !taken.has(node);
  const actsIn = (history?.now ?? 0) + (questionOf(shown).delay ?? 0);
  const start = history?.start ?? { seeds, removed, cut, keep: question?.keep, delay: question?.delay };
  return {
    ...shown,
    history: { now, joined, start },
    seeds: seeds.filter(isFree),
    removed: removed?.filter(isFree),
    question: tidied({ ...question, keep: question?.keep?.filter(isFree), delay: Math.max(0, actsIn - now) }),
    solved: false,
  };
}

/** The scenario without its history, and with the plan that it had before the first pause. */
export function atStart(shown: Scenario): Scenario {
  if (!shown.history) return shown;
  const { seeds, removed, cut, keep, delay } = shown.history.start;
  const question = tidied({ ...shown.question, keep, delay });
  return { ...shown, history: undefined, seeds, removed, cut, question, solved: false };
}

/** Every node that the history names, as joined or in the plan at the start. */
export function nodesInHistory({ history }: Scenario): string[] {
  if (!history) return [];
  const { seeds, removed = [], cut = [] } = history.start;
  const joined = history.joined.flatMap(({ node, parent }) =>
    parent === undefined ? [node] : [node, parent],
  );
  return [...joined, ...seeds, ...removed, ...cut.flat()];
}
