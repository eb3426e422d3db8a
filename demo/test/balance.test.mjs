// Fair and robust plans as the page asks for them, and tells of them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engineFor } from "../../jsapi/test/support/engine.mjs";
import { townAndVillage, village } from "./support/groups.mjs";
import { importSource } from "./support/source.mjs";

const page = await importSource(
  "explore/sentence",
  "explore/shares",
  "models",
  "networks/question",
  "scenario/question",
  "scenario/scenario",
);

const fair = {
  ...page.defaults,
  model: "independent-cascade",
  k: 2,
  seeds: ["Ada", "Cleo"],
  question: { fairTo: "home" },
};

async function loadedFor(t) {
  return { graph: await (await engineFor(t, { workers: 0 })).loadGraph(townAndVillage) };
}

test("each aim is offered under just the models that the engine takes it for", async (t) => {
  const loaded = await loadedFor(t);
  for (const model of page.modelNames) {
    for (const question of [{ fairTo: "home" }, { scale: [0.5, 1] }]) {
      const asked = { ...fair, model, rivals: [["Ben"]], question };
      const request = { ...page.solveRequest(asked), algorithm: "degree", ...question };
      const isTaken = await loaded.graph.solve(request).then(Boolean, () => false);
      assert.equal(page.isBalanced(asked), isTaken, `${model} ${JSON.stringify(question)}`);
    }
  }
});

test("a fair plan is set beside the plain best one", async (t) => {
  const loaded = await loadedFor(t);
  assert.deepEqual(await page.groupsOf(fair, loaded), [
    { label: `${village} (3 nodes)`, share: 1 },
    { label: "town (11 nodes)", share: 6 / 11 },
  ]);
  const plain = await page.plainBest(fair, loaded);
  assert.deepEqual([plain.seeds, plain.value], [["Ada", "Ben"], 11]);
  assert.match(
    page.priceSentence(fair, 9, plain),
    /costs \*2\.0\*, or \*18\.2%\*.* \*0%\* in its worst-off group/,
  );
  assert.doesNotMatch(page.priceSentence(fair, 9, plain, [{ share: 0.5 }]), /better choice/);
  assert.match(page.priceSentence(fair, 9, plain, [{ share: 0 }]), /plain plan is the better choice/);
  assert.match(page.priceSentence(fair, 11.01, plain), /costs \*next to nothing\*/);
});

test("the guarantee of a fair plan is told of its least share, and not of its score", async (t) => {
  const loaded = await loadedFor(t);
  const plan = await loaded.graph.solve(page.searching(page.solveRequest(fair), fair, loaded));
  const evaluation = await loaded.graph.evaluate(page.asking(page.planRequest(fair), fair, loaded));
  const cases = await page.groupsOf(fair, loaded);
  const [score, worst] = page.sentence(fair, evaluation, { plan, cases }).split(". ");
  assert.match(score, /reach \*9\.0\* of 14/);
  assert.doesNotMatch(score, /best possible/);
  assert.match(worst, /share is \*55%\*, which is .*the best possible/);
});
