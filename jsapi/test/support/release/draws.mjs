// What a stored scenario draws again from its random seeds. None of it comes from a solver.
import { createHash } from "node:crypto";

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

/** The plays above, under the options of a question and against a rival that is uncertain or shares a seed. */
const questions = [{ deadline: 0 }, { deadline: 2 }, { keep: [16, 25] }, { targets: [8, 9, 30] }];
const scenarios = [
  { seeds: [0, 33], probability: 0.5 },
  { seeds: [2, 32], probability: 0.3 },
  { seeds: [], probability: 0.2 },
];
const thresholdModels = ["competitive", "benefit", "cumulative"];
const askedPlays = [
  ...plays.flatMap((play) => questions.map((question) => ({ ...play, ...question }))),
  ...plays
    .filter((play) => thresholdModels.includes(play.model) && !play.rivalProbability)
    .flatMap((play) =>
      [undefined, 2].map((deadline) => ({ ...play, diffusion: "linear-threshold", deadline })),
    ),
  ...["wave", "distance", "campaign-oblivious"].flatMap((rule) => [
    { model: "competitive", rule, objective: "margin", rival: [2, 33], seeds },
    ...["win", "block", "margin"].flatMap((objective) =>
      [{}, { deadline: 2, keep: [16] }, { diffusion: "linear-threshold" }].map((question) => ({
        model: "competitive",
        rule,
        objective,
        rival: { scenarios },
        seeds,
        ...question,
      })),
    ),
  ]),
];

/** Files as a scenario holds them, each with its options. A scenario names the nodes that they gave then. */
const friends = "from,to\nAda,Ben\nben,Cleo\nCleo,Ada\nAda,Ben\nDev,Ada\n";
const survey = "Name,Friend 1,Friend 2\nAda,Ben,Cleo\nBen,Ada,\nCleo,Dev,Ben\nDev,Ada,Cleo\n";
const files = [
  ...[1, 2].flatMap((rules) => [
    [friends, { rules }],
    [friends, { rules, directed: false }],
    [survey, { rules }],
    ["0 1 1\n1 0 0\n0 1 0\n", { rules }],
  ]),
  ["1 0.5\n2 0.25\n3 0.75\n", { rules: 1 }],
  [friends, { mergeCase: true }],
  [friends, { nodes: "id,label,x,y\nEve,Eve K.,0,1\nCleo,Cleo L.,2,3\n" }],
  [survey, { reading: "nominations", columns: { source: 1, target: [3] } }],
  ["a b c\nb c\nc a d\n", { reading: "neighbors" }],
  ["digraph { a -> { b c }; c -> b; d }", {}],
];

const edits = [
  { addNodes: ["new"], addEdges: [["new", 0]] },
  { removeNodes: [33], removeEdges: [[0, 1]] },
  { directed: true },
];

/** A drawing whose links have chances of their own, for each side. */
const drawing = {
  directed: true,
  nodes: Array.from({ length: 34 }, (_, id) => ({ id })),
  links: Array.from({ length: 102 }, (_, i) => ({
    source: i % 34,
    target: (i + 1 + 4 * Math.floor(i / 34)) % 34,
    probability: [0.05, 0.3, 0.6, 0.8, 1][i % 5],
    rivalProbability: [0, 0.4, 0.9][i % 3],
  })),
};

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
  for (const probability of [undefined, "trivalency", { exponential: 0.2 }]) {
    for (const [file, options] of files) {
      await record(named({ file, ...options, probability }), (randomSeed) =>
        content(engine.loadGraph(file, { ...options, probability, randomSeed })),
      );
    }
    const karate = await engine.loadGraph(datasets.karate);
    for (const edit of edits) {
      await record(named({ edit, probability }), (randomSeed) =>
        content(karate.edit({ ...edit, probability, randomSeed })),
      );
    }
  }
  const recordRuns = (name, graph, play) =>
    record(named({ ...name, ...play }), async (randomSeed) =>
      (await graph.simulate({ ...play, randomSeed })).map((s) => [s.node, s.round, s.campaign, s.parent]),
    );
  const hasThresholds = (play) => named(play).includes("linear-threshold");
  // With certain arcs, a run shows every fixed priority that a tie calls on.
  for (const probability of ["weighted-cascade", 0.5, 1]) {
    const graph = await engine.loadGraph(datasets.karate, { probability });
    for (const play of probability === 1 ? plays : [...plays, ...askedPlays]) {
      if (probability !== "weighted-cascade" && hasThresholds(play)) continue;
      await recordRuns({ probability }, graph, play);
    }
  }
  const drawn = await engine.loadGraph(drawing);
  for (const play of plays) {
    if (!hasThresholds(play)) await recordRuns({ network: "drawing" }, drawn, play);
  }
  return all;
}
