// Instances on which greedy alone is far from the optimum, also among hundreds of decoys.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { createEngine } from "crosscurrent";
import { fan, range, solves } from "./support/hard.mjs";
import { sharedPath, withoutShared } from "./support/shared.mjs";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());

const decoys = (count, size) => range(count).flatMap((i) => fan(`decoy${i}`, size));
const hubs = (edges) => [...new Set(edges.map(([hub]) => hub))];
const apart = (count) => range(count).map((i) => [i, i + 1, 0]);
const gate = (name, rivals, prize) => ({
  rivals: range(rivals).map((i) => `${name}-rival${i}`),
  team: range(rivals + 1).map((i) => `${name}-team${i}`),
  get edges() {
    return [...this.rivals, ...this.team].map((node) => [node, name, 1]).concat(fan(name, prize));
  },
});
const [small, large] = [gate("small", 2, 30), gate("large", 4, 80)];

const amongDecoys = [
  {
    kind: "two teams among 600 decoys",
    edges: [...decoys(600, 3), ...small.edges, ...large.edges],
    request: {
      model: "multi-cascade",
      rivals: [[...small.rivals, ...large.rivals]],
      activation: "majority",
      candidates: [...hubs(decoys(600, 3)), ...small.team, ...large.team],
      k: 9,
    },
    truth: 34 + 86 + 4,
  },
  {
    kind: "a majority among 5,000 decoys that each beat its members",
    edges: [...decoys(5000, 1), ...gate("gate", 3, 400).edges],
    request: {
      model: "multi-cascade",
      rivals: [gate("gate", 3).rivals],
      activation: "majority",
      candidates: [...hubs(decoys(5000, 1)), ...gate("gate", 3).team],
      k: 4,
    },
    truth: 405,
  },
  {
    kind: "a swap among 500 decoys",
    edges: [
      ...decoys(500, 4),
      ...range(40).flatMap((i) => [
        [i < 20 ? "left" : "right", i, 1],
        ...(i % 20 < 12 ? [["middle", i, 1]] : []),
      ]),
    ],
    request: { model: "independent-cascade", k: 2 },
    truth: 42,
  },
  {
    kind: "targets behind 1,500 hubs",
    edges: [...range(1500).map((i) => [`fan${i}`, "gate", 1]), ...fan("gate", 150, 0.5)],
    request: { model: "cumulative", threshold: 0.7, targets: range(150).map((i) => `gate.${i}`), k: 25 },
    truth: 25,
  },
  {
    kind: "targets behind five crowds of hubs",
    edges: range(5).flatMap((j) => [
      ...range(300).map((i) => [`fan${j}.${i}`, `gate${j}`, 1]),
      ...fan(`gate${j}`, 130, 0.5),
    ]),
    request: {
      model: "cumulative",
      threshold: 0.7,
      targets: range(5).flatMap((j) => range(130).map((i) => `gate${j}.${i}`)),
      k: 8,
    },
    truth: 8,
  },
  {
    kind: "a flat start among 300 decoys",
    edges: apart(320),
    request: {
      model: "lattice",
      budget: 6,
      strategies: [
        ...range(300).map((i) => ({ name: `small${i}`, response: { [i]: [0.9] } })),
        { name: "big", response: Object.fromEntries(range(8).map((i) => [300 + i, [0, 0, 0, 0, 1]])) },
      ],
    },
    truth: 8.9,
  },
  {
    kind: "three strategies that work only together, among 200 decoys",
    edges: apart(9),
    request: {
      model: "lattice",
      budget: 3,
      strategies: {
        names: [...range(200).map((i) => `flyer${i}`), "tv", "radio", "coupon"].map((name) => ({
          name,
          max: 1,
        })),
        response: (node, x) => Math.min(1, 0.05 * x[`flyer${node}`] + 0.7 * x.tv * x.radio * x.coupon),
      },
    },
    truth: 7,
  },
  {
    kind: "two budgets among 300 decoys",
    edges: apart(320),
    request: {
      ...solves.find(({ kind }) => kind.startsWith("two budgets")).request,
      strategies: [
        ...solves.find(({ kind }) => kind.startsWith("two budgets")).request.strategies,
        ...range(300).map((i) => ({ name: `decoy${i}`, group: "ab"[i % 2], reach: { [10 + i]: 0.9 } })),
      ],
    },
    truth: 6,
  },
  {
    kind: "300 rare, large losses",
    edges: [...range(300).map((i) => ["rival", `risky${i}`, 2e-5]), ["safe", "rival", 0]],
    request: {
      model: "benefit",
      rival: ["rival"],
      benefit: { rival: 0, safe: 0.5, ...Object.fromEntries(range(300).map((i) => [`risky${i}`, 1])) },
      disturbedBenefit: Object.fromEntries(range(300).map((i) => [`risky${i}`, -1e5])),
      k: 3,
    },
    truth: 0.5,
  },
];

for (const { kind, edges, request, truth } of [...solves, ...amongDecoys]) {
  test(`auto finds the optimum: ${kind}`, async () => {
    const graph = await engine.loadGraph(edges, { directed: true });
    const { k, budget, candidates, ...model } = request;
    const { seeds, allocation, interval, guarantee, details } = await graph.solve(request);
    const plan = seeds ? { seeds } : { allocation };
    // Where outcomes are too many to enumerate, they are nearly certain.
    const { value } = await graph
      .evaluate({ ...model, ...plan, exact: true })
      .catch(() => graph.evaluate({ ...model, ...plan }));
    assert.ok(Math.abs(value - truth) < 1e-6, `${JSON.stringify(plan)} is worth ${value}, not ${truth}`);
    assert.ok(Math.abs(interval[0] + interval[1] - 2 * truth) <= 2.5 * (interval[1] - interval[0]) + 1e-6);
    assert.ok(!guarantee || details.optimumAtMost >= truth - 1e-6);
    await graph.dispose();
  });
}

// Greedy by gain takes c, and by gain for the price d0 and b0. No single swap leads from either to a0 and b0.
for (const fillers of [range(16).map(() => 1), range(16).map((i) => (i < 9 ? 0.01 : 2.51))]) {
  test(`a budget of 7 buys no less than one of 5, among fillers that cost ${[...new Set(fillers)]}`, async () => {
    const spares = (value) => Object.fromEntries(fillers.map((cost, i) => [`f${i}`, value ?? cost]));
    const arcs = ["a0 a", "b0 b", "d0 d", "d1 d"].map((arc) => [...arc.split(" "), 1]);
    const graph = await engine.loadGraph([...arcs, ...fillers.map((_, i) => ["c", `f${i}`, 0])], {
      directed: true,
    });
    const question = {
      model: "independent-cascade",
      cost: { a0: 2.5, b0: 2.5, d0: 2.1, d1: 2.1, c: 4.95, a: 99, b: 99, d: 99, ...spares() },
      worth: { a0: 0, b0: 0, d0: 0, d1: 0, c: 120, a: 100, b: 100, d: 85, ...spares(0.1) },
    };
    for (const randomSeed of range(10)) {
      for (const budget of [5, 7]) {
        const { seeds } = await graph.solve({ ...question, budget, randomSeed });
        assert.ok(seeds.includes("a0") && seeds.includes("b0"), `${budget} buys ${seeds}`);
      }
    }
  });
}

test("benefit spends no samples on worth that no plan changes", { skip: withoutShared() }, async () => {
  const graph = await engine.loadGraph(pathToFileURL(sharedPath("data/soc-wiki-vote.txt")), {
    directed: false,
  });
  const rival = ["5", "100", "200"];
  const benefit = (await graph.nodes()).map(({ id }) => [id, rival.includes(id) ? 1e6 : 1]);
  const market = { model: "benefit", rival, benefit: new Map(benefit) };
  const [auto, degree] = await graph.compare({ ...market, k: 10, algorithms: ["auto", "degree"] });
  assert.ok(auto.interval[0] > degree.value && degree.value > 225, `${auto.value} against ${degree.value}`);
  assert.ok(auto.guarantee.ratio > 0.8, `only ${auto.guarantee.ratio} is proven`);
});
