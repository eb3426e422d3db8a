import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { createEngine, datasets } from "crosscurrent";
import { segmentedEvents } from "./support/marketing.mjs";
import { sharedPath, withoutShared } from "./support/shared.mjs";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());
const karate = await engine.loadGraph(datasets.karate);
const discounts = { model: "lattice", strategies: "personalized" };
const sum = (values) => values.reduce((total, value) => total + value, 0);
const width = ({ interval: [low, high] }) => high - low;

test("a plan goes through every verb", async () => {
  const market = { ...discounts, rival: [0] };
  const plan = await karate.solve({ ...market, budget: 2 });
  assert.equal(plan.seeds, undefined);
  assert.equal(plan.allocation[0], undefined);
  assert.ok(Math.abs(sum(Object.values(plan.allocation)) - 2) < 1e-9);
  assert.equal(plan.curve.length, 20);
  assert.ok(plan.guarantee.ratio > 0.53);

  const check = await karate.evaluate({ ...market, allocation: plan.allocation });
  assert.ok(Math.abs(check.value - plan.value) < width(check) + width(plan));
  assert.equal(check.campaigns.length, 2);
  const run = await karate.simulate({ ...market, allocation: new Map([[33, 1]]) });
  const starts = run.filter(({ round }) => round === 0).map(({ node, campaign }) => `${node}:${campaign}`);
  assert.deepEqual(starts, ["33:0", "0:1"]);
  assert.deepEqual((await karate.sample({ ...market, count: 1, root: 0 }))[0].rivals, ["0"]);
  const rows = await karate.compare({ ...market, budgets: [1, 2], algorithms: ["auto", "high-degree"] });
  assert.ok(rows[1].value > rows[0].value && rows[1].value > rows[3].value);
});

test("a function gives what the same strategies give as a list", async () => {
  const reach = { radio: { 0: 0.2, 5: 0.3 }, fair: { 33: 0.25, 0: 0.1 } };
  const names = Object.keys(reach);
  const response = (node, x) => 1 - names.reduce((miss, n) => miss * (1 - (reach[n][node] ?? 0)) ** x[n], 1);
  const [listed, given] = await Promise.all(
    [
      names.map((name) => ({ name, max: 4, reach: reach[name] })),
      { names: names.map((name) => ({ name, max: 4 })), response },
    ].map((strategies) => karate.solve({ model: "lattice", strategies, budget: 6, samples: 20_000 })),
  );
  assert.deepEqual(given.allocation, listed.allocation);
  assert.ok(Math.abs(given.value - listed.value) < 1e-4);
  assert.ok(Math.abs(given.guarantee.ratio - listed.guarantee.ratio) < 1e-4);
});

test("bad input is refused by name", async () => {
  const ad = { name: "ad", reach: { 0: 0.5 } };
  const table = (...chances) => [{ name: "ad", response: { 3: chances } }];
  const answering = (answer) => ({ names: ["ad"], response: () => answer });
  const solves = [
    [{ strategies: undefined }, /strategies is missing/],
    [{ strategies: "personalised" }, /must be "personalized"/],
    [{ strategies: { names: ["ad"] } }, /strategies.response must be a function/],
    [{ strategies: [{ name: "ad" }] }, /"ad" needs exactly one of/],
    [{ strategies: [ad, ad] }, /two are named "ad"/],
    [{ strategies: [{ ...ad, reach: { 0: 1.5 } }] }, /"ad", node "0".*not 1.5/],
    [{ strategies: [{ ...ad, reach: { nobody: 1 } }] }, /"ad".*no node "nobody"/, "unknown-node"],
    [{ strategies: [{ ...ad, max: -1 }] }, /max must be at least 0/],
    [{ strategies: [ad], rival: [0] }, /every allocation is worth 0/],
    [{ strategies: table(0.5, 0.4) }, /must not fall.*"ad" at node "3"/],
    [{ strategies: table(0.1, 0.5), algorithm: "imm-vsn" }, /not concave.*"ad" at node "3"/],
    [{ strategies: answering(2) }, /node "0".*chance from 0 to 1, not 2/],
    [{ strategies: answering(undefined) }, /chance from 0 to 1, not null/],
    [{ strategies: answering(0.5), algorithm: "imm-vsn" }, /act independently/],
    [{ strategies: [ad], candidates: ["add"] }, /no strategy "add".*"ad"/],
    [{ strategies: [{ ...ad, group: "web" }], budget: { wbe: 1 } }, /group "wbe"/],
    [{ strategies: [ad, { ...ad, name: "b", group: "web" }], budget: { web: 1 } }, /"ad" has no group/],
    [{ budget: { web: 1 } }, /have no groups/],
    [{ budget: undefined }, /budget is missing/],
    [{ budget: -1 }, /at least 0/],
    [{ budget: 0.05 }, /does not buy one step/],
    [{ k: 3 }, /takes budget/],
    [{ step: 0 }, /step must be/],
    [{ step: 1e-9 }, /larger step/, "limit"],
    [{ budget: 10, algorithm: "exhaustive" }, /too many outcomes/, "limit"],
    [{ diffusion: "threshold" }, /unknown diffusion "threshold"/],
  ];
  for (const [request, message, code = "invalid-option"] of solves) {
    await assert.rejects(karate.solve({ ...discounts, budget: 2, ...request }), { message, code });
  }
  const evaluations = [
    [{ seeds: [0] }, /takes allocation/],
    [{ allocation: { 0: 0.25 } }, /no multiple of the step 0.1/],
    [{ allocation: { 0: 1.5 } }, /at most 1\./],
    [{ allocation: { 0: 1 }, rival: [0] }, /seed of the rival/],
  ];
  for (const [request, message] of evaluations) {
    await assert.rejects(karate.evaluate({ ...discounts, ...request }), { message, code: "invalid-option" });
  }
});

test("the paper's settings on NetHEPT", { skip: withoutShared() }, async () => {
  const graph = await engine.loadGraph(pathToFileURL(sharedPath("data", "nethept-imm.txt.gz")));
  for (const [options, target] of [
    [{}, 1255],
    [{ algorithm: "imm-prr", epsilon: 0.5 }, 1240],
    [{ algorithm: "imm-vsn", epsilon: 0.5 }, 1225],
  ]) {
    const { algorithm, allocation } = await graph.solve({ ...discounts, budget: 50, ...options });
    const { value } = await graph.evaluate({ ...discounts, allocation, runs: 20_000 });
    assert.ok(value >= target, `${algorithm} reaches ${value}`);
  }

  const strategies = await segmentedEvents(graph);
  const events = { model: "lattice", strategies };
  const one = await graph.solve({ ...events, budget: 50 });
  const two = await graph.solve({ ...events, budget: { a: 40, b: 10 }, algorithm: "imm-vsn", epsilon: 0.4 });
  const spent = (group) =>
    sum(strategies.filter((s) => s.group === group).map((s) => two.allocation[s.name] ?? 0));
  assert.deepEqual([spent("a"), spent("b")], [40, 10]);
  assert.ok(two.value > 0.9 * one.value && two.interval[0] < one.interval[1]);
});
