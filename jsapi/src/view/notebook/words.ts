// Results in sentences. None holds a time, so the same request always reads the same.
import type { Equilibrium, FirstMove, Tournament } from "../../types/answering.js";
import type { Graph } from "../../types/engine.js";
import type { Estimate, Evaluation, ModelName, Plan } from "../../types/verbs.js";
import { unitOf } from "../charts/results.js";
import { isCertain } from "../origin.js";
import { count, number } from "../text.js";

function listed(items: readonly string[]): string {
  if (items.length > 20) return `${items.slice(0, 20).join(", ")} and ${number(items.length - 20)} more`;
  return items.join(", ") || "none";
}

/** A share as a percentage, rounded down so that it never claims more than is proven. */
const atLeast = (share: number) => `${Math.floor(share * 1000 + 1e-9) / 10}%`;

function estimate({ model, value, interval: [low, high] }: Estimate<ModelName>, unit: string): string {
  if (low === high) return `${unit}: ${number(value, 5)}`;
  if (isCertain(model))
    return `${unit}: ${number(value)} (from ${number(low)} to ${number(high)} in its last rounds)`;
  return `${unit}: ${number(value)} (95% interval ${number(low)} to ${number(high)})`;
}

export function graphWords({ nodeCount, arcCount, directed, probability }: Graph): string {
  const links = directed
    ? count(arcCount, "arc")
    : `${count(arcCount / 2, "edge")} (${count(arcCount, "arc")})`;
  const scheme =
    typeof probability === "object" ? `exponential with mean ${probability.exponential}` : probability;
  return `${count(nodeCount, "node")} and ${links}. Probabilities: ${scheme}.`;
}

const price = ({ cost }: { cost?: number }) => (cost === undefined ? "" : ` Cost: ${number(cost, 5)}.`);

/** Bounds are rounded outwards. */
const down = (value: number) => number(Math.floor(100 * value) / 100);
const up = (value: number) => number(Math.ceil(100 * value) / 100);

const answer = ({ reply }: { reply?: string[]; model: string }) =>
  reply ? ` The rival's best reply: ${listed(reply)}.` : "";

function rangeWords({ details: { range, confidence } }: FirstMove): string {
  return `The best first move's margin is from ${down(range[0])} to ${up(range[1])}, with ${atLeast(confidence)} confidence.`;
}

const confidenceWords = (confidence: number) =>
  confidence < 1 ? `, with ${atLeast(confidence)} confidence` : "";

/** What is proven of a plan without a guarantee. */
function cheapness({ model, cost, details }: Plan<ModelName, "given">): string {
  const { costAtLeast, seedsAtLeast, confidence } = details as Record<string, number | undefined>;
  if (costAtLeast === undefined || confidence === undefined) return "No share of the optimum is proven.";
  if (isCertain(model) && seedsAtLeast !== undefined)
    return `No plan that is enough has fewer ${costAtLeast === cost ? "seeds" : `than ${count(seedsAtLeast, "seed")}`}.`;
  const bound = costAtLeast === cost ? "less" : `less than ${down(costAtLeast)}`;
  return `No plan that is enough costs ${bound}${confidenceWords(confidence)}.`;
}

const early = ({ stopped }: Pick<Plan, "stopped">) =>
  stopped ? ` The ${stopped.replace("-", " ")} ended the search early.` : "";

function choiceWords(plan: Plan<ModelName, "given">): string {
  if ("seeds" in plan) return `Seeds: ${listed(plan.seeds)}`;
  if ("removed" in plan) return `Removed: ${listed(plan.removed.map((item) => [item].flat().join("–")))}`;
  return `Allocation: ${listed(Object.entries(plan.allocation).map(([name, amount]) => `${name} ${number(amount)}`))}`;
}

export function planWords(plan: Plan<ModelName, "given">, unit = unitOf(plan.model)): string {
  const { baseline } = plan.details as { baseline?: number };
  const isUnderWay = baseline !== undefined && unit !== "Margin";
  const anyway = isUnderWay ? ` Doing nothing gives ${number(baseline)}.` : "";
  const { guarantee } = plan;
  const certain = guarantee?.ratio === 1 && guarantee.confidence === 1;
  const whole =
    "gainAtMost" in plan.details
      ? `the most that a plan can add to ${isUnderWay ? "that" : "having no seeds"}`
      : "the optimum";
  const proof = certain
    ? "No plan is better."
    : guarantee
      ? `At least ${atLeast(guarantee.ratio)} of ${whole}${confidenceWords(guarantee.confidence)}.`
      : "reply" in plan
        ? rangeWords(plan as FirstMove)
        : cheapness(plan);
  const { optimumAtMost } = plan.details;
  const ceiling =
    (guarantee || isCertain(plan.model)) && !certain && typeof optimumAtMost === "number"
      ? ` No plan is worth more than ${up(optimumAtMost)}.`
      : "";
  const by = plan.algorithm === "given" ? "as given" : `by ${plan.algorithm}`;
  return `${choiceWords(plan)}, ${by}.${answer(plan)} ${estimate(plan, unit)}.${anyway}${price(plan)} ${proof}${ceiling}${early(plan)}`;
}

export function evaluationWords(evaluation: Evaluation, unit = unitOf(evaluation.model)): string {
  const { exact, runs } = evaluation;
  const how = exact ? ", exactly" : runs > 0 ? `, from ${count(runs, "run")}` : "";
  return `${estimate(evaluation, unit)}${how}.${price(evaluation)}${answer(evaluation)}`;
}

export function equilibriumWords(result: Equilibrium): string {
  const { ours, theirs, regret, confidence, reach } = result;
  const play = (plans: unknown[]) =>
    plans.length > 1 ? `one of ${count(plans.length, "plan")} by lot` : "one plan";
  const proof = `Neither side can gain more than ${up(regret)} by any other plan, with ${atLeast(confidence)} confidence.`;
  return `We play ${play(ours)}, and the rival ${play(theirs)}. ${estimate(result, "Our margin")}. The two sides win ${number(reach, 1)} together. ${proof}${early(result)}`;
}

export function tournamentWords({
  model,
  ranking,
  exact,
  runs,
}: Tournament<"competitive" | "majority">): string {
  const best = ranking.filter(({ rank }) => rank === 1).map(({ name }) => name);
  const verdict = best.length > 1 ? `Tied for first: ${listed(best)}` : `First: ${best[0]}`;
  const sampled = exact ? "with every outcome counted" : `on the same ${count(runs, "run")}`;
  const how = model === "majority" ? "once each, under the majority rule" : sampled;
  return `${count(ranking.length, "plan")} met each other, ${how}. ${verdict}.`;
}
