// A naive twin of the engine for tiny networks: it lists every world of live arcs.
import fc from "fast-check";

/** Random directed networks on the nodes 0, 1, … With `shared`, the probabilities into a node sum to at most 1. */
export function tinyNetwork(nodes, mostArcs, shared = false) {
  const node = fc.nat(nodes - 1);
  const arc = fc
    .tuple(node, node, fc.constantFrom(0.25, 0.5, 0.75, 1, 1))
    .filter(([from, to]) => from !== to);
  const arcs = fc.uniqueArray(arc, {
    minLength: 3,
    maxLength: mostArcs,
    size: "max",
    selector: ([from, to]) => `${from} ${to}`,
  });
  return arcs.map((list) => {
    const into = (node) => list.reduce((sum, [, to, p]) => sum + (to === node ? p : 0), 0);
    return {
      directed: true,
      nodes: Array.from({ length: nodes }, (_, id) => ({ id })),
      links: list.map(([source, target, p]) => ({
        source,
        target,
        probability: shared ? p / Math.max(1, into(target)) : p,
      })),
    };
  });
}

function worldsOf({ nodes, links }, diffusion) {
  const groups =
    diffusion === "linear-threshold"
      ? nodes.map(({ id }) => links.filter(({ target }) => target === id))
      : links.map((link) => [link]);
  return groups.reduce(
    (worlds, group) =>
      worlds.flatMap(([live, chance]) => [
        ...group.map((link) => [[...live, link], chance * link.probability]),
        [live, chance * group.reduce((rest, { probability }) => rest - probability, 1)],
      ]),
    [[[], 1]],
  );
}

/** Each side's chance at each node. A tie goes to the earlier side. */
export function chancesByWorlds(network, sides, { diffusion, deadline = network.nodes.length } = {}) {
  const chances = sides.map(() => network.nodes.map(() => 0));
  for (const [live, chance] of worldsOf(network, diffusion)) {
    let joined = network.nodes.map(({ id }) => sides.findIndex((seeds) => seeds.includes(id)));
    for (let round = 0; round < deadline; round++) {
      const hears = (node, side) =>
        live.some(({ source, target }) => target === node && joined[source] === side);
      joined = joined.map((side, node) =>
        side >= 0 ? side : sides.findIndex((_, other) => hears(node, other)),
      );
    }
    for (const [node, side] of joined.entries()) if (side >= 0) chances[side][node] += chance;
  }
  return chances;
}
