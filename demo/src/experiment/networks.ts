// The built-in networks on which an experiment runs as well as on that of Explore.
import { signal } from "@preact/signals";
import { type Loaded, load } from "../networks/load.js";
import { departs } from "../scenario/question.js";
import { type DatasetName, datasetNames, type NetworkSource, type Scenario } from "../scenario/scenario.js";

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

/** They take the link chances of Explore, unless those need a file's own numbers. */
function sourceOf(name: DatasetName, { network: { probability } }: Scenario): NetworkSource {
  return {
    kind: "dataset",
    name,
    ...(probability !== undefined && probability !== "given" && { probability }),
  };
}

/** The latest load of each network. */
const loads = signal<Partial<Record<DatasetName, Loaded>>>({});

function loadedFor(name: DatasetName, scenario: Scenario): Loaded | undefined {
  const loaded = loads.value[name];
  return JSON.stringify(loaded?.source) === JSON.stringify(sourceOf(name, scenario)) ? loaded : undefined;
}

export async function loadOthers(scenario: Scenario, signal?: AbortSignal): Promise<void> {
  for (const name of otherNetworks(scenario)) {
    if (loadedFor(name, scenario)) continue;
    const loaded = await load(sourceOf(name, scenario), { signal });
    signal?.throwIfAborted();
    loads.value = { ...loads.value, [name]: loaded };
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
export function trialsOf(scenario: Scenario, loaded: Loaded): Trial[] {
  const others = otherNetworks(scenario).flatMap((name) => loadedFor(name, scenario) ?? []);
  return [
    { scenario, loaded },
    ...others.map((other) => ({ scenario: movedTo(other, scenario), loaded: other })),
  ];
}

/** What the rows of a trial are labelled with. A file may be named like a built-in network. */
export function labelOf({ loaded }: Trial, all: readonly Trial[]): string {
  const hasNamesake =
    loaded === all[0].loaded && all.slice(1).some((other) => other.loaded.title === loaded.title);
  return hasNamesake ? `${loaded.title} (yours)` : loaded.title;
}
