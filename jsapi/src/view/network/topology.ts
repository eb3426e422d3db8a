import { CrosscurrentError, invalid } from "../../error.js";
import type { Graph } from "../../types/engine.js";
import type { NodeRow } from "../../types/sources.js";
import { checkList } from "../check.js";
import type { Links } from "../layout/links.js";
import { count, number } from "../text.js";
import type { Network } from "../types.js";

/** The part of a network that is drawn. An arc and its reverse make one link. */
export interface Topology extends Links {
  network: Network;
  nodes: readonly NodeRow[];
  /** The place in `nodes` of each node drawn. */
  index: ReadonlyMap<string, number>;
  /** Beside `ends`: 1 where an arc arrives at that end. */
  heads: Uint8Array;
  /** Each node's links in the whole network. */
  degrees: Uint32Array;
  /** The nodes, best connected first. */
  ranking: Uint32Array;
  /** The whole network, where this is a part. */
  whole?: Topology;
}

const networks = new WeakMap<Graph, Promise<Network>>();

/** A graph's rows. The same graph gives the same object, so its views share one layout. */
export function networkOf(graph: Graph): Promise<Network> {
  if (typeof graph?.arcs !== "function") {
    return Promise.reject(invalid("networkOf needs a graph from `await engine.loadGraph(…)`."));
  }
  let network = networks.get(graph);
  if (!network) {
    const rows = Promise.all([graph.nodes(), graph.arcs()]);
    network = rows.then(([nodes, arcs]) => ({ nodes, arcs, directed: graph.directed }));
    networks.set(graph, network);
    network.catch(() => networks.delete(graph));
  }
  return network;
}

export function unknownNode(id: unknown, where: string): CrosscurrentError {
  return new CrosscurrentError(
    "unknown-node",
    `${where} names "${id}", which is not a node of this network.`,
  );
}

const upTo = (length: number) => new Uint32Array(length).map((_, i) => i);

function connect(network: Network): Topology {
  const nodes = network.nodes.map((node) =>
    typeof node.id === "string" ? node : { ...node, id: String(node.id) },
  );
  const index = new Map(nodes.map(({ id }, i) => [id, i]));
  const find = (id: string) => {
    const found = index.get(String(id));
    if (found === undefined) throw unknownNode(id, "an arc");
    return found;
  };
  // Sorting brings an arc and its reverse together. The lowest bit says which end is the head.
  const keys = new Float64Array(network.arcs.length);
  network.arcs.forEach(({ source, target }, i) => {
    const [from, to] = [find(source), find(target)];
    keys[i] = 2 * (Math.min(from, to) * nodes.length + Math.max(from, to)) + Number(to > from);
  });
  const ends = new Uint32Array(2 * keys.length);
  const heads = new Uint8Array(ends.length);
  const degrees = new Uint32Array(nodes.length);
  let size = 0;
  for (const key of keys.sort()) {
    const pair = Math.floor(key / 2);
    const [low, high] = [Math.floor(pair / nodes.length), pair % nodes.length];
    if (low === high) continue;
    if (ends[size - 2] !== low || ends[size - 1] !== high) {
      ends[size++] = low;
      ends[size++] = high;
      degrees[low]++;
      degrees[high]++;
    }
    heads[size - 2 + (key % 2)] = 1;
  }
  const ranking = upTo(nodes.length).sort((a, b) => degrees[b] - degrees[a] || a - b);
  const links = { ends: ends.slice(0, size), heads: heads.slice(0, size) };
  return { network, nodeCount: nodes.length, nodes, index, degrees, ranking, ...links };
}

/** Keeps the best connected nodes and, so that few lose all their links, the links of the least connected. */
function thin(whole: Topology, maxNodes: number, maxLinks: number): Topology {
  const kept = whole.ranking.slice(0, maxNodes).sort();
  const place = new Int32Array(whole.nodeCount).fill(-1);
  for (let i = 0; i < kept.length; i++) place[kept[i]] = i;
  const { ends, heads, degrees } = whole;
  const among = upTo(ends.length / 2).filter(
    (link) => place[ends[2 * link]] >= 0 && place[ends[2 * link + 1]] >= 0,
  );
  // A link's turn is how many links the emptier of its ends had before it.
  const seen = new Uint32Array(whole.nodeCount);
  const turns = Float64Array.from(among, (link) => {
    return Math.min(seen[ends[2 * link]]++, seen[ends[2 * link + 1]]++) * ends.length + link;
  });
  const links = turns.sort().slice(0, maxLinks);
  const slots = upTo(2 * links.length).map((i) => 2 * (links[i >> 1] % ends.length) + (i & 1));
  const nodes = Array.from(kept, (node) => whole.nodes[node]);
  return {
    network: whole.network,
    nodeCount: nodes.length,
    nodes,
    index: new Map(nodes.map(({ id }, i) => [id, i])),
    ends: slots.map((slot) => place[ends[slot]]),
    heads: Uint8Array.from(slots, (slot) => heads[slot]),
    degrees: kept.map((node) => degrees[node]),
    ranking: whole.ranking.slice(0, maxNodes).map((node) => place[node]),
    whole,
  };
}

const topologies = new WeakMap<Network, Map<string, Topology>>();

export function topologyOf(network: Network, maxNodes = Infinity, maxLinks = Infinity): Topology {
  for (const rows of [network?.nodes, network?.arcs]) {
    checkList(rows, "a view", "rows of nodes and arcs. Pass `await networkOf(graph)`");
  }
  const known = topologies.get(network) ?? new Map([["whole", connect(network)]]);
  topologies.set(network, known);
  const whole = known.get("whole") as Topology;
  if (whole.nodeCount <= maxNodes && whole.ends.length <= 2 * maxLinks) return whole;
  const part = known.get(`${maxNodes} ${maxLinks}`) ?? thin(whole, maxNodes, maxLinks);
  known.set(`${maxNodes} ${maxLinks}`, part);
  return part;
}

export function omittedFrom({ whole, nodeCount, ends }: Topology): { nodes: number; links: number } {
  return whole
    ? { nodes: whole.nodeCount - nodeCount, links: (whole.ends.length - ends.length) / 2 }
    : { nodes: 0, links: 0 };
}

/** As the graph counts them: two opposite arcs are one link only where the network is undirected. */
export const linkCount = ({ network, ends, heads }: Topology): number =>
  network.directed === false ? ends.length / 2 : heads.reduce((sum, head) => sum + head, 0);

/** A node's links in words, counted in the same way. */
export function linksAt(topology: Topology, node: number): string {
  if (topology.network.directed === false) return count(topology.degrees[node], "link");
  const { ends, heads, index } = topology.whole ?? topology;
  const place = index.get(topology.nodes[node].id);
  let [leaving, arriving] = [0, 0];
  for (let i = 0; i < ends.length; i++) {
    if (ends[i] === place) [leaving, arriving] = [leaving + heads[i ^ 1], arriving + heads[i]];
  }
  return `${count(leaving, "link")} out, ${number(arriving)} in`;
}

/** What a picture leaves out, in words. `hidden` counts the marked nodes among that. */
export function omissionNotice(topology: Topology, hidden: number): string {
  const { whole, nodeCount } = topology;
  if (!whole) return "";
  const nodes =
    nodeCount < whole.nodeCount
      ? `the ${number(nodeCount)} best connected of ${number(whole.nodeCount)} nodes`
      : `all ${number(nodeCount)} nodes`;
  const links = `${number(linkCount(topology))} of ${number(linkCount(whole))} links`;
  const marked = hidden ? ` Marked nodes left out: ${number(hidden)}.` : "";
  return `Too large to draw whole: showing ${nodes} and ${links}.${marked}`;
}

export const nameOf = ({ id, label }: NodeRow): string => String(label ?? id);
