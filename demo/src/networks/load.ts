import type { CallOptions, Engine, GenerateOptions, Graph, Inspection, LoadOptions } from "crosscurrent";
import { createEngine, datasets } from "crosscurrent";
import { type Network, networkOf } from "crosscurrent/view";
import { embeddedBinary } from "../offline/single-file.js";
import { earlierOf, type NamedFile, type NetworkSource } from "../scenario/scenario.js";

import { loadDrawing } from "./drawing.js";
import { asMap } from "./flights.js";

/** A graph in the engine, with what the page needs to draw and name it. */
export interface Loaded {
  /** Differs for every network. One that only has other chances keeps it. */
  key: number;
  source: NetworkSource;
  title: string;
  graph: Graph;
  network: Network;
  /** What to draw. It too outlives a change of chances, and so does its layout. */
  picture: Network;
  /** Node ids, those with the most outgoing arcs first. */
  hubs: string[];
  /** The names of the nodes' texts and numbers. */
  columns: string[];
  /** The names of the nodes' numbers. */
  attributes: string[];
  /** The values of each category, and of each attribute that has few, in order. */
  categories: Map<string, string[]>;
  has(node: string): boolean;
  /** As the picture names it. */
  nameOf(node: string): string;
  /** As the source names it, which may be longer. */
  labelOf(node: string): string;
  degreeOf(node: string): number;
}

export const generatorTitles: Record<GenerateOptions["kind"], string> = {
  communities: "Communities",
  "barabasi-albert": "Hubs (Barabási–Albert)",
  "watts-strogatz": "Small world (Watts–Strogatz)",
  "erdos-renyi": "Random (Erdős–Rényi)",
  grid: "Grid",
};

let started: Promise<Engine> | undefined;
let loads = 0;

export function engine(): Promise<Engine> {
  started ??= embeddedBinary().then((wasm) => createEngine({ wasm }));
  return started;
}

/** The options of `loadGraph` or `generateGraph` that the user has set. */
export function optionsOf(source: NetworkSource): LoadOptions {
  return {
    ...(source.probability !== undefined && { probability: source.probability }),
    ...(source.kind === "file" && { ...source.options, rules: source.rules ?? 1 }),
  };
}

export function titleOf(source: NetworkSource): string {
  if (source.kind === "dataset") return datasets[source.name].title;
  return source.kind === "generated" ? generatorTitles[source.options.kind] : source.name;
}

export const inspect = async ({ data }: NamedFile, options?: LoadOptions): Promise<Inspection> =>
  (await engine()).inspect(data, options);

export async function graphOf(source: NetworkSource, call: CallOptions): Promise<Graph> {
  const options = { ...optionsOf(source), ...call };
  const running = await engine();
  if (source.kind === "generated")
    return running.generateGraph({ ...source.options, ...options } as GenerateOptions);
  if (source.kind === "dataset") return running.loadGraph(datasets[source.name], options);
  if (source.kind === "drawing") return loadDrawing(running, source, call);
  return running.loadGraph(source.data, { ...options, ...(source.nodes && { nodes: source.nodes.data }) });
}

/** A column with more values than these describes single nodes, not groups. */
const mostValues = { categories: 200, attributes: 12 };

function columnsOf({ nodes }: Network): Pick<Loaded, "columns" | "attributes" | "categories"> {
  const valuesOf = (kind: keyof typeof mostValues) => {
    const columns = new Map<string, Set<string>>();
    for (const node of nodes) {
      for (const [name, value] of Object.entries(node[kind] ?? {})) {
        const values = columns.get(name) ?? new Set();
        if (value !== "" && values.size <= mostValues[kind]) columns.set(name, values.add(String(value)));
      }
    }
    return columns;
  };
  const groups = (columns: [string, Set<string>][], most: number) =>
    columns
      .filter(([, values]) => values.size <= most)
      .map(
        ([name, values]) =>
          [name, [...values].sort(new Intl.Collator("en", { numeric: true }).compare)] as const,
      );
  const [texts, numbers] = [valuesOf("categories"), valuesOf("attributes")];
  // A column such as the classes 5E1 and 7.10 is both. Its groups go by its text.
  const onlyNumbers = [...numbers].filter(([name]) => !texts.has(name));
  return {
    columns: [...new Set([...texts.keys(), ...numbers.keys()])],
    attributes: [...numbers.keys()],
    categories: new Map([
      ...groups([...texts], mostValues.categories),
      ...groups(onlyNumbers, mostValues.attributes),
    ]),
  };
}

function differOnlyInChances(a: NetworkSource, b: NetworkSource): boolean {
  const fields = Object.keys({ ...a, ...b }) as (keyof NetworkSource)[];
  return fields.every((field) => field === "probability" || a[field] === b[field]);
}

/** `before` is the network that this one replaces. */
export async function load(
  source: NetworkSource,
  call: CallOptions = {},
  before?: Loaded | null,
): Promise<Loaded> {
  const graph = await graphOf(source, call);
  const blank = source.kind === "drawing" && source.nodes.length === 0;
  const rows: Network = blank ? { nodes: [], arcs: [] } : await networkOf(graph);
  const twin =
    before && differOnlyInChances(before.source, source) && before.graph.arcCount === graph.arcCount
      ? before
      : undefined;
  const origin = earlierOf(source) ?? source;
  const network = origin.kind === "dataset" && origin.name === "flights" ? asMap(rows) : rows;
  const labels = new Map(rows.nodes.map(({ id, label }) => [id, label]));

  const nodes = new Map(network.nodes.map(({ id, label }) => [id, { name: label ?? id, degree: 0 }]));
  for (const arc of network.arcs) {
    const node = nodes.get(arc.source);
    if (node) node.degree++;
  }
  return {
    key: twin?.key ?? ++loads,
    source,
    title: titleOf(source),
    graph,
    network,
    picture: twin?.picture ?? network,
    hubs: [...nodes].sort(([, a], [, b]) => b.degree - a.degree).map(([id]) => id),
    ...columnsOf(rows),
    has: (node) => nodes.has(node),
    nameOf: (node) => nodes.get(node)?.name ?? node,
    labelOf: (node) => labels.get(node) ?? node,
    degreeOf: (node) => nodes.get(node)?.degree ?? 0,
  };
}

/** How many cascades score a plan while the user waits: fewer on a large graph. */
export const runsFor = ({ graph }: Loaded): number => (graph.arcCount > 20_000 ? 1000 : 10_000);
