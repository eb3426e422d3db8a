import { toCSV } from "crosscurrent";
import { type ChartOptions, comparisonChart, toSVG } from "crosscurrent/view";
import { isBalanced } from "../scenario/question.js";
import { current, scenario } from "../state/store.js";
import { DownloadButton } from "../ui/buttons.js";
import { toPNG } from "../ui/download.js";
import { Chart } from "../ui/views.js";
import { count, fixed, number, percentAtLeast } from "../words.js";
import { ownName, type Row } from "./design.js";

interface ResultsProps {
  rows: Row[];
  /** What the value measures. */
  measure: string;
  /** What the budget counts. */
  unit: string;
  /** What is swept, if not the budget. */
  over?: "probability" | "rival";
  /** How many seeds every plan starts with. */
  kept: number;
  /** Whether the model leaves nothing to chance, so that no value has an interval. */
  exact: boolean;
  /** Why there are not all the rows yet. */
  unfinished?: string;
}

const axisOf = ({ over, unit }: ResultsProps) =>
  over === "probability" ? "Link chance (%)" : over ? "Rival’s seeds" : unit;

/** The rows with what is swept in the place of the budget. A plan of another size than the rest then says so. */
function along({ rows, over, unit }: ResultsProps): Row[] {
  return rows.map((row) => ({
    ...row,
    algorithm:
      over && row.budget !== rows[0].budget
        ? `${row.algorithm} (${unit.toLowerCase()}: ${number(row.budget)})`
        : row.algorithm,
    budget: row.probability === undefined ? (row.rivalSize ?? row.budget) : Math.round(100 * row.probability),
  }));
}

function Figure(props: ResultsProps & { by: "value" | "time" }) {
  const { rows, measure, by } = props;
  // Nobody timed the user.
  const shown = along(props).filter(({ algorithm }) => by === "value" || !algorithm.startsWith(ownName));
  const lines = shown.some(({ budget }) => budget !== shown[0].budget);
  const draw = (size: ChartOptions) =>
    comparisonChart(shown, {
      ...size,
      by,
      ...(lines && { xLabel: axisOf(props) }),
      ...(by === "value" && { yLabel: measure }),
    });
  const file = () => toSVG(draw({ width: 640, height: 400 }), { theme: "light" });
  return (
    <section class="stack">
      <div class="row">
        <h2 class="grow">{by === "value" ? "How good" : "How fast"}</h2>
        <DownloadButton
          label={`Download the ${by} chart as SVG`}
          name={`crosscurrent-${by}.svg`}
          content={file}
        />
        <DownloadButton
          label={`Download the ${by} chart as PNG`}
          name={`crosscurrent-${by}.png`}
          content={() => toPNG(file())}
        />
      </div>
      <Chart draw={draw} inputs={[rows]} />
    </section>
  );
}

/** What the figures alone would not tell. */
function Caveats({ rows, kept }: ResultsProps) {
  const stopped = rows.filter((row) => row.stopped);
  const limit = stopped[0]?.stopped?.replace("-", " ");
  return (
    <>
      {limit && (
        <p class="fault stopped" role="status">
          The {limit} ended {count(stopped.length, "search", "searches")} early, marked † in the table. With
          more room, a plan or its proof might be better.
        </p>
      )}
      {kept > 0 && (
        <p class="muted">
          Every plan also has your {count(kept, "kept seed")}, and so has “the best” that it is measured
          against.
        </p>
      )}
    </>
  );
}

export function Results(props: ResultsProps) {
  const { rows, measure, exact, unfinished } = props;
  const sorted = along(props).sort((a, b) => b.budget - a.budget || b.value - a.value);
  const digits = isBalanced(scenario.value) ? 3 : 1;
  return (
    <>
      <Caveats {...props} />
      <div class="columns">
        <Figure {...props} by="value" />
        <Figure {...props} by="time" />
      </div>
      <section class="stack">
        <div class="row">
          <h2 class="grow">Every result</h2>
          {unfinished && (
            <p class="muted" role="status">
              {unfinished}
            </p>
          )}
          <DownloadButton
            label="Download the table as CSV"
            name="crosscurrent-experiment.csv"
            content={() => toCSV(rows, { nodes: current().network.nodes })}
          />
        </div>
        <table class="results">
          <thead>
            <tr>
              <th>{axisOf(props)}</th>
              <th>Algorithm</th>
              <th class="figure">{measure}</th>
              {!exact && <th class="figure optional">95% interval</th>}
              <th class="figure">Proven share of the best</th>
              <th class="figure">Time (ms)</th>
            </tr>
          </thead>
          <tbody>
            {sorted.map(({ budget, algorithm, value, interval, guarantee, elapsedMs, stopped }, i) => (
              <tr key={`${budget} ${algorithm}`} class={budget === sorted[i - 1]?.budget ? "continued" : ""}>
                <td>{number(budget)}</td>
                <td>
                  {algorithm}
                  {stopped && " †"}
                </td>
                <td class="figure">{exact ? number(value) : fixed(value, digits)}</td>
                {!exact && (
                  <td class="figure optional">{interval.map((end) => fixed(end, digits)).join(" to ")}</td>
                )}
                <td class="figure">{guarantee ? percentAtLeast(guarantee.ratio) : "none"}</td>
                <td class="figure">{algorithm.startsWith(ownName) ? "" : fixed(elapsedMs)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
