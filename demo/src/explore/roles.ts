// What each of our seeds does in the plan on show.
import type { ExplainRequest, Role } from "crosscurrent";
import { planRequest, seedsOf } from "../models.js";
import type { Loaded } from "../networks/load.js";
import { searching } from "../networks/question.js";
import { questionOf, unbalanced } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { asShown } from "../words.js";
import { budgetOf, spentBy } from "./budget.js";
import { digitsFor, figure } from "./sentence.js";

/** The figures are of the score, whatever Solve aims for. A substitute may use what is left of the budget. */
export function rolesOf(shown: Scenario, loaded: Loaded, signal?: AbortSignal): Promise<Role[]> {
  const request = searching(planRequest(shown), unbalanced(shown), loaded, seedsOf(shown));
  const budget = questionOf(shown).cost && Math.max(budgetOf(shown), spentBy(shown, loaded));
  return loaded.graph.explain({ ...request, budget, signal } as ExplainRequest);
}

/** With *stars* around its figures. */
export function roleSentence(shown: Scenario, { alone, loss }: Role): string {
  const [own, lost] = [alone, loss].map((value) => asShown(value, digitsFor(shown, value)));
  const first = `Alone it ${own < 0 ? "loses" : "wins"} *${figure(shown, Math.abs(alone))}*.`;
  if (lost < 0) return `${first} Without it the plan would gain *${figure(shown, -loss)}*.`;
  if (lost === 0) return `${first} Without it the plan loses *nothing*.`;
  const overlap = lost < 0.8 * own ? ", as your other seeds make up for the rest" : "";
  const teamwork = lost > 1.25 * Math.max(0, own) ? ", as it works together with your other seeds" : "";
  return `${first} Without it the plan loses *${figure(shown, loss)}*${overlap}${teamwork}.`;
}

/** A change of the score, with its sign. */
export function signed(shown: Scenario, change: number): string {
  const rises = asShown(change, digitsFor(shown, change)) > 0;
  return `${rises ? "+" : ""}${figure(shown, change)}`;
}
