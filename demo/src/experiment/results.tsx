import { type ComparisonRow, toCSV } from "crosscurrent";
import { type ChartOptions, comparisonChart, toSVG } from "crosscurrent/view";
import { download, toPNG } from "../ui/download.js";
import { Icon } from "../ui/icon.js";
import { Chart } from "../ui/views.js";
import { fixed, number, percentAtLeast } from "../words.js";

interface ResultsProps {
  rows: ComparisonRow[];
  /** What the value measures. */
  measure: string;
  /** What the budget counts. */
  unit: string;
}

function Figure({ rows, measure, unit, by }: ResultsProps & { by: "value" | "time" }) {
  const draw = (size: ChartOptions) =>
    comparisonChart(rows, { ...size, by, xLabel: unit, ...(by === "value" && { yLabel: measure }) });
  const file = () => toSVG(draw({ width: 640, height: 400 }), { theme: "light" });
  const name = `crosscurrent-${by}`;
  return (
    <section class="stack">
      <div class="row">
        <h2 class="grow">{by === "value" ? "How good" : "How fast"}</h2>
        <button
          type="button"
          class="quiet"
          aria-label={`Download the ${by} chart as SVG`}
          onClick={() => download(`${name}.svg`, file(), "image/svg+xml")}
        >
          <Icon name="download" /> SVG
        </button>
        <button
          type="button"
          class="quiet"
          aria-label={`Download the ${by} chart as PNG`}
          onClick={async () => download(`${name}.png`, await toPNG(file()), "image/png")}
        >
          <Icon name="download" /> PNG
        </button>
      </div>
      <Chart draw={draw} inputs={[rows]} />
    </section>
  );
}

export function Results(props: ResultsProps) {
  const { rows, measure, unit } = props;
  const sorted = rows.toSorted((a, b) => b.budget - a.budget || b.value - a.value);
  return (
    <>
      <div class="columns">
        <Figure {...props} by="value" />
        <Figure {...props} by="time" />
      </div>
      <section class="stack">
        <div class="row">
          <h2 class="grow">Every result</h2>
          <button
            type="button"
            class="quiet"
            aria-label="Download the table as CSV"
            onClick={() => download("crosscurrent-experiment.csv", toCSV(rows), "text/csv")}
          >
            <Icon name="download" /> CSV
          </button>
        </div>
        <table class="results">
          <thead>
            <tr>
              <th>{unit}</th>
              <th>Algorithm</th>
              <th class="figure">{measure}</th>
              <th class="figure optional">95% interval</th>
              <th class="figure">Proven share of the best</th>
              <th class="figure">Time (ms)</th>
            </tr>
          </thead>
          <tbody>
            {sorted.map(({ budget, algorithm, value, interval, guarantee, elapsedMs }, i) => (
              <tr key={`${budget} ${algorithm}`} class={budget === sorted[i - 1]?.budget ? "continued" : ""}>
                <td>{number(budget)}</td>
                <td>{algorithm}</td>
                <td class="figure">{fixed(value)}</td>
                <td class="figure optional">{interval.map((end) => fixed(end)).join(" to ")}</td>
                <td class="figure">{guarantee ? percentAtLeast(guarantee.ratio) : "none"}</td>
                <td class="figure">{fixed(elapsedMs)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
