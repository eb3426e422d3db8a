// What is selected on the sheet, and the actions that the pointer, the keyboard and the panel share.
import { signal } from "@preact/signals";
import type { Drawing, Link } from "../scenario/scenario.js";
import { addPerson, cutLink, deletePerson, leads, type Point, setLink } from "./changes.js";
import { apply, currentSketch } from "./history.js";

export const tool = signal<"people" | "links">("people");

/** A person, or the two ends of a link. */
export const selection = signal<string[]>([]);

/** The person that a link has been started from. */
export const linkingFrom = signal<string | undefined>(undefined);

export const selectedPerson = ({ nodes }: Drawing) =>
  selection.value.length === 1 ? nodes.find(({ id }) => id === selection.value[0]) : undefined;

export const selectedLink = ({ links }: Drawing): Link | undefined =>
  links.find((link) => leads(link, selection.value[0], selection.value[1]));

export function select(...ids: string[]): void {
  selection.value = ids;
  linkingFrom.value = undefined;
}

export function add(place?: Point): void {
  const added = apply((sketch) => addPerson(sketch, place))?.network.nodes.at(-1);
  if (added) select(added.id);
}

/** A new link runs as the last one does, and the first runs both ways. One that exists is only selected. */
export function connect(source: string, target: string): void {
  apply((sketch) => {
    const { links } = sketch.network;
    if (links.some((link) => leads(link, source, target))) return sketch;
    const twoWay =
      links.length === 0 || (links.at(-1)?.twoWay && !links.some((link) => leads(link, target, source)));
    return setLink(sketch, { source, target, twoWay: twoWay || undefined });
  });
  select(source, target);
}

/** Starts a link at a person, ends the one that was started, or gives it up at its own start. */
export function linkAt(id: string): void {
  const from = linkingFrom.value;
  const started = currentSketch()?.network.nodes.some((node) => node.id === from);
  if (from !== undefined && started && from !== id) connect(from, id);
  else {
    select(id);
    if (from !== id) linkingFrom.value = id;
  }
}

export function removeSelected(): void {
  apply((sketch) => {
    const [person, link] = [selectedPerson(sketch.network), selectedLink(sketch.network)];
    return person ? deletePerson(sketch, person.id) : link ? cutLink(sketch, link) : sketch;
  });
  select();
}
