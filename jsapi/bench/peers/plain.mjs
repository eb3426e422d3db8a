// Independent cascade as a careful notebook user would write it: typed arrays, and a coin for each arc.

/** The arcs of a graph, grouped by `"source"` or by `"target"`, with nodes numbered as in `ids`. */
export async function adjacency(graph, by) {
  const ids = (await graph.nodes()).map(({ id }) => id);
  const numbers = new Map(ids.map((id, i) => [id, i]));
  const arcs = await graph.arcs();
  const other = by === "source" ? "target" : "source";
  const start = new Uint32Array(ids.length + 1);
  for (const arc of arcs) start[numbers.get(arc[by]) + 1]++;
  for (let node = 0; node < ids.length; node++) start[node + 1] += start[node];
  const [next, ends, chances] = [start.slice(), new Uint32Array(arcs.length), new Float32Array(arcs.length)];
  for (const arc of arcs) {
    const at = next[numbers.get(arc[by])]++;
    ends[at] = numbers.get(arc[other]);
    chances[at] = arc.probability;
  }
  return { ids, numbers, start, ends, chances };
}

/** Returns a function that searches from some nodes along live arcs, and gives the nodes reached. */
function searcher({ ids, start, ends, chances }) {
  const [seen, queue] = [new Uint32Array(ids.length), new Uint32Array(ids.length)];
  let stamp = 0;
  return (starts) => {
    let tail = 0;
    stamp++;
    for (const node of starts) {
      seen[node] = stamp;
      queue[tail++] = node;
    }
    for (let head = 0; head < tail; head++) {
      for (let arc = start[queue[head]], end = start[queue[head] + 1]; arc < end; arc++) {
        if (seen[ends[arc]] !== stamp && Math.random() < chances[arc]) {
          seen[ends[arc]] = stamp;
          queue[tail++] = ends[arc];
        }
      }
    }
    return queue.subarray(0, tail);
  };
}

/** The mean spread of some seeds, on arcs grouped by source. */
export function evaluate(forward, seeds, runs) {
  const [search, starts] = [searcher(forward), seeds.map((id) => forward.numbers.get(id))];
  let total = 0;
  for (let run = 0; run < runs; run++) total += search(starts).length;
  return total / runs;
}

/** Greedy seeds for so many reverse sets, on arcs grouped by target. */
export function solve(reverse, k, samples) {
  const [search, n] = [searcher(reverse), reverse.ids.length];
  const [members, setStart, setsOf] = [[], [0], Array.from({ length: n }, () => [])];
  for (let set = 0; set < samples; set++) {
    for (const node of search([Math.floor(Math.random() * n)])) {
      members.push(node);
      setsOf[node].push(set);
    }
    setStart.push(members.length);
  }
  const [gains, covered] = [Int32Array.from(setsOf, (sets) => sets.length), new Uint8Array(samples)];
  return Array.from({ length: k }, () => {
    let best = 0;
    for (let node = 1; node < n; node++) if (gains[node] > gains[best]) best = node;
    for (const set of setsOf[best]) {
      if (covered[set]) continue;
      covered[set] = 1;
      for (let at = setStart[set]; at < setStart[set + 1]; at++) gains[members[at]]--;
    }
    return reverse.ids[best];
  });
}
