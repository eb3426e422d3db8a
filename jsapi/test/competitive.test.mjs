// The quality of the default answers on the papers' graphs, judged by separate simulation.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { createEngine } from "crosscurrent";
import { sharedPath, withoutShared } from "./support/shared.mjs";

const classic = { model: "independent-cascade" };

async function load(t, file) {
  const engine = await createEngine();
  t.after(() => engine.close());
  return engine.loadGraph(pathToFileURL(sharedPath("data", file)), { probability: "weighted-cascade" });
}

for (const [file, spread, runs] of [
  ["nethept-imm.txt.gz", 958, 20_000],
  ["epinions.txt.gz", 11_950, 2000],
]) {
  test(`independent cascade reaches ${spread} on ${file}`, { skip: withoutShared() }, async (t) => {
    const graph = await load(t, file);
    const { seeds, interval, guarantee } = await graph.solve({ ...classic, k: 50 });
    const { value } = await graph.evaluate({ ...classic, seeds, runs });
    assert.ok(value >= spread, `${value}`);
    assert.ok(Math.abs(value - (interval[0] + interval[1]) / 2) < interval[1] - interval[0], `${interval}`);
    assert.ok(guarantee.ratio > 1 - 1 / Math.E);
  });
}

test("auto is within 1% of tcim under each rule", { skip: withoutShared() }, async (t) => {
  const graph = await load(t, "nethept-imm.txt.gz");
  const { seeds: rival } = await graph.solve({ ...classic, k: 50 });
  for (const rule of ["wave", "distance", "campaign-oblivious"]) {
    const market = { model: "competitive", rule, rival };
    const values = [];
    for (const algorithm of ["auto", "tcim"]) {
      const { seeds } = await graph.solve({ ...market, k: 50, algorithm, epsilon: 0.1 });
      values.push((await graph.evaluate({ ...market, seeds })).value);
    }
    assert.ok(values[0] >= 0.99 * values[1], `${rule}: ${values}`);
  }
});
