// What stands beside the network: the run as it unfolds, or the outcome over many runs.
import type { Evaluation, Step } from "crosscurrent";
import { distributionChart, runChart, thresholdChart } from "crosscurrent/view";
import { measureOf } from "../models.js";
import type { Scenario } from "../scenario/scenario.js";
import { Scores } from "../ui/scores.js";
import { Chart, type ChartSize } from "../ui/views.js";
import { count, fixed, listed, number } from "../words.js";

/** Who convinced whom in a round, the busiest first. */
function narrate(steps: readonly Step[], round: number, nameOf: (node: string) => string): string {
  if (round === 0) return steps.length > 0 ? "The seeds start." : "No one starts in this run.";
  const joined = steps.filter((step) => step.round === round);
  const told = new Map<string, string[]>();
  for (const { parent, node } of joined) {
    if (parent !== null) told.set(parent, [...(told.get(parent) ?? []), node]);
  }
  const [busiest] = [...told].sort(([, a], [, b]) => b.length - a.length);
  if (!busiest) return "";
  const [parent, nodes] = busiest;
  const rest = joined.length - nodes.length;
  return `${nameOf(parent)} convinces ${listed(nodes.map(nameOf), 2)}${rest ? `; others convince ${number(rest)}` : ""}.`;
}

export function RunPlot(props: {
  steps: readonly Step[];
  round: number;
  names: string[];
  nameOf(node: string): string;
}) {
  const { steps, round, names, nameOf } = props;
  return (
    <figure class="plot">
      <Chart
        draw={(size) => runChart(steps, { ...size, round, names })}
        inputs={[steps, round, names.join()]}
      />
      <figcaption>
        <b>Round {round}.</b> {narrate(steps, round, nameOf)}
      </figcaption>
    </figure>
  );
}

function Overlap({ details, campaigns }: Evaluation) {
  const both = details.overlap as number;
  const rows = [
    { label: "Hear only you", value: campaigns[0] - both, campaign: 0 },
    { label: "Hear both sides", value: both, campaign: "both" as const },
    { label: "Hear only the rival", value: (campaigns[1] ?? 0) - both, campaign: 1 },
  ];
  return <Scores scores={rows.map((row) => ({ ...row, shown: fixed(row.value) }))} />;
}

export function OutcomePlot({ shown, evaluation }: { shown: Scenario; evaluation: Evaluation }) {
  const { model, threshold } = shown;
  const draw = (size: ChartSize) =>
    model === "cumulative"
      ? thresholdChart(evaluation, { ...size, threshold })
      : distributionChart(evaluation, { ...size, xLabel: measureOf(shown) });
  return (
    <figure class="plot">
      {model === "benefit" ? <Overlap {...evaluation} /> : <Chart draw={draw} inputs={[evaluation]} />}
      <figcaption>
        {model === "benefit" ? "Nodes on average, over" : "From"} {count(evaluation.runs, "simulated run")}.
      </figcaption>
    </figure>
  );
}
