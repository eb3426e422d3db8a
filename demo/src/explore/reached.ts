// The part of a large network that the campaigns reach, as a picture of its own.
import type { Network, NetworkLayers } from "crosscurrent/view";

/** Under Chances, a node is drawn if some campaign reaches it this often. */
export const leastChance = 0.1;

/** A run keeps only the links that convinced someone, which untangles it into trees. */
export function reachedPart(
  network: Network,
  { seeds = [], rivals = [], removed = [], highlight = [], amounts, steps, chances = [] }: NetworkLayers,
): Network {
  const kept = new Set([
    ...[seeds, ...rivals, removed.flat(), highlight].flat().map(String),
    ...(amounts instanceof Map ? amounts.keys() : []),
    ...(steps ?? []).map(({ node }) => node),
    ...chances.filter(({ chance }) => chance.reduce((a, b) => a + b) >= leastChance).map(({ node }) => node),
  ]);
  const arcs = steps
    ? steps.flatMap(({ node, parent }) => (parent === null ? [] : [{ source: parent, target: node }]))
    : network.arcs.filter(({ source, target }) => kept.has(source) && kept.has(target));
  return { nodes: network.nodes.filter(({ id }) => kept.has(id)), arcs, directed: network.directed };
}

/** The layers, less the nodes that the part lacks. Those that hold out are never reached. */
export function layersOn<Layers extends NetworkLayers>({ nodes }: Network, layers: Layers): Layers {
  const kept = new Set(nodes.map(({ id }) => id));
  const { chances, faded, threshold, category = "" } = layers;
  return {
    ...layers,
    chances: chances?.filter(({ node }) => kept.has(node)),
    holdouts: undefined,
    faded: faded?.filter((node) => kept.has(String(node))),
    threshold:
      threshold instanceof Map ? new Map([...threshold].filter(([node]) => kept.has(node))) : threshold,
    category: nodes.some((node) => (node.categories?.[category] ?? node.attributes?.[category] ?? "") !== "")
      ? category
      : undefined,
  };
}
