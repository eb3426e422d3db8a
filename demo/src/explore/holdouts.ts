// Why a cascade of thresholds stops.
import type { Evaluation, Holdout } from "crosscurrent";
import { seedsOf, thresholdOf } from "../models.js";
import { questionOf } from "../scenario/question.js";
import { type Scenario, usualJoining } from "../scenario/scenario.js";
import { count, number, percent } from "../words.js";

interface Stop {
  holdouts: Holdout[];
  rounds: number;
}

/** Nothing where all are won, nor before the first seed, when the whole network holds out. */
export function stopOf({ shown, evaluation }: { shown: Scenario; evaluation: Evaluation }): Stop | undefined {
  if (evaluation.model !== "fixed-threshold" || seedsOf(shown).length === 0) return undefined;
  const { details } = evaluation as Evaluation<"fixed-threshold">;
  return details.holdouts.length > 0 ? details : undefined;
}

/** Density is no reason where a member has enough friends outside, and only time or the rival holds it back. */
function reason(shown: Scenario, { holdouts, rounds }: Stop): string {
  const { joining = usualJoining } = shown;
  const threshold = thresholdOf(joining) ?? 0;
  const outside = 1 - holdouts.reduce((least, { density }) => Math.min(least, density), 1);
  const where = `outside ${holdouts.length > 1 ? "its" : "the"} group`;
  if (outside < threshold - 1e-9) {
    const digits = percent(outside, 1) === percent(threshold, 1) ? 3 : 1;
    const most = outside > 0 ? `more than *${percent(outside, digits)}* of its friends` : "a friend";
    return `No member has ${most} ${where}, and it takes *${percent(threshold, digits)}* to switch.`;
  }
  if (rounds === questionOf(shown).deadline) return "Time is up, and more might still switch.";
  const no = shown.rivals[0].length > 0 ? "The rival’s seeds never switch. No other" : "No";
  const needed =
    "needs" in joining ? count(joining.needs, "friend") : `${percent(threshold, 1)} of its friends`;
  return `${no} member has *${needed}* ${where}.`;
}

/** With *stars* around its figures. */
export function whyItStops(shown: Scenario, stop: Stop): string {
  const groups = stop.holdouts.length;
  return `${groups > 1 ? `${number(groups)} groups hold` : "One group holds"} out. ${reason(shown, stop)}`;
}
