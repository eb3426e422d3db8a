import assert from "node:assert/strict";
import { test } from "node:test";
import { datasets } from "crosscurrent";
import { fourRivals } from "../bench/sections/multicascade.mjs";
import { benchGraph } from "../bench/support/index.mjs";
import { engineFor, refuses, timeless } from "./support/engine.mjs";
import { withoutShared } from "./support/shared.mjs";

const market = {
  model: "multi-cascade",
  rivals: [
    [0, 1],
    [33, 1],
  ],
};

const karate = async (t, workers) => (await engineFor(t, { workers })).loadGraph(datasets.karate);

test("all five verbs know three campaigns", async (t) => {
  const graph = await karate(t, 1);
  const plan = await graph.solve({ ...market, k: 3 });
  assert.deepEqual([plan.details.won, plan.details.notWon], [plan.value, 34 - plan.value]);
  assert.ok(plan.guarantee.ratio > 0.6);

  const outcome = await graph.evaluate({ ...market, seeds: plan.seeds });
  assert.equal(outcome.campaigns.length, 3);
  assert.ok(Math.abs(outcome.value - plan.value) < 0.03 * plan.value);

  const steps = await graph.simulate({ ...market, activation: { order: [2, 0, 1] }, seeds: [0, 1] });
  const seeds = steps.filter(({ round }) => round === 0).map(({ node, campaign }) => [node, campaign]);
  assert.deepEqual(Object.fromEntries(seeds), { 0: 0, 1: 2, 33: 2 });

  for (const { nodes, depths, upper, lower, rivals } of await graph.sample({ ...market, count: 50 })) {
    const inner = nodes.filter((_, i) => rivals.length === 0 || depths[i] < depths.at(-1));
    assert.deepEqual([upper, lower], [nodes, inner]);
  }

  const algorithms = ["reverse-sandwich", "max-inf"];
  const [sandwich, blind] = await graph.compare({ ...market, k: 3, algorithms, N: 100, K: 2 });
  assert.equal(sandwich.details.epsilon0, 0.6);
  assert.equal(blind.guarantee, null);
});

test("a function that spells out an order gives the order's results, on any number of workers", async (t) => {
  const [order, byNode] = [[1, 0, 2], new Map([[2, [0, 2, 1]]])];
  const activation = (node, arrivals) =>
    (byNode.get(Number(node)) ?? order).find((c) => arrivals.some(({ campaign }) => campaign === c));
  const [alone, shared] = [await karate(t, 0), await karate(t, 2)];
  for (const [verb, request] of [
    ["solve", { k: 2, samples: 3000 }],
    ["solve", { k: 2, algorithm: "reverse-sandwich" }],
    ["evaluate", { seeds: [1, 32], runs: 2000 }],
  ]) {
    const expected = timeless(await shared[verb]({ ...market, ...request, activation: { order, byNode } }));
    assert.deepEqual(timeless(await alone[verb]({ ...market, ...request, activation })), expected);
  }
});

test("a function sees who arrives, and its mistakes fail only that call", async (t) => {
  const graph = await (await engineFor(t, { workers: 1 })).loadGraph([
    ["a", "c", 1],
    ["b", "c", 0.5],
  ]);
  const request = { model: "multi-cascade", rivals: [["a"]], seeds: ["b"], exact: true };
  const withFunction = (activation) => graph.evaluate({ ...request, activation });
  const cause = new Error("no opinion");
  const throwing = () => {
    throw cause;
  };
  assert.equal(
    (await refuses(withFunction(throwing), "invalid-option", /activation threw: no opinion/)).cause,
    cause,
  );
  await refuses(
    withFunction(() => 2),
    "invalid-option",
    /campaign 2 for node "c", where only .*\[0 1\] arrived/,
  );
  await refuses(
    withFunction((_, arrivals) => arrivals[0]),
    "invalid-option",
    /arrivals\[0\]\.campaign, not an object/,
  );

  let seen;
  const { value } = await withFunction((...args) => {
    seen = args;
    return 0;
  });
  assert.equal(value, 1.5);
  assert.deepEqual(seen, [
    "c",
    [
      { campaign: 0, from: "b", probability: 0.5 },
      { campaign: 1, from: "a", probability: 1 },
    ],
  ]);
});

test("the fixed priorities do not depend on the order of the lines", async (t) => {
  const engine = await engineFor(t, { workers: 0 });
  const arcs = [..."abc"].flatMap((from) => [..."stuvwxyz"].map((to) => [from, to, 1]));
  for (const activation of ["cascade-priority", "neighbor-priority"]) {
    const sides = async (lines) => {
      const request = {
        model: "multi-cascade",
        rivals: [["b"], ["c"]],
        seeds: ["a"],
        activation,
        prioritySeed: 4,
      };
      const steps = await (await engine.loadGraph(lines)).simulate(request);
      return Object.fromEntries(steps.map(({ node, campaign }) => [node, campaign]));
    };
    assert.deepEqual(await sides(arcs.toReversed()), await sides(arcs));
  }
});

test("the sandwich meets the paper's figures on cit-HepPh", { skip: withoutShared() }, async (t) => {
  const { graph } = await benchGraph(await engineFor(t), "cit-hepph", { probability: 0.1 });
  const request = { ...(await fourRivals(graph)), k: 50, algorithm: "reverse-sandwich" };
  for (const activation of ["cascade-priority", "neighbor-priority", "random"]) {
    const { value, details } = await graph.solve({ ...request, activation });
    // The paper has 2,219 to 2,261, against rivals of its own drawing.
    assert.ok(Math.abs(value / 2240 - 1) < 0.05, `${activation} wins ${value}`);
    assert.ok(details.sandwichRatio > 0.7, `${activation} has the ratio ${details.sandwichRatio}`);
  }
});
