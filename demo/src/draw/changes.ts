// What can be done to a drawing. Each change gives a new one, and nothing here touches the page.
import type { Drawing, Link, Scenario } from "../scenario/scenario.js";

/** The sheet's size, in the units of a person's `x` and `y`. As on a map, y points up. */
export const sheet = { width: 160, height: 100 };

/** Beyond these a sheet is too crowded to edit. */
export const most = { people: 150, links: 1500, letters: 40 };

export type Point = { x: number; y: number };

/** A drawing with everything else in the scenario that names its people. */
export type Sketch = Pick<Scenario, "seeds" | "rivals" | "discounts" | "question" | "preferences"> & {
  network: Drawing;
};

export const blank: Drawing = { kind: "drawing", name: "My drawing", nodes: [], links: [], probability: 0.5 };

const firstNames =
  "Ada Ben Cleo Dev Eli Fay Gus Hana Ivo Jo Kai Lea Max Noa Omar Pia Quin Rex Sam Tia Uma Vic Wen Xia Yan Zoe".split(
    " ",
  );

export const nameOf = ({ id, label }: Drawing["nodes"][number]): string => label ?? id;

const within = (value: number, size: number) => Math.round(10 * Math.max(0, Math.min(size, value))) / 10;
const onSheet = ({ x, y }: Point): Point => ({ x: within(x, sheet.width), y: within(y, sheet.height) });

const redrawn = (sketch: Sketch, fields: Partial<Drawing>): Sketch => ({
  ...sketch,
  network: { ...sketch.network, ...fields },
});

export const isOnSheet = ({ nodes }: Drawing): boolean =>
  nodes.every(({ x = -1, y = -1 }) => x >= 0 && x <= sheet.width && y >= 0 && y <= sheet.height);

/** The drawing with these places, stretched over the sheet. */
export function spread(drawing: Drawing, places: Record<string, [number, number]>): Drawing {
  const [across, up] = [sheet.width, sheet.height].map((size, axis) => {
    const values = Object.values(places).map((place) => place[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return (id: string) =>
      size * (high > low ? 0.02 + (0.96 * (places[id][axis] - low)) / (high - low) : 0.5);
  });
  return {
    ...drawing,
    nodes: drawing.nodes.map((node) => ({ ...node, ...onSheet({ x: across(node.id), y: up(node.id) }) })),
  };
}

/** The place that is furthest from everyone, and among equals the nearest the middle. */
function freePlace({ nodes }: Drawing): Point {
  const places = Array.from({ length: 15 * 9 }, (_, i) => ({
    x: 10 + 10 * (i % 15),
    y: 10 + 10 * Math.floor(i / 15),
  }));
  const room = ({ x, y }: Point) =>
    Math.min(30, ...nodes.map((node) => Math.hypot((node.x ?? 0) - x, (node.y ?? 0) - y))) -
    Math.hypot(x - sheet.width / 2, y - sheet.height / 2) / 1000;
  return places.reduce((best, place) => (room(place) > room(best) ? place : best));
}

const isTaken = ({ nodes }: Drawing, name: string, except?: string) =>
  nodes.some((node) => node.id !== except && (node.id === name || node.label === name));

/** The new person is the last of the nodes. */
export function addPerson(sketch: Sketch, place: Point = freePlace(sketch.network)): Sketch {
  const { nodes } = sketch.network;
  if (nodes.length >= most.people) throw new Error(`A sheet holds at most ${most.people} people.`);
  let id = firstNames.find((name) => !isTaken(sketch.network, name));
  for (let n = nodes.length + 1; id === undefined; n++) if (!isTaken(sketch.network, `P${n}`)) id = `P${n}`;
  return redrawn(sketch, { nodes: [...nodes, { id, ...onSheet(place) }] });
}

export const movePerson = (sketch: Sketch, id: string, place: Point): Sketch =>
  redrawn(sketch, {
    nodes: sketch.network.nodes.map((node) => (node.id === id ? { ...node, ...onSheet(place) } : node)),
  });

/** Puts `names` wherever the person is mentioned: another name, or none. */
function replaced(sketch: Sketch, id: string, names: [string] | []): Sketch {
  const { network, seeds, rivals, discounts, question, preferences } = sketch;
  const each = (node: string): string[] => (node === id ? names : [node]);
  const paired = <T>(pairs: [string, T][]) =>
    pairs.flatMap(([node, value]) => each(node).map((name): [string, T] => [name, value]));
  const nodes = network.nodes.flatMap((node) =>
    node.id === id ? names.map((name) => ({ ...node, id: name, label: undefined })) : [node],
  );
  const links = network.links.flatMap((link) =>
    each(link.source).flatMap((source) => each(link.target).map((target) => ({ ...link, source, target }))),
  );
  return {
    network: { ...network, nodes, links },
    seeds: seeds.flatMap(each),
    rivals: rivals.map((side) => side.flatMap(each)),
    discounts: paired(discounts),
    question: question && { ...question, keep: question.keep?.flatMap(each) },
    preferences: preferences && { ...preferences, byNode: paired(preferences.byNode) },
  };
}

export const deletePerson = (sketch: Sketch, id: string): Sketch => replaced(sketch, id, []);

export function renamePerson(sketch: Sketch, id: string, name: string): Sketch {
  if (name === "") throw new Error("A person needs a name.");
  if (isTaken(sketch.network, name, id)) throw new Error(`Someone is called ${name} already.`);
  return replaced(sketch, id, [name]);
}

/** Makes a person the seed of one side alone, ours being 0, or with -1 of none. */
export function takeSide(sketch: Sketch, id: string, side: number): Sketch {
  const [seeds, ...rivals] = [sketch.seeds, ...sketch.rivals].map((nodes, i) =>
    nodes.filter((node) => node !== id).concat(i === side ? [id] : []),
  );
  const others = sketch.discounts.filter(([node]) => node !== id);
  return { ...sketch, seeds, rivals, discounts: side === 0 ? [...others, [id, 1]] : others };
}

export const leads = (link: Link, from: string, to: string): boolean =>
  (link.source === from && link.target === to) ||
  (link.twoWay === true && link.source === to && link.target === from);

/** Puts a link in the place of any that runs the same way between its two people. */
export function setLink(sketch: Sketch, link: Link): Sketch {
  const { source, target, twoWay } = link;
  if (source === target) return sketch;
  const { links } = sketch.network;
  const clashes = (other: Link) => leads(other, source, target) || (twoWay && leads(other, target, source));
  const others = links.filter((other) => !clashes(other));
  if (others.length >= most.links) throw new Error(`A sheet holds at most ${most.links} links.`);
  const at = links.findIndex(clashes);
  return redrawn(sketch, { links: others.toSpliced(at < 0 ? others.length : at, 0, link) });
}

export const cutLink = (sketch: Sketch, { source, target }: Link): Sketch =>
  redrawn(sketch, { links: sketch.network.links.filter((link) => !leads(link, source, target)) });
