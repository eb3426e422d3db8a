// What a seed does in a plan, as the page asks and tells it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engineFor } from "../../jsapi/test/support/engine.mjs";
import { townAndVillage } from "./support/groups.mjs";
import { importSource } from "./support/source.mjs";

const { defaults, roleSentence, rolesOf, signed } = await importSource("explore/roles", "scenario/scenario");

test("a seed's sentence says whether it overlaps, helps the others, is idle or hurts", () => {
  const told = (alone, loss) => roleSentence(defaults, { alone, loss });
  assert.equal(told(5, 4.9), "Alone it wins *5.0*. Without it the plan loses *4.9*.");
  assert.match(told(5, 1), /loses \*1\.0\*, as your other seeds make up/);
  assert.match(told(1, 5), /loses \*5\.0\*, as it works together/);
  assert.match(told(1, -0.01), /loses \*nothing\*/);
  assert.equal(told(-2, -3), "Alone it loses *2.0*. Without it the plan would gain *3.0*.");
  assert.deepEqual(
    [1.26, -0.01, 0.01, -2].map((change) => signed(defaults, change)),
    ["+1.3", "0.0", "0.0", "−2.0"],
  );
});

test("substitutes keep to the budget, also where Solve aims to be fair", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(townAndVillage);
  const degrees = { Ada: 5, Ben: 4, Cleo: 2 };
  const loaded = { graph, network: { nodes: await graph.nodes() }, degreeOf: (node) => degrees[node] ?? 0 };
  const bestWith = async (budget) => {
    const question = { cost: { from: "links" }, budget, fairTo: "home" };
    const [role] = await rolesOf(
      { ...defaults, model: "independent-cascade", seeds: ["Cleo"], question },
      loaded,
    );
    return role.substitutes[0].node;
  };
  assert.equal(await bestWith(6), "Ada");
  assert.equal(await bestWith(5), "Ben");
  assert.ok(!((await bestWith(1)) in degrees));
});
