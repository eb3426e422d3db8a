// What the plan on show spends, and a budget for Solve that keeps up with it.
import { nodesOf, pickCount } from "../models.js";
import { linkCount } from "../networks/links.js";
import type { Loaded } from "../networks/load.js";
import { amountAt } from "../networks/question.js";
import { limits } from "../scenario/file.js";
import { cutsLinks, questionOf } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";

/** In the budget's own unit: money where seeds have prices, and otherwise seeds or whole discounts. Kept seeds are free. */
export function spentBy(shown: Scenario, loaded: Loaded): number {
  if (cutsLinks(shown)) return pickCount(shown);
  const { cost, keep = [] } = questionOf(shown);
  const further = nodesOf(shown).filter((node) => !keep.includes(node));
  const amounts = new Map(shown.model === "lattice" ? shown.discounts : further.map((node) => [node, 1]));
  let spent = 0;
  for (const node of loaded.network.nodes) {
    const amount = amounts.get(node.id);
    if (amount) spent += amount * (cost ? amountAt(node, cost, loaded) : 1);
  }
  // Tenths do not add up exactly.
  return Number(spent.toPrecision(12));
}

/** The largest budget without prices that a field takes. */
export const mostPicks = (shown: Scenario, loaded: Loaded): number =>
  Math.min(limits.k, cutsLinks(shown) ? linkCount(loaded) : loaded.graph.nodeCount);

export function budgetOf(shown: Scenario): number {
  const { cost, budget = shown.k } = questionOf(shown);
  return cost ? budget : shown.k;
}

/** The budget that the user chose, while a larger plan holds it at `to`. */
let raised: { from: number; to: number } | undefined;

/** The budget on show now counts as the user's choice. */
export function settleBudget(): void {
  raised = undefined;
}

/**
 * The scenario `after` an edit of the plan. A plan that outgrows the budget raises it, so that Solve is never
 * given less than the user took, and lowers it again on shrinking. A budget that was set below the plan stays.
 */
export function withBudgetForPlan(before: Scenario, after: Scenario, loaded: Loaded): Scenario {
  const budget = budgetOf(before);
  const { cost, atLeast } = questionOf(after);
  if (atLeast !== undefined || spentBy(before, loaded) > budget) return after;
  const chosen = raised?.to === budget ? raised.from : budget;
  const spent = spentBy(after, loaded);
  const needed = spent > chosen ? Math.min(Math.ceil(spent), cost ? limits.amount : limits.k) : chosen;
  raised = { from: chosen, to: needed };
  if (needed === budget) return after;
  return cost ? { ...after, question: { ...after.question, budget: needed } } : { ...after, k: needed };
}
