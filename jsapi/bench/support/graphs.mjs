// The papers' graphs, or generated graphs of the same size where the shared folder is absent.
import { appendFileSync, existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { sharedPath } from "../../test/support/shared.mjs";

/** The file, whether it lists arcs rather than edges, and about how many nodes and arcs it has. */
const graphs = {
  "bitcoin-alpha": ["bitcoin-alpha.csv.gz", true, 3783, 24_186],
  "ca-grqc": ["ca-grqc.txt.gz", false, 5242, 28_968],
  "ca-netscience": ["ca-netscience.txt", false, 379, 1828],
  "cit-hepph": ["cit-hepph.txt.gz", true, 34_546, 421_534],
  collegemsg: ["collegemsg.txt.gz", true, 1899, 20_296],
  dm: ["dm-wc.txt", true, 679, 3374],
  epinions: ["epinions.txt.gz", true, 75_879, 508_837],
  facebook: ["facebook.txt.gz", false, 4039, 176_468],
  nethept: ["nethept.txt.gz", false, 15_233, 62_752],
  "nethept-32k": ["nethept-32k.txt.gz", true, 15_233, 32_213],
  "nethept-imm": ["nethept-imm.txt.gz", true, 15_229, 62_752],
  netphy: ["netphy.txt.gz", false, 37_149, 348_322],
  "soc-wiki-vote": ["soc-wiki-vote.txt", false, 889, 5828],
  "wiki-vote": ["wiki-vote.txt.gz", true, 7115, 103_689],
};

/** The path of a graph's file, or undefined where it is absent. */
export function graphFile(name) {
  if (!graphs[name]) throw new Error(`no graph "${name}". Choose from: ${Object.keys(graphs).join(", ")}.`);
  const path = sharedPath("data", graphs[name][0]);
  return existsSync(path) ? path : undefined;
}

/**
 * Loads a graph, under weighted cascade unless `options` (those of loadGraph) say otherwise.
 * Print `label`: it says when the graph is a stand-in, for which `real` is false and a paper's values do not hold.
 */
export async function benchGraph(engine, name, options = {}) {
  const file = graphFile(name);
  const [, directed, nodes, arcs] = graphs[name];
  const { probability = "weighted-cascade", randomSeed } = options;
  if (file) {
    const graph = await engine.loadGraph(pathToFileURL(file), { directed, ...options, probability });
    return { graph, label: name, real: true };
  }
  const graph = await engine.generateGraph({
    kind: "barabasi-albert",
    nodes,
    edgesPerNode: Math.max(1, Math.round(arcs / nodes / 2)),
    probability: probability === "given" ? "weighted-cascade" : probability,
    randomSeed,
  });
  return { graph, label: `${name} (stand-in)`, real: false };
}

/**
 * Writes an edge list of LiveJournal's size, or of a tenth of that if `quick`. Both ends favour
 * low numbers, so that there are hubs. The numbers are then scattered.
 */
export function writeLikeLiveJournal(file, quick) {
  const [nodes, arcs] = quick ? [480_000, 6_900_000] : [4_850_000, 69_000_000];
  let state = 1;
  const end = (skew) => {
    state = (state * 48271) % 2147483647;
    return (Math.floor(nodes * (state / 2147483647) ** skew) * 1_000_003) % nodes;
  };
  for (let done = 0; done < arcs; done += 1e5) {
    let lines = "";
    for (let i = 0; i < 1e5; i++) lines += `${end(3)}\t${end(2)}\n`;
    appendFileSync(file, lines);
  }
}
