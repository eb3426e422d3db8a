// What a notebook shows of equilibria and tournaments.
import type { Equilibrium, Scenario, Tournament } from "../../types/answering.js";
import type { NodeId } from "../../types/common.js";
import { barChart } from "../charts/series.js";
import { isCertain } from "../origin.js";
import { count, number, percent } from "../text.js";
import type { NetworkOptions } from "../types.js";
import type { Part } from "./figures.js";
import { equilibriumWords, tournamentWords } from "./words.js";

const plusMinus = ([low, high]: readonly number[]) => Number(((high - low) / 2).toFixed(2));

/** The column of errors, which a table of exact figures goes without. */
export const errorColumn = (interval: readonly number[], exact: boolean) =>
  !exact && { "±": plusMinus(interval) };

/** Each node's chance of being a seed of a mixture. */
function seedChances(mixture: readonly Scenario[]): Map<string, number> {
  const chances = new Map<string, number>();
  for (const { seeds, probability } of mixture)
    for (const seed of new Set(seeds.map(String))) chances.set(seed, (chances.get(seed) ?? 0) + probability);
  return chances;
}

/** The chance of each node that is not always a seed. */
function chanceNotes(mixture: readonly Scenario[]): Map<string, string> {
  const unsure = [...seedChances(mixture)].filter(([, chance]) => chance < 0.995);
  return new Map(unsure.map(([node, chance]) => [node, percent(chance)]));
}

/** A side's possible seeds, each with its chance where that is not certain. */
export function mixtureLayers(mixture: readonly Scenario[], campaign: number): NetworkOptions {
  const seeds = [...seedChances(mixture).keys()];
  return { ...(campaign ? { rivals: [seeds] } : { seeds }), notes: chanceNotes(mixture) };
}

/** One of the majority model's scenarios. */
export interface LineUp {
  rivals: readonly (readonly NodeId[])[];
  probability: number;
}

/** The same for several rivals. */
export function lineUpLayers(lineUps: readonly LineUp[]): NetworkOptions {
  const length = Math.max(...lineUps.map(({ rivals }) => rivals.length));
  return {
    rivals: Array.from({ length }, (_, i) => [...new Set(lineUps.flatMap(({ rivals }) => rivals[i] ?? []))]),
    notes: chanceNotes(lineUps.map(({ rivals, probability }) => ({ seeds: rivals.flat(), probability }))),
  };
}

/** `pictures` draws layers side by side, or nothing if there is no network. */
export function equilibriumParts(
  result: Equilibrium,
  pictures: (layers: NetworkOptions[]) => Part[],
): Part[] {
  const alike = JSON.stringify(result.ours) === JSON.stringify(result.theirs);
  const sides = alike ? [result.ours] : [result.ours, result.theirs];
  const rows = sides.flatMap((mixture, side) =>
    mixture.map(({ seeds, probability }) => ({
      Side: alike ? "Both" : ["Ours", "Theirs"][side],
      Seeds: seeds,
      Chance: `${number(100 * probability, 1)}%`,
    })),
  );
  return [equilibriumWords(result), ...result.warnings, ...pictures(sides.map(mixtureLayers)), rows];
}

const mostBars = 20;

export function tournamentParts(result: Tournament<"competitive" | "majority">): Part[] {
  const { ranking } = result;
  const isExact = isCertain(result.model) && result.exact;
  const shared = (rank: number) => ranking.filter((row) => row.rank === rank).length > 1;
  const rows = ranking.map(({ rank, name, margin, interval, wins, draws, losses, seeds }) => ({
    Rank: shared(rank) ? `${rank} (tied)` : String(rank),
    Plan: name,
    "Mean margin": Number(margin.toFixed(2)),
    ...errorColumn(interval, isExact),
    Wins: wins,
    Draws: draws,
    Losses: losses,
    Seeds: seeds,
  }));
  const chart = barChart(ranking.slice(0, mostBars), {
    x: "name",
    y: "margin",
    interval: isExact ? undefined : "interval",
    yLabel: "Mean margin against the other plans",
    ...(ranking.length > mostBars && { title: `The best ${mostBars} of ${count(ranking.length, "plan")}` }),
  });
  return [tournamentWords(result), ...result.warnings, chart, rows];
}

/** The table of `details.byScenario`, if there is one. */
export function scenarioParts(
  { model, details }: { model: string; details?: object },
  unit: string,
): object[][] {
  const { byScenario } = (details ?? {}) as {
    byScenario?: ((Scenario | LineUp) & { value: number; interval: number[] })[];
  };
  const isExact = isCertain(model) && (byScenario ?? []).every(({ interval }) => interval[0] === interval[1]);
  const rows = byScenario?.map(({ probability, value, interval, ...plans }) => ({
    ...("seeds" in plans
      ? { "If the rival has": plans.seeds }
      : {
          "If the rivals have": plans.rivals.map((seeds) => seeds.join(", ") || "none").join(" | ") || "none",
        }),
    Chance: `${number(100 * probability, 1)}%`,
    [unit]: Number(value.toFixed(2)),
    ...errorColumn(interval, isExact),
  }));
  return rows ? [rows] : [];
}
