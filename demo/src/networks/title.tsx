import { dialog } from "../state/opening.js";
import { current } from "../state/store.js";
import { Icon } from "../ui/icon.js";
import { count } from "../words.js";
import type { Loaded } from "./load.js";

type Counted = Pick<Loaded, "graph"> & Partial<Pick<Loaded, "source">>;

/** A drawing may mix one-way and two-way links, and counts each line once. */
export const linksOf = ({ graph, source }: Counted): number =>
  source?.kind === "drawing" ? source.links.length : graph.directed ? graph.arcCount : graph.arcCount / 2;

export const sizeOf = (loaded: Counted): string =>
  `${count(loaded.graph.nodeCount, "node")}, ${count(linksOf(loaded), "link")}`;

/** The network's name, which changes it, and its size, which tells more. */
export function NetworkTitle() {
  const loaded = current();
  const size = loaded.hubs.length > 0 ? sizeOf(loaded) : "empty";
  return (
    <div class="network-title">
      <button
        type="button"
        aria-label={`Change the network: ${loaded.title}`}
        onClick={() => (dialog.value = "choose")}
      >
        <span>{loaded.title}</span>
        <Icon name="down" />
      </button>
      <button
        type="button"
        class="text"
        aria-label={`About the network: ${size}`}
        onClick={() => (dialog.value = "about")}
      >
        {size}
      </button>
    </div>
  );
}
