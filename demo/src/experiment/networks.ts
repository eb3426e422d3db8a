// The networks on which an experiment runs as well as on that of Explore.
import { signal } from "@preact/signals";
import { linkCount } from "../networks/links.js";
import { type Loaded, load } from "../networks/load.js";
import { departs } from "../scenario/question.js";
import { type DatasetName, datasetNames, type NetworkSource, type Scenario } from "../scenario/scenario.js";
import { type EarlierNetwork, earlierNetworks, idOf, tickedEarlier } from "../state/earlier.js";
import { recallNetwork } from "../state/storage.js";
import { count } from "../words.js";

/** A network, with the scenario as it holds there. */
export interface Trial {
  scenario: Scenario;
  loaded: Loaded;
}

/** A question or a paused run names nodes and columns, which other networks do not have. */
export const offeredNetworks = (scenario: Scenario): DatasetName[] =>
  departs(scenario)
    ? []
    : datasetNames.filter((name) => scenario.network.kind !== "dataset" || scenario.network.name !== name);

export const otherNetworks = (scenario: Scenario): DatasetName[] =>
  offeredNetworks(scenario).filter((name) => scenario.experiment.networks?.includes(name));

export const offeredEarlier = (scenario: Scenario, loaded: Loaded): EarlierNetwork[] =>
  departs(scenario) ? [] : earlierNetworks.value.filter(({ id }) => id !== idOf(loaded)).reverse();

export const otherEarlier = (scenario: Scenario, loaded: Loaded): EarlierNetwork[] =>
  offeredEarlier(scenario, loaded).filter(({ id }) => tickedEarlier.value.includes(id));

/** Built-in networks take the link chances of Explore, unless those need a file's own numbers. */
function sourceOf(name: DatasetName, { network: { probability } }: Scenario): NetworkSource {
  return {
    kind: "dataset",
    name,
    ...(probability !== undefined && probability !== "given" && { probability }),
  };
}

/** Every further network, as `recallNetwork` takes it. */
export const otherSources = (scenario: Scenario, loaded: Loaded): object[] => [
  ...otherEarlier(scenario, loaded).map(({ stored }) => stored),
  ...otherNetworks(scenario).map((name) => sourceOf(name, scenario)),
];

/** The further networks that have loaded, by the JSON of their source. */
const loads = signal<ReadonlyMap<string, Loaded>>(new Map());

/** Loads these networks, and frees any others. */
export async function loadOthers(sources: readonly object[], signal?: AbortSignal): Promise<void> {
  const wanted = new Map(sources.map((source) => [JSON.stringify(source), source]));
  for (const [key, { graph }] of loads.peek()) if (!wanted.has(key)) void graph.dispose();
  loads.value = new Map([...loads.peek()].filter(([key]) => wanted.has(key)));
  for (const [key, source] of wanted) {
    if (loads.peek().has(key)) continue;
    const loaded = await load(await recallNetwork(source), { signal });
    if (signal?.aborted || loads.peek().has(key)) void loaded.graph.dispose();
    else loads.value = new Map([...loads.peek(), [key, loaded]]);
    signal?.throwIfAborted();
  }
}

/** Each rival has as many seeds as in Explore, dealt from the biggest hubs. Together they take at most half of the nodes. */
function rivalsOn({ hubs }: Loaded, { rivals }: Scenario): string[][] {
  const free = hubs.slice(0, Math.floor(hubs.length / 2));
  const most = Math.floor(free.length / rivals.length);
  return rivals.map((seeds) => free.splice(0, Math.min(seeds.length, most)));
}

function movedTo(loaded: Loaded, scenario: Scenario): Scenario {
  const { preferences, experiment } = scenario;
  return {
    ...scenario,
    network: loaded.source,
    rivals: rivalsOn(loaded, scenario),
    preferences: preferences && { ...preferences, byNode: [] },
    experiment: { ...experiment, own: undefined, plan: undefined },
  };
}

/** The network of Explore, and then those of the others that have loaded. */
export function trialsOf(scenario: Scenario, loaded: Loaded, sources: readonly object[]): Trial[] {
  const others = sources.flatMap((source) => loads.value.get(JSON.stringify(source)) ?? []);
  return [
    { scenario, loaded },
    ...others.map((other) => ({ scenario: movedTo(other, scenario), loaded: other })),
  ];
}

export const withSize = (title: string, nodes: number, links: number): string =>
  `${title} (${count(nodes, "node")}, ${count(links, "link")})`;

/** What the rows of a trial are labelled with. A file may be named like a built-in network, or like another file. */
export function labelOf({ loaded }: Trial, all: readonly Trial[]): string {
  const { source, title, graph } = loaded;
  const namesakes = all.filter((other) => other.loaded !== loaded && other.loaded.title === title);
  if (source.kind === "dataset" || namesakes.length === 0) return title;
  const areBuiltIn = namesakes.every((other) => other.loaded.source.kind === "dataset");
  return areBuiltIn ? `${title} (yours)` : withSize(title, graph.nodeCount, linkCount(loaded));
}
