// How a plan fares in each group or at each scale of the chances, and how the plain best plan does.
import type { CertifyRequest, EvaluateRequest, Shares } from "crosscurrent";
import { goalOf, planRequest, solveRequest } from "../models.js";
import type { Loaded } from "../networks/load.js";
import { asking, runsOf, searching } from "../networks/question.js";
import { questionOf, unbalanced } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { count, number } from "../words.js";

/** A group, or a scale. */
export interface Case {
  label: string;
  share: number;
}

/** The best plan for the same budget, if only the score counted. */
export interface Plain {
  seeds: string[];
  value: number;
  cases: Case[];
}

const scaleNames: Record<number, string> = {
  0.5: "Links half as likely",
  1: "Links as you set them",
  2: "Links twice as likely",
};

/** A bare number would read as a count. */
const groupName = (value: string): string => value.replace(/^\d+$/, "Group $&");

/** The cases in a result's details, if it has any. */
export function casesOf(result?: { details: object }): Case[] | undefined {
  const { byScale, byCategory } = (result?.details ?? {}) as Shares;
  if (byCategory)
    return byCategory.map(({ is, nodes, share }) => ({
      label: `${groupName(is)} (${count(nodes, "node")})`,
      share,
    }));
  return byScale?.map(({ scale, share }) => ({
    label: scaleNames[scale] ?? `Links ${number(scale, 2)} times as likely`,
    share,
  }));
}

export const leastShare = (cases: readonly Case[]): number => Math.min(...cases.map(({ share }) => share));

/** Scores the scenario's plan on the runs that the headline uses, with `more` in the request. */
function evaluate(shown: Scenario, loaded: Loaded, more: object) {
  const request = { ...asking(planRequest(shown), shown, loaded), ...runsOf(shown, loaded), ...more };
  return loaded.graph.evaluate(request as EvaluateRequest);
}

/** Each group's share under the scenario's plan, if it asks to be fair. */
export async function groupsOf(shown: Scenario, loaded: Loaded, signal?: AbortSignal) {
  const { fairTo } = questionOf(shown);
  return fairTo === undefined ? undefined : casesOf(await evaluate(shown, loaded, { fairTo, signal }));
}

/** Each scale's share of the best for the scenario's budget. It takes a search at every scale. */
async function scalesOf(shown: Scenario, loaded: Loaded, signal?: AbortSignal) {
  const request = searching({ ...planRequest(shown), ...goalOf(shown), signal }, shown, loaded);
  return casesOf(await loaded.graph.certify(request as CertifyRequest));
}

export async function plainBest(shown: Scenario, loaded: Loaded, signal?: AbortSignal): Promise<Plain> {
  const asked = { ...unbalanced(shown), algorithm: "auto" };
  const plan = await loaded.graph.solve({ ...searching(solveRequest(asked), asked, loaded), signal });
  const { seeds } = plan as { seeds: string[] };
  const plain = { ...shown, seeds };
  const { value } = await evaluate(plain, loaded, { signal });
  const cases = await (questionOf(shown).scale ? scalesOf : groupsOf)(plain, loaded, signal);
  return { seeds, value, cases: cases ?? [] };
}
