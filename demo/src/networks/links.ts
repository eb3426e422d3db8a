// Links of a loaded network, as a plan of cuts names them.
import type { Ends } from "../scenario/scenario.js";
import type { Loaded } from "./load.js";

/** The same text for two pairs of ends exactly if they name the same link. */
export const linkKey = (ends: Ends, { graph }: Loaded): string =>
  JSON.stringify(graph.directed ? ends : ends.toSorted());

/** Those of `links` that the network has, each once. */
export function existingLinks(links: readonly Ends[], loaded: Loaded): Ends[] {
  const named = new Set(links.flat());
  const arcs = loaded.network.arcs.filter(({ source, target }) => named.has(source) && named.has(target));
  const unseen = new Set(arcs.map(({ source, target }) => linkKey([source, target], loaded)));
  return links.filter((ends) => unseen.delete(linkKey(ends, loaded)));
}

export const linkCount = ({ graph }: Loaded): number =>
  graph.directed ? graph.arcCount : Math.ceil(graph.arcCount / 2);

export const linkName = (ends: Ends, { graph, nameOf }: Loaded): string =>
  ends.map(nameOf).join(graph.directed ? " → " : " – ");

/**
 * The cuts after a click between two nodes, or undefined if no link joins them. A click cuts one link, the one
 * from `from` first where one runs each way. Once all between the two are cut, it restores them.
 */
export function cutsAfterClick(cut: readonly Ends[], [from, to]: Ends, loaded: Loaded): Ends[] | undefined {
  const between = existingLinks(
    [
      [from, to],
      [to, from],
    ],
    loaded,
  );
  if (between.length === 0) return undefined;
  const isAmong = (links: readonly Ends[], ends: Ends) =>
    links.some((other) => linkKey(other, loaded) === linkKey(ends, loaded));
  const whole = between.find((ends) => !isAmong(cut, ends));
  return whole ? [...cut, whole] : cut.filter((ends) => !isAmong(between, ends));
}
