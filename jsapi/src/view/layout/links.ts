/** What a layout needs: link i joins nodes `ends[2i]` and `ends[2i + 1]`. */
export interface Links {
  nodeCount: number;
  ends: Uint32Array;
}

/** The same numbers in [0, 1) every time. */
export function randomStream(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 4294967296;
  };
}

export function neighbourLists({ nodeCount, ends }: Links): number[][] {
  const lists = Array.from({ length: nodeCount }, (): number[] => []);
  for (let i = 0; i < ends.length; i++) lists[ends[i]].push(ends[i ^ 1]);
  return lists;
}

/** Each node's distance from `start` in links, or −1. */
export function walk(neighbours: readonly number[][], start: number): Int32Array {
  const distances = new Int32Array(neighbours.length).fill(-1);
  distances[start] = 0;
  const queue = [start];
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (distances[next] >= 0) continue;
      distances[next] = distances[node] + 1;
      queue.push(next);
    }
  }
  return distances;
}
