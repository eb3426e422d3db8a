// What the page asks and says of a paused run, a late start and containment.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine } from "crosscurrent";
import { importSource } from "./support/source.mjs";

const page = await importSource(
  "experiment/design",
  "explore/sentence",
  "models",
  "networks/carry",
  "networks/links",
  "networks/question",
  "scenario/history",
  "scenario/scenario",
  "words",
);
const { asking, atStart, carriedOver, cutsAfterClick, defaults, pausedAt, planRequest, sentence } = page;
const engine = await createEngine({ workers: 0 });
after(() => engine.close());

/** Each pair of letters is an arc that always convinces. */
async function load(pairs, directed = true) {
  const graph = await engine.loadGraph(
    pairs.map((pair) => [...pair]),
    { directed, probability: 1 },
  );
  const hubs = [...new Set(pairs.join(""))];
  const network = { arcs: pairs.map(([source, target]) => ({ source, target })) };
  return { graph, hubs, network, source: {}, has: (node) => hubs.includes(node) };
}

const paths = await load(["ab", "bc", "cd", "rs", "st", "tu", "uv"]);
const race = { ...defaults, seeds: ["a"], rivals: [["r"]] };
const outbreak = { ...race, model: "containment" };
const requestOf = (shown) => asking(planRequest(shown), shown);
const pause = async (shown, round) => pausedAt(shown, await paths.graph.simulate(requestOf(shown)), round);
const say = async (shown, context) => sentence(shown, await paths.graph.evaluate(requestOf(shown)), context);

test("a pause moves the seeds that have started into the history, and the start comes back", async () => {
  const paused = await pause(race, 1);
  assert.deepEqual(paused.history.joined.map(({ node }) => node).sort(), [..."abrs"]);
  assert.deepEqual(paused.seeds, []);
  const again = await pause({ ...paused, seeds: ["u"] }, 2);
  assert.deepEqual(again.history.joined.map(({ node }) => node).sort(), [..."abcrstuv"]);
  assert.deepEqual(JSON.parse(JSON.stringify(atStart(again))), race);
});

test("a plan that is still waiting keeps the rest of its delay", async () => {
  const late = { ...race, question: { delay: 3 } };
  const paused = await pause(late, 1);
  assert.deepEqual([paused.seeds, paused.question], [["a"], { delay: 2 }]);
  const steps = await paths.graph.simulate(requestOf(paused));
  assert.equal(steps.find(({ node }) => node === "a").round, 3);
  assert.deepEqual(atStart(paused).question, { delay: 3 });
  assert.equal(requestOf({ ...late, model: "majority" }).delay, undefined);
});

test("the sentence says what a plan adds, how late it is, and what removals keep", async () => {
  const paused = await pause(race, 1);
  assert.match(await say(paused, { baseline: 4 }), /^If you do nothing more, you win \*4.0\* of 9 nodes/);
  assert.match(
    await say({ ...paused, seeds: ["u"] }, { baseline: 4 }),
    /^Your 1 new seed adds \*2.0\* to doing nothing more\. In all you win \*6.0\* .* rival wins \*3.0\*\.$/,
  );
  assert.match(await say(outbreak), /^Left alone, the rival reaches \*5.0\* of 9 nodes/);
  assert.match(
    await say({ ...outbreak, removed: ["t"] }),
    /^Your 1 removal keeps \*3.0\* .* still reaches \*2.0\*/,
  );
  assert.match(
    await say({
      ...outbreak,
      remove: "edges",
      cut: [["r", "s"]],
      question: { delay: 2, cost: { from: "links" } },
    }),
    /^Starting 2 rounds late, your 1 cut keeps \*0.0\*/,
  );
  await assert.rejects(say({ ...paused, question: { deadline: 0 } }), (error) =>
    page.messageOf(error).startsWith("Time was up in round 0, and it is now round 1."),
  );
});

test("every algorithm that the page offers takes a history and a delay", async () => {
  for (const model of [
    "competitive",
    "multi-cascade",
    "containment",
    "independent-cascade",
    "linear-threshold",
  ]) {
    const paused = { ...(await pause({ ...race, model }, 1)), k: 1, question: { delay: 1 } };
    for (const algorithm of page.ableAmong(page.guides[model].algorithms, paused)) {
      const plan = await paths.graph.solve(asking(page.solveRequest({ ...paused, algorithm }), paused));
      const picks = plan.seeds ?? plan.removed;
      assert.equal(
        page.nodesOf({ ...paused, seeds: picks, removed: picks }).length,
        1,
        `${model} ${algorithm}`,
      );
    }
  }
});

test("clicks cut each way of a link in turn, and then restore it", async () => {
  const [ab, ba] = [[..."ab"], [..."ba"]];
  const twoWay = await load(["ab", "ba", "bc"]);
  assert.deepEqual(cutsAfterClick([], ba, twoWay), [ba]);
  assert.deepEqual(cutsAfterClick([ba], ba, twoWay), [ba, ab]);
  assert.deepEqual(cutsAfterClick([ba, ab], ba, twoWay), []);
  assert.deepEqual(cutsAfterClick([], ba, paths), [ab]);
  assert.deepEqual(cutsAfterClick([ab], ba, await load(["ab"], false)), []);
  assert.equal(cutsAfterClick([], [..."ac"], paths), undefined);
});

test("an edited network keeps the history and the cuts that still fit it", async () => {
  const paused = await pause({ ...outbreak, remove: "edges", cut: [[..."tu"], [..."uv"]] }, 1);
  const shorter = carriedOver(paused, await load(["ab", "rs", "st", "tu", "vu"]));
  assert.deepEqual([shorter.history.now, shorter.cut], [1, [[..."tu"]]]);
  const without = await load(["ab", "rt", "tu", "uv"]);
  assert.equal(carriedOver(paused, without).history, undefined);
  assert.deepEqual(page.leftBehind(paused, without), ["the paused run"]);
});
