// What a notebook shows for learnt probabilities, and for a calibration.
import type { Calibration, Evidence, Fit, Learning } from "../../types/learning.js";
import { count, number, percent } from "../text.js";
import type { Part } from "./figures.js";

function evidenceWords(evidence: Evidence): string {
  const { actions, firstActions, unexplainedActions, tries, untriedArcs } = evidence;
  const later = actions - firstActions;
  const untried = untriedArcs === 0 ? "every arc" : `all but ${count(untriedArcs, "arc")}`;
  return (
    `A neighbour explains ${number(later - unexplainedActions)} of the ${number(later)} that come after an item's first. ` +
    `The log tries ${untried}, ${count(tries, "time")} in all.`
  );
}

function fitRow({ method, logLikelihood, auc }: Fit, used: string): object {
  const name = method === "original" ? "the graph as it was" : method;
  return {
    Method: method === used ? `${name} (used)` : name,
    "Log-likelihood per item": logLikelihood,
    AUC: auc && Number(auc.toFixed(3)),
  };
}

export function learningParts({ method, fits, evidence, warnings }: Learning): Part[] {
  const source = `${count(evidence.actions, "action")} on ${count(evidence.items, "item")}`;
  const words = [
    `Probabilities learnt by the method "${method}" from ${source}. ${evidenceWords(evidence)}`,
    ...warnings,
  ];
  if (fits.length === 0) return words;
  const caption = `How well each method predicts ${count(evidence.heldOutItems, "held-out item")}. Higher is better.`;
  return [...words, caption, fits.map((fit) => fitRow(fit, method))];
}

const scaleText = (scale: number) => scale.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export function calibrationParts({
  scale,
  interval,
  confidence,
  reached,
  expected,
  warnings,
}: Calibration): Part[] {
  const [low, high] = interval.map(scaleText);
  return [
    `With every probability multiplied by ${scaleText(scale)}, the model expects ${number(expected, 1)} to join, and ${number(reached)} did. ` +
      `Given the luck of one campaign, the scale lies between ${low} and ${high}, with ${percent(confidence)} confidence.`,
    ...warnings,
  ];
}
