// A request's history on its way to the engine.
import { classOf } from "./runtime/platform.js";
import type { HistoryRow } from "./types/common.js";

/** Whether a history is rows as `simulate` gives them. Anything else is a table for the engine's reader. */
export function isRows(history: unknown): history is HistoryRow[] {
  if (!Array.isArray(history) || !history.every((row) => classOf(row) === "Object")) return false;
  return history.length === 0 || history.some((row) => "node" in row && typeof row.round === "number");
}

/** The engine reads lists faster than rows, and every worker has to. Only a run needs the parents. */
export function asColumns(rows: readonly HistoryRow[], verb: string): object {
  const fields = ["node", "round", "campaign", ...(verb === "simulate" ? ["parent" as const] : [])] as const;
  return Object.fromEntries(fields.map((field) => [field, rows.map((row) => row[field] ?? null)]));
}

/** Adds what the reader said of a history to a result, or to each row of a comparison. */
export function addWarnings(result: unknown, warnings: readonly string[]): void {
  if (warnings.length === 0) return;
  for (const item of [result].flat() as { value?: number; warnings?: string[] }[]) {
    if ("value" in item || "reached" in item)
      item.warnings = [...warnings.map((text) => `history: ${text}`), ...(item.warnings ?? [])];
  }
}
