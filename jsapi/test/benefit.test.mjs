import assert from "node:assert/strict";
import { test } from "node:test";
import { datasets } from "crosscurrent";
import { benchGraph } from "../bench/support/graphs.mjs";
import { paperMarket } from "./support/benefit.mjs";
import { engineFor, refuses, timeless } from "./support/engine.mjs";
import { withoutShared } from "./support/shared.mjs";

const shop = {
  nodes: [
    { id: "Ada", spend: 10, doubt: 4 },
    { id: "Ben", spend: 6, doubt: -2 },
    { id: "Rex", spend: 1, doubt: -5 },
  ],
  links: [
    { source: "Ada", target: "Ben", probability: 0.5, rivalProbability: 0 },
    { source: "Rex", target: "Ben", probability: 1, rivalProbability: 0.25 },
  ],
};

test("benefits and the rival's probabilities come from the graph or the request", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(shop);
  const plan = { model: "benefit", rival: ["Rex"], seeds: ["Ada"], exact: true };
  const attributes = { benefit: { attribute: "spend" }, disturbedBenefit: { attribute: "doubt" } };
  const { value, details } = await graph.evaluate({ ...plan, ...attributes });
  assert.equal(value, 10 + 0.5 * (0.75 * 6 - 0.25 * 2));
  assert.deepEqual(details, { undisturbed: 13, disturbance: 1, overlap: 0.125 });
  const own = { benefit: new Map([["Ben", 8]]), disturbedBenefit: { Ben: -4 }, rivalProbability: 0.5 };
  assert.equal((await graph.evaluate({ ...plan, ...own })).value, 1 + 0.5 * (0.5 * 8 - 0.5 * 4));

  const invalid = (fields, message) =>
    refuses(graph.evaluate({ ...plan, ...fields }), "invalid-option", message);
  await invalid({ ...attributes, disturbedBenefit: 7 }, /node "Ben" is 7, above its benefit of 6/);
  await invalid({ benefit: { attribute: "spent" } }, /Did you mean "spend"/);
  await invalid({ upperBound: 1 }, /modular-modular/);
  await refuses(graph.evaluate({ ...plan, benefit: { Eve: 1 } }), "unknown-node", /benefit.*"Eve"/);
});

test("a node hears both sides, in runs and in pairs", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(shop, { probability: 1 });
  const market = { model: "benefit", rival: ["Rex"], rivalProbability: 1 };
  const steps = await graph.simulate({ ...market, seeds: ["Ada"] });
  assert.deepEqual(
    steps.filter(({ node }) => node === "Ben").map(({ campaign, parent }) => `${campaign} ${parent}`),
    ["0 Ada", "1 Rex"],
  );
  const [both] = await graph.sample({ ...market, count: 1, root: "Ben" });
  assert.deepEqual([both.rivalNodes.toSorted(), both.rivals], [["Ada", "Ben", "Rex"], ["Rex"]]);
  const [ours] = await graph.sample({ ...market, rivalProbability: 0, count: 1, root: "Ben" });
  assert.deepEqual([ours.nodes.length, ours.rivalNodes, ours.rivals], [3, ["Ben"], []]);
});

test("workers change no answer, and an empty plan is an empty list", async (t) => {
  const market = { model: "benefit", rival: [0], disturbedBenefit: -1, rivalProbability: "trivalency", k: 3 };
  const answers = [];
  for (const workers of [0, 2]) {
    const graph = await (await engineFor(t, { workers })).loadGraph(datasets.karate);
    const algorithms = ["auto", "modular-modular", "greedy", "inf-max"];
    answers.push(timeless(await graph.compare({ ...market, algorithms, permutation: 1, samples: 100_000 })));
    const none = await graph.solve({ ...market, rivalProbability: 1 });
    assert.deepEqual([none.seeds, none.curve, none.value], [[], [], 0]);
    assert.match(none.warnings[0], /0 of the 3 seeds/);
  }
  assert.deepEqual(answers[0], answers[1]);
});

for (const name of ["ca-netscience", "soc-wiki-vote", "bitcoin-alpha"]) {
  test(`auto certifies 0.6 on ${name}, and matches the paper's best`, {
    skip: withoutShared(),
  }, async (t) => {
    const { graph } = await benchGraph(await engineFor(t), name);
    const algorithms = ["auto", "modular-modular", "greedy", "inf-max"];
    const [auto, ...others] = await graph.compare({ ...(await paperMarket(graph)), k: 20, algorithms });
    assert.ok(auto.guarantee.ratio >= 0.6, `certifies ${auto.guarantee.ratio}`);
    for (const { algorithm, value, interval } of others) {
      assert.ok(auto.value >= interval[0], `auto ${auto.value}, ${algorithm} ${value}`);
      assert.ok(value <= auto.details.optimumAtMost);
    }
  });
}
