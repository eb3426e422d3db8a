// The scenarios of Chen, Wu and Yu (2020), section V-A, with the strategies in two random groups, "a" and "b".

/** A fixed sequence of numbers in (0, 1), by the Park–Miller generator. */
function dice() {
  let state = 20_200_516;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** 200 kinds of event. Each of the 2,000 nodes of highest degree heeds one, with a chance of up to 0.3 each time. */
export async function segmentedEvents(graph) {
  const random = dice();
  const degrees = new Map();
  for (const { source } of await graph.arcs()) degrees.set(source, (degrees.get(source) ?? 0) + 1);
  const strategies = Array.from({ length: 200 }, (_, i) => ({
    name: `segment ${i + 1}`,
    group: i % 2 ? "b" : "a",
    reach: {},
  }));
  for (const [node] of [...degrees].sort((a, b) => b[1] - a[1]).slice(0, 2000)) {
    strategies[Math.floor(200 * random())].reach[node] = 0.3 * random();
  }
  return strategies;
}

/** A discount for each node. */
export async function groupedDiscounts(graph) {
  const random = dice();
  return (await graph.nodes()).map(({ id }) => ({
    name: id,
    group: random() < 0.5 ? "a" : "b",
    discount: [id],
  }));
}
