// What the user can do to the scenario's model and plan.
import type { CertifyRequest, Evaluation, ModelName, Plan } from "crosscurrent";
import { goalOf, isWithinBudget, nodesOf, planRequest, rivalsOf, seedsOf, solveRequest } from "../models.js";
import { searching } from "../networks/question.js";
import { atStart } from "../scenario/history.js";
import { aims, cutsLinks, type Question, questionOf, tidied } from "../scenario/question.js";
import type { Ends, Scenario } from "../scenario/scenario.js";
import { Job } from "../state/job.js";
import { notice, offerUndo } from "../state/notice.js";
import { networkKey, remembered } from "../state/storage.js";
import { change, current, scenario } from "../state/store.js";
import { listed, messageOf } from "../words.js";
import { settleBudget, withBudgetForPlan } from "./budget.js";
import { leftOut } from "./sentence.js";

export const solver = new Job<Plan>("solver");

export const prover = new Job<Plan<ModelName, "given">>("proof");

/** Tells one request on a scenario from another. */
export const keyOf = (request: object, asked: Scenario): string =>
  JSON.stringify([networkKey(asked), request, { ...questionOf(asked), colour: undefined }]);

export const solveKey = (asked: Scenario): string => keyOf(solveRequest(asked), asked);

/** Changes the question or the plan, after which the solver's word no longer holds. */
export function edit(fields: Partial<Scenario>): void {
  change({ ...fields, solved: false });
  solver.cancel();
  prover.cancel();
}

/** Changes the plan by hand. */
export function editPlan(fields: Partial<Scenario>): void {
  const before = scenario.peek();
  edit(withBudgetForPlan(before, { ...before, ...fields }, current()));
}

export function askAlso(options: Question): void {
  const question = tidied({ ...scenario.peek().question, ...options });
  if ("colour" in options) change({ question });
  else if ("keep" in options) editPlan({ question });
  else edit({ question });
}

/** Sets one of the aims, in place of any other. */
export function aimFor(aim: Pick<Question, (typeof aims)[number]>): void {
  askAlso({ ...Object.fromEntries(aims.map((name) => [name, undefined])), ...aim });
}

export function chooseModel(model: ModelName): void {
  const { history } = scenario.peek();
  // A history is a run of one model.
  const before = atStart(scenario.peek());
  const { experiment, picture } = before;
  edit({
    ...before,
    model,
    algorithm: "auto",
    experiment: { ...experiment, algorithms: [] },
    // One run says nothing about a threshold on the chance over many.
    picture: model === "cumulative" ? "chances" : picture,
  });
  const restart = history ? "Another model has other runs, so you are back at the start." : "";
  const text = `${restart} ${leftOut(before, scenario.peek(), current().nameOf)}`.trim();
  notice.value = text ? { text } : null;
}

/** Ours first. */
export function sideNames(shown: Scenario): string[] {
  const rivals = rivalsOf(shown);
  return ["You", ...rivals.map((_, i) => (rivals.length === 1 ? "Rival" : `Rival ${i + 1}`))];
}

/** Under the majority rule, to pick another side's seed is a move of its own. Elsewhere a node is one side's. */
const sharesSeeds = ({ model }: Scenario): boolean => model === "majority";

/** Gives a side these seeds. Unless seeds are shared, the others in play lose those that it gains. */
function giveSeeds(side: number, nodes: string[]): void {
  const now = scenario.peek();
  const sides = [seedsOf(now), ...now.rivals];
  const gained = new Set(sharesSeeds(now) ? [] : nodes.filter((node) => !sides[side].includes(node)));
  const [seeds, ...rivals] = sides.map((others, i) =>
    i === side ? nodes : i > rivalsOf(now).length ? others : others.filter((node) => !gained.has(node)),
  );
  const keep = now.question?.keep?.filter((kept) => seeds.includes(kept));
  editPlan({ seeds, rivals, question: tidied({ ...now.question, keep }) });
}

/** Why a node is beyond any plan, if it is in the history. */
export function whyTaken(node: string): string | undefined {
  const step = scenario.peek().history?.joined.find((joined) => joined.node === node);
  if (!step) return undefined;
  const side = step.campaign === 0 ? "you" : "a rival";
  return `${current().nameOf(node)} joined ${side} in round ${step.round}, which cannot be changed now.`;
}

/** Replaces a side's seeds with a list. Those that another side loses by it are named, since a list hides them. */
export function setSeeds(side: number, nodes: string[]): void {
  const before = scenario.peek();
  const refusal = nodes.map(whyTaken).find(Boolean);
  if (refusal) throw new Error(refusal);
  const others = [seedsOf(before), ...rivalsOf(before)].filter((_, i) => i !== side).flat();
  const taken = nodes.filter((node) => others.includes(node));
  giveSeeds(side, nodes);
  if (taken.length === 0 || sharesSeeds(before)) return;
  const { seeds, rivals, k, question } = before;
  offerUndo(`${listed(taken.map(current().nameOf))} changed sides.`, () =>
    edit({ seeds, rivals, k, question }),
  );
}

/** Takes the node from a side if it has it, and otherwise gives it to that side. */
export function toggleSeed(side: number, node: string): void {
  const now = scenario.peek();
  const had = [seedsOf(now), ...now.rivals][side];
  giveSeeds(side, had.includes(node) ? had.filter((other) => other !== node) : [...had, node]);
}

/** A discount of 0 removes the node. */
export function setDiscount(node: string, discount: number): void {
  const discounts = new Map(scenario.peek().discounts).set(node, discount);
  editPlan({ discounts: [...discounts].filter(([, amount]) => amount > 0) });
}

/** Half price, then free, then nothing. */
export function cycleDiscount(node: string): void {
  const discount = new Map(scenario.peek().discounts).get(node) ?? 0;
  setDiscount(node, discount < 0.5 ? 0.5 : discount < 1 ? 1 : 0);
}

function planOf(shown: Scenario): Partial<Scenario> {
  const { model, seeds, discounts, removed = [], cut = [] } = shown;
  if (model === "containment") return cutsLinks(shown) ? { cut } : { removed };
  return model === "lattice" ? { discounts } : { seeds };
}

function fieldsOf(plan: Plan, asked: Scenario): Partial<Scenario> {
  if (plan.model === "containment")
    return cutsLinks(asked) ? { cut: plan.removed as Ends[] } : { removed: plan.removed as string[] };
  if (plan.model !== "lattice") return { seeds: plan.seeds };
  return { discounts: Object.entries(plan.allocation).sort(([, a], [, b]) => b - a) };
}

/** The solver's answer, while the plan on show is that answer. */
export function solution(shown: Scenario): Plan | undefined {
  const plan = shown.solved ? solver.resultFor(solveKey(shown)) : undefined;

  return plan && JSON.stringify(fieldsOf(plan, shown)) === JSON.stringify(planOf(shown)) ? plan : undefined;
}

const ask = (asked: Scenario) =>
  solver.run(solveKey(asked), (call) =>
    current().graph.solve({ ...searching(solveRequest(asked), asked, current()), ...call }),
  );

/** What a plan scored, and what it cost if seeds have prices. */
export type Score = Pick<Evaluation, "value" | "cost">;

/** The plan that the solver's replaced, and its score if that was known. */
export const replaced = remembered<{ key: string; plan: Partial<Scenario>; score?: Score } | null>(
  "plan before",
  null,
);

/** The sentence above the picture already tells of a process that does not settle. */
function showWarnings({ warnings }: Pick<Plan, "warnings">): void {
  const news = warnings.filter(
    (warning) => !/^The process (never settles|has neither settled)/.test(warning),
  );
  if (news.length > 0) notice.value = { text: news.map(messageOf).join(" ") };
}

export async function solve(score?: Score): Promise<void> {
  const asked = scenario.peek();
  const key = solveKey(asked);
  notice.value = null;
  const plan = await ask(asked);
  if (!plan || solveKey(scenario.peek()) !== key) return;
  if (!asked.solved)
    replaced.value = { key, plan: planOf(asked), score: score && { value: score.value, cost: score.cost } };
  change({ ...fieldsOf(plan, asked), solved: true });
  settleBudget();
  showWarnings(plan);
}

/** A link holds the solver's plan but no figures. This earns the guarantee again, and leaves the plan alone. */
export function confirmSolution(): void {
  const shown = scenario.peek();
  solver.cancelUnless(solveKey(shown));
  prover.cancelUnless(proofKey(shown));
  if (shown.solved && !solver.resultFor(solveKey(shown))) void solveOrCertify(shown);
}

/** The solver that made a link may have found another plan than this one does. That plan is then certified instead. */
async function solveOrCertify(shown: Scenario): Promise<void> {
  const plan = await ask(shown);
  const isStillShown = proofKey(scenario.peek()) === proofKey(shown);
  if (plan?.guarantee && isStillShown && !solution(shown) && !proven(shown)) await prove();
}

/**
 * The scenario as a proof asks it. Outside the solver's budget no seed is kept: among plans of its size that keep
 * all of its seeds, any plan would be the best.
 */
const asProven = (shown: Scenario): Scenario =>
  isWithinBudget(shown) ? shown : { ...shown, question: tidied({ ...shown.question, keep: undefined }) };

/** The solver's plan is measured against the budget that it was given, and any other against its own size. */
const certifyRequest = (shown: Scenario) =>
  ({ ...planRequest(shown), ...(isWithinBudget(shown) && goalOf(shown)) }) as CertifyRequest;

const proofKey = (shown: Scenario): string => keyOf(certifyRequest(shown), asProven(shown));

/** The stronger of the solver's own proof and the one that was asked for, of the plan on show. */
export function proof(shown: Scenario): Plan<ModelName, "given"> | undefined {
  const [solved, asked] = [solution(shown), prover.resultFor(proofKey(shown))];
  return (solved?.guarantee?.ratio ?? -1) > (asked?.guarantee?.ratio ?? -1) ? solved : (asked ?? solved);
}

/** Whether a proof was asked for already, so that asking again would give the same. */
export const proven = (shown: Scenario): boolean => prover.resultFor(proofKey(shown)) !== undefined;

/** The gap that a sharper proof of the solver's plan tries for. */
export const sharpGap = 0.01;

export async function prove(): Promise<void> {
  const shown = scenario.peek();
  const request = {
    ...searching(certifyRequest(shown), asProven(shown), current(), nodesOf(shown)),
    ...(solution(shown)?.guarantee && { gap: sharpGap }),
  };
  notice.value = null;
  const plan = await prover.run(proofKey(shown), (call) => current().graph.certify({ ...request, ...call }));
  if (plan) showWarnings(plan);
}
