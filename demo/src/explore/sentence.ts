import type { Evaluation, ModelName, Plan } from "crosscurrent";
import { algorithmOf, countsLead, isCertain, isWithinBudget, nodesOf, rivalsOf } from "../models.js";
import { questionOf } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { capitalized, count, fixed, listed, number, percent, percentAtLeast } from "../words.js";

type Proof = Plan<ModelName, "given">;

/** Cumulative counts are whole, as most are without chance, and thousands need no tenths. */
export function digitsFor(shown: Scenario, value: number): number {
  if (isCertain(shown)) return Number.isInteger(value) ? 0 : 1;
  return (shown.model === "cumulative" && !questionOf(shown).worth) || value >= 1000 ? 0 : 1;
}

export const figure = (shown: Scenario, value: number): string => fixed(value, digitsFor(shown, value));

const rivalsInPlay = (shown: Scenario): number => rivalsOf(shown).filter((seeds) => seeds.length > 0).length;

/** "lead the rival by *3* nodes". */
function lead(shown: Scenario, value: number, s: string): string {
  const rival = rivalsInPlay(shown) > 1 ? "the strongest rival" : "the rival";
  if (value === 0) return `draw${s} level with ${rival}`;
  const { worth, targets } = questionOf(shown);
  const size = Math.abs(value);
  const unit = worth ? "in worth" : `${targets ? "target" : "node"}${size === 1 ? "" : "s"}`;
  return `${value > 0 ? "lead" : "trail"}${s} ${rival} by *${figure(shown, size)}* ${unit}`;
}

/** "win *12.3* of 77 nodes on average", with `s` after the verb for a single seed. */
function achievement(shown: Scenario, value: number, whole: string, s: string): string {
  const amount = `*${figure(shown, value)}*`;
  const share = questionOf(shown).worth ? `nodes worth ${amount}` : `${amount} of ${whole}`;
  switch (shown.model) {
    case "cumulative":
      return `convince${s} ${share}`;
    case "fixed-threshold":
    case "majority":
      return countsLead(shown) ? lead(shown, value, s) : `win${s} ${share}`;
    case "benefit":
      return `earn${s} a benefit of ${amount} on average`;
    case "competitive":
      if (shown.objective === "block") return `keep${s} ${share} from the rival on average`;
      return `win${s} ${share} on average`;
    case "multi-cascade":
      return `win${s} ${share} on average`;
    default:
      return `reach${s && "es"} ${share} on average`;
  }
}

/** Which plans a proof has measured against, where seeds are kept. */
function contenders(shown: Scenario): string {
  const { keep, cost } = questionOf(shown);
  if (!keep) return "";
  if (isWithinBudget(shown)) return ` with your ${count(keep.length, "kept seed")}`;
  return cost ? " for the full price of all its seeds" : "";
}

function promise(shown: Scenario, { guarantee, stopped, cost, details }: Proof): string {
  const early = stopped ? `, though the ${stopped.replace("-", " ")} ended the search early` : "";
  const { costAtLeast: least } = details as { costAtLeast?: number };
  if (least !== undefined && isCertain(shown) && !questionOf(shown).cost)
    return `; no plan that is enough has fewer ${least === cost ? "seeds" : `than *${count(least, "seed")}*`}${early}`;
  if (least !== undefined)
    return `; no plan that is enough costs less${least === cost ? "" : ` than *${number(Math.floor(10 * least) / 10)}*`}${early}`;
  if (!guarantee) return `; how near that is to the best possible is not proven${early}`;
  const { ratio, confidence } = guarantee;
  const share =
    ratio >= 1 ? "*the best possible*" : `at least *${percentAtLeast(ratio)}* of the best possible`;
  return `, which is ${share}${contenders(shown)}${confidence < 1 ? `, with ${percentAtLeast(confidence, 2)} confidence` : ""}${early}`;
}

/** The rival's figure counts every node as 1, even where ours does not. */
export function rivalUnit(shown: Scenario): string {
  const { worth, targets } = questionOf(shown);
  return worth || targets ? " nodes in all" : "";
}

function opposition(shown: Scenario, { campaigns }: Evaluation): string {
  const rivals = rivalsInPlay(shown);
  if (rivals === 0 || shown.model === "benefit" || shown.model === "fixed-threshold" || countsLead(shown))
    return "";
  const theirs = campaigns.slice(1).reduce((sum, size) => sum + size, 0);
  return `${rivals === 1 ? "the rival wins" : "the rivals share"} *${figure(shown, theirs)}*${rivalUnit(shown)}`;
}

function ending(shown: Scenario, evaluation: Evaluation, proof?: Proof): string {
  const theirs = opposition(shown, evaluation);
  if (proof) return promise(shown, proof) + (theirs && `. ${capitalized(theirs)}`);
  if (shown.model === "cumulative")
    return `: those that hear at least ${percent(shown.threshold)} of your messages`;
  return theirs && `, while ${theirs}`;
}

/** A further sentence, where nodes go on changing sides. */
function unrest({ exact, details }: Evaluation): string {
  const { cycle } = details as { cycle?: number };
  if (cycle) return ` It never settles, so this is the mean over a cycle of ${count(cycle, "round")}.`;
  return exact ? "" : " It shows no sign of settling, so this is the mean over its last rounds.";
}

/**
 * The result as one sentence, with *stars* around its figures. It holds no text of the user's.
 * The value is always the evaluation's, so that it agrees with the picture; `plan` is the solver's
 * answer, if that is on show, `proof` adds the guarantee, and `targets` is their number.
 */
export function sentence(
  shown: Scenario,
  evaluation: Evaluation,
  { plan, proof = plan, targets }: { plan?: Plan; proof?: Proof; targets?: number } = {},
): string {
  const discounts = shown.model === "lattice";
  const size = nodesOf(shown).length;
  if (size === 0 && plan)
    return "The solver places nothing, since no choice that it can afford gains more than it loses.";
  if (size === 0)
    return `Click a node to ${discounts ? "give it a discount" : "make it your seed"}, or press Solve.`;

  const { deadline, cost } = questionOf(shown);
  const solver = algorithmOf(shown) === "auto" ? "The solver’s" : `The ${shown.algorithm} method’s`;
  const price = cost ? `, for a price of *${number(evaluation.cost ?? 0, 2)}*,` : "";
  const subject = `${plan ? solver : "Your"} ${count(size, discounts ? "discount" : "seed")}${price}`;
  const whole = targets === undefined ? count(evaluation.chances.length, "node") : count(targets, "target");
  const by = deadline === undefined ? "" : ` by round ${deadline}`;
  const result = achievement(shown, evaluation.value, whole, size === 1 ? "s" : "") + by;
  if (isCertain(shown))
    return `${subject} ${result}${ending(shown, evaluation, proof)}.${unrest(evaluation)}`;
  const [low, high] = evaluation.interval.map((end) => figure(shown, end));
  return `${subject} ${result} (95% interval ${low} to ${high})${ending(shown, evaluation, proof)}.`;
}

/** The seeds that a change of model takes off the picture, in words. The scenario still holds them. */
export function leftOut(before: Scenario, after: Scenario, nameOf: (node: string) => string): string {
  const gone = nodesOf(before).filter((node) => !nodesOf(after).includes(node));
  const names = listed(gone.map(nameOf), 4);
  const rivals = rivalsOf(before).slice(rivalsOf(after).length).flat();
  const apart = [before, after].some(({ model }) => model === "lattice");
  return [
    gone.length > 0 &&
      (apart
        ? `Discounts and seeds are separate plans, so ${names} will be back under the other.`
        : `Here a node has one side, so you lose ${names} to the rival.`),
    rivals.length > 0 &&
      `This model has ${rivalsOf(after).length ? "one" : "no"} rival, so ${listed(rivals.map(nameOf), 4)} ${rivals.length === 1 ? "sits" : "sit"} out.`,
  ]
    .filter(Boolean)
    .join(" ");
}
