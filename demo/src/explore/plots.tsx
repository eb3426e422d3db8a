// What stands beside the network: the run as it unfolds, or the outcome over many runs.
import type { Evaluation, ModelName, PerNode, Step } from "crosscurrent";
import { distributionChart, runChart, thresholdChart } from "crosscurrent/view";
import { isCertain, measureOf } from "../models.js";
import { unbalanced } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { Scores } from "../ui/scores.js";
import { Chart, type ChartSize } from "../ui/views.js";
import { count, fixed, listed, number, spoken } from "../words.js";

interface RunProps {
  model: ModelName;
  steps: readonly Step[];
  round: number;
  names: string[];
  nameOf(node: string): string;
}

/** Who moves in a round without chance. It takes several friends, so no single one gets the credit. */
function narrateMoves({ model, steps, round }: RunProps, name: (node: string) => string): string {
  const decided = new Set(steps.filter((step) => step.round < round).map(({ node }) => node));
  const moving = steps.filter((step) => step.round === round).map(({ node }) => node);
  const clause = (nodes: string[], one: string, many: string) => {
    const who = moving.length <= 2 ? listed(nodes.map(name)) : number(nodes.length);
    return nodes.length > 0 ? [`${who} ${nodes.length === 1 ? one : many}`] : [];
  };
  if (model !== "majority") return `${clause(moving, "switches", "switch")}.`;
  const joining = clause(
    moving.filter((node) => !decided.has(node)),
    "takes a side",
    "take a side",
  );
  const turning = clause(
    moving.filter((node) => decided.has(node)),
    "changes sides",
    "change sides",
  );
  return `${[...joining, ...turning].join(", and ")}.`;
}

/** What happens in a round, and who does the most. */
function narrate(run: RunProps): string {
  const { steps, round, nameOf } = run;
  if (round === 0) return steps.length > 0 ? "the seeds start." : "no one starts in this run.";
  const name = (node: string) => spoken(nameOf(node));
  const joined = steps.filter((step) => step.round === round);
  if (isCertain(run) && joined.length > 0) return narrateMoves(run, name);
  const starting = joined.filter(({ parent }) => parent === null).length;
  const convinced = joined.length - starting;
  if (starting > 0) {
    const others = convinced > 0 ? `, and ${count(convinced, "other node joins", "other nodes join")}` : "";
    return `${count(starting, "new seed starts", "new seeds start")}${others}.`;
  }
  const told = new Map<string, number>();
  for (const { parent } of joined) if (parent !== null) told.set(parent, (told.get(parent) ?? 0) + 1);
  const [busiest] = [...told].sort(([, a], [, b]) => b - a);
  if (!busiest) return "no one joins.";
  const [parent, most] = busiest;
  if (joined.length === 1) return `${name(parent)} convinces ${name(joined[0].node)}.`;
  return `${number(joined.length)} join, and ${name(parent)} convinces ${most === joined.length ? "them all" : `${number(most)} of them`}.`;
}

export function RunPlot(props: RunProps) {
  const { steps, round, names } = props;
  return (
    <figure class="plot">
      <Chart
        draw={(size) => runChart(steps, { ...size, round, names })}
        inputs={[steps, round, names.join()]}
      />
      <figcaption>
        <b>Round {round}:</b> {narrate(props)}
      </figcaption>
    </figure>
  );
}

function Overlap({ details, campaigns }: Evaluation<"benefit">) {
  const both = details.overlap;
  const rows = [
    { label: "Hear only you", value: campaigns[0] - both, campaign: 0 },
    { label: "Hear both sides", value: both, campaign: "both" as const },
    { label: "Hear only the rival", value: (campaigns[1] ?? 0) - both, campaign: 1 },
  ];
  return <Scores scores={rows.map((row) => ({ ...row, shown: fixed(row.value) }))} />;
}

export function OutcomePlot(props: { shown: Scenario; evaluation: Evaluation; threshold: PerNode }) {
  const { shown, evaluation, threshold } = props;
  const { model } = shown;
  const draw = (size: ChartSize) =>
    model === "cumulative"
      ? thresholdChart(evaluation, { ...size, threshold })
      : distributionChart(evaluation, { ...size, xLabel: measureOf(unbalanced(shown)) });
  return (
    <figure class="plot">
      {model === "benefit" ? (
        <Overlap {...(evaluation as Evaluation<"benefit">)} />
      ) : (
        <Chart draw={draw} inputs={[evaluation]} />
      )}
      <figcaption>
        {model === "benefit" ? "Nodes on average, over" : "From"} {count(evaluation.runs, "simulated run")}.
      </figcaption>
    </figure>
  );
}
