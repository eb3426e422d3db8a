import workerSource from "made:layout";
import { invalid } from "../../error.js";
import { checkOptions } from "../check.js";
import { isLive } from "../dom.js";
import { type Topology, topologyOf } from "../network/topology.js";
import { entriesOf } from "../text.js";
import type { Network, Positions } from "../types.js";
import { computeLayout, layoutSteps, smallGraph } from "./compute.js";
import type { Links } from "./links.js";

/** Where the nodes are. A computed layout may be stretched to its frame; a given one keeps its shape. */
export interface Placement {
  xy: Float64Array;
  computed: boolean;
}

const finished = new WeakMap<Topology, Float64Array>();
const running = new WeakMap<
  Topology,
  { result: Promise<Float64Array>; stop: AbortController; waiting: number }
>();

export const breathe = (): Promise<void> => new Promise((resume) => setTimeout(resume));

function inWorker(links: Links, signal: AbortSignal): Promise<Float64Array> {
  const url = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  let worker: Worker | undefined;
  return new Promise<Float64Array>((resolve, reject) => {
    worker = new Worker(url);
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(event);
    };
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.postMessage(links);
  }).finally(() => {
    worker?.terminate();
    URL.revokeObjectURL(url);
  });
}

/** For where no worker starts: the same layout, with pauses for the event loop. */
async function inSlices(links: Links, signal: AbortSignal): Promise<Float64Array> {
  const steps = layoutSteps(links);
  for (let paused = performance.now(); ; ) {
    signal.throwIfAborted();
    const { done, value } = steps.next();
    if (done) return value;
    if (performance.now() - paused < 20) continue;
    await breathe();
    paused = performance.now();
  }
}

/** Views of one network share one computation, which stops when the last of them gives up. */
export function placeLater(topology: Topology, signal?: AbortSignal): Promise<Placement> {
  let job = running.get(topology);
  if (!job || job.stop.signal.aborted) {
    const stop = new AbortController();
    const links = { nodeCount: topology.nodeCount, ends: topology.ends };
    const slowly = () => inSlices(links, stop.signal);
    job = { result: isLive() ? inWorker(links, stop.signal).catch(slowly) : slowly(), stop, waiting: 0 };
    running.set(topology, job);
  }
  const shared = job;
  shared.waiting++;
  return new Promise((resolve, reject) => {
    const leave = () => {
      if (--shared.waiting === 0) shared.stop.abort();
      reject(signal?.reason);
    };
    signal?.addEventListener("abort", leave, { once: true });
    shared.result
      .then((xy) => {
        finished.set(topology, xy);
        resolve({ xy, computed: true });
      }, reject)
      .finally(() => signal?.removeEventListener("abort", leave));
  });
}

export function placeNow(topology: Topology): Placement {
  const xy = finished.get(topology) ?? computeLayout(topology);
  finished.set(topology, xy);
  return { xy, computed: true };
}

/** The placement, if it is given, remembered or quick to compute. */
export function placeAtOnce(topology: Topology, positions?: Positions): Placement | undefined {
  const { nodes } = topology;
  if (positions) {
    const given = new Map(entriesOf(positions));
    const points = nodes.flatMap(({ id }) => {
      const [x, y] = Array.isArray(given.get(id)) ? (given.get(id) as readonly number[]) : [];
      if (Number.isFinite(x) && Number.isFinite(y)) return [x, y];
      throw invalid(`positions has no [x, y] for node "${id}". Give every node one, or leave positions out.`);
    });
    return { xy: Float64Array.from(points), computed: false };
  }
  const located = nodes.every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
  if (located && nodes.some(({ x, y }) => x !== nodes[0].x || y !== nodes[0].y)) {
    return { xy: Float64Array.from(nodes.flatMap(({ x = 0, y = 0 }) => [x, y])), computed: false };
  }
  return finished.has(topology) || nodes.length <= smallGraph ? placeNow(topology) : undefined;
}

/** The positions that a view would use, to store or to pass as `positions`. */
export async function layout(
  network: Network,
  options: { signal?: AbortSignal } = {},
): Promise<Record<string, [x: number, y: number]>> {
  checkOptions("layout", options, ["signal"]);
  options.signal?.throwIfAborted();
  const topology = topologyOf(network);
  const { xy } = placeAtOnce(topology) ?? (await placeLater(topology, options.signal));
  return Object.fromEntries(topology.nodes.map(({ id }, i) => [id, [xy[2 * i], xy[2 * i + 1]]]));
}
