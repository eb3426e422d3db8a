// What a notebook shows of `explain` and of a pool.
import type { Role } from "../../types/explain.js";
import type { SamplePool } from "../../types/pool.js";
import { barChart } from "../charts/series.js";
import { count, number } from "../text.js";
import type { Part } from "./figures.js";

const mostBars = 12;

/** `nameOf` gives a node's label, or its id. */
export function roleParts(roles: readonly Role[], nameOf: (id: string) => string): Part[] {
  const mostMissed = roles.toSorted((a, b) => b.loss - a.loss);
  const bars = mostMissed.slice(0, mostBars).flatMap(({ seed, alone, loss }) => [
    { seed: nameOf(seed), measure: "wins alone", value: alone },
    { seed: nameOf(seed), measure: "lost without it", value: loss },
  ]);
  const rows = mostMissed.map(({ seed, alone, loss, substitutes }) => ({
    seed: nameOf(seed),
    alone,
    loss,
    substitutes: substitutes
      .map(({ node, change }) => `${nameOf(node)} (${change > 0 ? "+" : ""}${number(change, 1)})`)
      .join(", "),
  }));
  return [barChart(bars, { x: "seed", y: "value", series: "measure", yLabel: "Value", width: 480 }), rows];
}

export function poolParts(pool: SamplePool): Part[] {
  const size = `${number(pool.bytes / 2 ** 20, 1)} MB`;
  return [`A pool of ${count(pool.count, "sample")}, which takes ${size}.`, ...pool.warnings];
}
