// The page's requests as modules for Node or Deno.

import type { ArcRow } from "crosscurrent";
import { columnsInUse, nodesWith } from "../networks/columns.js";
import { type Loaded, optionsOf } from "../networks/load.js";
import { type FileSource, filesOf, pastedName, type Scenario } from "../scenario/scenario.js";

function literal(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(literal).join(", ")}]` : JSON.stringify(value);
}

export const fields = (object: object): string[] =>
  Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${literal(value)}`);

/** A constant with one field on each line. */
export const constant = (name: string, object: object): string[] => [
  `const ${name} = {`,
  ...fields(object).map((field) => `  ${field},`),
  "};",
];

/** Above this many arcs, a script reads the network from a file rather than spell it out. */
const mostArcsInScript = 5000;

/** `place` counts a script's networks from 0. */
const exportedName = (place: number) => `crosscurrent-network${place ? `-${place + 1}` : ""}.graphml`;

const exportHint = (place: number) =>
  place === 0
    ? "// First download the network as GraphML, under Export in Explore."
    : `// Open network ${place + 1} in Explore, download it as GraphML under Export, and name it ${exportedName(place)}.`;

const contentOf = (name: string): string => `await readFile(${literal(name)})`;

/** Whether the user has the network's files on disk. Pasted text and a shared graph are in no file. */
const isOnDisk = (source: FileSource): boolean =>
  !source.graphOnly && filesOf(source).every(({ name }) => name !== pastedName);

/** The network itself, with no column but those in use. */
function spelledOut(shown: Scenario, loaded: Loaded): string {
  const { network, graph } = loaded;
  const nodes = nodesWith(network.nodes, columnsInUse(shown, loaded)).map(({ x: _, y: __, ...node }) => node);
  const links = (network.arcs as readonly ArcRow[]).map(({ weight: _, ...arc }) => arc);
  return `{ ${fields({ nodes, links, directed: graph.directed }).join(", ")} }`;
}

/** The engine's call that gives the graph, and the files that it reads. */
export function loadCall(
  shown: Scenario,
  loaded: Loaded,
  place = 0,
): { call: string; reads?: "own files" | "an export" } {
  const { source, graph } = loaded;
  const options = optionsOf(source);
  if (source.kind === "generated")
    return { call: `generateGraph({ ${fields({ ...source.options, ...options }).join(", ")} })` };
  const given = fields(options);
  const load = (from: string) => `loadGraph(${from}${given.length > 0 ? `, { ${given.join(", ")} }` : ""})`;
  if (source.kind === "dataset") return { call: load(`datasets.${source.name}`) };
  if (source.kind === "file" && isOnDisk(source)) {
    if (source.nodes) given.push(`nodes: ${contentOf(source.nodes.name)}`);
    return { call: load(contentOf(source.name)), reads: "own files" };
  }
  if (graph.arcCount <= mostArcsInScript) return { call: `loadGraph(${spelledOut(shown, loaded)})` };
  return { call: `loadGraph(${contentOf(exportedName(place))})`, reads: "an export" };
}

/** A module that loads the network as `graph`, and goes on with these lines. They may load the `others`. */
export function script(
  shown: Scenario,
  loaded: Loaded,
  lines: readonly string[],
  others: readonly Loaded[] = [],
): string {
  const networks = [loaded, ...others];
  const calls = networks.map((network, place) => loadCall(shown, network, place));
  const needsDatasets = networks.some(({ source }) => source.kind === "dataset");
  return [
    ...calls.flatMap(({ reads }, place) => (reads === "an export" ? [exportHint(place)] : [])),
    ...(calls.some(({ reads }) => reads) ? ['import { readFile } from "node:fs/promises";'] : []),
    `import { createEngine, ${needsDatasets ? "datasets, " : ""}toCSV } from "crosscurrent";`,
    "",
    "const engine = await createEngine();",
    `const graph = await engine.${calls[0].call};`,
    ...lines,
    "",
  ].join("\n");
}
