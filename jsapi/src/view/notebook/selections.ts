// A picture needs ids, where a request may select its nodes.
import type { NodeSet } from "../../types/common.js";
import type { Graph } from "../../types/engine.js";
import type { NodeRow } from "../../types/sources.js";

const isSelection = (value: unknown): value is NodeSet =>
  value === "largest-component" || (typeof value === "object" && value !== null && "category" in value);

/** The engine says which nodes a set means. A graph that has been disposed of has none. */
export async function selectedNodes(graph: Graph, selection: NodeSet): Promise<NodeRow[]> {
  const part = await graph.subgraph(selection).catch(() => undefined);
  return part ? part.nodes().finally(part.dispose) : [];
}

/** The options that are drawn as nodes, and the fields that lead to them. */
const drawn = ["seeds", "keep", "removed", "targets", "rival", "rivals", "scenarios"];

/** A request in which the selections that are drawn have become lists. */
export async function withListedNodes<T>(value: T, graph: Graph): Promise<T> {
  if (typeof value !== "object" || value === null) return value;
  const listed = async (item: unknown) =>
    isSelection(item) ? (await selectedNodes(graph, item)).map(({ id }) => id) : withListedNodes(item, graph);
  const fields = drawn.filter((field) => field in value);
  if (fields.length === 0) return value;
  const copy = { ...value } as Record<string, unknown>;
  for (const field of fields) {
    const item = copy[field];
    const holdsLists = (field === "rivals" || field === "scenarios") && Symbol.iterator in Object(item);
    copy[field] = await (holdsLists ? Promise.all(Array.from(item as unknown[], listed)) : listed(item));
  }
  return copy as T;
}
