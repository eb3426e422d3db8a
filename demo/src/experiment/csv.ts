// An experiment's rows as CSV, with the names of each network's own nodes.
import { toCSV } from "crosscurrent";
import type { Loaded } from "../networks/load.js";
import type { Row } from "./design.js";
import { labelOf, type Trial } from "./networks.js";

/** The column that `toCSV` would add if the row's network were the only one. */
function namesIn(row: Row, loaded: Loaded): object {
  const nameOf = (id: string | readonly string[]) =>
    typeof id === "string" ? loaded.labelOf(id) : id.map(loaded.labelOf);
  if ("allocation" in row) return { allocationNames: Object.keys(row.allocation).map(nameOf) };
  return "removed" in row ? { removedNames: row.removed.map(nameOf) } : { seedNames: row.seeds.map(nameOf) };
}

export function asCSV(rows: readonly Row[], trials: readonly Trial[]): string {
  if (rows[0].network === undefined) return toCSV(rows, { nodes: trials[0].loaded.network.nodes });
  const hasNames = trials.some(({ loaded }) => loaded.network.nodes.some(({ label }) => label !== undefined));
  if (!hasNames) return toCSV(rows);
  const networks = new Map(trials.map((trial) => [labelOf(trial, trials), trial.loaded]));
  return toCSV(
    rows.map((row) => {
      const loaded = networks.get(row.network ?? "");
      return { ...row, ...(loaded && namesIn(row, loaded)) };
    }),
  );
}
