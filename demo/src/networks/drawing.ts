// A drawing as a graph, and any network as a drawing.
import type { ArcRow, CallOptions, Engine, Graph } from "crosscurrent";
import type { Drawing, Link } from "../scenario/scenario.js";
import type { Loaded } from "./load.js";

export const arcKey = (source: string, target: string): string => JSON.stringify([source, target]);

const arcsOf = (links: readonly Link[]) =>
  links.flatMap(({ twoWay, ...arc }) =>
    twoWay ? [arc, { ...arc, source: arc.target, target: arc.source }] : [arc],
  );

export async function loadDrawing(engine: Engine, drawing: Drawing, call: CallOptions): Promise<Graph> {
  const { links, probability = "weighted-cascade" } = drawing;
  // The engine has no empty graph. The page shows nothing of this node.
  const nodes = drawing.nodes.length > 0 ? drawing.nodes : [{ id: "nobody" }];
  const directed = !links.every(({ twoWay }) => twoWay);
  const arcs = arcsOf(links);
  const bare = arcs.map(({ source, target }) => ({ source, target }));
  const graph = await engine.loadGraph({ nodes, links: bare, directed }, { probability, ...call });
  const second = arcs.some((arc) => arc.rivalProbability !== undefined);
  if (!second && arcs.every((arc) => arc.probability === undefined)) return graph;

  // The scheme has given every arc a chance. Those with one of their own now take it.
  const own = new Map(arcs.map((arc) => [arcKey(arc.source, arc.target), arc]));
  const given = (await graph.arcs().finally(() => graph.dispose())).map(({ source, target, ...usual }) => {
    const { probability = usual.probability, rivalProbability = probability } =
      own.get(arcKey(source, target)) ?? {};
    return { source, target, probability, ...(second && { rivalProbability }) };
  });
  return engine.loadGraph({ nodes, links: given, directed }, { probability: "given", ...call });
}

/** The same network with the same chances. A scheme that can follow edits is kept, and any other is written out. */
export function drawingOf({ source, graph, network, title }: Loaded): Drawing {
  if (source.kind === "drawing") return source;
  const arcs = network.arcs as readonly ArcRow[];
  const incoming = new Map<string, number>();
  for (const { target } of arcs) incoming.set(target, (incoming.get(target) ?? 0) + 1);
  const scheme = typeof graph.probability === "number" ? graph.probability : "weighted-cascade";
  const follows = ({ target, probability }: ArcRow) =>
    graph.probability === scheme &&
    Math.abs(probability - (typeof scheme === "number" ? scheme : 1 / (incoming.get(target) ?? 1))) < 1e-7;

  const links = new Map<string, Link>();
  for (const arc of arcs) {
    const { source, target, rivalProbability } = arc;
    const probability = follows(arc) ? undefined : arc.probability;
    const back = links.get(arcKey(target, source));
    if (back && back.probability === probability && back.rivalProbability === rivalProbability)
      back.twoWay = true;
    else links.set(arcKey(source, target), { source, target, probability, rivalProbability });
  }
  return {
    kind: "drawing",
    name: title,
    nodes: [...network.nodes],
    links: [...links.values()],
    probability: scheme,
  };
}
