import { createEngine } from "crosscurrent";
import { atLeast, atMost, benchGraph, race, table } from "../support/index.mjs";

export const title = "fair plans, and plans for several scales, beside a plain solve";

/** Two ways to sort the nodes into five groups: by lot, and in runs of the file's order that hold 40% to 4% of them. */
async function withGroups(graph) {
  const nodes = await graph.nodes();
  const ends = [0.4, 0.7, 0.86, 0.96, 1].map((share) => share * nodes.length);
  const addNodes = nodes.map(({ id }, i) => ({
    id,
    lot: `group ${(Math.imul(i + 1, 0x9e3779b1) >>> 8) % 5}`,
    run: `group ${ends.findIndex((end) => i < end)}`,
  }));
  return graph.edit({ addNodes });
}

export default async function ({ quick }) {
  const engine = await createEngine();
  const { graph: bare, label } = await benchGraph(engine, "nethept-imm");
  const graph = await withGroups(bare);
  const cascade = { model: "independent-cascade" };
  const market = { model: "competitive", rival: (await graph.solve({ ...cascade, k: 25 })).seeds };
  const questions = [
    ["five groups by lot", { fairTo: "lot" }],
    ["five uneven groups", { fairTo: "run" }],
    ["scales 0.5, 1 and 2", { scale: [0.5, 1, 2] }],
    ["scales 0.5, 0.75 and 1", { scale: [0.5, 0.75, 1] }],
  ];
  const rows = [];
  for (const plain of [cascade, market]) {
    const solve = (more) => (run) => graph.solve({ ...plain, ...more, k: 50, randomSeed: 2 + run });
    const [usual, ...others] = await race([{}, ...questions.map(([, more]) => more)].map(solve), {
      runs: quick ? 1 : 3,
    });
    others.forEach(({ ms, result: { value, guarantee, details } }, i) => {
      rows.push({
        question: `${plain.model}, ${questions[i][0]}`,
        "least share": value,
        price: details.priceOfFairness,
        proven: atLeast(guarantee.ratio, 0.85),
        ms,
        "÷ plain": atMost(ms / usual.ms, 10),
      });
    });
  }
  table(`${label}, 50 seeds. The rival has the best 25`, rows);
}
