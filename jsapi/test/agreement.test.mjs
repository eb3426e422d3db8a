// The same request gives the same answer natively, in Node with any number of workers, and in Chromium.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { createEngine } from "crosscurrent";
import { launchBrowser, withoutBrowser } from "./support/browser.mjs";
import { run, timeless, watchWorkers } from "./support/engine.mjs";
import { serve } from "./support/server.mjs";
import { root, sharedPath, withoutShared } from "./support/shared.mjs";

const rival = [0, 5, 9];
const seeded = [
  { model: "independent-cascade" },
  { model: "linear-threshold" },
  ...["wave", "distance", "campaign-oblivious"].map((rule) => ({ model: "competitive", rule, rival })),
  { model: "competitive", objective: "block", rival },
  { model: "multi-cascade", rivals: [[0, 5], [9]], activation: "majority" },
  { model: "benefit", rival, benefit: 1, disturbedBenefit: 0.25 },
  { model: "cumulative", threshold: 0.3 },
];
const chancy = [
  ...seeded.map((model) => [model, { k: 5 }, { seeds: [1, 2, 3] }]),
  [{ model: "lattice", strategies: "personalized" }, { budget: 3 }, { allocation: { 1: 0.5, 2: 1 } }],
].flatMap(([model, goal, plan]) => [
  ["solve", { ...model, ...goal, randomSeed: 7 }],
  ["certify", { ...model, ...plan }],
  ["evaluate", { ...model, ...plan, runs: 2000 }],
  ["simulate", { ...model, ...plan }],
  ["sample", { ...model, count: 5 }],
]);
const certain = [
  { model: "fixed-threshold", threshold: 0.4, rival },
  { model: "majority", rivals: [rival], loyalty: 1.5 },
].flatMap((model) => [
  ["solve", { ...model, k: 5, randomSeed: 7 }],
  ["simulate", { ...model, seeds: [1, 2, 3] }],
]);
const calls = [...chancy, ...certain];

/** Runs in Node, and as text in the browser. */
async function answer({ module, workers, source, calls }) {
  const engine = await (await import(module)).createEngine({ workers });
  const graph = await engine.loadGraph(new URL(source));
  const results = [];
  for (const [verb, request] of calls) results.push(await graph[verb](request));
  await engine.close();
  return JSON.stringify(results);
}

const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
const files = { "/index.html": "<!doctype html>" };
let server;
let expected;

before(async () => {
  const engine = await createEngine({ workers: 0 });
  files["/graph"] = await (await engine.generateGraph({ kind: "barabasi-albert", nodes: 1000 })).save();
  writeFileSync(join(folder, "graph"), files["/graph"]);
  server = await serve(join(root, "dist"), { files });
  expected = await inNode(0, "/graph", calls);
});
after(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

async function inNode(workers, path, calls) {
  return JSON.parse(await answer({ module: "crosscurrent", workers, source: server.url + path, calls }));
}

async function inChromium(t, path, calls) {
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await browser.newPage();
  let started = 0;
  page.on("worker", () => started++);
  await page.goto(server.url);
  const results = await page.evaluate(answer, {
    module: "/index.js",
    workers: 2,
    source: server.url + path,
    calls,
  });
  assert.equal(started, 2, "the lead hired a helper");
  return JSON.parse(results);
}

function agree(results, view = (result) => result) {
  for (const [i, call] of calls.entries()) {
    assert.deepEqual([call, view(timeless(results[i]))], [call, view(timeless(expected[i]))]);
  }
}

test("Node with 1 and 2 workers agrees with none", async (t) => {
  const workers = watchWorkers(t);
  agree(await inNode(1, "/graph", calls));
  agree(await inNode(2, "/graph", calls));
  assert.equal(workers.all.length, 3, "the second lead hired a helper");
});

test("native Go agrees with WebAssembly", async () => {
  const input = JSON.stringify(calls);
  const results = await run("go", ["run", "./wasm/internal/native", join(folder, "graph")], { input });
  // A native logarithm may differ in its last bit, which shows in bounds but not in plans or values.
  const exact = (result) =>
    Array.isArray(result)
      ? result
      : [result.seeds, result.allocation, result.value, result.curve, result.samples];
  agree(JSON.parse(results), exact);
});

test("Chromium agrees with Node", { skip: withoutBrowser() }, async (t) => {
  agree(await inChromium(t, "/graph", calls));
});

test("the README's example on Epinions is proven within 2%, in Node and Chromium", {
  skip: withoutShared() || withoutBrowser(),
}, async (t) => {
  files["/epinions"] = readFileSync(sharedPath("data/epinions.txt.gz"));
  const [{ seeds: rival }] = await inNode(2, "/epinions", [
    ["solve", { model: "independent-cascade", k: 50 }],
  ]);
  const example = [["solve", { model: "competitive", rule: "wave", rival, k: 50 }]];
  const workers = watchWorkers(t);
  const [plan] = await inNode(2, "/epinions", example);
  t.diagnostic(
    `seeds ${plan.seeds.join(" ")}, value ${plan.value}, guarantee ${JSON.stringify(plan.guarantee)}`,
  );
  assert.equal(workers.all.length, 2);
  assert.equal(new Set([...plan.seeds, ...rival]).size, 100);
  assert.ok(plan.guarantee.ratio >= 0.98);
  assert.deepEqual(timeless(await inChromium(t, "/epinions", example)), timeless([plan]));
});
