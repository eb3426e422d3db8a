// An experiment as a request, and as a script that makes the same request.
import type { CompareRequest } from "crosscurrent";
import { ableAmong, guides, modelRequest } from "../models.js";
import { type Loaded, optionsOf } from "../networks/load.js";
import { asking, questionOf } from "../scenario/question.js";
import {
  filesOf,
  type NamedFile,
  type NetworkSource,
  pastedName,
  type Scenario,
} from "../scenario/scenario.js";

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
export const largestBudget = (scenario: Scenario): number =>
  questionOf(scenario).budget ?? scenario.experiment.budget;

export function algorithmsOf(scenario: Scenario): readonly string[] {
  const chosen = ableAmong(scenario.experiment.algorithms, scenario);
  return chosen.length > 0 ? chosen : ableAmong(guides[scenario.model].usual, scenario);
}

export const compareRequest = (scenario: Scenario) =>
  ({
    ...modelRequest(scenario),
    algorithms: algorithmsOf(scenario),
    budgets: budgetsUpTo(largestBudget(scenario)),
    certify: true,
  }) as CompareRequest;

function literal(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(literal).join(", ")}]` : JSON.stringify(value);
}

const fields = (object: object) =>
  Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${literal(value)}`);

const isPasted = ({ name }: NamedFile): boolean => name === pastedName;

const contentOf = (file: NamedFile): string =>
  isPasted(file) ? literal(new TextDecoder().decode(file.data)) : `await readFile(${literal(file.name)})`;

function loadCall(source: NetworkSource): string {
  const options = optionsOf(source);
  if (source.kind === "generated")
    return `generateGraph({ ${fields({ ...source.options, ...options }).join(", ")} })`;
  const given = fields(options);
  if (source.kind === "file" && source.nodes) given.push(`nodes: ${contentOf(source.nodes)}`);
  const rest = given.length > 0 ? `, { ${given.join(", ")} }` : "";
  return `loadGraph(${source.kind === "dataset" ? `datasets.${source.name}` : contentOf(source)}${rest})`;
}

/** A module for Node or Deno that prints the experiment's table as CSV. */
export function script(scenario: Scenario, loaded: Loaded): string {
  const { network } = scenario;
  return [
    ...(filesOf(network).every(isPasted) ? [] : ['import { readFile } from "node:fs/promises";']),
    `import { createEngine, ${network.kind === "dataset" ? "datasets, " : ""}toCSV } from "crosscurrent";`,
    "",
    "const engine = await createEngine();",
    `const graph = await engine.${loadCall(network)};`,
    "const rows = await graph.compare({",
    ...fields(asking(compareRequest(scenario), scenario, loaded)).map((field) => `  ${field},`),
    "});",
    "console.log(toCSV(rows));",
    "",
  ].join("\n");
}
