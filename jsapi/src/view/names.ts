// A view takes a node's name as the engine does: its id or, if no node has that id, its label.
import type { NodeId } from "../types/common.js";
import type { NodeRow } from "../types/sources.js";

const known = new WeakMap<readonly NodeRow[], Map<string, string>>();

const isNumber = (name: string): boolean => /^\d+$/.test(name);

/** The id for each label that can stand for its node. */
function idsByLabel(nodes: readonly NodeRow[]): Map<string, string> {
  const ids = new Set(nodes.map(({ id }) => String(id)));
  const labelled = nodes.flatMap(({ id, label }) => (label == null ? [] : [[String(label), String(id)]]));
  const numbersMislead = labelled.some(([label, id]) => label !== id && ids.has(label) && isNumber(label));
  const found = new Map<string, string>();
  const shared = new Set<string>();
  for (const [label, id] of labelled) {
    if (found.has(label)) shared.add(label);
    if (!ids.has(label) && !(numbersMislead && isNumber(label))) found.set(label, id);
  }
  for (const label of shared) found.delete(label);
  return found;
}

/** A name that is no node's stays as it is. */
export function idOf(name: NodeId, nodes: readonly NodeRow[]): string {
  const byLabel = known.get(nodes) ?? idsByLabel(nodes);
  known.set(nodes, byLabel);
  return byLabel.get(String(name)) ?? String(name);
}
