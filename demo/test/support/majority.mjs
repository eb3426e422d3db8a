/** The two sides' sizes in the end, or their means over the cycle, by the majority rule as the page words it. */
export function naiveMajority({ nodes, arcs }, plans, loyalty) {
  const ids = nodes.map(({ id }) => id);
  const heard = ids.map((id) =>
    arcs.filter(({ target }) => target === id).map(({ source }) => ids.indexOf(source)),
  );
  // A node is 1 on the first side, -1 on the second, and 0 if undecided.
  let sides = ids.map((id) => Number(plans[0].includes(id)) - Number(plans[1].includes(id)));
  const states = [];
  while (!states.some((state) => String(state) === String(sides))) {
    states.push(sides);
    sides = sides.map((side, node, all) => {
      const lead = heard[node].reduce((sum, neighbour) => sum + all[neighbour], 0);
      return Math.abs(lead) > (side === 0 ? 0 : loyalty) ? Math.sign(lead) : side;
    });
  }
  const cycle = states.slice(states.findIndex((state) => String(state) === String(sides)));
  return [1, -1].map((side) => cycle.flat().filter((each) => each === side).length / cycle.length);
}
