// Instances of the two certain models whose answers are known from elsewhere.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { sharedPath } from "./shared.mjs";

const load = (engine, ...path) => engine.loadGraph(pathToFileURL(sharedPath(...path)), { directed: false });

/** Graphs, with the fewest seeds that are published to win them at the threshold 1/2 (arXiv 2404.04018), and the most that we may take. */
export const targetSets = [
  ["karate", "data/karate.txt", 3, 3],
  ["dolphins", "formats/soc-dolphins.mtx", 6, 6],
  ["jazz", "data/jazz.graph", 20, 20],
  ["Facebook", "data/facebook.txt.gz", 460, 455],
  ["GrQc", "data/ca-grqc.txt.gz", 889, 889],
].map(([name, path, published, most]) => ({ name, published, most, load: (engine) => load(engine, path) }));

export const winAll = (graph) => ({ model: "fixed-threshold", threshold: 0.5, atLeast: graph.nodeCount });

/** Games of a class tournament, with the sizes that its own simulator gives. */
export function classGames() {
  return JSON.parse(readFileSync(sharedPath("cases/majority.json"), "utf8")).map((game) => ({
    ...game,
    contest: { model: "majority", rivals: [game.rival], loyalty: 1.5, objective: "margin" },
    load: (engine) => load(engine, "data/pandemaniac", `${game.graph}.json`),
  }));
}
