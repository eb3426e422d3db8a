// Numbers that would claim more than the samples show.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets } from "crosscurrent";
import { engineFor, refuses, timeless } from "./support/engine.mjs";
import { evaluations, fan, range, solves } from "./support/hard.mjs";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());
const load = (edges) => engine.loadGraph(edges, { directed: true });
const classic = { model: "independent-cascade" };

const rare = [
  ...[
    classic,
    { model: "linear-threshold" },
    { model: "competitive", rival: [] },
    { model: "benefit", rival: [] },
  ].map((request) => ({ ...evaluations[0], request })),
  {
    ...solves.find(({ kind }) => kind === "a rare, large loss"),
    plan: { seeds: ["risky"] },
    truth: -1.00002,
  },
];
for (const { kind, edges, request, plan, truth } of rare) {
  test(`intervals allow for ${kind}: ${request.model}`, async () => {
    const graph = await load(edges);
    let covered = 0;
    for (const randomSeed of range(60)) {
      const [low, high] = (await graph.evaluate({ ...request, k: undefined, ...plan, randomSeed })).interval;
      assert.ok(high > low && (truth < 0 || low >= 0), `${low} to ${high}`);
      covered += low <= truth && truth <= high;
    }
    assert.ok(covered >= 54, `${covered} of 60 intervals hold ${truth}`);
  });
}

test("one run has a wide interval, a certain outcome none, and many runs the usual one", async () => {
  const graph = await engine.loadGraph(datasets.karate);
  const { value, interval, distribution, runs } = await graph.evaluate({ ...classic, seeds: [0] });
  const variance = distribution.reduce((sum, run) => sum + run.probability * (run.value - value) ** 2, 0);
  assert.ok(interval[1] - interval[0] < 1.05 * 2 * 1.96 * Math.sqrt(variance / runs));
  for (const randomSeed of range(20)) {
    const [low, high] = (await graph.evaluate({ ...classic, seeds: [0], runs: 1, randomSeed })).interval;
    assert.ok(low >= 0 && low < value && value < high && high <= 34, `${low} to ${high}`);
  }
  const sure = await (await load(fan("a", 3))).evaluate({ ...classic, seeds: ["a"], runs: 1 });
  assert.deepEqual(sure.interval, [4, 4]);
});

test("an activation function weighs a tie, and one that flips its own coin proves nothing", async () => {
  const graph = await load([["bold", "gate", 1], ["rival", "gate", 1], ...fan("gate", 9), ...fan("safe", 4)]);
  const market = { model: "multi-cascade", rivals: [["rival"]] };
  const goal = { k: 1, candidates: ["bold", "safe"] };
  for (const [weights, best] of [
    [[1, 3], "safe"],
    [[3, 1], "bold"],
  ]) {
    const weighed = { ...market, activation: () => weights };
    const truth = 1 + (10 * weights[0]) / 4;
    const exact = await graph.evaluate({ ...weighed, seeds: ["bold"], exact: true });
    assert.deepEqual([exact.value, exact.distribution.length], [truth, 2]);
    assert.ok(Math.abs((await graph.evaluate({ ...weighed, seeds: ["bold"] })).value - truth) < 0.2);
    for (const algorithm of ["auto", "exhaustive"]) {
      const { seeds, guarantee } = await graph.solve({ ...weighed, ...goal, algorithm });
      assert.ok(seeds[0] === best && guarantee.ratio > 0.4, `${algorithm}: ${seeds}`);
    }
  }

  let calls = 0;
  const fickle = { ...market, activation: () => (calls++ % 7 === 6 ? 1 : 0) };
  await refuses(
    graph.evaluate({ ...fickle, seeds: ["bold"], exact: true }),
    "invalid-option",
    /"gate" in two ways/,
  );
  await refuses(
    graph.solve({ ...fickle, ...goal, algorithm: "exhaustive" }),
    "invalid-option",
    /in two ways/,
  );
  for (const plan of [
    await graph.solve({ ...fickle, ...goal }),
    await graph.certify({ ...fickle, seeds: ["bold"] }),
  ]) {
    assert.equal(plan.guarantee, null);
    assert.match(plan.warnings.join(" "), /Nothing is proven.*a weight for each campaign/);
  }
  for (const [weights, message] of [
    [[1], /1 weights/],
    [[0, 0], /no weight/],
    [[1, -1], /weight -1/],
  ]) {
    await refuses(
      graph.evaluate({ ...market, activation: () => weights, seeds: ["bold"] }),
      "invalid-option",
      message,
    );
  }
});

test("far too few samples earn a warning, and the value stays true", async () => {
  const graph = await engine.generateGraph({ kind: "barabasi-albert", nodes: 5000 });
  const rival = [0, 1];
  for (const [model, algorithms, goal = { k: 3 }] of [
    [classic, ["auto", "imm", "opim-c"]],
    [{ model: "competitive", rival }, ["auto", "tcim"]],
    [{ model: "multi-cascade", rivals: [rival] }, ["auto", "reverse-sandwich", "nr-greedy"]],
    [{ model: "benefit", rival }, ["auto", "modular-modular", "greedy"]],
    [{ model: "cumulative", threshold: 0.5 }, ["auto", "activation-dominance"]],
    [{ model: "lattice", strategies: "personalized" }, ["auto", "imm-prr", "imm-vsn"], { budget: 3 }],
  ]) {
    for (const algorithm of algorithms) {
      const { seeds, allocation, value, warnings } = await graph.solve({
        ...model,
        ...goal,
        algorithm,
        samples: 10,
      });
      const truth = (await graph.evaluate({ ...model, ...(seeds ? { seeds } : { allocation }) })).value;
      assert.match(warnings.join(" "), /samples is 10, which is too few/, `${model.model} ${algorithm}`);
      assert.ok(Math.abs(value / truth - 1) < 0.3, `${model.model} ${algorithm}: ${value} for ${truth}`);
    }
  }
});

test("calls that overlap under a small memory limit wait their turn", async (t) => {
  for (const workers of [0, 2]) {
    const tight = await engineFor(t, { workers, memoryLimit: 12 * 2 ** 20 });
    const graph = await tight.generateGraph({ kind: "barabasi-albert", nodes: 10_000 });
    const calls = [
      () => graph.solve({ ...classic, k: 20, gap: 0.01 }),
      () => graph.solve({ ...classic, k: 5, samples: 100_000 }),
      () => graph.certify({ model: "competitive", rival: [0], seeds: [1, 2] }),
      () => graph.solve({ model: "cumulative", threshold: 0.5, k: 3, samples: 200 }),
      () => graph.evaluate({ ...classic, seeds: [0] }),
    ];
    const alone = [];
    for (const call of calls) alone.push(await call());
    assert.equal(alone[0].stopped, "memory-limit");
    assert.deepEqual(timeless(await Promise.all(calls.map((call) => call()))), timeless(alone));
  }
});
