// A scenario's question on a loaded network: each node's worth and price, and the request that the engine takes.
import type { NodeRow, PerNode } from "crosscurrent";
import { isCertain } from "../models.js";
import { type Amounts, type Question, questionOf, tidied } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { type Loaded, runsFor } from "./load.js";

/** Classes that are all numbers are read as an attribute. */
export const valueAt = ({ categories, attributes }: NodeRow, name: string): string =>
  categories?.[name] ?? String(attributes?.[name] ?? "");

export function amountAt(node: NodeRow, { from, name = "", values }: Amounts, loaded: Loaded): number {
  if (from === "links") return 1 + loaded.degreeOf(node.id);
  if (from === "attribute") return node.attributes?.[name] ?? 1;
  return values?.find(([value]) => value === valueAt(node, name))?.[1] ?? 1;
}

function perNode(amounts: Amounts, loaded: Loaded): PerNode {
  if (amounts.from === "attribute") return { attribute: amounts.name ?? "" };
  return Object.fromEntries(loaded.network.nodes.map((node) => [node.id, amountAt(node, amounts, loaded)]));
}

/** A request with the scenario's question in it. */
export function asking<Request extends object>(
  request: Request,
  scenario: Scenario,
  loaded: Loaded,
): Request {
  const { worth, targets, cost, deadline, delay, keep, diffusion } = questionOf(scenario);
  return {
    ...request,
    ...(worth && { worth: perNode(worth, loaded) }),
    ...(targets && { targets: { category: targets[0], is: targets[1] } }),
    ...(cost && { cost: perNode(cost, loaded) }),
    ...(deadline !== undefined && { deadline }),
    ...(delay && { delay }),
    ...(keep && { keep }),
    ...(diffusion && { diffusion }),
  };
}

/** What an evaluation adds to its request. A model without chance has no runs to count. */
export const runsOf = (scenario: Scenario, loaded: Loaded): { runs?: number } =>
  isCertain(scenario) ? {} : { runs: runsFor(loaded) };

/** The nodes that lack the number or the group that prices depend on. */
export function unpricedNodes(scenario: Scenario, { network }: Loaded): string[] {
  const { cost } = questionOf(scenario);
  if (!cost || cost.from === "links") return [];
  const { from, name = "" } = cost;
  const isUnpriced = (node: NodeRow) =>
    from === "attribute" ? node.attributes?.[name] === undefined : valueAt(node, name) === "";
  return network.nodes.filter(isUnpriced).map(({ id }) => id);
}

/**
 * `asking` for a request that searches for seeds. It heeds the worst case or group, and buys no node without a price.
 * `ownSeeds` are those of a plan that the request measures. They stay allowed.
 */
export function searching<Request extends object>(
  request: Request,
  scenario: Scenario,
  loaded: Loaded,
  ownSeeds: readonly string[] = [],
): Request {
  const { scale, fairTo } = questionOf(scenario);
  const asked = {
    ...asking(request, scenario, loaded),
    ...(scale && { scale }),
    ...(fairTo !== undefined && { fairTo }),
  };
  const barred = new Set(unpricedNodes(scenario, loaded));
  for (const node of ownSeeds) barred.delete(node);
  if (barred.size === 0) return asked;
  const ids = loaded.network.nodes.map(({ id }) => id);
  return { ...asked, candidates: ids.filter((node) => !barred.has(node)) };
}

/** The nodes that count, unless all do. */
export function targetsOf(scenario: Scenario, { network }: Loaded): Set<string> | undefined {
  const [name, value] = questionOf(scenario).targets ?? [];
  if (name === undefined) return undefined;
  return new Set(network.nodes.filter((node) => valueAt(node, name) === value).map(({ id }) => id));
}

/** What of a question still holds on a network. */
export function questionOn(
  { question }: Scenario,
  { attributes, categories, has }: Loaded,
): Question | undefined {
  if (!question) return undefined;
  const { worth, cost, targets, fairTo, colour, keep } = question;
  const known = (amounts?: Amounts) =>
    amounts?.from === "links" ||
    (amounts?.from === "attribute"
      ? attributes.includes(amounts.name ?? "")
      : categories.has(amounts?.name ?? ""))
      ? amounts
      : undefined;
  const knownCategory = (name?: string) => (name !== undefined && categories.has(name) ? name : undefined);
  return tidied({
    ...question,
    worth: known(worth),
    cost: known(cost),
    targets: targets && categories.get(targets[0])?.includes(targets[1]) ? targets : undefined,
    fairTo: knownCategory(fairTo),
    colour: knownCategory(colour),
    keep: keep?.filter(has),
  });
}
