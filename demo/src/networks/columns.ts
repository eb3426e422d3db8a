// The columns of a user's own network, and the network without those that should stay on this computer.
import type { Graph, NodeRow } from "crosscurrent";
import type { NetworkSource, Scenario } from "../scenario/scenario.js";
import type { Loaded } from "./load.js";

/** What leaves the computer with a network's names, places, links and chances. */
export interface Columns {
  /** The nodes' attributes and categories. */
  names: string[];
  weights: boolean;
}

export const isOwn = ({ kind }: NetworkSource): boolean => kind === "file" || kind === "drawing";

export const hasWeights = ({ network }: Loaded): boolean => network.arcs.some((arc) => "weight" in arc);

/** The columns that the question names, and the weights if the chances follow from them. A public network keeps all. */
export function columnsInUse({ question = {} }: Scenario, loaded: Loaded): Columns {
  if (!isOwn(loaded.source)) return { names: loaded.columns, weights: true };
  const named = [
    question.worth?.name,
    question.cost?.name,
    question.targets?.[0],
    question.fairTo,
    question.colour,
  ];
  return {
    names: loaded.columns.filter((name) => named.includes(name)),
    weights: loaded.graph.probability === "proportional",
  };
}

function only<Value>(values: Record<string, Value> = {}, names: string[]): Record<string, Value> | undefined {
  const kept = Object.entries(values).filter(([name]) => names.includes(name));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

export const nodesWith = (nodes: readonly NodeRow[], { names }: Columns): NodeRow[] =>
  nodes.map((node) => ({
    ...node,
    attributes: only(node.attributes, names),
    categories: only(node.categories, names),
  }));

/** Lends `use` a copy of the graph that has only these columns. */
export async function withColumns<T>(
  { graph }: Loaded,
  { names, weights }: Columns,
  use: (copy: Graph) => Promise<T>,
): Promise<T> {
  const copy = await graph.edit({ keepColumns: names, removeWeights: !weights });
  return use(copy).finally(() => copy.dispose());
}

/** The network as others get it. In a file's place stands the graph that was read from it. */
export async function sharedNetwork(loaded: Loaded, columns: Columns): Promise<NetworkSource> {
  const { source } = loaded;
  if (source.kind === "drawing") return { ...source, nodes: nodesWith(source.nodes, columns) };
  if (source.kind !== "file") return source;
  const data = await withColumns(loaded, columns, (copy) => copy.save());
  return { kind: "file", name: source.name, data, rules: source.rules, graphOnly: true };
}
