import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets } from "crosscurrent";
import fc from "fast-check";
import { importSource } from "./support/source.mjs";

const source = await importSource(
  "game/rules",
  "models",
  "scenario/scenario",
  "explore/sentence",
  "experiment/design",
);
const { levels, contest, duel, leader, guides, opening, solveRequest, sentence, budgetsUpTo } = source;
const engine = await createEngine({ workers: 0 });
after(() => engine.close());

test("on every level the biggest hubs lose clearly to the solver, and equal plans tie", async () => {
  for (const [name, level] of Object.entries(levels)) {
    const graph = await engine.loadGraph(datasets[name]);
    const { seeds } = await graph.solve({ model: "competitive", ...level });
    const { student, solver, degree } = await contest(graph, level, seeds.toReversed(), { runs: 10_000 });
    assert.equal(student.evaluation.value, solver.evaluation.value, name);
    assert.equal(leader(solver.evaluation, degree.evaluation), 1, name);
  }
});

test("two scores that read the same are level, however well they are known", () => {
  const exactly = (value) => ({ value, interval: [value, value] });
  assert.equal(leader(exactly(6.76), exactly(6.84)), 0);
  assert.equal(leader(exactly(6.74), exactly(6.84)), -1);
});

test("a draft favours neither side", async () => {
  const path = await engine.loadGraph("a b\nb c\nc d\nd e", { directed: false, probability: 1 });
  const { scores } = await duel(path, ["a", "e"], { runs: 10_000 });
  // Each takes two nodes and the middle half the time, so a run's deviation is 0.5.
  assert.ok(Math.abs(scores[0] + scores[1] - 5) < 1e-9, "the same runs score both");
  for (const value of scores) assert.ok(Math.abs(value - 2.5) < (4 * 0.5) / 100, `${value}`);
});

test("the engine knows every algorithm that the page offers", async () => {
  const graph = await engine.loadGraph("a b\nb c\nc d\nd e\nb e", { probability: 0.5 });
  for (const [model, { algorithms, usual }] of Object.entries(guides)) {
    assert.ok(usual.every((name) => algorithms.includes(name)));
    // A removal is worth something only where the rival can get, and from a it gets everywhere.
    const rival = model === "containment" ? "a" : "d";
    for (const algorithm of algorithms) {
      const plan = await graph.solve(
        solveRequest({ ...opening, rivals: [[rival], []], model, algorithm, k: 1 }),
      );
      assert.ok(plan.value > 0, `${model} ${algorithm}`);
    }
  }
});

test("the sentence never overstates a guarantee, and says when there is none", () => {
  const evaluation = { value: 2, interval: [1.9, 2.1], chances: [{}, {}, {}], campaigns: [2, 1] };
  const said = (plan) => sentence(opening, evaluation, { plan: { details: {}, ...plan } });
  assert.match(
    said({ guarantee: { ratio: 0.899, confidence: 0.999999 } }),
    /at least \*89%\* .* 99\.99% confidence\. The rival wins \*1\.0\*\.$/,
  );
  assert.match(said({ guarantee: null }), /not proven\. The rival/);
  assert.match(
    said({ guarantee: null, stopped: "memory-limit" }),
    /memory limit ended the search early\. The rival/,
  );
});

test("an experiment's budgets rise from 1 to the largest, in a few steps", () => {
  assert.deepEqual(budgetsUpTo(50), [1, 10, 20, 30, 40, 50]);
  const property = fc.property(fc.integer({ min: 1, max: 10_000 }), (largest) => {
    const budgets = budgetsUpTo(largest);
    assert.deepEqual([budgets[0], budgets.at(-1)], [1, largest]);
    assert.ok(budgets.length <= 8 && budgets.every((budget, i) => i === 0 || budget > budgets[i - 1]));
  });
  fc.assert(property, { seed: 1 });
});
