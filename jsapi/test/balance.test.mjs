// Fair plans and plans for several scales, through the public API. The Go tests hold them to enumeration.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { show } from "crosscurrent/view";

const engine = await createEngine();
after(() => engine.close());
const cascade = { model: "independent-cascade" };

/** Stars whose hubs reach each follower with some chance. Too many nodes for all plans to be compared. */
function stars(...list) {
  const nodes = [];
  const links = [];
  for (const [hub, followers, probability, group] of list) {
    nodes.push({ id: hub, group });
    for (let i = 0; i < followers; i++) {
      nodes.push({ id: `${hub}${i}`, group });
      links.push({ source: hub, target: `${hub}${i}`, probability });
    }
  }
  return engine.loadGraph({ nodes, links, directed: true });
}

test("scale multiplies every probability, up to 1", async () => {
  const chain = await engine.loadGraph([
    ["a", "b", 0.4],
    ["b", "c", 0.8],
  ]);
  const value = async (request) =>
    (await chain.evaluate({ ...cascade, seeds: ["a"], exact: true, ...request })).value;
  const near = async (request, wanted) => assert.ok(Math.abs((await value(request)) - wanted) < 1e-12);
  await near({ scale: 0.5 }, 1 + 0.2 + 0.2 * 0.4);
  await near({ scale: 2 }, 1 + 0.8 + 0.8);
  await near({ scale: 0 }, 1);
  await near({ scale: 2, model: "linear-threshold" }, 2.6);
  // The rival's own probabilities are scaled too: it reaches c with the chance 0.25, and we with 0.08.
  await near({ scale: 0.5, model: "benefit", rival: ["b"], rivalProbability: 0.5 }, 1 + 0.08 * 0.75);
});

test("a fair plan gives the small group a seed, and says what that costs", async () => {
  const graph = await stars(["a", 199, 0.5, "many"], ["b", 199, 0.5, "many"], ["c", 39, 0.5, "few"]);
  const plan = await graph.solve({ ...cascade, k: 2, fairTo: "group" });
  const { byCategory, priceOfFairness, plain } = plan.details;
  assert.ok(plan.seeds.includes("c") && plan.guarantee.ratio > 0.6);
  assert.deepEqual(plain.seeds.toSorted(), ["a", "b"]);
  assert.deepEqual(
    byCategory.map(({ is, nodes }) => [is, nodes]),
    [
      ["few", 40],
      ["many", 400],
    ],
  );
  assert.ok(Math.abs(plan.value - 100.5 / 400) < 0.01 && Math.abs(priceOfFairness - (1 - 121 / 201)) < 0.02);
  assert.equal((await graph.evaluate({ ...cascade, fairTo: "group", seeds: plain.seeds })).value, 0);
  assert.match(toCSV(plan), /shareOf\.few,shareOf\.many,priceOfFairness/);
  assert.match((await show(plan)).html, /Least share of a group.*fairness costs (39|40|41)/s);
});

test("a plan for several scales is one that is best at none", async () => {
  // At the scales 0.25, 1 and 4, "sure" wins 16, 61 and 61; "wide" 6, 21 and 81; "even" 14.5, 55 and 73.
  const graph = await stars(["sure", 60, 1, "x"], ["wide", 200, 0.1, "x"], ["even", 72, 0.75, "x"]);
  const plan = await graph.solve({ ...cascade, k: 1, scale: [0.25, 1, 4] });
  assert.deepEqual(plan.seeds, ["even"]);
  const wanted = [14.5 / 16, 55 / 61, 73 / 81];
  for (const [i, { share }] of plan.details.byScale.entries()) assert.ok(Math.abs(share - wanted[i]) < 0.04);
  const own = await graph.certify({ ...cascade, seeds: ["wide"], scale: [0.25, 1, 4] });
  assert.ok(
    Math.abs(own.value - 21 / 61) < 0.03 && own.guarantee.ratio < 21 / 55 && own.guarantee.ratio > 0.25,
  );
});

test("groups and scales that mean nothing are refused by cause", async () => {
  const club = await engine.loadGraph(datasets.karate);
  const graph = await club.edit({
    addNodes: [
      { id: 0, side: "left" },
      { id: 33, side: "right" },
    ],
  });
  const refuses = (request, message) =>
    assert.rejects(graph.solve({ ...cascade, k: 2, ...request }), { message });
  await refuses({ fairTo: "religion" }, /^fairTo: .*"religion"/);
  await refuses({ fairTo: "side", targets: [5] }, /no node that counts has a value of "side"/);
  await refuses({ scale: [] }, /scale is an empty list/);
  await refuses({ scale: [1, -2] }, /must be 0 or more, not -2/);
  await refuses({ scale: [1, 2], fairTo: "side" }, /fairTo does not go with a list/);
  await refuses({ fairTo: "side", algorithm: "imm" }, /does not cover fairTo/);
  await assert.rejects(graph.evaluate({ ...cascade, seeds: [0], scale: [1, 2] }), /evaluate takes one scale/);
  assert.match(
    (await graph.solve({ ...cascade, k: 2, fairTo: "side" })).warnings[0],
    /^32 of the nodes, .* are in no group/,
  );
});
