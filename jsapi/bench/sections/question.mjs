import { createEngine } from "crosscurrent";
import { atLeast, atMost, benchGraph, race, table } from "../support/index.mjs";

export const title = "costs, worths, a deadline and targets, beside the plain solve";

/** Costs that grow with degree, worths from 0 to 2, and every hundredth node. */
async function termsOf(graph) {
  const nodes = await graph.nodes();
  const degrees = new Map();
  for (const { source } of await graph.arcs()) degrees.set(source, (degrees.get(source) ?? 0) + 1);
  const byNode = (value) => Object.fromEntries(nodes.map((node, i) => [node.id, value(node, i)]));
  return {
    cost: byNode(({ id }) => 1 + (degrees.get(id) ?? 0) / 10),
    worth: byNode((_, i) => (Math.imul(i + 1, 0x9e3779b1) >>> 0) / 2 ** 31),
    targets: nodes.filter((_, i) => i % 100 === 50).map(({ id }) => id),
  };
}

export default async function ({ quick }) {
  const engine = await createEngine();
  for (const name of ["nethept-imm", "epinions"]) {
    const { graph: bare, label } = await benchGraph(engine, name);
    const { cost, worth, targets } = await termsOf(bare);
    const addNodes = Object.keys(cost).map((id) => ({ id, cost: cost[id], worth: worth[id] }));
    const graph = await bare.edit({ addNodes });
    const terms = { cost: { attribute: "cost" }, worth: { attribute: "worth" }, deadline: 3 };
    const rival = (await graph.solve({ model: "independent-cascade", k: 50 })).seeds;
    const plain = await graph.solve({ model: "competitive", rival, k: 50 });
    const questions = [
      ["k = 50", { k: 50 }],
      ...[100, 300, 1000].map((budget) => [
        `cost, worth, deadline 3, budget ${budget}`,
        { ...terms, budget },
        2,
      ]),
      ["budget 300, costs and worths by id", { ...terms, cost, worth, budget: 300 }, 2],
      ["1% of the nodes as targets", { k: 50, targets }, 1],
      ["half of the plain plan kept, k = 25", { k: 25, keep: plain.seeds.slice(0, 25) }],
      ["linear threshold", { k: 50, diffusion: "linear-threshold" }],
      ["at least the plain plan's value", { atLeast: Math.round(plain.value) }],
    ];
    const timings = await race(
      questions.map(
        ([, options]) =>
          () =>
            graph.solve({ model: "competitive", rival, ...options }),
      ),
      { runs: quick ? 3 : 7 },
    );
    const rows = timings.map(({ ms, result: { value, seeds, guarantee, cost, details } }, i) => {
      const [question, , most] = questions[i];
      const [ratio, proven] = [ms / timings[0].ms, guarantee?.ratio ?? details.costAtLeast / cost];
      return {
        question,
        seeds: seeds.length,
        value,
        proven: most === 2 ? atLeast(proven, 0.88) : proven,
        ms,
        "÷ plain": most ? atMost(ratio, most) : ratio,
      };
    });
    table(`${label} against 50 rival seeds. For atLeast, "proven" is the least cost over the plan's`, rows);
  }
}
