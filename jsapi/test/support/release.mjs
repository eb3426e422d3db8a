// What a release promises, worked out from any build of the package.
//
//   node jsapi/test/support/release.mjs CHECKOUT
//
// stores it for the release that is built in that checkout. release.test.mjs holds this checkout to it.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const stored = fileURLToPath(new URL("../testdata/release", import.meta.url));

const rivals = [[0, 5], [33], [5, 24]];
const activations = [
  ...["random", "majority", "weighted-majority", "cascade-priority", "neighbor-priority"],
  ...["dominant", "dominated", { order: [2, 0, 1, 3], byNode: { 8: [0, 3, 2, 1] } }],
];
const schemes = ["weighted-cascade", "proportional", "trivalency", { exponential: 0.2 }, 0.3];
const generators = [
  { kind: "erdos-renyi", nodes: 80, edges: 200 },
  { kind: "erdos-renyi", nodes: 30, edges: 700, directed: true },
  { kind: "barabasi-albert", nodes: 300 },
  { kind: "barabasi-albert", nodes: 50, edgesPerNode: 5 },
  { kind: "watts-strogatz", nodes: 100 },
  { kind: "watts-strogatz", nodes: 60, neighbors: 6, rewire: 0.5 },
  { kind: "communities", nodes: 120 },
  { kind: "communities", nodes: 90, communities: 3, inside: 0.2, between: 0.01 },
  { kind: "grid", rows: 5, columns: 7 },
];
const seeds = [2, 5, 31];
const plays = [
  { model: "independent-cascade", seeds },
  { model: "linear-threshold", seeds },
  ...["wave", "distance", "campaign-oblivious"].flatMap((rule) =>
    ["win", "block"].map((objective) => ({ model: "competitive", rival: [0, 33], rule, objective, seeds })),
  ),
  ...activations.map((activation) => ({ model: "multi-cascade", rivals, activation, seeds })),
  ...["cascade-priority", "neighbor-priority"].map((activation) => ({
    model: "multi-cascade",
    rivals,
    activation,
    prioritySeed: 9,
    seeds,
  })),
  { model: "multi-cascade", rivals, activation: (_, arrivals) => arrivals.at(-1).campaign, seeds },
  ...[undefined, ...schemes].map((rivalProbability) => ({
    model: "benefit",
    rival: [0, 33],
    rivalProbability,
    seeds,
  })),
  ...[{}, { diffusion: "linear-threshold" }, { rival: [33] }].map((fields) => ({
    model: "lattice",
    strategies: "personalized",
    allocation: { 0: 0.5, 2: 0.3, 31: 0.8 },
    ...fields,
  })),
  { model: "cumulative", threshold: 0.3, seeds },
];

const named = (value) => JSON.stringify(value, (_, part) => (typeof part === "function" ? "function" : part));

/** A digest of each thing that a stored scenario draws again from its seeds. */
export async function draws({ datasets }, engine) {
  const all = {};
  async function record(name, draw) {
    const drawn = [];
    for (const randomSeed of [undefined, 0, 2, 3, 42, -7, 2 ** 40]) drawn.push(await draw(randomSeed));
    all[name] = createHash("sha256").update(JSON.stringify(drawn)).digest("hex").slice(0, 16);
  }
  async function content(loading) {
    const graph = await loading;
    const nodes = (await graph.nodes()).map(({ id, label, x, y }) => [id, label, x, y]);
    const arcs = (await graph.arcs()).map(({ source, target, probability }) => [source, target, probability]);
    await graph.dispose();
    return [nodes, arcs];
  }
  for (const probability of [undefined, ...schemes]) {
    for (const options of generators) {
      await record(named({ ...options, probability }), (randomSeed) =>
        content(engine.generateGraph({ ...options, probability, randomSeed })),
      );
    }
    for (const name of ["karate", "florentine", "lesMiserables", "flights"]) {
      await record(named({ dataset: name, probability }), (randomSeed) =>
        content(engine.loadGraph(datasets[name], { probability, randomSeed })),
      );
    }
  }
  // With certain arcs, a run shows every fixed priority that a tie calls on.
  for (const probability of ["weighted-cascade", 0.5, 1]) {
    const graph = await engine.loadGraph(datasets.karate, { probability });
    for (const play of plays) {
      if (probability !== "weighted-cascade" && named(play).includes("linear-threshold")) continue;
      await record(named({ probability, ...play }), async (randomSeed) =>
        (await graph.simulate({ ...play, randomSeed })).map((s) => [s.node, s.round, s.campaign, s.parent]),
      );
    }
  }
  return all;
}

const baselines = ["auto", "degree", "pagerank", "random", "exhaustive"];
const seeding = [{ k: 2 }, { seeds: ["b"] }];
const markets = [
  [{ model: "independent-cascade" }, ...seeding, [...baselines, "opim-c", "imm", "celf"]],
  [{ model: "linear-threshold" }, ...seeding, [...baselines, "opim-c", "imm", "celf"]],
  [
    { model: "competitive", rival: ["a"] },
    ...seeding,
    [...baselines, "tcim", "opim-c", "imm", "celf", "celf++", "single-discount"],
  ],
  [
    { model: "multi-cascade", rivals: [["a"]] },
    ...seeding,
    [...baselines, "reverse-sandwich", "nr-greedy", "max-inf"],
  ],
  [{ model: "benefit", rival: ["a"] }, ...seeding, [...baselines, "modular-modular", "greedy", "inf-max"]],
  ...[{ k: 2 }, { atLeast: 6 }].map((goal) => [
    { model: "cumulative", threshold: 0.3 },
    goal,
    seeding[1],
    [...baselines, "activation-dominance", "balanced-truncation", "surrogate-greedy", "max-inf"],
  ]),
  [
    { model: "lattice", strategies: "personalized", step: 0.5 },
    { budget: 1 },
    { allocation: { b: 0.5 } },
    [
      ...["auto", "imm-prr", "imm-vsn", "uniform-discount", "coordinate-descent"],
      ...["high-degree", "monte-carlo-greedy", "exhaustive"],
    ],
  ],
];

/** The path and type of everything in a result. A null promises only that its field is there. */
function paths(value, path = "") {
  if (Array.isArray(value)) return [`${path}:list`, ...value.flatMap((item) => paths(item, `${path}[]`))];
  if (value === null) return [path];
  if (typeof value !== "object" || path === ".allocation") return [path, `${path}:${typeof value}`];
  return [path, ...Object.entries(value).flatMap(([name, part]) => paths(part, `${path}.${name}`))];
}

/** The fields of every verb's result, for every model and algorithm. */
export async function fields(api, engine) {
  const graph = await engine.loadGraph("a b 0.5\nb c 0.5\nc d 0.5\na d 0.25\ne c 0.25\ne f 1");
  const all = {};
  const record = async (name, result) => {
    all[name] = [...new Set(paths(await result))].filter(Boolean).sort();
  };
  await record("package", { ...api, datasets: Object.keys(api.datasets) });
  await record("engine", engine);
  await record("graph", graph);
  await record("nodes", graph.nodes());
  await record("arcs", graph.arcs());
  for (const [market, goal, plan, algorithms] of markets) {
    const name = (...words) => [market.model, ...words].join(" ");
    for (const algorithm of algorithms) {
      await record(
        name("solve", ...Object.keys(goal), algorithm),
        graph.solve({ ...market, ...goal, algorithm }),
      );
    }
    const compared = graph.compare({ ...market, ...goal, algorithms: ["auto"] });
    await record(name("compare", ...Object.keys(goal)), (await compared)[0]);
    await record(name("evaluate"), graph.evaluate({ ...market, ...plan }));
    await record(name("evaluate exact"), graph.evaluate({ ...market, ...plan, exact: true }));
    await record(name("simulate"), graph.simulate({ ...market, ...plan }));
    await record(name("sample"), graph.sample({ ...market, count: 50 }));
  }
  return all;
}

/** Copies a declaration file, less its comments, and those that it refers to. */
function copyTypes(from, to, file, copied = new Set()) {
  if (copied.has(file)) return;
  copied.add(file);
  const text = readFileSync(join(from, file), "utf8").replace(/^\s*\/\*\*.*?\*\/\n/gms, "");
  mkdirSync(dirname(join(to, file)), { recursive: true });
  writeFileSync(join(to, file), text);
  for (const [, path] of text.matchAll(/"(\.[^"]*)\.js"/g)) {
    copyTypes(from, to, join(dirname(file), `${path}.d.ts`), copied);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const dist = resolve(process.argv[2], "dist");
  const api = await import(pathToFileURL(join(dist, "index.js")));
  const engine = await api.createEngine({ workers: 0 });
  rmSync(join(stored, "types"), { recursive: true, force: true });
  for (const file of ["index.d.ts", "view/index.d.ts"])
    copyTypes(join(dist, "types"), join(stored, "types"), file);
  for (const [name, work] of Object.entries({ draws, fields })) {
    const lines = Object.entries(await work(api, engine)).map((entry) =>
      entry.map((part) => JSON.stringify(part)).join(": "),
    );
    writeFileSync(join(stored, `${name}.json`), `{\n${lines.join(",\n")}\n}\n`);
  }
}
