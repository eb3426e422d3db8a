// What a notebook adds for a plan that is fair to groups, or made for several scales.
import type { Shares } from "../../types/models/shape.js";
import { barChart } from "../charts/series.js";
import { number, percent } from "../text.js";
import type { Part } from "./figures.js";

const mostBars = 20;

/** The groups or scales that do worst, as bars, and the price of fairness. */
export function shareParts({ details }: { details: object }): Part[] {
  const { byCategory, byScale, priceOfFairness, total = 0, plain } = details as Shares;
  const cases = byCategory?.toSorted((a, b) => a.share - b.share) ?? byScale;
  if (!cases) return [];
  const rows = cases.slice(0, mostBars).map((row) => ({
    name: "is" in row ? `${row.is} (${number(row.nodes)})` : `× ${row.scale}`,
    share: 100 * row.share,
    interval: row.interval.map((end) => 100 * end),
  }));
  const yLabel = byCategory ? "Share of the group (%)" : "Share of that scale's optimum (%)";
  const price =
    plain && priceOfFairness !== undefined
      ? [
          `In all it wins ${number(total)}, and the plain optimum ${number(plain.value)}: fairness costs ${percent(priceOfFairness)}.`,
        ]
      : [];
  const rest = cases.length > mostBars ? [`The ${mostBars} least reached of ${cases.length} groups:`] : [];
  return [
    ...price,
    ...rest,
    barChart(rows, { x: "name", y: "share", interval: "interval", yLabel, width: 480 }),
  ];
}
