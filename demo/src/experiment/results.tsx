import { type SummaryRow, summarize, toLaTeX } from "crosscurrent";
import { type ChartOptions, comparisonChart, toSVG } from "crosscurrent/view";
import { isBalanced } from "../scenario/question.js";
import { scenario } from "../state/store.js";
import { DownloadButton } from "../ui/buttons.js";
import { toPNG } from "../ui/download.js";
import { Chart } from "../ui/views.js";
import { count, fixed, number, percentAtLeast } from "../words.js";
import { asCSV } from "./csv.js";
import { ownName, type Row } from "./design.js";
import type { Trial } from "./networks.js";

interface ResultsProps {
  rows: Row[];
  loadTrials(): Promise<readonly Trial[]>;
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

/** A row for each algorithm and place, with what is swept as its budget. A plan of another size than the rest then says so. */
function along({ rows, over, unit }: ResultsProps): SummaryRow<Row>[] {
  const usual = (network?: string) => rows.find((row) => row.network === network)?.budget;
  // A sweep of the link chance changes the scheme in madeWith, which would tell its places apart once more.
  return summarize(rows).map(({ probability, rivalSize, madeWith: _, ...row }) => ({
    ...row,
    // Rows that an earlier release kept in the browser do not say so themselves.
    ...(row.algorithm === ownName && { given: true as const }),
    algorithm:
      over && row.budget !== usual(row.network)
        ? `${row.algorithm} (${unit.toLowerCase()}: ${number(row.budget)})`
        : row.algorithm,
    budget: probability === undefined ? (rivalSize ?? row.budget) : Math.round(100 * probability),
  }));
}

const networksOf = (rows: readonly { network?: string }[]) => [
  ...new Set(rows.map(({ network }) => network)),
];

/** As the table on the page has them: network by network, the largest budget and the best value first. */
function inOrder(props: ResultsProps): SummaryRow<Row>[] {
  const networks = networksOf(props.rows);
  const place = ({ network }: { network?: string }) => networks.indexOf(network);
  return along(props).sort((a, b) => place(a) - place(b) || b.budget - a.budget || b.value - a.value);
}

function asLaTeX(props: ResultsProps): string {
  const columns = {
    ...(props.rows[0].network !== undefined && { network: "Network" }),
    budget: axisOf(props),
    algorithm: "Algorithm",
    value: props.measure,
    guarantee: "Proven share",
    elapsedMs: "Time (ms)",
  };
  return toLaTeX(inOrder(props), { columns });
}

/** A long legend adds to it. Bars and panels take the height that they need. */
const chartHeight = 270;

function Figure(props: ResultsProps & { by: "value" | "time" }) {
  const { rows, measure, by } = props;
  const shown = along(props);
  const hasPanels = networksOf(rows).length > 1;
  const drawn = shown.filter(({ given }) => by === "value" || !given);
  const lines = drawn.some(({ budget }) => budget !== drawn[0].budget);
  const draw = (size: ChartOptions) =>
    comparisonChart(shown, {
      ...size,
      ...(hasPanels && { height: undefined }),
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
      <Chart draw={(size) => draw({ ...size, height: lines ? chartHeight : undefined })} inputs={[rows]} />
    </section>
  );
}

/** What the figures alone would not tell. */
function Caveats({ rows, kept }: ResultsProps) {
  const stopped = rows.filter((row) => row.stopped);
  const repeats = rows.at(-1)?.repeat;
  const limit = stopped[0]?.stopped?.replace("-", " ");
  return (
    <>
      {limit && (
        <p class="fault stopped" role="status">
          The {limit} ended {count(stopped.length, "search", "searches")} early, marked † in the table. With
          more room, a plan or its proof might be better.
        </p>
      )}
      {repeats && (
        <p class="muted">
          Each figure is the mean of {count(repeats, "repeat")}, and each proven share the least. Error bars
          are 95% intervals.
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

function Table({ sorted, ...props }: ResultsProps & { sorted: SummaryRow<Row>[] }) {
  const { measure } = props;
  const digits = isBalanced(scenario.value) ? 3 : 1;
  const { network, repeats } = sorted[0];
  const exact = props.exact && repeats === 1;
  return (
    <table class="results">
      {network && <caption>{network}</caption>}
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
        {sorted.map(({ budget, algorithm, value, interval, guarantee, elapsedMs, stopped, given }, i) => (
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
            <td class="figure">{given ? "" : fixed(elapsedMs)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Results(props: ResultsProps) {
  const { rows, unfinished } = props;
  const sorted = inOrder(props);
  const networks = networksOf(rows);
  return (
    <>
      <Caveats {...props} />
      <div class={networks.length > 1 ? "stack" : "columns"}>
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
            content={async () => asCSV(rows, await props.loadTrials())}
          />
          <DownloadButton
            label="Download the table as LaTeX"
            name="crosscurrent-experiment.tex"
            content={() => asLaTeX(props)}
          />
        </div>
        {networks.map((network) => (
          <Table key={network} {...props} sorted={sorted.filter((row) => row.network === network)} />
        ))}
      </section>
    </>
  );
}
