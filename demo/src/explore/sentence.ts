import type { Evaluation, ModelName, Plan } from "crosscurrent";
import {
  algorithmOf,
  countsLead,
  isCertain,
  isWithinBudget,
  nodesOf,
  pickCount,
  pickName,
  rivalsOf,
} from "../models.js";
import { cutsLinks, questionOf } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { asShown, capitalized, count, fixed, listed, number, percent, percentAtLeast } from "../words.js";
import { type Case, leastShare, type Plain } from "./shares.js";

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
    case "containment":
      return `keep${s} ${share} from the rival on average`;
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

/** `subject` leads up to the proven share. */
function promise(shown: Scenario, { guarantee, stopped, cost, details }: Proof, subject = ", which"): string {
  const early = stopped ? `, though the ${stopped.replace("-", " ")} ended the search early` : "";
  const { costAtLeast: least } = details as { costAtLeast?: number };
  if (least !== undefined && isCertain(shown) && !questionOf(shown).cost)
    return `; no plan that is enough has fewer ${least === cost ? "seeds" : `than *${count(least, "seed")}*`}${early}`;
  if (least !== undefined)
    return `; no plan that is enough costs less${least === cost ? "" : ` than *${number(Math.floor(10 * least) / 10)}*`}${early}`;
  if (!guarantee) return `; how near that is to the best possible is not proven${early}`;
  const { ratio, confidence } = guarantee;
  const best = shown.history ? "the best possible gain" : "the best possible";
  const share = ratio >= 1 ? `*${best}*` : `at least *${percentAtLeast(ratio)}* of ${best}`;
  return `${subject} is ${share}${contenders(shown)}${confidence < 1 ? `, with ${percentAtLeast(confidence, 2)} confidence` : ""}${early}`;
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
  const verb = shown.model === "containment" ? "still reaches" : "wins";
  return `${rivals === 1 ? `the rival ${verb}` : "the rivals share"} *${figure(shown, theirs)}*${rivalUnit(shown)}`;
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

/** What a click does, where the plan is empty. */
function invitation(shown: Scenario): string {
  if (cutsLinks(shown)) return "Click a link to cut it, or press Solve.";
  if (shown.model === "containment") return "Click a node to remove it, or press Solve.";
  if (shown.model === "lattice") return "Click a node to give it a discount, or press Solve.";
  return `Click a node to make it ${shown.history ? "a new" : "your"} seed, or press Solve.`;
}

/** What happens without a plan, where anything does. `outcome` says what we get. */
function withoutPlan(shown: Scenario, evaluation: Evaluation, outcome: string): string {
  if (shown.model !== "containment") {
    const idle = `If you do nothing more, you ${outcome}${ending(shown, evaluation)}. `;
    return (shown.history ? idle : "") + invitation(shown);
  }
  const reach = evaluation.campaigns[1] ?? 0;
  if (reach === 0)
    return "Nothing spreads yet. Pick the rival’s side, and click a node to start an outbreak.";
  const all = count(evaluation.chances.length, "node");
  return `Left alone, the rival reaches *${figure(shown, reach)}* of ${all} on average${byDeadline(shown)}. ${invitation(shown)}`;
}

function byDeadline(shown: Scenario): string {
  const { deadline } = questionOf(shown);
  return deadline === undefined ? "" : ` by round ${deadline}`;
}

/** "Starting 2 rounds late, your 3 seeds", for a plan of `size` parts. */
function subjectOf(shown: Scenario, size: number, { cost }: Evaluation, isSolvers: boolean): string {
  const { delay, cost: prices } = questionOf(shown);
  const solver = algorithmOf(shown) === "auto" ? "the solver’s" : `the ${shown.algorithm} method’s`;
  const late = delay ? `starting ${count(delay, "round")} late, ` : "";
  const name = shown.history && shown.model !== "containment" ? "new seed" : pickName(shown);
  const price = prices ? `, for a price of *${number(cost ?? 0, 2)}*,` : "";
  return capitalized(`${late}${isSolvers ? solver : "your"} ${count(size, name)}${price}`);
}

interface Context {
  /** The solver's answer, if that is on show. */
  plan?: Plan;
  /** Adds the guarantee. */
  proof?: Proof;
  /** How many nodes count, unless all do. */
  targets?: number;
  /** With a history, the value of placing no further seed. */
  baseline?: number;
  /** The plan's share in each group or at each scale, where it is judged by the least. */
  cases?: Case[];
}

/**
 * The result in words, with *stars* around its figures. It holds no text of the user's.
 * The value is always the evaluation's, so that it agrees with the picture.
 */
export function sentence(shown: Scenario, evaluation: Evaluation, context: Context = {}): string {
  const { cases, plan, proof = plan } = context;
  if (!cases) return scoreSentence(shown, evaluation, { ...context, proof });
  // The proof is then of the least share, and not of the score.
  const score = scoreSentence(shown, evaluation, { ...context, proof: undefined });
  if (pickCount(shown) === 0) return score;
  const least = `*${percent(leastShare(cases))}*`;
  const [worst, subject] = questionOf(shown).scale
    ? [`If the chances are wrong, you still get ${least} of the best score found`, ". That worst case"]
    : [`In the worst-off group your share is ${least}`];
  return `${score} ${worst}${proof ? promise(shown, proof, subject) : ""}.`;
}

/** What a plan that scores `value` gives up against the plain best plan, and how that one fares at its worst. `cases` are the first plan's. */
export function priceSentence(shown: Scenario, value: number, plain: Plain, cases?: readonly Case[]): string {
  const digits = digitsFor(shown, value);
  const loss = asShown(plain.value, digits) - asShown(value, digits);
  const price =
    loss > 0
      ? `costs *${fixed(loss, digits)}*, or *${percent(loss / plain.value, 1)}*`
      : "costs *next to nothing*";
  const worst = questionOf(shown).scale ? "its worst case" : "its worst-off group";
  const other = `scores ${fixed(plain.value, digits)}, with a share of *${percent(leastShare(plain.cases))}* in ${worst}`;
  // The solver's samples cannot part two plans whose least shares are very close.
  const buysNothing = loss > 0 && cases && leastShare(plain.cases) >= leastShare(cases);
  const advice = buysNothing ? " That is no worse, so the plain plan is the better choice here." : "";
  return `This ${price}: the plain best plan ${other}.${advice}`;
}

function scoreSentence(
  shown: Scenario,
  evaluation: Evaluation,
  { plan, proof, targets, baseline }: Context,
): string {
  const { value, chances, interval } = evaluation;
  const whole = targets === undefined ? count(chances.length, "node") : count(targets, "target");
  const result = (s: string) => achievement(shown, value, whole, s) + byDeadline(shown);
  const kept = baseline === undefined ? 0 : (questionOf(shown).keep?.length ?? 0);
  const size = pickCount(shown) - kept;
  if (size === 0 && plan)
    return "The solver places nothing, since no choice that it can afford gains more than it loses.";
  if (size === 0) return withoutPlan(shown, evaluation, result(""));

  const subject = subjectOf(shown, size, evaluation, plan !== undefined);
  const s = size === 1 ? "s" : "";
  if (isCertain(shown))
    return `${subject} ${result(s)}${ending(shown, evaluation, proof)}.${unrest(evaluation)}`;
  const [low, high] = interval.map((end) => figure(shown, end));
  const range = `(95% interval ${low} to ${high})`;
  if (baseline === undefined) return `${subject} ${result(s)} ${range}${ending(shown, evaluation, proof)}.`;

  const digits = digitsFor(shown, value);
  const gain = fixed(asShown(value, digits) - asShown(baseline, digits), digits);
  const added = `${subject} add${s} *${gain}* to what you would get anyway${proof ? promise(shown, proof) : ""}.`;
  return `${added} In all you ${result("")} ${range}${ending(shown, evaluation)}.`;
}

/** The seeds that a change of model takes off the picture, in words. The scenario still holds them. */
export function leftOut(before: Scenario, after: Scenario, nameOf: (node: string) => string): string {
  const gone = nodesOf(before).filter((node) => !nodesOf(after).includes(node));
  const names = listed(gone.map(nameOf), 4);
  const rivals = rivalsOf(before).slice(rivalsOf(after).length).flat();
  const apart = pickName(before) !== pickName(after);
  const kinds = [before, after].map((shown) => `${pickName(shown)}s`).sort();
  return [
    gone.length > 0 &&
      (apart
        ? `${capitalized(kinds.join(" and "))} are separate plans, so ${names} will be back under the other.`
        : `Here a node has one side, so you lose ${names} to the rival.`),
    rivals.length > 0 &&
      `This model has ${rivalsOf(after).length ? "one" : "no"} rival, so ${listed(rivals.map(nameOf), 4)} ${rivals.length === 1 ? "sits" : "sit"} out.`,
  ]
    .filter(Boolean)
    .join(" ");
}
