// What the page knows of each model: its words, its algorithms, and how a scenario becomes a request.
import type { Activation, Algorithm, EvaluateRequest, Model, ModelName, SolveRequest } from "crosscurrent";
import { cutsLinks, departs, questionOf, unbarred } from "./scenario/question.js";
import { centralities, type Ends, type Joining, type Scenario, usualJoining } from "./scenario/scenario.js";

interface Guide<M extends ModelName> {
  title: string;
  story: string;
  /** What `value` measures, for an axis. */
  measure: string;
  /** The most rivals. */
  rivals: number;
  algorithms: readonly Algorithm<M>[];
  /** What an experiment compares unless told otherwise. All are quick. */
  usual: readonly Algorithm<M>[];
  fields(scenario: Scenario): Omit<Model<M>, "model">;
}

/** Discounts come in steps of 10%. */
export const discountStep = 0.1;

/** A rival that was added after the preferences comes last in them. */
function activationOf({ activation, preferences, rivals }: Scenario): Activation {
  if (!preferences) return activation;
  const campaigns = [0, ...rivals.map((_, i) => i + 1)];
  const whole = (order: number[]) => [...new Set([...order, ...campaigns])].filter((i) => i <= rivals.length);
  return {
    order: whole(preferences.order),
    byNode: Object.fromEntries(preferences.byNode.map(([node, order]) => [node, whole(order)])),
  };
}

const baselines = ["degree", "pagerank", "random"] as const;

const classic = {
  measure: "Nodes reached",
  rivals: 0,
  algorithms: ["auto", "opim-c", "imm", "celf", ...baselines],
  usual: ["auto", "imm", ...baselines],
  fields: () => ({}),
} as const;

const certain = {
  algorithms: ["auto", "exhaustive", ...baselines],
  usual: ["auto", ...baselines],
} as const;

export const guides: { [M in ModelName]: Guide<M> } = {
  competitive: {
    title: "You against a rival",
    story: "Two campaigns spread from their seeds. Each node keeps the first that reaches it.",
    measure: "Nodes won",
    rivals: 1,
    algorithms: ["auto", "tcim", "celf", "celf++", "single-discount", ...baselines],
    usual: ["auto", "tcim", "single-discount", "degree", "random"],
    fields: ({ rivals, rule, objective }) => ({ rival: rivals[0], rule, objective }),
  },
  "multi-cascade": {
    title: "Many rivals",
    story: "Several campaigns spread at once. A node reached by more than one must choose.",
    measure: "Nodes won",
    rivals: 3,
    algorithms: ["auto", "reverse-sandwich", "nr-greedy", "max-inf", ...baselines],
    usual: ["auto", "reverse-sandwich", "max-inf", "degree", "random"],
    fields: (scenario) => ({ rivals: scenario.rivals, activation: activationOf(scenario) }),
  },
  containment: {
    title: "Stop an outbreak",
    story: "Only the rival spreads. You remove nodes or cut links, to keep it from as many as you can.",
    measure: "Nodes kept from the rival",
    rivals: 1,
    algorithms: ["auto", "neighbors", ...baselines],
    usual: ["auto", "neighbors", ...baselines],
    fields: ({ rivals, remove }) => ({ rival: rivals[0], remove: remove ?? "nodes" }),
  },
  benefit: {
    title: "Overlap costs money",
    story: "Neither campaign blocks the other. A node that hears you pays in full, unless it hears both.",
    measure: "Benefit",
    rivals: 1,
    algorithms: ["auto", "modular-modular", "greedy", "inf-max", ...baselines],
    usual: ["auto", "greedy", "inf-max", "degree", "random"],
    fields: ({ rivals, benefit, disturbedBenefit }) => ({ rival: rivals[0], benefit, disturbedBenefit }),
  },
  lattice: {
    title: "Discounts",
    story: "Split a budget into discounts. The deeper its discount, the likelier a node starts a cascade.",
    measure: "Nodes reached",
    rivals: 0,
    algorithms: [
      "auto",
      "imm-prr",
      "imm-vsn",
      "uniform-discount",
      "coordinate-descent",
      "high-degree",
      "monte-carlo-greedy",
    ],
    usual: ["auto", "imm-vsn", "uniform-discount", "high-degree"],
    fields: ({ diffusion }) => ({ strategies: "personalized", step: discountStep, diffusion }),
  },
  cumulative: {
    title: "Repeated exposure",
    story: "You send many messages. A node is convinced only if a large enough share of them reaches it.",
    measure: "Nodes convinced",
    rivals: 0,
    algorithms: [
      "auto",
      "activation-dominance",
      "balanced-truncation",
      "surrogate-greedy",
      "max-inf",
      ...baselines,
    ],
    usual: ["auto", "activation-dominance", "max-inf", "degree", "random"],
    fields: ({ threshold }) => ({ threshold }),
  },
  "fixed-threshold": {
    ...certain,
    title: "Switch when friends do",
    story:
      "All use the rival’s product. A node switches to yours, for good, once enough of its friends have. The rival’s seeds never do.",
    measure: "Nodes won",
    rivals: 1,
    fields: ({ rivals, joining = usualJoining }) => ({ ...joining, rival: rivals[0] }),
  },
  majority: {
    ...certain,
    title: "Majority rule",
    story:
      "Each round, a node sides with the majority of its decided friends. Even a seed can be won over, and one that two sides pick starts undecided.",
    measure: "Nodes won",
    rivals: 3,
    fields: ({ rivals, loyalty = 0, margin }) => ({ rivals, loyalty, objective: margin ? "margin" : "win" }),
  },
  "independent-cascade": {
    ...classic,
    title: "Independent cascade",
    story: "One campaign, no rival. Each convinced node gets one try at each neighbour.",
  },
  "linear-threshold": {
    ...classic,
    title: "Linear threshold",
    story: "One campaign, no rival. A node joins once enough of its neighbours have.",
  },
};

export const modelNames = Object.keys(guides) as ModelName[];

/** Whether the model leaves nothing to chance, so that it has one run, exact scores and no use for link chances. */
export const isCertain = ({ model }: Pick<Scenario, "model">): boolean =>
  model === "fixed-threshold" || model === "majority";

/** The share of its friends that a node waits for, unless it waits for a number of them. */
export function thresholdOf(joining: Joining): number | undefined {
  if ("payoffs" in joining) return joining.payoffs.theirs / (joining.payoffs.ours + joining.payoffs.theirs);
  return "threshold" in joining ? joining.threshold : undefined;
}

/** Whether the score is our lead over the strongest rival. */
export const countsLead = ({ model, margin }: Scenario): boolean => model === "majority" && margin === true;

/** What plans are judged by. */
export function measureOf(scenario: Scenario): string {
  const { scale, fairTo } = questionOf(scenario);
  if (scale) return "Share of the best, in the worst case";
  if (fairTo !== undefined) return "Share of the worst-off group";
  if (countsLead(scenario)) return "Lead over the strongest rival";
  const { model, objective } = scenario;
  const blocks = model === "competitive" && objective === "block";
  const measure = blocks ? "Nodes kept from the rival" : guides[model].measure;
  const { worth, targets } = questionOf(scenario);
  return measure.replace("Nodes", worth ? "Worth" : targets ? "Targets" : "Nodes");
}

/** Those that take any question. The others keep to their papers'. */
const general = ["auto", "single-discount", "max-inf", "inf-max", "exhaustive", ...baselines].concat(
  ...centralities,
  "neighbors",
  "uniform-discount",
  "coordinate-descent",
  "high-degree",
  "monte-carlo-greedy",
);

/** What an experiment can compare: the model's algorithms, and more centralities where it ranks by any. */
export function comparableIn(model: ModelName): readonly string[] {
  const own: readonly string[] = guides[model].algorithms;
  return own.includes("degree") ? [...own, ...centralities] : own;
}

/** Those of some algorithms that take the scenario's question. */
export const ableAmong = (algorithms: readonly string[], scenario: Scenario): readonly string[] =>
  departs(scenario) ? algorithms.filter((name) => general.includes(name)) : algorithms;

export const algorithmOf = (scenario: Scenario): string =>
  ableAmong([scenario.algorithm], scenario)[0] ?? "auto";

/** The rivals that take part in the scenario's model. The others wait for a model that has room. */
export const rivalsOf = ({ model, rivals }: Scenario): string[][] => rivals.slice(0, guides[model].rivals);

/** Our seeds, less any that the model forbids. */
export const seedsOf = (scenario: Scenario): string[] => unbarred(scenario.seeds, scenario);

/** The nodes that we remove, less any that the rival has. */
export const removedNodesOf = (scenario: Scenario): string[] => unbarred(scenario.removed ?? [], scenario);

/** The plan under `containment`. */
export const removalsOf = (scenario: Scenario): string[] | Ends[] =>
  cutsLinks(scenario) ? (scenario.cut ?? []) : removedNodesOf(scenario);

/** Our plan, as the one field that a request has for it. */
export function planField(scenario: Scenario) {
  if (scenario.model === "lattice") return { allocation: Object.fromEntries(scenario.discounts) };
  return scenario.model === "containment" ? { removed: removalsOf(scenario) } : { seeds: seedsOf(scenario) };
}

/** The nodes that our plan spends on. */
export function nodesOf(scenario: Scenario): string[] {
  if (scenario.model === "containment") return cutsLinks(scenario) ? [] : removedNodesOf(scenario);
  return scenario.model === "lattice" ? scenario.discounts.map(([node]) => node) : seedsOf(scenario);
}

/** What one part of our plan is called. */
export function pickName(scenario: Scenario): "seed" | "discount" | "removal" | "cut" {
  if (scenario.model === "containment") return cutsLinks(scenario) ? "cut" : "removal";
  return scenario.model === "lattice" ? "discount" : "seed";
}

/** How many parts our plan has. */
export const pickCount = (scenario: Scenario): number =>
  (cutsLinks(scenario) ? removalsOf(scenario) : nodesOf(scenario)).length;

/** What a budget counts where nothing has a price, as a label. */
export function budgetLabel(scenario: Scenario): string {
  if (scenario.model === "lattice") return "Budget";
  if (scenario.model === "containment") return cutsLinks(scenario) ? "Cuts" : "Removals";
  return questionOf(scenario).keep || scenario.history ? "More seeds" : "Seeds";
}

export const modelRequest = (scenario: Scenario) =>
  ({
    model: scenario.model,
    ...guides[scenario.model].fields(scenario),
    ...(scenario.history && { history: scenario.history.joined, now: scenario.history.now }),
    randomSeed: scenario.randomSeed,
  }) as Model & { randomSeed: number };

/** The request that evaluates or simulates the scenario's own plan. */
export const planRequest = (scenario: Scenario) =>
  ({
    ...modelRequest(scenario),
    ...planField(scenario),
  }) as EvaluateRequest;

/** What Solve may spend, or must reach. */
export function goalOf(scenario: Scenario): { k: number } | { budget: number } | { atLeast: number } {
  const { cost, budget = scenario.k, atLeast } = questionOf(scenario);
  if (atLeast !== undefined) return { atLeast };
  if (cost) return { budget };
  return scenario.model === "lattice" ? { budget: scenario.k } : { k: scenario.k };
}

/** Whether the plan is the solver's answer to a budget, so that a proof measures it against that budget. */
export const isWithinBudget = (scenario: Scenario): boolean =>
  scenario.solved && !("atLeast" in goalOf(scenario));

export const solveRequest = (scenario: Scenario) =>
  ({ ...modelRequest(scenario), ...goalOf(scenario), algorithm: algorithmOf(scenario) }) as SolveRequest;
