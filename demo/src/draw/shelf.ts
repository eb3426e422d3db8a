// The drawings that were made in this browser. Each stays within reach when another network takes its place.
import { inStoredOrder } from "../scenario/network.js";
import type { Drawing, NetworkSource } from "../scenario/scenario.js";
import { recall, sharedByTabs } from "../state/storage.js";
import type { Sketch } from "./changes.js";

/** They share the browser's small storage with everything else. */
const mostKept = 10;

/** Earlier releases kept a single drawing. */
const single = recall("drawing 1") as Sketch | null;

/** The one that was edited last comes first. */
const shelf = sharedByTabs<Sketch[]>("drawings 1", single ? [single] : []);

const texts = new WeakMap<Drawing, string>();

function textOf(drawing: Drawing): string {
  const text = texts.get(drawing) ?? JSON.stringify(inStoredOrder(drawing));
  texts.set(drawing, text);
  return text;
}

const holds = (kept: Sketch, network: NetworkSource): boolean =>
  network.kind === "drawing" && textOf(kept.network) === textOf(network);

export const drawingsOtherThan = (network: NetworkSource): Sketch[] =>
  shelf.value.filter((kept) => !holds(kept, network));

export const isShelved = (network: NetworkSource): boolean =>
  shelf.peek().some((kept) => holds(kept, network));

/**
 * Takes the drawing `before` off the shelf, if it is there, and puts what has become of it first.
 * An older drawing that looks the same for a moment stays.
 */
export function reshelve(before: NetworkSource, after?: Sketch): void {
  const place = shelf.peek().findIndex((kept) => holds(kept, before));
  const others = shelf.peek().filter((_, other) => other !== place);
  shelf.value = after?.network.nodes.length ? [after, ...others].slice(0, mostKept) : others;
}
