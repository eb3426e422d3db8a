// The page's requests as modules for Node or Deno.
import { type Loaded, optionsOf } from "../networks/load.js";
import { filesOf, type NamedFile, pastedName } from "../scenario/scenario.js";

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

const isPasted = ({ name }: NamedFile): boolean => name === pastedName;

const contentOf = (file: NamedFile): string =>
  isPasted(file) ? literal(new TextDecoder().decode(file.data)) : `await readFile(${literal(file.name)})`;

function loadCall({ source, network, graph }: Loaded): string {
  if (source.kind === "drawing") {
    const nodes = network.nodes.map(({ x: _, y: __, ...node }) => node);
    return `loadGraph({ ${fields({ nodes, links: network.arcs, directed: graph.directed }).join(", ")} })`;
  }
  const options = optionsOf(source);
  if (source.kind === "generated")
    return `generateGraph({ ${fields({ ...source.options, ...options }).join(", ")} })`;
  const given = fields(options);
  if (source.kind === "file" && source.nodes) given.push(`nodes: ${contentOf(source.nodes)}`);
  const rest = given.length > 0 ? `, { ${given.join(", ")} }` : "";
  return `loadGraph(${source.kind === "dataset" ? `datasets.${source.name}` : contentOf(source)}${rest})`;
}

/** A module that loads the network as `graph`, and goes on with these lines. */
export function script(loaded: Loaded, lines: readonly string[]): string {
  const { source } = loaded;
  return [
    ...(filesOf(source).every(isPasted) ? [] : ['import { readFile } from "node:fs/promises";']),
    `import { createEngine, ${source.kind === "dataset" ? "datasets, " : ""}toCSV } from "crosscurrent";`,
    "",
    "const engine = await createEngine();",
    `const graph = await engine.${loadCall(loaded)};`,
    ...lines,
    "",
  ].join("\n");
}
