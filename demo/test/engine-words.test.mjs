// What the solver really says to the questions that the page can ask, as the page words it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { datasets } from "crosscurrent";
import { engineFor } from "../../jsapi/test/support/engine.mjs";
import { importSource } from "./support/source.mjs";

const { messageOf } = await importSource("words");

const jargon =
  /\b[a-z]+[A-Z]\w*|\bk\b|candidates|strateg|attribute|epsilon|\bgap\b|in keep|smaller step|model/;

const said = (call) =>
  call.then(
    ({ warnings = [] }) => warnings.map(messageOf).join(" "),
    (error) => messageOf(error),
  );

test("errors and warnings speak of the page's controls, and of no option of the API", async (t) => {
  const engine = await engineFor(t, { workers: 0 });
  const graph = await engine.loadGraph({
    nodes: [
      { id: "a", fee: 2, gift: 0, debt: -1 },
      { id: "b", gift: 0, debt: 1 },
      { id: "c", gift: 0, debt: 1 },
    ],
    links: [{ source: "a", target: "b", probability: 0.5 }],
  });
  const rival = { model: "competitive", rival: ["c"] };
  const exposure = { model: "cumulative", threshold: 0.9 };
  const discounts = { model: "lattice", strategies: "personalized", step: 0.1 };
  const cases = [
    [{ ...rival, atLeast: 50 }, /^“At least” is 50, .* Lower it\.$/],
    [{ ...exposure, atLeast: 50 }, /^“At least” is 50, .* Lower it\.$/],
    [{ ...exposure, atLeast: 1.5 }, /must be a whole number/],
    [{ ...rival, k: 3 }, /more seeds \(3\) than there are free nodes \(2\)/],
    [{ ...rival, keep: ["a", "b"], atLeast: 2 }, /No node is left/],
    [{ ...rival, cost: { attribute: "fee" }, budget: 5 }, /^"b" has no price/],
    [{ ...rival, cost: { attribute: "gift" }, budget: 5 }, /^The price of "a" is 0, and must be above 0/],
    [{ ...rival, cost: 3, budget: 1 }, /buys no seed\. Raise it\.$/],
    [{ ...rival, worth: { attribute: "debt" }, k: 1 }, /^The worth of "a" must be 0 or more, not -1\.$/],
    [{ ...rival, worth: { attribute: "gift" }, k: 1 }, /^The worth is 0 for every node/],
    [{ ...discounts, cost: 50, budget: 1 }, /does not buy one step of discount/],
    [{ ...discounts, budget: 9 }, /the discounts take only 3/],
  ];
  for (const [request, expected] of cases) {
    const text = await said(graph.solve(request));
    assert.match(text, expected);
    assert.doesNotMatch(text, jargon);
  }
});

test("a full memory is told without its option", async (t) => {
  const engine = await engineFor(t, { workers: 0, memoryLimit: 2 ** 19 });
  const graph = await engine.loadGraph(datasets.lesMiserables);
  const text = await said(graph.solve({ model: "independent-cascade", k: 5, gap: 0.001 }));
  assert.match(text, /memory/);
  assert.doesNotMatch(text, jargon);
});
