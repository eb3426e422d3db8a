import assert from "node:assert/strict";
import { test } from "node:test";
import { datasets } from "crosscurrent";
import { benchGraph } from "../bench/support/graphs.mjs";
import { engineFor, refuses } from "./support/engine.mjs";
import { withoutShared } from "./support/shared.mjs";

const model = "cumulative";

/** The nodes whose share of some cascades meets a threshold, by a simulator that shares nothing with the engine. */
async function naiveCount(graph, seeds, threshold, runs) {
  const out = new Map();
  for (const arc of await graph.arcs()) out.set(arc.source, [...(out.get(arc.source) ?? []), arc]);
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const times = new Map();
  for (let run = 0; run < runs; run++) {
    const reached = new Set(seeds);
    for (const node of reached) {
      times.set(node, (times.get(node) ?? 0) + 1);
      for (const { target, probability } of out.get(node) ?? [])
        if (random() < probability) reached.add(target);
    }
  }
  return [...times.values()].filter((count) => count >= threshold * runs).length;
}

test("thresholds come by node or from the graph, and only targets count", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph({
    nodes: [{ id: "Ada" }, { id: "Ben" }, { id: "Cy", doubt: 0.75 }],
    links: ["Ada", "Ben"].map((source) => ({ source, target: "Cy", probability: 0.5 })),
  });
  const market = { model, threshold: { attribute: "doubt" }, targets: ["Cy"] };
  const plan = await graph.solve({ ...market, atLeast: 1, candidates: ["Ada", "Ben"] });
  assert.deepEqual([plan.seeds.toSorted(), plan.curve, plan.details.tooClose], [["Ada", "Ben"], [0, 1], 0]);
  const lenient = { ...market, threshold: new Map([["Cy", 0.4]]), seeds: ["Ada"] };
  assert.equal((await graph.evaluate(lenient)).value, 1);
  await refuses(graph.solve({ ...market, atLeast: 1, candidates: ["Ada"] }), "invalid-option", /at most 0/);
  await refuses(graph.solve({ ...market, targets: undefined, k: 1 }), "invalid-option", /"Ada" no number/);
  await refuses(graph.solve({ ...market, targets: ["Eve"], k: 1 }), "unknown-node", /targets.*"Eve"/);
});

test("every algorithm's plan for atLeast reaches it in a separate simulation", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(datasets.karate);
  const own = ["auto", "activation-dominance", "balanced-truncation", "surrogate-greedy"];
  const algorithms = [...own, "max-inf", "degree", "pagerank", "random"];
  for (const atLeast of [20, 34]) {
    const rows = await graph.compare({ model, threshold: 0.45, atLeast, algorithms });
    for (const { algorithm, seeds, value } of rows) {
      assert.ok(value >= atLeast && (await naiveCount(graph, seeds, 0.45, 10_000)) >= atLeast, algorithm);
      assert.ok(rows[0].seeds.length <= seeds.length, `auto needs more seeds than ${algorithm}`);
    }
  }
});

test("100 seeds win 425 nodes of NetHEPT at threshold 0.7", { skip: withoutShared() }, async (t) => {
  const { graph } = await benchGraph(await engineFor(t, { workers: 0 }), "nethept-imm");
  for (const algorithm of ["auto", "activation-dominance"]) {
    const { seeds } = await graph.solve({ model, threshold: 0.7, k: 100, algorithm });
    const won = await naiveCount(graph, seeds, 0.7, 1000);
    assert.ok(seeds.length === 100 && won >= 425, `${algorithm} wins ${won}`);
  }
});
