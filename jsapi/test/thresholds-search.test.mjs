// The search of the certain models, beside the best plans that are known from elsewhere.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engineFor } from "./support/engine.mjs";
import { withoutShared } from "./support/shared.mjs";
import { classGames, targetSets, winAll } from "./support/thresholds.mjs";

/** Counts who joins at the threshold 1/2, without the engine. */
function joiners(nodes, arcs, seeds) {
  const lacks = new Map(nodes.map(({ id }) => [id, 0]));
  const followers = new Map(nodes.map(({ id }) => [id, []]));
  for (const { source, target } of arcs) {
    lacks.set(target, lacks.get(target) + 0.5);
    followers.get(source).push(target);
  }
  const joined = new Set(seeds);
  for (const node of joined) {
    for (const follower of followers.get(node)) {
      lacks.set(follower, lacks.get(follower) - 1);
      if (lacks.get(follower) <= 0) joined.add(follower);
    }
  }
  return joined.size;
}

for (const { name, most, load } of targetSets) {
  test(`at most ${most} seeds win all of ${name}`, { skip: withoutShared() }, async (t) => {
    const graph = await load(await engineFor(t));
    const { seeds, details } = await graph.solve(winAll(graph));
    t.diagnostic(`${seeds.length} seeds, of which ${details.seedsAtLeast} are proven to be needed`);
    assert.ok(details.seedsAtLeast <= seeds.length && seeds.length <= most);
    assert.equal(joiners(await graph.nodes(), await graph.arcs(), seeds), graph.nodeCount);
  });
}

test("ten seeds do as well as the best known, against twelve", { skip: withoutShared() }, async (t) => {
  const engine = await engineFor(t);
  for (const { contest, foundEnd, load } of classGames()) {
    const { value } = await (await load(engine)).solve({ ...contest, k: 10 });
    t.diagnostic(`a margin of ${value}, beside ${foundEnd[0] - foundEnd[1]}`);
    assert.ok(value >= foundEnd[0] - foundEnd[1]);
  }
});
