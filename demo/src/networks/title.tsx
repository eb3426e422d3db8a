import { dialog } from "../state/opening.js";
import { current } from "../state/store.js";
import { Icon } from "../ui/icon.js";
import { count } from "../words.js";
import type { Loaded } from "./load.js";

export const sizeOf = ({ graph }: Pick<Loaded, "graph">): string =>
  `${count(graph.nodeCount, "node")}, ${count(graph.directed ? graph.arcCount : graph.arcCount / 2, "link")}`;

/** The network's name, which changes it, and its size, which tells more. */
export function NetworkTitle() {
  const loaded = current();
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
        aria-label={`About the network: ${sizeOf(loaded)}`}
        onClick={() => (dialog.value = "about")}
      >
        {sizeOf(loaded)}
      </button>
    </div>
  );
}
