// What a notebook shows of equilibria and tournaments.
import type { Equilibrium, Scenario, Tournament } from "../../types/answering.js";
import { barChart } from "../charts/series.js";
import { count, number, percent } from "../text.js";
import type { NetworkOptions } from "../types.js";
import type { Part } from "./figures.js";
import { equilibriumWords, tournamentWords } from "./words.js";

const plusMinus = ([low, high]: readonly number[]) => Number(((high - low) / 2).toFixed(2));

/** Each node's chance of being a seed of a mixture. */
function seedChances(mixture: readonly Scenario[]): Map<string, number> {
  const chances = new Map<string, number>();
  for (const { seeds, probability } of mixture)
    for (const seed of new Set(seeds.map(String))) chances.set(seed, (chances.get(seed) ?? 0) + probability);
  return chances;
}

/** A side's possible seeds, each with its chance where that is not certain. */
export function mixtureLayers(mixture: readonly Scenario[], campaign: number): NetworkOptions {
  const chances = seedChances(mixture);
  const seeds = [...chances.keys()];
  const notes = [...chances]
    .filter(([, chance]) => chance < 0.995)
    .map(([node, chance]) => [node, percent(chance)] as const);
  return { ...(campaign ? { rivals: [seeds] } : { seeds }), notes: new Map(notes) };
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

export function tournamentParts(result: Tournament): Part[] {
  const { ranking } = result;
  const shared = (rank: number) => ranking.filter((row) => row.rank === rank).length > 1;
  const rows = ranking.map(({ rank, name, margin, interval, wins, draws, losses, seeds }) => ({
    Rank: shared(rank) ? `${rank} (tied)` : String(rank),
    Plan: name,
    "Mean margin": Number(margin.toFixed(2)),
    "±": plusMinus(interval),
    Wins: wins,
    Draws: draws,
    Losses: losses,
    Seeds: seeds,
  }));
  const chart = barChart(ranking.slice(0, mostBars), {
    x: "name",
    y: "margin",
    interval: "interval",
    yLabel: "Mean margin against the other plans",
    ...(ranking.length > mostBars && { title: `The best ${mostBars} of ${count(ranking.length, "plan")}` }),
  });
  return [tournamentWords(result), ...result.warnings, chart, rows];
}

/** The table of `details.byScenario`, if there is one. */
export function scenarioParts({ details }: { details?: object }, unit: string): object[][] {
  const { byScenario } = (details ?? {}) as {
    byScenario?: (Scenario & { value: number; interval: number[] })[];
  };
  const rows = byScenario?.map(({ seeds, probability, value, interval }) => ({
    "If the rival has": seeds,
    Chance: `${number(100 * probability, 1)}%`,
    [unit]: Number(value.toFixed(2)),
    "±": plusMinus(interval),
  }));
  return rows ? [rows] : [];
}
