// Loads a file only to learn what comes of it. What a graph says of itself outlives it.
import type { Graph } from "crosscurrent";
import { graphOf } from "../networks/load.js";
import type { FileSource, ReadOptions } from "../scenario/scenario.js";
import { withOptions } from "./pickers.js";

export type Corrections = NonNullable<ReadOptions["corrections"]>;

export interface Trial {
  /** Without the corrections that other choices have made pointless. */
  source: FileSource;
  graph: Graph;
  /** The names that match no row before any is corrected. */
  unmatched: Graph["unmatched"];
  /** The ids that they can be merged with. Empty if there are too many to choose from. */
  rows: string[];
}

const mostRowsToChooseFrom = 500;

/** The corrections of names that are still unmatched, or undefined if there are none. */
function stillNeeded({ merge = {}, remove = [] }: Corrections, names: Set<string>): Corrections | undefined {
  const merged = Object.entries(merge).filter(([name, row]) => names.has(name) && !names.has(String(row)));
  const removed = remove.filter((name) => names.has(String(name)));
  if (merged.length + removed.length === 0) return undefined;
  return { merge: Object.fromEntries(merged), remove: removed };
}

export async function tryOut(asked: FileSource, signal: AbortSignal): Promise<Trial> {
  const uncorrected = withOptions(asked, { corrections: undefined });
  const plain = await graphOf(uncorrected, { signal });
  const { unmatched } = plain;
  const offersRows = unmatched.length > 0 && plain.nodeCount <= mostRowsToChooseFrom;
  const nodes = await Promise.resolve(offersRows ? plain.nodes() : []).finally(() => plain.dispose());
  const names = new Set(unmatched.map(({ id }) => id));
  const rows = nodes.map(({ id }) => id).filter((id) => !names.has(id));
  rows.sort(new Intl.Collator("en", { numeric: true }).compare);

  const corrections = stillNeeded(asked.options?.corrections ?? {}, names);
  if (!corrections) return { source: uncorrected, graph: plain, unmatched, rows };
  const source = withOptions(asked, { corrections });
  const graph = await graphOf(source, { signal });
  await graph.dispose();
  return { source, graph, unmatched, rows };
}
