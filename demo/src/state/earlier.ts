// The files and generated networks that were opened last in this browser, on which an experiment can run too.
import { linkCount } from "../networks/links.js";
import type { Loaded } from "../networks/load.js";
import { emptying, together } from "./reversible.js";
import { remembered, sharedByTabs, storedNetwork } from "./storage.js";

export interface EarlierNetwork {
  id: string;
  title: string;
  nodes: number;
  links: number;
  arcs: number;
  /** What `recallNetwork` takes. */
  stored: object;
}

/** Fewer than the files that the browser keeps. */
const mostKept = 6;

/** The latest comes first. */
export const earlierNetworks = sharedByTabs<EarlierNetwork[]>("networks 1", []);

/** The ids of those on which this tab's experiment runs. They are no part of a scenario, so no link or file holds them. */
export const tickedEarlier = remembered<string[]>("ticked networks 1", []);

/** It stays when a file is dropped again, or gets other chances. */
export const idOf = (loaded: Loaded): string =>
  JSON.stringify([loaded.source.kind, loaded.title, loaded.graph.nodeCount, linkCount(loaded)]);

function joined(earlier: EarlierNetwork[], later: EarlierNetwork[]): EarlierNetwork[] {
  const others = earlier.filter(({ id }) => later.every((network) => network.id !== id));
  return [...later, ...others].slice(0, mostKept);
}

export function rememberNetwork(loaded: Loaded): void {
  const { source, title, graph } = loaded;
  if (source.kind !== "file" && source.kind !== "generated") return;
  const stored = storedNetwork(source.kind === "file" ? { ...source, earlier: undefined } : source);
  if (!stored) return;
  const sizes = { nodes: graph.nodeCount, links: linkCount(loaded), arcs: graph.arcCount };
  earlierNetworks.value = joined(earlierNetworks.peek(), [{ id: idOf(loaded), title, ...sizes, stored }]);
}

export const forgetNetworks = together(
  emptying(earlierNetworks, () => [], joined),
  emptying(
    tickedEarlier,
    () => [],
    (earlier, later) => [...earlier, ...later],
  ),
);
