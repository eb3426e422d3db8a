// Graphs and questions unlike the papers' benchmarks: large cascades of many shapes, and campaigns that can win little.
import { fan, range } from "./hard.mjs";

/** Lehmer's generator. Its function gives a whole number below a count. */
function dice(seed) {
  let state = seed;
  return (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * count);
  };
}

function uniform(nodes, degree, seed = 1) {
  const below = dice(seed);
  return range((nodes * degree) / 2).map(() => [below(nodes), below(nodes)]);
}

function preferential(nodes, links, seed = 1) {
  const [below, ends, edges] = [dice(seed), [0], []];
  for (let node = 1; node < nodes; node++) {
    const known = ends.length;
    for (const _ of range(links)) {
      const other = ends[below(known)];
      edges.push([other, node]);
      ends.push(other, node);
    }
  }
  return edges;
}

const grid = (side) =>
  range(side * side).flatMap((node) => [
    ...((node + 1) % side > 0 ? [[node, node + 1]] : []),
    ...(node + side < side * side ? [[node, node + side]] : []),
  ]);

/** A ring in which each node has three links ahead, and one link in twenty is rewired. */
function smallWorld(nodes) {
  const below = dice(1);
  return range(nodes).flatMap((node) =>
    [1, 2, 3].map((step) => [node, below(20) === 0 ? below(nodes) : (node + step) % nodes]),
  );
}

/** Stars whose centres form a ring. */
const stars = (count, size) =>
  range(count * size).map((node) =>
    node % size > 0 ? [node - (node % size), node] : [node, (node + size) % (count * size)],
  );

/** Separate networks of some sizes. */
function islands(sizes, make) {
  let first = 0;
  return sizes.flatMap((size, i) => {
    const edges = make(size, i + 1).map((edge) => edge.map((node) => first + node));
    first += size;
    return edges;
  });
}

const spaced = (count, first, step = 1) => range(count).map((i) => first + step * i);
const cascade = { model: "independent-cascade" };
const competitive = { model: "competitive" };
const blocking = { model: "competitive", objective: "block" };
const hubs = () => preferential(10_000, 4);
const even = (degree) => (nodes, seed) => uniform(nodes, degree, seed);
const skewed = (nodes, seed) => preferential(nodes, 4, seed);

/** A case has a name, undirected edges, their probability and a request. */
const undirected = (name, edges, probability, request) => ({
  name,
  request,
  load: (engine) => engine.loadGraph(edges(), { directed: false, probability }),
});

/** Node 0 is worth 6.0001, nearly all of it once in 10,000 runs. Node 1 is worth exactly 3. */
export const rareCascade = {
  name: "a rare large cascade",
  request: { ...cascade, k: 1, candidates: [0, 1] },
  load: (engine) =>
    engine.loadGraph([[0, "hub", 1e-4], ...fan(1, 2), ...fan("hub", 50_000)], { directed: true }),
  values: { 0: 6.0001, 1: 3 },
};

/** A history on a grid of side 100, in which a campaign has gone from a node by one step in every direction in each round. */
function diamond(centre, rounds, campaign) {
  const distance = (node) =>
    Math.abs((node % 100) - (centre % 100)) + Math.abs(Math.floor(node / 100) - Math.floor(centre / 100));
  return range(10_000).flatMap((node) =>
    distance(node) <= rounds ? [{ node, round: distance(node), campaign }] : [],
  );
}

const containment = { model: "containment" };

/** Campaigns under way, and removals. */
export const underWay = [
  undirected("a history on a grid", () => grid(100), 0.45, {
    ...cascade,
    history: diamond(5050, 6, 0),
    k: 10,
  }),
  undirected("both sides' history on a grid", () => grid(100), 0.6, {
    ...competitive,
    history: [...diamond(2020, 4, 0), ...diamond(6060, 4, 1)],
    k: 5,
  }),
  undirected("late, with a deadline, in a giant", hubs, 0.2, { ...cascade, delay: 2, deadline: 5, k: 10 }),
  undirected("blocking three rounds late in a giant", hubs, 0.2, {
    ...blocking,
    rival: [500],
    delay: 3,
    k: 10,
  }),
  undirected("removing nodes in a giant", hubs, 0.2, { ...containment, rival: [500, 900, 4000], k: 10 }),
  undirected("cutting edges on a grid", () => grid(100), 0.45, {
    ...containment,
    rival: [5050, 1010],
    remove: "edges",
    k: 6,
  }),
];

/** The first of each kind. Where `hopeless` is set, next to nothing can be won. */
export const kinds = [
  undirected("grid", () => grid(100), 0.75, { ...cascade, k: 10 }),
  undirected("grid at its critical point", () => grid(100), 0.5, { ...cascade, k: 10 }),
  undirected("small world", () => smallWorld(10_000), 0.5, { ...cascade, k: 10 }),
  undirected("small world, one rival", () => smallWorld(10_000), 0.5, {
    ...competitive,
    rival: [3333],
    k: 10,
  }),
  undirected("two giants", () => islands([5000, 5000], even(8)), 0.5, { ...cascade, k: 10 }),
  undirected("three giants, one seed", () => islands([6000, 3000, 1000], skewed), 0.2, { ...cascade, k: 1 }),
  undirected("ring of stars", () => stars(20, 500), 0.75, { ...cascade, k: 200 }),
  undirected("just above the critical point", () => uniform(10_000, 8), 0.145, { ...cascade, k: 50 }),
  undirected("eight candidates in a giant", hubs, 0.2, { ...cascade, k: 3, candidates: spaced(8, 9900) }),
  undirected("rivals in a giant", hubs, 0.2, {
    model: "multi-cascade",
    rivals: [
      [0, 1],
      [2, 3],
    ],
    k: 10,
  }),
  undirected("blocking in a giant", hubs, 0.2, { ...blocking, rival: [500], k: 10 }),
  undirected("benefit in a giant", hubs, 0.2, { model: "benefit", rival: [0], disturbedBenefit: 0.5, k: 10 }),
  {
    ...undirected("blocking for few targets", () => preferential(3000, 4), "weighted-cascade", {
      ...blocking,
      rival: [2999],
      k: 3,
      candidates: spaced(8, 2000),
      targets: spaced(20, 100, 140),
    }),
    hopeless: true,
  },
  rareCascade,
];

/** Other sizes, probabilities, shapes and options. */
export const relatives = [
  undirected("larger grid, 30 seeds", () => grid(140), 0.55, { ...cascade, k: 30 }),
  undirected("grid below its critical point", () => grid(100), 0.45, { ...cascade, k: 20 }),
  undirected("one rival on a grid", () => grid(100), 0.75, { ...competitive, rival: [5050], k: 5 }),
  undirected("blocking on a grid", () => grid(100), 0.6, { ...blocking, rival: [5050, 1010], k: 5 }),
  undirected("a path", () => range(9999).map((node) => [node, node + 1]), 0.999, { ...cascade, k: 10 }),
  undirected("five giants, three seeds", () => islands(spaced(5, 2000, 500), even(6)), 0.4, {
    ...cascade,
    k: 3,
  }),
  undirected("fifty islands, 20 seeds", () => islands(spaced(50, 200, 4), even(6)), 0.5, {
    ...cascade,
    k: 20,
  }),
  undirected("ring of 200 stars", () => stars(200, 50), 0.8, { ...cascade, k: 100 }),
  undirected("near the critical point, 200 seeds", () => uniform(20_000, 8), 0.135, { ...cascade, k: 200 }),
  undirected("200 candidates in a giant", hubs, 0.15, { ...cascade, k: 5, candidates: spaced(200, 5000) }),
  undirected("a deadline in a giant", hubs, 0.2, { ...cascade, deadline: 4, k: 10 }),
  undirected("targets in a giant", hubs, 0.2, { ...cascade, targets: spaced(100, 0, 100), k: 10 }),
  undirected("a kept seed in a giant", hubs, 0.2, { ...cascade, keep: [0], k: 10 }),
  undirected("the margin in a giant", hubs, 0.2, {
    ...competitive,
    objective: "margin",
    rival: [500],
    k: 10,
  }),
  undirected("losses in a giant", hubs, 0.2, {
    model: "benefit",
    rival: [9000],
    disturbedBenefit: -0.5,
    k: 10,
  }),
  undirected("majorities in an even giant", () => uniform(10_000, 8), 0.25, {
    model: "multi-cascade",
    rivals: [[1], [2]],
    activation: "majority",
    k: 10,
  }),
];

/** The least of some plans' simulated values, over that of the hubs on the same runs. A case may list its seeds' true `values` instead. */
export async function overDegree(graph, { request, values }, plans) {
  if (values)
    return Math.min(...plans.map(({ seeds }) => values[seeds[0]])) / Math.max(...Object.values(values));
  const { k, candidates, ...model } = request;
  const hubs = await graph.solve({ ...request, algorithm: "degree", timeLimit: 100 });
  const [theirs, ...ours] = await Promise.all(
    [hubs, ...plans].map(
      async ({ seeds, removed }) => (await graph.evaluate({ ...model, seeds, removed, runs: 1000 })).value,
    ),
  );
  return Math.min(...ours) / theirs;
}
