// Logs simulated from known probabilities, by code that shares nothing with the engine.

/** Numbers in [0, 1), from the generator mulberry32. */
export function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Gives arcs uneven probabilities with some mean: each source has a lognormal pull, and each arc a lognormal factor of its own. */
export function withUnevenProbabilities(arcs, mean, random) {
  const lognormal = (spread) =>
    Math.exp(spread * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
  const pulls = new Map([...new Set(arcs.map(({ source }) => source))].map((node) => [node, lognormal(0.8)]));
  const weights = arcs.map(({ source }) => pulls.get(source) * lognormal(0.8));
  const unit = (mean * arcs.length) / weights.reduce((sum, weight) => sum + weight);
  return arcs.map(({ source, target }, i) => ({
    source,
    target,
    probability: Math.min(0.9, unit * weights[i]),
  }));
}

/** Returns a function that plays an independent cascade from some seeds, and gives a Map of each node's round. */
export function cascadesOn(arcs, random) {
  const leaving = new Map();
  for (const arc of arcs) {
    if (!leaving.has(arc.source)) leaving.set(arc.source, []);
    leaving.get(arc.source).push(arc);
  }
  return (seeds, scale = 1) => {
    const rounds = new Map(seeds.map((seed) => [seed, 0]));
    for (const [node, round] of rounds) {
      for (const { target, probability } of leaving.get(node) ?? []) {
        if (!rounds.has(target) && random() < scale * probability) rounds.set(target, round + 1);
      }
    }
    return rounds;
  };
}

/** Yields rows of { item, node, time } for some items, each of which starts from a few random nodes. Times are rounds. */
export function* simulateLog(arcs, { items, seeds = 3, randomSeed = 1 }) {
  const random = randomFrom(randomSeed);
  const nodes = [...new Set(arcs.flatMap(({ source, target }) => [source, target]))];
  const play = cascadesOn(arcs, random);
  for (let item = 0; item < items; item++) {
    const first = Array.from({ length: seeds }, () => nodes[Math.floor(random() * nodes.length)]);
    for (const [node, time] of play(first)) yield { item, node, time };
  }
}

export const logText = (rows) =>
  `item,node,time\n${Array.from(rows, ({ item, node, time }) => `${item},${node},${time}\n`).join("")}`;

/** The root mean square error of a graph's probabilities. */
export async function errorOf(graph, arcs) {
  const truth = new Map(arcs.map(({ source, target, probability }) => [`${source} ${target}`, probability]));
  const squares = (await graph.arcs()).map(
    (arc) => (arc.probability - truth.get(`${arc.source} ${arc.target}`)) ** 2,
  );
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
}
