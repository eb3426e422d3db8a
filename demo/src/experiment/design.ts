// An experiment as a series of comparisons.
import type { CallOptions, CompareRequest, ComparisonRow, ModelName } from "crosscurrent";
import {
  ableAmong,
  guides,
  isCertain,
  modelRequest,
  nodesOf,
  pickCount,
  removalsOf,
  seedsOf,
} from "../models.js";
import { linkCount } from "../networks/links.js";
import type { Loaded } from "../networks/load.js";
import { searching } from "../networks/question.js";
import { barredIn, cutsLinks, questionOf } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";

/** A comparison's row, with the value of what is swept, and its network if there are several. */
export type Row = ComparisonRow<ModelName, string> & {
  network?: string;
  probability?: number;
  rivalSize?: number;
};

export const ownName = "your plan";

/** Every budget up to six. Above that, 1, the largest, and a few round numbers between. */
export function budgetsUpTo(largest: number): number[] {
  const steps = Array.from({ length: 15 }, (_, i) => 10 ** i).flatMap((power) => [
    power,
    2 * power,
    5 * power,
  ]);
  const step = steps.find((size) => largest / size <= 6) ?? largest;
  const between = Array.from({ length: Math.floor(largest / step) }, (_, i) => (i + 1) * step);
  return [...new Set([Math.min(1, largest), ...between, largest])];
}

/** Where seeds have prices, the budget is that of Explore. */
export function largestBudget(scenario: Scenario, loaded: Loaded): number {
  const { budget, keep = [] } = questionOf(scenario);
  const taken = keep.length + barredIn(scenario).length;
  const free = cutsLinks(scenario) ? linkCount(loaded) : loaded.hubs.length - taken;
  return budget ?? Math.max(1, Math.min(scenario.experiment.budget, free));
}

export function algorithmsOf(scenario: Scenario): readonly string[] {
  const chosen = ableAmong(scenario.experiment.algorithms, scenario);
  return chosen.length > 0 ? chosen : ableAmong(guides[scenario.model].usual, scenario);
}

/** Whether there is a rival, whose seeds are not yet part of a history. */
export const canSweepRival = ({ model, history }: Scenario): boolean => guides[model].rivals > 0 && !history;

/** A sweep of the rival waits until it can be made, and a sweep of the link chance for a model that uses it. */
export function sweepOf(scenario: Scenario): Scenario["experiment"]["sweep"] {
  const { sweep } = scenario.experiment;
  const waits = sweep?.over === "rival" ? !canSweepRival(scenario) : isCertain(scenario);
  return waits ? undefined : sweep;
}

const efforts = { rough: { epsilon: 0.3 }, fine: { epsilon: 0.05 }, proven: { epsilon: 0.05, gap: 0.02 } };

/** What every comparison shares. */
export function sharedRequest(scenario: Scenario) {
  const { accuracy, repeats } = scenario.experiment;
  return {
    ...modelRequest(scenario),
    algorithms: algorithmsOf(scenario),
    ...(accuracy && !isCertain(scenario) && efforts[accuracy]),
    certify: true,
    repeats,
  };
}

/** The seeds of "your plan": those that were typed for it, or else those in Explore. */
export const ownSeeds = (scenario: Scenario): string[] => scenario.experiment.plan ?? seedsOf(scenario);

/** Those of them that the model leaves to the rival. With any, the plan cannot take part. */
export function heldByRival(scenario: Scenario): string[] {
  const seeds = ownSeeds(scenario);
  const allowed = seedsOf({ ...scenario, seeds });
  return seeds.filter((node) => !allowed.includes(node));
}

/** Whether a plan is a list of seeds, which can be typed. */
export const plansSeeds = ({ model }: Scenario): boolean => model !== "lattice" && model !== "containment";

/** The nodes of "your plan", or none if it does not take part. */
function ownNodes(scenario: Scenario): string[] {
  if (!scenario.experiment.own) return [];
  if (!plansSeeds(scenario)) return nodesOf(scenario);
  return heldByRival(scenario).length > 0 ? [] : ownSeeds(scenario);
}

function ownPlan(scenario: Scenario): { plans?: object; size?: number } {
  if (scenario.model === "containment") {
    const size = pickCount(scenario);
    if (!scenario.experiment.own || size === 0) return {};
    return { plans: { [ownName]: removalsOf(scenario) }, size: questionOf(scenario).cost ? undefined : size };
  }
  const seeds = ownNodes(scenario);
  if (seeds.length === 0) return {};
  if (scenario.model === "lattice") return { plans: { [ownName]: Object.fromEntries(scenario.discounts) } };
  const { cost, keep = [] } = questionOf(scenario);
  const further = seeds.filter((node) => !keep.includes(node));
  return { plans: { [ownName]: seeds }, size: cost ? undefined : further.length };
}

export const wholeRequest = (scenario: Scenario, loaded: Loaded) =>
  searching(sharedRequest(scenario), scenario, loaded, ownNodes(scenario));

/** One comparison. `probability` and `rivalSize` label its rows, and the rest adds to the shared request. */
export interface Stage {
  probability?: number;
  rivalSize?: number;
  budgets: number[];
  plans?: object;
  rival?: string[];
  rivals?: string[][];
}

export function stagesOf(scenario: Scenario, loaded: Loaded): Stage[] {
  const largest = largestBudget(scenario, loaded);
  const { plans, size } = ownPlan(scenario);
  const sweep = sweepOf(scenario);
  if (!sweep) {
    // The algorithms get a turn at the plan's own size, so that it has something to stand beside.
    const own = size && size <= largest ? size : largest;
    const budgets = [...new Set([...budgetsUpTo(largest), own])].sort((a, b) => a - b);
    return budgets.map((budget) => ({ budgets: [budget], plans: budget === own ? plans : undefined }));
  }
  const budgets = [largest];
  if (sweep.over === "probability")
    return budgetsUpTo(Math.min(100, sweep.upTo)).map((share) => ({
      probability: share / 100,
      budgets,
      plans,
    }));

  // The rival grows from its seeds in Explore, and then takes the biggest hubs that nobody has.
  const { model, rivals } = scenario;
  const hasSeveral = guides[model].rivals > 1;
  const others = hasSeveral ? rivals.slice(1) : [];
  const taken = new Set([
    ...rivals[0],
    ...others.flat(),
    ...ownNodes(scenario),
    ...(questionOf(scenario).keep ?? []),
  ]);
  const queue = [...rivals[0], ...loaded.hubs.filter((node) => !taken.has(node))];
  const { cost, keep = [] } = questionOf(scenario);
  const room = loaded.hubs.length - others.flat().length - keep.length - (cost ? 1 : largest);
  return budgetsUpTo(Math.max(0, Math.min(sweep.upTo, queue.length, room))).map((rivalSize) => {
    const rival = queue.slice(0, rivalSize);
    return {
      rivalSize,
      budgets,
      plans,
      ...(hasSeveral ? { rivals: [rival, ...others] } : { rival }),
    };
  });
}

export async function runStage(
  scenario: Scenario,
  loaded: Loaded,
  stage: Stage,
  call: CallOptions,
): Promise<Row[]> {
  const { probability, rivalSize, ...more } = stage;
  const graph = probability === undefined ? loaded.graph : await loaded.graph.edit({ probability, ...call });
  try {
    const request = { ...wholeRequest(scenario, loaded), ...more, ...call };
    const label = probability !== undefined ? { probability } : rivalSize !== undefined && { rivalSize };
    return (await graph.compare(request as CompareRequest)).map((row) => ({ ...label, ...row }));
  } finally {
    if (graph !== loaded.graph) void graph.dispose();
  }
}
