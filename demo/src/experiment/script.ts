// An experiment as a module for Node or Deno that prints its table as CSV.
import { constant, fields, loadCall, script } from "../export/script.js";
import type { Scenario } from "../scenario/scenario.js";
import { stagesOf, sweepOf, wholeRequest } from "./design.js";
import { labelOf, type Trial } from "./networks.js";

const indented = (lines: string[]) => lines.map((line) => `  ${line}`);

const stageLines = ({ scenario, loaded }: Trial) =>
  indented(stagesOf(scenario, loaded).map((stage) => `{ ${fields(stage).join(", ")} },`));

/** The loop over `stages`, which adds to `rows`. `labels` names the variables that each row gets. */
function loop(scenario: Scenario, labels: string[]): string[] {
  const swept = { probability: "probability", rival: "rivalSize", none: "" }[
    sweepOf(scenario)?.over ?? "none"
  ];
  const edits = swept === "probability";
  const added = [...labels, swept].filter(Boolean).join(", ");
  return [
    `for (const ${swept ? `{ ${swept}, ...stage }` : "stage"} of stages) {`,
    ...(edits ? ["  const changed = await graph.edit({ probability });"] : []),
    `  const found = await ${edits ? "changed" : "graph"}.compare({ ...request, ...stage });`,
    `  rows.push(...found${added && `.map((row) => ({ ${added}, ...row }))`});`,
    ...(edits ? ["  await changed.dispose();"] : []),
    "}",
  ];
}

const onOne = (trial: Trial): string[] => [
  ...constant("request", wholeRequest(trial.scenario, trial.loaded)),
  "const stages = [",
  ...stageLines(trial),
  "];",
  "const rows = [];",
  ...loop(trial.scenario, []),
];

function onSeveral(trials: readonly Trial[]): string[] {
  const entry = (trial: Trial, i: number) => [
    "{",
    ...indented([
      `network: ${JSON.stringify(labelOf(trial, trials))},`,
      i === 0 ? "graph," : `graph: await engine.${loadCall(trial.scenario, trial.loaded, i).call},`,
      "request: {",
      ...indented(fields(wholeRequest(trial.scenario, trial.loaded)).map((field) => `${field},`)),
      "},",
      "stages: [",
      ...stageLines(trial),
      "],",
    ]),
    "},",
  ];
  return [
    "const trials = [",
    ...indented(trials.flatMap(entry)),
    "];",
    "const rows = [];",
    "for (const { network, graph, request, stages } of trials) {",
    ...indented(loop(trials[0].scenario, ["network"])),
    "}",
  ];
}

export function experimentScript(trials: readonly Trial[]): string {
  const [{ scenario, loaded }] = trials;
  const others = trials.slice(1).map((trial) => trial.loaded);
  const lines = [
    ...(others.length > 0 ? onSeveral(trials) : onOne(trials[0])),
    ...(scenario.experiment.repeats
      ? ["// A row for each repeat. The package's summarize and toLaTeX give their means."]
      : []),
    "console.log(toCSV(rows));",
  ];
  return script(scenario, loaded, lines, others);
}
