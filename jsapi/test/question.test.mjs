// Worth, targets, deadlines, costs and kept seeds. Go's conformance suite holds every model to enumeration.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { show } from "crosscurrent/view";
import fc from "fast-check";
import { refuses } from "./support/engine.mjs";
import { root } from "./support/shared.mjs";
import { chancesByWorlds, tinyNetwork } from "./support/worlds.mjs";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());

const near = (a, b) => assert.ok(Math.abs(a - b) < 1e-9, `${a} is not ${b}`);
const classic = { model: "independent-cascade" };
const town = await engine.loadGraph({
  directed: true,
  nodes: [..."abcdef"].map((id, i) => ({
    id,
    side: i < 4 ? "north" : "south",
    ...(i < 5 && { fee: 1 + i / 2 }),
  })),
  links: ["ab", "ac", "cd", "ef"].map(([source, target]) => ({ source, target, probability: 0.5 })),
});

test("exact values equal those of a naive walk through every world", async () => {
  const options = fc.record({
    worth: fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 6, maxLength: 6 }),
    targets: fc.subarray([0, 1, 2, 3, 4, 5], { minLength: 1 }),
    deadline: fc.nat(4),
    diffusion: fc.constantFrom("independent-cascade", "linear-threshold"),
    threshold: fc.constantFrom(0.125, 0.25, 0.5, 1),
  });
  const property = fc.asyncProperty(
    tinyNetwork(6, 9, true),
    options,
    async (network, { threshold, ...asked }) => {
      const graph = await engine.loadGraph(network);
      const question = { ...asked, worth: { ...asked.worth }, keep: [0], exact: true };
      const exact = async (model) => (await graph.evaluate({ ...question, ...model })).value;
      const chances = (...sides) => chancesByWorlds(network, sides, asked);
      const sum = (value) =>
        asked.targets.reduce((total, node) => total + asked.worth[node] * value(node), 0);
      const [[alone], [kept], [rival]] = [[0, 1], [0], [2]].map((seeds) => chances(seeds));
      const [[ours, theirs], [keptAgainst]] = [chances([0, 1], [2]), chances([0], [2])];
      const race = { model: "competitive", rule: "campaign-oblivious", rival: [2], seeds: [1] };

      near(
        await exact({ model: asked.diffusion, seeds: [1] }),
        sum((node) => alone[node]),
      );
      near(
        await exact({ model: asked.diffusion, seeds: [] }),
        sum((node) => kept[node]),
      );
      near(
        await exact(race),
        sum((node) => ours[node]),
      );
      near(
        await exact({ ...race, objective: "block" }),
        sum((node) => rival[node] - theirs[node]),
      );
      near(
        await exact({ model: "cumulative", threshold, seeds: [1] }),
        sum((node) => alone[node] >= threshold - 1e-9),
      );
      near(
        await exact({ model: "lattice", strategies: "personalized", rival: [2], allocation: { 1: 0.5 } }),
        sum((node) => 0.75 * ours[node] + 0.25 * keptAgainst[node]),
      );
      near(
        await exact({ model: "benefit", rival: [2], seeds: [1], worth: undefined, benefit: question.worth }),
        sum((node) => alone[node] * (1 - rival[node])),
      );
      await graph.dispose();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

test("the manual's table says which model takes which option", async () => {
  const page = readFileSync(join(root, "docs/choosing.md"), "utf8");
  const lines = /## Options by model\n[^|]*((?:\|.*\n)+)/.exec(page)[1].trim().split("\n");
  const [[, ...columns], , ...rows] = lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  const models = {
    classic,
    competitive: { model: "competitive", rival: ["e"] },
    "multi-cascade": { model: "multi-cascade", rivals: [["e"]] },
    benefit: { model: "benefit", rival: ["e"] },
    lattice: { model: "lattice", strategies: "personalized", k: undefined, budget: 1 },
    cumulative: { model: "cumulative", threshold: 0.4 },
    "fixed-threshold": { model: "fixed-threshold", threshold: 0.4 },
    majority: { model: "majority", rivals: [["e"]] },
    containment: { model: "containment", rival: ["a"] },
  };
  const options = {
    worth: { worth: { b: 3 } },
    targets: { targets: ["b", "d"] },
    deadline: { deadline: 1 },
    keep: { keep: ["c"] },
    cost: { cost: { a: 2 }, k: undefined, budget: 2 },
    atLeast: { atLeast: 2, k: undefined, budget: undefined },
    diffusion: { diffusion: "linear-threshold" },
    history: { history: [{ node: "a", round: 0 }] },
    delay: { delay: 1 },
    scale: { scale: 0.9 },
    fairTo: { fairTo: "side" },
  };
  const sided = await town.edit({ addNodes: (await town.nodes()).map(({ id }) => ({ id, side: "one" })) });
  assert.deepEqual(columns, Object.keys(models));
  assert.equal(rows.length, Object.keys(options).length);
  for (const [heading, ...cells] of rows) {
    const [, option] = /`(\w+)`/.exec(heading);
    for (const [i, cell] of cells.entries()) {
      const solving = sided.solve({ k: 1, ...models[columns[i]], ...options[option] });
      if (cell === "yes") assert.ok((await solving).value > 0);
      else await refuses(solving, "invalid-option", new RegExp(option));
    }
  }
});

test("a budget falls into neither greedy rule's trap", async () => {
  const star = (hub, size) => Array.from({ length: size }, (_, i) => [hub, `${hub}${i}`, 1]);
  const graph = await engine.loadGraph([
    ...star("big", 40),
    ...star("b", 1),
    ...star("x", 25),
    ...star("y", 25),
  ]);
  for (const model of [
    classic,
    { model: "cumulative", threshold: 0.5 },
    { model: "benefit", rival: [] },
    { model: "multi-cascade", rivals: [["b0"]] },
  ]) {
    const solve = (cost) => graph.solve({ ...model, cost, budget: 10, candidates: Object.keys(cost) });
    assert.deepEqual((await solve({ big: 10, b: 0.1 })).seeds, ["big"]);
    const { seeds, cost } = await solve({ big: 10, x: 5, y: 4.5 });
    assert.deepEqual([seeds.toSorted(), cost], [["x", "y"], 9.5]);
  }
});

test("a requirement is met on a graph too large to enumerate, and no cheaper plan is", async () => {
  const graph = await engine.loadGraph(datasets.lesMiserables, { probability: "weighted-cascade" });
  const market = { model: "competitive", rival: ["Valjean"] };
  const plan = await graph.solve({ ...market, atLeast: 22.5 });
  const { seedsAtLeast } = plan.details;
  assert.ok((await graph.evaluate({ ...market, seeds: plan.seeds, runs: 50_000 })).value >= 22.5);
  assert.ok(seedsAtLeast >= plan.seeds.length - 1);
  assert.ok((await graph.solve({ ...market, k: seedsAtLeast - 1 })).value < 22.5);
  await refuses(graph.solve({ ...market, atLeast: 76.5 }), "invalid-option", /no plan reaches/);
});

test("a requirement buys a dear hub whose cheap followers would cost more", async () => {
  const graph = await engine.loadGraph(datasets.lesMiserables, { probability: "weighted-cascade" });
  const cost = {};
  for (const { source } of await graph.arcs()) cost[source] = (cost[source] ?? 1) + 1;
  const plan = await graph.solve({
    model: "competitive",
    rival: ["Valjean"],
    cost,
    deadline: 2,
    atLeast: 20,
  });
  assert.ok(plan.seeds.includes("Myriel") && plan.cost <= 33, `${plan.seeds} cost ${plan.cost}`);
});

test("compare sweeps requirements, and budgets from 0", async () => {
  const sweep = async (request, field) =>
    (await town.compare({ ...classic, algorithms: ["exhaustive"], ...request })).map((row) => row[field]);
  assert.deepEqual(await sweep({ atLeast: [0, 2.25, 2.3] }, "seeds"), [[], ["a"], ["a", "b"]]);
  assert.deepEqual(await sweep({ budgets: [0, 1], keep: ["e"] }, "seeds"), [["e"], ["e", "a"]]);
  assert.deepEqual(await sweep({ budgets: [0, 2.5], cost: { a: 3 } }, "cost"), [0, 2]);
  const lattice = { model: "lattice", strategies: "personalized", algorithms: ["auto"] };
  assert.deepEqual(await sweep({ ...lattice, budgets: [0, 0.2] }, "allocation"), [{}, { a: 0.2 }]);
  const rows = await town.compare({ ...classic, algorithms: ["auto"], atLeast: [1, 3] });
  assert.match(toCSV(rows), /^[^\n]*\bcost\b/);
  assert.match((await show(rows))[Symbol.for("Jupyter.display")]()["text/html"], /At least.*Cost/s);
});

test("an evaluation says whom a plan leaves out", async () => {
  const { byCategory } = await town.evaluate({ ...classic, seeds: ["a"], byCategory: "side", exact: true });
  assert.deepEqual(byCategory, [
    { is: "north", nodes: 4, campaigns: [2.25], share: 0.5625 },
    { is: "south", nodes: 2, campaigns: [0], share: 0 },
  ]);
});

test("each strategy has its own cost and step", async () => {
  const table = { name: "mail", response: { a: [0.5, 0.75] } };
  const solve = (strategies, more) => town.solve({ model: "lattice", strategies, budget: 1, ...more });
  const offer = { name: "offer", discount: ["f"], max: 0 };
  const surprised = await solve([table, offer]);
  assert.deepEqual(surprised.allocation, { mail: 0.2 });
  assert.match(surprised.warnings[0], /"offer" makes the default step 0\.1.*"mail".*own step/);
  const own = await solve([table, { ...offer, step: 0.1 }]);
  assert.deepEqual([own.allocation, own.warnings], [{ mail: 1 }, []]);

  const dear = [
    { ...table, cost: 3 },
    { name: "radio", reach: 0.25, cost: 4, step: 0.5 },
  ];
  const plan = await solve(dear, { budget: 5 });
  assert.deepEqual(
    [plan.allocation, plan.cost, plan.details.spending.at(-1)],
    [{ mail: 1, radio: 0.5 }, 5, 5],
  );
  await refuses(
    solve(dear, { budget: 5, algorithm: "imm-vsn" }),
    "invalid-option",
    /"imm-vsn".*differ in cost/,
  );
  await refuses(solve([{ ...table, cost: 0 }]), "invalid-option", /"mail": cost must be .* above 0/);
  await refuses(
    solve([{ name: "r", reach: { attribute: "fee" } }]),
    "invalid-option",
    /"r", node "b": reach .* not 1\.5/,
  );
});

test("personalized discounts take a budget for each value of a category", async () => {
  const request = { model: "lattice", strategies: "personalized", step: 1, budget: { north: 1, south: 1 } };
  assert.deepEqual((await town.solve(request)).allocation, { a: 1, e: 1 });
  const twice = await town.edit({
    addNodes: [
      { id: "a", born: "south" },
      { id: "c", born: "north" },
    ],
  });
  await refuses(twice.solve(request), "invalid-option", /side, born.*groupBy/);
  const born = await twice.solve({ ...request, groupBy: "born" });
  assert.deepEqual(born.allocation, { a: 1, c: 1 });
  assert.match(born.warnings[0], /4 of the nodes.*in no group/);
});

test("bad input is refused by node and cause", async () => {
  const fee = { attribute: "fee" };
  for (const [request, cause, code = "invalid-option"] of [
    [{ k: 1, worth: { c: -1 } }, /worth of node "c" must be 0 or more, not -1/],
    [{ k: 1, worth: 0 }, /worth is 0 for every node/],
    [{ k: 1, worth: { attribute: "fees" } }, /worth.*"fees".*"fee"/],
    [{ budget: 1, cost: { d: 0 } }, /cost of node "d" must be above 0/],
    [{ budget: 9, cost: fee }, /cost: node "f" has no value/],
    [{ k: 1, cost: { a: 2 } }, /cost goes with budget/],
    [{ k: 1, budget: 1 }, /k and budget exclude/],
    [{ budget: -1 }, /budget must be at least 0/],
    [{ k: 1, deadline: -1 }, /deadline .* at least 0/],
    [{ k: 1, deadline: 1.5 }, /deadline must be a whole number/],
    [{ k: 1, targets: [] }, /targets is empty/],
    [{ k: 1, keep: ["z"] }, /keep: .* no node "z"/, "unknown-node"],
    [
      { k: 1, model: "competitive", rival: ["b"], keep: ["b"] },
      /keep: node "b" is already a seed of the rival/,
    ],
    [{ k: 1, algorithm: "imm", deadline: 1 }, /"imm".*does not cover deadline/],
    [{ atLeast: 2, algorithm: "opim-c" }, /"opim-c".*does not cover atLeast/],
    [{ atLeast: 3, candidates: ["a"] }, /atLeast is 3, which no plan reaches.* 2\.25/],
  ]) {
    await refuses(town.solve({ ...classic, ...request }), code, cause);
  }
  assert.equal((await town.solve({ ...classic, budget: 1, cost: fee, candidates: ["a", "b"] })).cost, 1);
});
