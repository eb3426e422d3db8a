// What the page asks and says under the models that leave nothing to chance.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine } from "crosscurrent";
import { importSource } from "./support/source.mjs";

const {
  asking,
  defaults,
  messageOf,
  planRequest,
  sentence,
  sharedRequest,
  solveRequest,
  stagesOf,
  whyItStops,
} = await importSource(
  "experiment/design",
  "explore/holdouts",
  "explore/sentence",
  "models",
  "networks/question",
  "scenario/scenario",
  "words",
);
const engine = await createEngine({ workers: 0 });
after(() => engine.close());

// Two triangles, joined by the link from c to d.
const links = ["ab", "ac", "bc", "cd", "de", "df", "ef"].map((pair) => [...pair]);
const graph = await engine.loadGraph(links, { directed: false });
const threshold = { ...defaults, model: "fixed-threshold", seeds: ["a"] };
const majority = { ...defaults, model: "majority", seeds: ["a", "b"], rivals: [["e"]] };
const evaluate = (shown) => graph.evaluate(asking(planRequest(shown), shown));

test("the sentence gives exact figures, leads and cycles", async () => {
  const cases = [
    [threshold, "Your 1 seed wins *3* of 6 nodes."],
    [{ ...threshold, joining: { needs: 1 }, rivals: [["f"]] }, "Your 1 seed wins *5* of 6 nodes."],
    [{ ...threshold, question: { deadline: 1 } }, "Your 1 seed wins *2* of 6 nodes by round 1."],
    [majority, "Your 2 seeds win *3* of 6 nodes, while the rival wins *3*."],
    [{ ...majority, margin: true }, "Your 2 seeds draw level with the rival."],
    [{ ...majority, margin: true, seeds: ["e", "a"] }, "Your 2 seeds lead the rival by *6* nodes."],
    [
      { ...majority, margin: true, seeds: ["e"], rivals: [["e"], ["a"]] },
      "Your 1 seed trails the strongest rival by *6* nodes.",
    ],
  ];
  for (const [shown, expected] of cases) assert.equal(sentence(shown, await evaluate(shown)), expected);

  const star = await engine.loadGraph(
    [
      ["a", "b"],
      ["a", "c"],
    ],
    { directed: false },
  );
  const endless = { ...majority, seeds: ["a"], rivals: [["b", "c"]] };
  assert.equal(
    sentence(endless, await star.evaluate(planRequest(endless))),
    "Your 1 seed wins *1.5* of 3 nodes, while the rival wins *1.5*. It never settles, so this is the mean over a cycle of 2 rounds.",
  );
});

test("the solver's plan is called the best, or the smallest, only as far as is proven", async () => {
  const said = async (asked) => {
    const plan = await graph.solve(solveRequest(asked));
    const shown = { ...asked, seeds: plan.seeds, solved: true };
    return sentence(shown, await evaluate(shown), { plan });
  };
  const half = { ...threshold, joining: { threshold: 0.5 }, k: 1 };
  assert.match(await said(half), /wins \*3\* of 6 nodes, which is \*the best possible\*\.$/);
  assert.match(await said({ ...half, algorithm: "degree" }), /is not proven\.$/);
  assert.match(await said({ ...half, question: { atLeast: 6 } }), /2 seeds win \*6\* .* has fewer seeds\.$/);
  const many = await engine.generateGraph({ kind: "grid", rows: 20, columns: 20 });
  const refusal = await many
    .solve(solveRequest({ ...half, k: 30, algorithm: "exhaustive" }))
    .catch(messageOf);
  assert.match(refusal, /^There are too many plans to try them all\. Ask for fewer seeds/);
});

test("density is given as the reason for a stop only where it is the reason", async () => {
  const cases = [
    [
      {},
      /^One group holds out\. No member has more than \*33\.3%\* of its friends outside the group, and it takes \*40%\*/,
    ],
    [{ joining: { threshold: 0.3334 } }, /more than \*33\.333%\* .* takes \*33\.34%\*/],
    [{ joining: { needs: 2 }, seeds: ["a", "b"] }, /No member has \*2 friends\* outside/],
    [{ question: { deadline: 0 } }, /Time is up/],
    [
      { rivals: [["b"]], seeds: ["a", "c", "e", "f"] },
      /The rival’s seeds never switch\. No other member has \*40% of its friends\*/,
    ],
    [
      { joining: { threshold: 1 }, seeds: ["c", "d"] },
      /^2 groups hold out\. No member has more than \*50%\* of its friends outside its group/,
    ],
  ];
  for (const [fields, expected] of cases) {
    const shown = { ...threshold, ...fields };
    assert.match(whyItStops(shown, (await evaluate(shown)).details), expected);
  }
});

test("an experiment leaves out what was set for a model with chance, and sweeps the first rival", async () => {
  const loaded = { hubs: [..."cdabef"] };
  for (const base of [threshold, { ...majority, rivals: [["e"], ["f"]] }]) {
    for (const [sweep, rivalSizes] of [
      [{ over: "probability", upTo: 30 }, [undefined]],
      [{ over: "rival", upTo: 2 }, [1, 2]],
    ]) {
      const shown = { ...base, experiment: { algorithms: [], budget: 1, accuracy: "proven", sweep } };
      const stages = stagesOf(shown, loaded);
      assert.deepEqual(
        stages.map(({ rivalSize }) => rivalSize),
        rivalSizes,
      );
      for (const { rivalSize: _, ...stage } of stages) {
        if (stage.rivals) assert.deepEqual(stage.rivals[1], ["f"]);
        assert.equal((await graph.compare({ ...sharedRequest(shown), ...stage })).length, 4);
      }
    }
  }
});
