// Who counts, what seeds cost and by when, as the scenario holds it.
import type { ModelName } from "crosscurrent";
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
  /** How many rounds late our plan acts. */
  delay?: number;
  /** Those of our seeds that Solve leaves in place. */
  keep?: string[];
  diffusion?: "linear-threshold";
  /** What the link chances may be multiplied by. Solve looks after the worst of these cases. */
  scale?: number[];
  /** The category whose worst-off group Solve looks after. */
  fairTo?: string;
  /** The category that colours the nodes. */
  colour?: string;
}

/** It gives the fields one order, whatever order they were set in. Results are stored under a question's JSON. */
const unasked: Record<keyof Question, undefined> = {
  worth: undefined,
  targets: undefined,
  cost: undefined,
  budget: undefined,
  atLeast: undefined,
  deadline: undefined,
  delay: undefined,
  keep: undefined,
  diffusion: undefined,
  scale: undefined,
  fairTo: undefined,
  colour: undefined,
};

const classic = ["diffusion"] as const;
const balancing = ["scale", "fairTo"] as const;

/** What the page does not offer under each model. Discounts have a diffusion of their own. */
const withheld: Record<ModelName, readonly (keyof Question)[]> = {
  "independent-cascade": classic,
  "linear-threshold": classic,
  competitive: [],
  "multi-cascade": ["diffusion", "atLeast"],
  benefit: ["worth", "atLeast", "delay", ...balancing],
  lattice: ["diffusion", "atLeast", "keep", "delay", ...balancing],
  cumulative: ["delay", ...balancing],
  "fixed-threshold": ["diffusion", "delay", ...balancing],
  majority: ["diffusion", "delay", ...balancing],
  containment: ["atLeast", "keep", ...balancing],
};

/** The nodes that cannot be our seeds or be removed, since the rival has them or they have joined already. */
export function barredIn({
  model,
  rivals,
  history,
}: Pick<Scenario, "model" | "rivals" | "history">): string[] {
  const theirs = ["competitive", "fixed-threshold", "containment"].includes(model) ? rivals[0] : [];
  return history ? [...new Set([...theirs, ...history.joined.map(({ node }) => node)])] : theirs;
}

/** `nodes` less those that are barred. */
export function unbarred(nodes: readonly string[], scenario: Scenario): string[] {
  const barred = new Set(barredIn(scenario));
  return nodes.filter((node) => !barred.has(node));
}

/** Whether our plan is a list of links. */
export const cutsLinks = ({ model, remove }: Scenario): boolean =>
  model === "containment" && remove === "edges";

/** The models that take a delay are those that take a history. */
export const offers = (model: ModelName, option: keyof Question): boolean =>
  !withheld[model].includes(option);

/** The part of the scenario's question that its model takes. The rest waits for one that does. */
export function questionOf(scenario: Scenario): Question {
  const { model, question = {}, seeds } = scenario;
  const keep = question.keep && unbarred(question.keep, scenario).filter((node) => seeds.includes(node));
  // The page has prices only for nodes.
  const unpriced = cutsLinks(scenario) && { cost: undefined, budget: undefined };
  const options = Object.entries({
    ...unasked,
    ...question,
    ...unpriced,
    keep: keep?.length ? keep : undefined,
  });
  return Object.fromEntries(
    options.filter(([option, value]) => value !== undefined && offers(model, option as keyof Question)),
  );
}

/** What Solve can aim for in place of the highest score. A question has one of them at most. */
export const aims = ["atLeast", ...balancing] as const;

/** Whether plans are judged by their worst case or their worst-off group. */
export const isBalanced = (scenario: Scenario): boolean =>
  balancing.some((option) => option in questionOf(scenario));

/** The same scenario, with plans judged by their score alone. */
export const unbalanced = (scenario: Scenario): Scenario => ({
  ...scenario,
  question: tidied({ ...scenario.question, scale: undefined, fairTo: undefined }),
});

/** Whether the question goes beyond the papers' own. */
export function departs(scenario: Scenario): boolean {
  const { colour: _, budget: __, ...asked } = questionOf(scenario);
  return Object.keys(asked).length > 0 || scenario.history !== undefined;
}

/** Without what is not set, so that a scenario that asks nothing more is written as an earlier version. */
export function tidied(question: Question): Question | undefined {
  const { cost, budget, keep, delay } = question;
  const all = {
    ...question,
    budget: cost && budget,
    delay: delay || undefined,
    keep: keep?.length ? keep : undefined,
  };
  const set = Object.entries(all).filter(([, value]) => value !== undefined);
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}
