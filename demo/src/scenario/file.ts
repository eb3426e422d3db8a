// The scenario file, which docs/scenarios.md describes. A link holds the same JSON.
import { isCertain, modelNames } from "../models.js";
import { toBase64 } from "./base64.js";
import type { Check } from "./checks.js";
import * as is from "./checks.js";
import { network, nodes } from "./network.js";
import { type Amounts, aims, type Question } from "./question.js";
import type { History, Joining, MajorityRule, Puzzle, Scenario } from "./scenario.js";
import {
  accuracies,
  activations,
  centralities,
  datasetNames,
  defaults,
  diffusions,
  earlierOf,
  levelNames,
  rules,
  screens,
} from "./scenario.js";

const format = "crosscurrent-scenario";
const version = 8;

export const limits = {
  rivals: 3,
  k: 10_000,
  benefit: 1e6,
  amount: 1e15,
  scales: 16,
  randomSeed: 2 ** 31 - 1,
};

export const mostRepeats = 100;

const rivals: Check<string[][]> = (value, path) => {
  const lists = is.list(nodes)(value, path);
  const fits = lists.length >= 1 && lists.length <= limits.rivals;
  return fits ? lists : is.refuse(value, path, `1 to ${limits.rivals} lists of nodes`);
};

const amount = is.number(0, limits.amount);

const round = is.whole(0, 1e6);

const links = is.list(is.pair(is.text, is.text));

const amounts = is.record<Amounts>({
  from: is.oneOf(["links", "attribute", "category"]),
  name: is.optional(is.text),
  values: is.optional(is.list(is.pair(is.text, amount))),
});

const scales: Check<number[]> = (value, path) => {
  const all = is.list(is.number(0.01, 100))(value, path);
  const fits = all.length >= 1 && all.length <= limits.scales && new Set(all).size === all.length;
  return fits ? all : is.refuse(value, path, `1 to ${limits.scales} different numbers`);
};

const questionFields = is.record<Question>({
  worth: is.optional(amounts),
  targets: is.optional(is.pair(is.text, is.text)),
  cost: is.optional(amounts),
  budget: is.optional(amount),
  atLeast: is.optional(amount),
  deadline: is.optional(round),
  delay: is.optional(round),
  keep: is.optional(nodes),
  diffusion: is.optional(is.oneOf(["linear-threshold"])),
  scale: is.optional(scales),
  fairTo: is.optional(is.text),
  colour: is.optional(is.text),
});

const question: Check<Question> = (value, path) => {
  const asked = questionFields(value, path);
  const [aim, other] = aims.filter((name) => name in asked);
  return other ? is.refuse(asked[other], `${path}.${other}`, `left out beside ${aim}`) : asked;
};

const history = is.record<History>(
  {
    now: round,
    joined: is.list(
      is.record<History["joined"][number]>(
        { node: is.text, round, campaign: is.whole(0, limits.rivals), parent: is.optional(is.text) },
        { campaign: 0 },
      ),
    ),
    start: is.record<History["start"]>(
      {
        seeds: nodes,
        removed: is.optional(nodes),
        cut: is.optional(links),
        keep: is.optional(nodes),
        delay: is.optional(round),
      },
      { seeds: [] },
    ),
  },
  { start: { seeds: [] } },
);

const payoff = is.number(0.01, limits.amount);

const joiningRules = is.record<{ payoffs?: object; threshold?: number; needs?: number }>({
  payoffs: is.optional(is.record<{ ours: number; theirs: number }>({ ours: payoff, theirs: payoff })),
  threshold: is.optional(is.number(0, 1)),
  needs: is.optional(is.whole(0, limits.k)),
});

const joining: Check<Joining> = (value, path) => {
  const rules = joiningRules(value, path);
  const isOne = Object.keys(rules).length === 1;
  return isOne ? (rules as Joining) : is.refuse(value, path, "just one of payoffs, threshold and needs");
};

const majority = is.optional(is.record<MajorityRule>({ loyalty: amount }, { loyalty: 0 }));

const puzzleFields = is.record<Puzzle>(
  {
    kind: is.oneOf(["round", "homework"]),
    network(value, path) {
      const source = network(value, path);
      return source.kind === "file" ? is.refuse("file", `${path}.kind`, "a kind other than a file") : source;
    },
    k: is.whole(1, limits.k),
    rival: nodes,
    round: is.optional(is.whole(0, limits.randomSeed)),
    majority,
    outbreak: is.optional(is.flag),
  },
  { rival: [] },
);

export const checkPuzzle: Check<Puzzle> = (value, path) => {
  const puzzle = puzzleFields(value, path);
  if (puzzle.outbreak && (puzzle.kind === "round" || puzzle.majority))
    is.refuse(true, `${path}.outbreak`, "left out of a round and under the majority rule");
  return puzzle;
};

type Part<Name extends keyof Scenario> = NonNullable<Scenario[Name]>;

const order = is.list(is.whole(0, limits.rivals));

const fields = is.record<Scenario>(
  {
    screen: is.oneOf(screens),
    network,
    model: is.oneOf(modelNames),
    seeds: nodes,
    rivals,
    discounts: is.list(is.pair(is.text, is.number(0, 1))),
    remove: is.optional(is.oneOf(["edges"])),
    removed: is.optional(nodes),
    cut: is.optional(links),
    k: is.whole(1, limits.k),
    algorithm: is.text,
    rule: is.oneOf(rules),
    objective: is.oneOf(["win", "block"]),
    activation: is.oneOf(activations),
    preferences: is.optional(
      is.record<Part<"preferences">>({ order, byNode: is.list(is.pair(is.text, order)) }),
    ),
    benefit: is.number(0.01, limits.benefit),
    disturbedBenefit: is.number(-limits.benefit, limits.benefit),
    diffusion: is.oneOf(diffusions),
    threshold: is.number(0.01, 1),
    joining: is.optional(joining),
    loyalty: is.optional(amount),
    margin: is.optional(is.flag),
    question: is.optional(question),
    history: is.optional(history),
    randomSeed: is.whole(0, limits.randomSeed),
    run: is.whole(0, limits.randomSeed),
    picture: is.oneOf(["run", "chances"]),
    solved: is.flag,
    game: is.record<Scenario["game"]>(
      {
        mode: is.oneOf(["solo", "duel"]),
        level: is.oneOf(levelNames),
        picks: nodes,
        finished: is.flag,
        computer: is.optional(is.flag),
        majority,
        outbreak: is.optional(is.flag),
      },
      defaults.game,
    ),
    lessons: is.record<Scenario["lessons"]>(
      { open: is.text, step: is.whole(0, 99), answers: is.list(is.pair(is.text, is.whole(0, 99))) },
      defaults.lessons,
    ),
    experiment: is.record<Scenario["experiment"]>(
      {
        algorithms: nodes,
        budget: is.whole(1, limits.k),
        own: is.optional(is.flag),
        plan: is.optional(nodes),
        accuracy: is.optional(is.oneOf(accuracies)),
        sweep: is.optional(
          is.record<NonNullable<Part<"experiment">["sweep"]>>({
            over: is.oneOf(["probability", "rival"]),
            upTo: is.whole(1, limits.k),
          }),
        ),
        repeats: is.optional(is.whole(2, mostRepeats)),
        networks: is.optional(is.list(is.oneOf(datasetNames))),
      },
      defaults.experiment,
    ),
    puzzle: is.optional(checkPuzzle),
  },
  defaults,
);

/** The scenario as an object of the lowest version that can hold it, still with a file's bytes as bytes. */
export function stamp({ network, removed, cut, ...others }: Scenario) {
  // Earlier versions know no removals, not even an empty list of them.
  const choices = { ...others, ...(removed?.length && { removed }), ...(cut?.length && { cut }) };
  const { own, plan, accuracy, sweep, repeats, networks, algorithms } = choices.experiment;
  const needs = [
    true,
    network.kind === "file" && network.rules,
    choices.question,
    choices.game.computer !== undefined,
    network.kind === "drawing" ||
      ["draw", "class"].includes(choices.screen) ||
      choices.game.level === "puzzle" ||
      [choices.puzzle, choices.preferences, own, accuracy, sweep].some((field) => field !== undefined),
    plan ||
      (network.kind === "file" &&
        (network.rules === 3 || network.graphOnly || network.options?.negativeTies)),
    isCertain(choices) ||
      choices.game.majority ||
      choices.puzzle?.majority ||
      [choices.joining, choices.loyalty, choices.margin].some((field) => field !== undefined),
    choices.model === "containment" ||
      choices.game.level === "villages" ||
      earlierOf(network) ||
      [choices.question?.scale, choices.question?.fairTo].some((field) => field !== undefined) ||
      [repeats, networks].some((field) => field !== undefined) ||
      centralities.some((name) => algorithms.includes(name)) ||
      [choices.game.outbreak, choices.puzzle?.outbreak].some((field) => field !== undefined) ||
      [choices.remove, choices.removed, choices.cut, choices.history, choices.question?.delay].some(
        (field) => field !== undefined,
      ),
  ];
  const least = 1 + needs.findLastIndex(Boolean);
  return { format, version: least, ...choices, network };
}

/** The inverse of `stamp`, for an object from anywhere. */
export function checkScenario(stored: unknown): Scenario {
  if (!is.isObject(stored) || stored.format !== format) throw new Error("It is not a Crosscurrent scenario.");
  const { format: _, version: given, ...rest } = stored;
  if (is.whole(1, Number.MAX_SAFE_INTEGER)(given, "version") > version) {
    throw new Error(
      `It has version ${given}, and this page reads up to version ${version}. Open it in a newer release.`,
    );
  }
  return fields(rest, "");
}

export function writeScenario(scenario: Scenario, indent = 2): string {
  const encode = (_: string, value: unknown) => (value instanceof Uint8Array ? toBase64(value) : value);
  return JSON.stringify(stamp(scenario), encode, indent);
}

export const readScenario = (json: string): Scenario => checkScenario(parse(json));

export function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Error(`Its JSON is damaged or cut short (${(error as Error).message}).`);
  }
}

/** Tells a scenario from a graph, even when an editor has reordered its fields or it is cut short. */
export function looksLikeScenario(data: Uint8Array): boolean {
  const ends = [data.subarray(0, 4096), data.subarray(-4096)].map((end) => new TextDecoder().decode(end));
  return ends.some((end) => new RegExp(`"format"\\s*:\\s*"${format}"`).test(end));
}
