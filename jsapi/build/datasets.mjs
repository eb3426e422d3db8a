// Takes the bundled networks from their npm packages. Links are packed as positions in the node list.
import { readFileSync } from "node:fs";
import { csvParse } from "d3-dsv";
import { UndirectedGraph } from "graphology";
import florentineFamilies from "graphology-generators/social/florentine-families.js";
import karateClub from "graphology-generators/social/karate-club.js";

const vega = (name) =>
  readFileSync(new URL(`../../node_modules/vega-datasets/data/${name}`, import.meta.url), "utf8");

function pack(nodes, links) {
  const position = new Map(nodes.map(({ id }, i) => [id, i]));
  return {
    nodes,
    links: links.map(([from, to, ...weight]) => [position.get(from), position.get(to), ...weight]),
  };
}

function generated(generator) {
  const graph = generator(UndirectedGraph);
  return pack(
    graph.mapNodes((id) => ({ id })),
    graph.mapEdges((_edge, _attributes, source, target) => [source, target]),
  );
}

function lesMiserables() {
  const { nodes, links } = JSON.parse(vega("miserables.json"));
  return {
    nodes: nodes.map(({ name }) => ({ id: name })),
    links: links.map(({ source, target, value }) => [source, target, value]),
  };
}

function flights() {
  const routes = csvParse(vega("flights-airport.csv"), (row) => [row.origin, row.destination, +row.count]);
  const served = new Set(routes.flatMap((route) => route.slice(0, 2)));
  const degrees = (text) => Math.round(text * 100) / 100;
  const airports = csvParse(vega("airports.csv"))
    .filter(({ iata }) => served.has(iata))
    .map((row) => ({ id: row.iata, label: row.name, x: degrees(row.longitude), y: degrees(row.latitude) }));
  if (airports.length !== served.size) throw new Error("a flight route names an unlisted airport");
  return pack(airports, routes);
}

export const datasets = {
  karate: {
    title: "Zachary's karate club",
    description:
      "Friendships in a university club that split between its instructor (0) and its president (33).",
    credit:
      "Wayne W. Zachary, An Information Flow Model for Conflict and Fission in Small Groups, 1977. From graphology-generators.",
    directed: false,
    ...generated(karateClub),
  },
  florentine: {
    title: "Florentine families",
    description: "Marriages among the leading families of fifteenth-century Florence.",
    credit:
      "Ronald L. Breiger and Philippa E. Pattison, Cumulated Social Roles, 1986, with John Padgett's data. From graphology-generators.",
    directed: false,
    ...generated(florentineFamilies),
  },
  lesMiserables: {
    title: "Les Misérables",
    description: "Characters of Victor Hugo's novel. A weight counts the chapters that two of them share.",
    credit: "Donald E. Knuth, The Stanford GraphBase, 1993. From vega-datasets.",
    directed: false,
    ...lesMiserables(),
  },
  flights: {
    title: "US flight routes",
    description:
      "Routes between airports in 2008. A weight counts flights; x and y are longitude and latitude.",
    credit: "US Bureau of Transportation Statistics and Federal Aviation Administration. From vega-datasets.",
    directed: true,
    ...flights(),
  },
};
