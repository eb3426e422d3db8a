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

export const drawingsOtherThan = (network: NetworkSource): Sketch[] =>
  shelf.value.filter((kept) => network.kind !== "drawing" || textOf(kept.network) !== textOf(network));

export const isShelved = (network: NetworkSource): boolean =>
  drawingsOtherThan(network).length < shelf.value.length;

/** Takes the drawing `before` off the shelf, if it is there, and puts what has become of it first. No other is touched. */
export function reshelve(before: NetworkSource, after?: Sketch): void {
  const others = drawingsOtherThan(before);
  if (!after || after.network.nodes.length === 0) {
    shelf.value = others;
    return;
  }
  const distinct = others.filter((kept) => textOf(kept.network) !== textOf(after.network));
  shelf.value = [after, ...distinct].slice(0, mostKept);
}
