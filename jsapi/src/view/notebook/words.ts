// Results in sentences. None holds a time, so the same request always reads the same.
import type { Graph } from "../../types/engine.js";
import type { Estimate, Evaluation, ModelName, Plan } from "../../types/verbs.js";
import { unitOf } from "../charts/results.js";
import { count, number } from "../text.js";

function listed(items: readonly string[]): string {
  if (items.length > 20) return `${items.slice(0, 20).join(", ")} and ${number(items.length - 20)} more`;
  return items.join(", ") || "none";
}

/** A share as a percentage, rounded down so that it never claims more than is proven. */
const atLeast = (share: number) => `${Math.floor(share * 1000 + 1e-9) / 10}%`;

function estimate({ value, interval: [low, high] }: Estimate<ModelName>, unit: string): string {
  if (low === high) return `${unit}: ${number(value, 5)}`;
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

/** What is proven of a plan without a guarantee. */
function cheapness({ cost, details }: Plan<ModelName, "given">): string {
  const { costAtLeast, confidence } = details as Record<string, number | undefined>;
  if (costAtLeast === undefined || confidence === undefined) return "No share of the optimum is proven.";
  const bound = costAtLeast === cost ? "less" : `less than ${number(Math.floor(100 * costAtLeast) / 100)}`;
  return `No plan that is enough costs ${bound}${confidence < 1 ? `, with ${atLeast(confidence)} confidence` : ""}.`;
}

export function planWords(plan: Plan<ModelName, "given">, unit = unitOf(plan.model)): string {
  const choice =
    "seeds" in plan
      ? `Seeds: ${listed(plan.seeds)}`
      : `Allocation: ${listed(Object.entries(plan.allocation).map(([name, amount]) => `${name} ${number(amount)}`))}`;
  const { guarantee, stopped } = plan;
  const certain = guarantee?.ratio === 1 && guarantee.confidence === 1;
  const proof = certain
    ? "No plan is better."
    : guarantee
      ? `At least ${atLeast(guarantee.ratio)} of the optimum, with ${atLeast(guarantee.confidence)} confidence.`
      : cheapness(plan);
  const { optimumAtMost } = plan.details;
  const ceiling =
    guarantee && !certain && typeof optimumAtMost === "number"
      ? ` No plan is worth more than ${number(Math.ceil(100 * optimumAtMost) / 100)}.`
      : "";
  const by = plan.algorithm === "given" ? "as given" : `by ${plan.algorithm}`;
  const early = stopped ? ` The ${stopped.replace("-", " ")} ended the search early.` : "";
  return `${choice}, ${by}. ${estimate(plan, unit)}.${price(plan)} ${proof}${ceiling}${early}`;
}

export function evaluationWords(evaluation: Evaluation, unit = unitOf(evaluation.model)): string {
  return `${estimate(evaluation, unit)}, ${evaluation.exact ? "exactly" : `from ${count(evaluation.runs, "run")}`}.${price(evaluation)}`;
}
