import assert from "node:assert/strict";
import { test } from "node:test";
import { datasets } from "crosscurrent";
import { engineFor, refuses } from "./support/engine.mjs";
import { withoutShared } from "./support/shared.mjs";
import { classGames } from "./support/thresholds.mjs";

test("both certain models go through the verbs, and refuse what they would ignore", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(datasets.karate);
  const game = { model: "fixed-threshold", payoffs: { ours: 1, theirs: 1 }, rival: [33] };
  const scenarios = [[[33]], [[32], [2]]].map((rivals) => ({ rivals, probability: 0.5 }));
  const contest = { model: "majority", rivals: { scenarios }, loyalty: new Map([[0, 2]]) };
  for (const model of [game, contest]) {
    const [best, hubs] = await graph.compare({
      ...model,
      k: 2,
      algorithms: ["auto", "degree"],
      certify: true,
    });
    assert.deepEqual(best.guarantee, { ratio: 1, confidence: 1 });
    assert.equal(hubs.guarantee.ratio, hubs.value / best.value);
    const { value, exact, runs } = await graph.evaluate({ ...model, seeds: best.seeds });
    assert.deepEqual([value, exact, runs], [best.value, true, 0]);
    await refuses(graph.evaluate({ ...model, seeds: [0], runs: 10 }), "invalid-option", /Leave runs out/);
    await refuses(graph.sample({ ...model, count: 1 }), "invalid-option", /Use simulate/);
  }
  const { value, details } = await graph.evaluate({ ...game, seeds: [0] });
  assert.equal(value + details.holdouts.flatMap(({ nodes }) => nodes).length, graph.nodeCount);
  await refuses(graph.solve({ ...game, rival: [99], k: 1 }), "unknown-node", /rival.*"99"/);
});

test("majority gives the sizes of the course's own simulator", { skip: withoutShared() }, async (t) => {
  const engine = await engineFor(t, { workers: 0 });
  for (const game of classGames()) {
    const graph = await game.load(engine);
    const sizes = async (seeds) => (await graph.evaluate({ ...game.contest, seeds })).campaigns;
    assert.deepEqual([await sizes(game.hubs), await sizes(game.found)], [game.hubsEnd, game.foundEnd]);
  }
});
