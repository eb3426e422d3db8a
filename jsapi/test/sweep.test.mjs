// The default solver away from the papers' benchmarks. `./build.sh bench sweep` has its times.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine } from "crosscurrent";
import { calibrate, estimators, shares } from "./support/calibration.mjs";
import { range } from "./support/hard.mjs";
import { kinds, overDegree, rareCascade, relatives, underWay } from "./support/sweep.mjs";

const engine = await createEngine();
after(() => engine.close());

const manyClusters = relatives.filter(({ name }) => /islands|path/.test(name));
for (const instance of [...kinds, ...manyClusters, ...underWay.slice(0, 3)].filter(
  ({ hopeless }) => !hopeless,
)) {
  test(`the plan is as good as the hubs, and proven: ${instance.name}`, async () => {
    const graph = await instance.load(engine);
    const plan = await graph.solve(instance.request);
    const share = await overDegree(graph, instance, [plan]);
    assert.ok(
      share >= 0.995 && plan.guarantee.ratio >= 0.85,
      `${share} of the hubs, ${plan.guarantee.ratio} proven`,
    );
    await graph.dispose();
  });
}

test("a cascade that starts once in 10,000 runs is found and valued with every random seed", async () => {
  const graph = await rareCascade.load(engine);
  for (const randomSeed of range(20)) {
    const { seeds, value, guarantee } = await graph.solve({ ...rareCascade.request, randomSeed });
    assert.deepEqual(seeds, ["0"]);
    assert.ok(Math.abs(value - 6) < 1.2 && guarantee.ratio > 0.8, `${value}, ${guarantee.ratio} proven`);
  }
});

test("the certificates of every estimator hold", async () => {
  const records = await calibrate(engine, 7, 27);
  for (const name of estimators) {
    const some = shares(records.filter(({ estimator }) => estimator === name));
    // δ would allow a half. The bounds are so cautious that a fifth already shows a fault.
    assert.ok(
      some.certificates >= 6 && some.overstated <= 0.2 && some.covered >= 0.8,
      `${name}: ${JSON.stringify(some)}`,
    );
  }
});
