// The score of the plan on show, which Explore and the drawing sheet both keep up to date.
import type { Evaluation, PerNode } from "crosscurrent";
import { useRef } from "preact/hooks";
import { planRequest } from "../models.js";
import type { Loaded } from "../networks/load.js";
import { asking, runsOf, targetsOf } from "../networks/question.js";
import { questionOf } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { current, scenario } from "../state/store.js";
import { type Answer, useAnswer } from "../ui/hooks.js";
import { keyOf, proof, solution } from "./actions.js";
import { sentence } from "./sentence.js";
import { type Case, casesOf, groupsOf } from "./shares.js";

/** An evaluation keeps its scenario, so that its picture holds while the next is on its way. */
export interface Scored {
  shown: Scenario;
  threshold: PerNode;
  /** How many nodes count, unless all do. */
  targets?: number;
  evaluation: Evaluation;
  /** With a history, the value of placing no further seed. */
  baseline?: number;
  /** Each group's share, where none is to be left behind. */
  groups?: Case[];
}

/** Removals need none: their value is already what they add. */
async function baselineOf(shown: Scenario, loaded: Loaded, signal: AbortSignal): Promise<number | undefined> {
  if (!shown.history || shown.model === "containment") return undefined;
  const idle = { ...shown, seeds: questionOf(shown).keep ?? [] };
  const request = asking(planRequest(idle), idle, loaded);
  return (await loaded.graph.evaluate({ ...request, ...runsOf(idle, loaded), signal })).value;
}

export function useScore(): Answer<Scored> {
  const [shown, loaded] = [scenario.value, current()];
  const { colour } = questionOf(shown);
  return useAnswer(
    async (signal) => {
      const targets = targetsOf(shown, loaded);
      const request = asking(planRequest(shown), shown, loaded);
      return {
        shown,
        threshold: targets ? new Map([...targets].map((node) => [node, shown.threshold])) : shown.threshold,
        targets: targets?.size,
        evaluation: await loaded.graph.evaluate({
          ...request,
          byCategory: colour,
          ...runsOf(shown, loaded),
          signal,
        }),
        baseline: await baselineOf(shown, loaded, signal),
        groups: await groupsOf(shown, loaded, signal),
      };
    },
    [keyOf(planRequest(shown), shown), colour, loaded],
  );
}

/** The last sentence stays up until the next is ready. */
export function useSentence({ value, pending }: Answer<Scored>): string {
  const shown = scenario.value;
  const words = useRef("Counting…");
  if (value && !pending)
    words.current = sentence(shown, value.evaluation, {
      plan: solution(shown),
      proof: proof(shown),
      targets: value.targets,
      baseline: value.baseline,
      cases: value.groups ?? casesOf(proof(shown)),
    });
  return words.current;
}
