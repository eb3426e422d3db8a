// What a notebook shows for a graph's description, and for a centrality.
import type { Origin } from "../../display.js";
import type { Graph } from "../../types/engine.js";
import type { CentralityKind, CentralityOptions, CentralityRow, Description } from "../../types/measures.js";
import { barChart, lineChart } from "../charts/series.js";
import { count, number } from "../text.js";
import type { Network } from "../types.js";
import { Figure, type Part, withNetwork } from "./figures.js";
import { selectedNodes } from "./selections.js";

const mostBars = 10;

function factsOf(description: Description): Record<string, string> {
  const { directed, nodes, components, degrees, clustering, probabilities } = description;
  const sizes = ({ count: parts, largest }: Description["components"]["weak"]) =>
    parts === 1 ? "1" : `${number(parts)}; the largest has ${count(largest, "node")}`;
  const spread = ({ mean, max }: Description["degrees"]["in"]) =>
    `mean ${number(mean)}, at most ${number(max)}`;
  const byDirection: Record<string, string> = directed
    ? {
        Arcs: number(description.arcs),
        Reciprocity: number(description.reciprocity),
        "Weak components": sizes(components.weak),
        "Strong components": sizes(components.strong),
        "In-degree": spread(degrees.in),
        "Out-degree": spread(degrees.out),
      }
    : { Edges: number(description.edges), Components: sizes(components.weak), Degree: spread(degrees.out) };
  return {
    Nodes:
      number(nodes) + (description.isolated > 0 ? `, of which ${number(description.isolated)} isolated` : ""),
    ...byDirection,
    Density: number(description.density),
    Clustering: `average ${number(clustering.average)}, transitivity ${number(clustering.transitivity)}`,
    ...(probabilities && { Probabilities: probabilityWords(probabilities) }),
  };
}

function probabilityWords({ min, mean, max, perNode }: NonNullable<Description["probabilities"]>): string {
  const range = min === max ? `all ${number(min)}` : `${number(min)} to ${number(max)}, mean ${number(mean)}`;
  return `${range}; they sum to ${number(perNode)} per node`;
}

/** How many nodes have each degree or more, which unlike a histogram needs no bins. A long tail gets logarithmic axes. */
function degreeChart({ directed, nodes, degrees }: Description): Element {
  const log = Math.max(degrees.in.max, degrees.out.max) > 50;
  const sides = directed ? (["out", "in"] as const) : (["out"] as const);
  const rows = sides.flatMap((side) => {
    let left = nodes;
    return degrees[side].distribution.map(({ degree, nodes }) => {
      const atLeast = left;
      left -= nodes;
      return { side: side === "in" ? "In-degree" : "Out-degree", degree, atLeast };
    });
  });
  return lineChart(
    rows.filter(({ degree }) => !log || degree > 0),
    {
      x: "degree",
      y: "atLeast",
      ...(directed && { series: "side" }),
      logX: log,
      logY: log,
      xLabel: "Degree",
      yLabel: "Nodes of this degree or more",
      width: 480,
      height: 280,
    },
  );
}

export function descriptionParts(description: Description): Part[] {
  const heading = description.directed ? "Directed graph" : "Undirected graph";
  const facts = Object.entries(factsOf(description)).map(([name, text]) => ({ [heading]: name, "": text }));
  const varies = Object.values(description.degrees).some(({ distribution }) => distribution.length > 1);
  return varies ? [facts, new Figure(() => degreeChart(description))] : [facts];
}

const titles: Record<CentralityKind, string> = {
  degree: "Degree centrality",
  pagerank: "PageRank",
  betweenness: "Betweenness",
  closeness: "Closeness",
  eigenvector: "Eigenvector centrality",
  core: "Core number",
};

function caveats({ samples, settled }: CentralityRow): string[] {
  if (samples)
    return [
      `These are estimates, from the searches of ${count(samples, "random node")}. Raise samples for better ones.`,
    ];
  return settled === false ? ["These are approximate: they were still changing when the rounds ended."] : [];
}

/** Labels where there are any. Namesakes get their ids, since bars are told apart by name. */
async function namesOf(graph: Graph, ids: string[]): Promise<string[]> {
  const labels = new Map((await selectedNodes(graph, ids)).map(({ id, label }) => [id, label]));
  const names = ids.map((id) => labels.get(id) ?? id);
  return names.map((name, i) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${ids[i]}: ${name}`,
  );
}

function topWords(rows: CentralityRow[], top: CentralityRow[]): string {
  if (top.length === rows.length) return `${count(rows.length, "node")}.`;
  const least = top[top.length - 1].score;
  const unseen = rows.filter(({ score }) => score >= least).length - top.length;
  const tied = unseen > 0 ? ` The last is tied with ${number(unseen)} more.` : "";
  return `the ${top.length} highest of ${count(rows.length, "node")}.${tied}`;
}

/** The highest scores as bars, beside the network with those nodes ringed. */
export async function centralityParts(
  rows: CentralityRow[],
  { graph, request }: Origin,
  network?: Network,
): Promise<Part[]> {
  const { kind, direction } = request as CentralityOptions & { kind: CentralityKind };
  const title = direction ? `${titles[kind]} (${direction})` : titles[kind];
  const top = rows.toSorted((a, b) => b.score - a.score).slice(0, mostBars);
  const ids = top.map(({ node }) => node);
  const names = await namesOf(graph, ids);
  const bars = top.map(({ score }, i) => ({ name: names[i], score }));
  const chart = (width: number) => barChart(bars, { x: "name", y: "score", yLabel: title, width });
  return [
    `${title}: ${topWords(rows, top)}`,
    ...caveats(rows[0]),
    withNetwork(network, { highlight: ids }, chart),
  ];
}
