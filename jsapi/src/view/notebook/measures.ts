// What a notebook shows for a graph's description, and for a centrality.
import type { Origin } from "../../display.js";
import type { CentralityOptions, CentralityRow, Description } from "../../types/measures.js";
import { barChart, lineChart } from "../charts/series.js";
import { count, number, percent } from "../text.js";
import type { Network } from "../types.js";
import { Figure, type Part, withNetwork } from "./figures.js";
import { selectedNodes } from "./selections.js";

const mostBars = 10;

function factsOf(description: Description): Record<string, string> {
  const { directed, nodes, components, degrees, clustering, probabilities } = description;
  const sizes = ({ count, largest }: Description["components"]["weak"]) =>
    count === 1
      ? "1"
      : `${number(count)}; the largest has ${number(largest)} (${percent(largest / nodes)} of the nodes)`;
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
  return `${range}; ${number(perNode)} per node`;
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

const titles = new Map([
  ["degree", "Degree centrality"],
  ["pagerank", "PageRank"],
  ["betweenness", "Betweenness"],
  ["closeness", "Closeness"],
  ["eigenvector", "Eigenvector centrality"],
  ["core", "Core number"],
]);

function caveats({ samples, settled }: CentralityRow): string[] {
  if (samples)
    return [
      `These are estimates, from the searches of ${count(samples, "random node")}. Raise samples for better ones.`,
    ];
  return settled === false ? ["These are approximate: they were still changing when the rounds ended."] : [];
}

/** The highest scores as bars, beside the network with those nodes ringed. */
export async function centralityParts(
  rows: CentralityRow[],
  { graph, request }: Origin,
  network?: Network,
): Promise<Part[]> {
  const { kind, direction } = request as CentralityOptions & { kind: string };
  const title = `${titles.get(kind)}${direction ? ` (${direction})` : ""}`;
  const top = rows.toSorted((a, b) => b.score - a.score).slice(0, mostBars);
  const ids = top.map(({ node }) => node);
  const names = await namesOf(graph, ids);
  const bars = top.map(({ score }, i) => ({ name: `${i + 1}. ${names[i]}`, score }));
  const ties = rows.filter(({ score }) => score === top[top.length - 1].score).length;
  const unseen = ties - top.filter(({ score }) => score === top[top.length - 1].score).length;
  const words =
    rows.length > top.length
      ? `the ${top.length} highest of ${count(rows.length, "node")}`
      : count(rows.length, "node");
  const tied = unseen > 0 ? ` The last is tied with ${number(unseen)} more.` : "";
  const chart = (width: number) => barChart(bars, { x: "name", y: "score", yLabel: title, width });
  return [`${title}: ${words}.${tied}`, ...caveats(rows[0]), withNetwork(network, { highlight: ids }, chart)];
}

/** Labels where there are any. A subgraph gives them without listing a large graph's nodes. */
async function namesOf(graph: Origin["graph"], ids: string[]): Promise<string[]> {
  const labels = new Map((await selectedNodes(graph, ids)).map(({ id, label }) => [id, label]));
  return ids.map((id) => labels.get(id) ?? id);
}
