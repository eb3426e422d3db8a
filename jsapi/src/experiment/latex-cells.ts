// Texts and numbers as cells of a LaTeX table.
import type { Guarantee } from "../types/verbs.js";
import { type Fields, fieldOf, textOf, tidy } from "./labels.js";
import { escaped } from "./latex-text.js";

export const dagger = "$^\\dagger$";

export const intervalOf = (row: Fields, field: string) =>
  row[field === "value" ? "interval" : `${field}Interval`] as [number, number] | undefined;

/** A figure with the wider side of its interval, which need not be centred. */
function figure(value: number, interval: [number, number] | undefined, digits: number | undefined): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "--" : `$${value < 0 ? "-" : ""}\\infty$`;
  if (digits === undefined) return `$${String(tidy(value)).replace(/e\+?(.*)/, " \\times 10^{$1}")}$`;
  const margin = Array.isArray(interval) && Math.max(value - interval[0], interval[1] - value);
  const rounded = value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
  return `$${rounded}${margin === false ? "" : ` \\pm ${margin.toFixed(digits)}`}$`;
}

function usualDigits(numbers: readonly number[]): number {
  const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest > 0 && largest < 0.1) return Math.min(15, 2 - Math.floor(Math.log10(largest)));
  if (largest < 10) return 3;
  return largest < 100 ? 2 : 1;
}

/** A column of plain values. `isRounded` tells whether its fractions are measurements. */
function plainCells(rows: readonly Fields[], field: string, isRounded: boolean, digits?: number): string[] {
  const values = rows.map((row) => fieldOf(row, field));
  const numbers = values.filter((value) => typeof value === "number");
  const hasMargins = rows.some((row) => intervalOf(row, field)?.[0] !== intervalOf(row, field)?.[1]);
  const hasFractions = !numbers.every(Number.isInteger);
  const decimals = hasMargins || (isRounded && hasFractions) ? (digits ?? usualDigits(numbers)) : undefined;
  return values.map((value, i) => {
    if (value == null) return "--";
    if (typeof value !== "number") return escaped(textOf(value));
    return figure(value, hasMargins ? intervalOf(rows[i], field) : undefined, decimals);
  });
}

/** A column of the user's own rows. Short numbers, such as 0.001, are written in full. */
export function ownCells(rows: readonly Fields[], field: string, digits?: number): string[] {
  const isLong = rows.some((row) => String(fieldOf(row, field) ?? "").length > 6);
  return plainCells(rows, field, isLong || digits !== undefined, digits);
}

/** A share is rounded down, so that it never claims more than is proven. */
function shareCell(guarantee: unknown): string {
  if (!guarantee) return "--";
  return figure(Math.floor(100 * (guarantee as Guarantee).ratio + 1e-9) / 100, undefined, 2);
}

/** A column of results. A setting, such as a budget or a probability, is written in full. */
export function resultCells(rows: readonly Fields[], field: string, digits?: number): string[] {
  if (field === "guarantee") return rows.map(({ guarantee }) => shareCell(guarantee));
  const cells = plainCells(rows, field, ["value", "elapsedMs", "cost"].includes(field), digits);
  if (field === "elapsedMs") return cells.map((cell, i) => (rows[i].given ? "--" : cell));
  return cells;
}
