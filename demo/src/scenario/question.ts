// Who counts, what seeds cost and by when, as the scenario holds it and as the engine takes it.
import type { ModelName, NodeRow, PerNode } from "crosscurrent";
import type { Loaded } from "../networks/load.js";
import type { Scenario } from "./scenario.js";

/** Where each node's number comes from. A value of the category that is not listed has 1. */
export interface Amounts {
  from: "links" | "attribute" | "category";
  /** The attribute or the category. */
  name?: string;
  values?: [string, number][];
}

export interface Question {
  worth?: Amounts;
  /** A category, and the value of it that counts. */
  targets?: [string, string];
  cost?: Amounts;
  /** With `cost`, in place of the scenario's `k`. */
  budget?: number;
  atLeast?: number;
  deadline?: number;
  /** Those of our seeds that Solve leaves in place. */
  keep?: string[];
  diffusion?: "linear-threshold";
  /** The category that colours the nodes. */
  colour?: string;
}

const classic = ["diffusion"] as const;

/** What the page does not offer under each model. Discounts have a diffusion of their own. */
const withheld: Record<ModelName, readonly (keyof Question)[]> = {
  "independent-cascade": classic,
  "linear-threshold": classic,
  competitive: [],
  "multi-cascade": ["diffusion", "atLeast"],
  benefit: ["worth", "atLeast"],
  lattice: ["diffusion", "atLeast", "keep"],
  cumulative: [],
};

export const offers = (model: ModelName, option: keyof Question): boolean =>
  !withheld[model].includes(option);

/** The part of the scenario's question that its model takes. The rest waits for one that does. */
export function questionOf({ model, question = {}, seeds, rivals }: Scenario): Question {
  const taken = model === "competitive" ? rivals[0] : [];
  const keep = question.keep?.filter((node) => seeds.includes(node) && !taken.includes(node));
  const options = Object.entries({ ...question, keep: keep?.length ? keep : undefined });
  return Object.fromEntries(
    options.filter(([option, value]) => value !== undefined && offers(model, option as keyof Question)),
  );
}

/** Whether the question goes beyond the papers' own. */
export function departs(scenario: Scenario): boolean {
  const { colour: _, budget: __, ...asked } = questionOf(scenario);
  return Object.keys(asked).length > 0;
}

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
  const { worth, targets, cost, deadline, keep, diffusion } = questionOf(scenario);
  return {
    ...request,
    ...(worth && { worth: perNode(worth, loaded) }),
    ...(targets && { targets: { category: targets[0], is: targets[1] } }),
    ...(cost && { cost: perNode(cost, loaded) }),
    ...(deadline !== undefined && { deadline }),
    ...(keep && { keep }),
    ...(diffusion && { diffusion }),
  };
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
  const { worth, cost, targets, colour, keep } = question;
  const known = (amounts?: Amounts) =>
    amounts?.from === "links" ||
    (amounts?.from === "attribute"
      ? attributes.includes(amounts.name ?? "")
      : categories.has(amounts?.name ?? ""))
      ? amounts
      : undefined;
  return tidied({
    ...question,
    worth: known(worth),
    cost: known(cost),
    targets: targets && categories.get(targets[0])?.includes(targets[1]) ? targets : undefined,
    colour: colour !== undefined && categories.has(colour) ? colour : undefined,
    keep: keep?.filter(has),
  });
}

/** Without what is not set, so that a scenario that asks nothing more is written as an earlier version. */
export function tidied(question: Question): Question | undefined {
  const { cost, budget, keep } = question;
  const all = { ...question, budget: cost && budget, keep: keep?.length ? keep : undefined };
  const set = Object.entries(all).filter(([, value]) => value !== undefined);
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}
