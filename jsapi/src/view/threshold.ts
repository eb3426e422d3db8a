import { invalid } from "../error.js";
import type { Keyed, PerNode } from "../types/common.js";
import type { NodeRow } from "../types/sources.js";
import { idOf } from "./names.js";
import { entriesOf } from "./text.js";

/** The threshold of each node that has one, by id. */
export function thresholdsOf(threshold: PerNode | undefined, nodes: readonly NodeRow[]): Map<string, number> {
  if (typeof threshold === "number") return new Map(nodes.map(({ id }) => [id, threshold]));
  const name = (threshold as { attribute?: unknown } | undefined)?.attribute;
  if (typeof name !== "string") {
    const entries = entriesOf(threshold as Keyed<number> | undefined);
    return new Map(entries.map(([node, value]) => [idOf(node, nodes), value]));
  }
  const having = nodes.filter(({ attributes }) => typeof attributes?.[name] === "number");
  if (!having.length)
    throw invalid(`no node here has the attribute "${name}". Give the thresholds by node id.`);
  return new Map(having.map(({ id, attributes }) => [id, attributes?.[name] as number]));
}

/** Exact chances are sums, which may fall a rounding error short. */
export const meets = (chance: number, threshold: number): boolean => chance >= threshold - 1e-9;
