import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { engineFor, refuses, timeless } from "./support/engine.mjs";

const engine = await createEngine({ workers: 1 });
after(() => engine.close());

const cascade = { model: "independent-cascade" };
const karate = await engine.loadGraph(datasets.karate);
const starOf = (leaves) => engine.loadGraph(Array.from({ length: leaves }, (_, leaf) => ["hub", leaf, 0.1]));
const near = (value, wanted, slack) =>
  assert.ok(Math.abs(value - wanted) <= slack, `${value} is not ${wanted} ± ${slack}`);

/** The chance of each count of successes in some tries. */
function binomial(tries, chance) {
  const chances = [(1 - chance) ** tries];
  for (let i = 1; i <= tries; i++)
    chances.push((chances[i - 1] * (tries - i + 1) * chance) / (i * (1 - chance)));
  return chances;
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

test("on a star, the exact interval is that of Clopper and Pearson", async () => {
  const { scale, interval } = await (await starOf(10)).calibrate({
    ...cascade,
    seeds: ["hub"],
    reached: 4,
    exact: true,
  });
  near(scale, 3, 0.013);
  near(sum(binomial(10, interval[0] / 10).slice(3)), 0.0247, 0.0003);
  near(sum(binomial(10, interval[1] / 10).slice(0, 4)), 0.0244, 0.0006);
});

test("the interval covers the true scale in 93% of campaigns, and is no wider than it must be", async () => {
  const star = await starOf(30);
  const results = [];
  for (let joined = 0; joined <= 24; joined++)
    results.push(await star.calibrate({ ...cascade, seeds: ["hub"], reached: 1 + joined }));
  for (const scale of [1, 2.5, 4, 5]) {
    const chances = binomial(30, scale / 10);
    const covered = sum(
      results.map(({ interval: [low, high] }, joined) =>
        low <= scale && scale <= high ? chances[joined] : 0,
      ),
    );
    assert.ok(covered >= 0.93 && covered < 0.995, `${covered} at ${scale}`);
  }
  assert.equal(results[0].scale, 0);
});

const some = Array.from({ length: 20 }, (_, node) => node + 10);
const history = [
  { node: 0, round: 0 },
  { node: 1, round: 1 },
];
for (const [name, request, reached] of [
  ["the independent cascade", { ...cascade, seeds: [0] }, 14],
  ["targets, whatever they are worth", { ...cascade, seeds: [0], targets: some, worth: 3 }, 8],
  ["a history and a deadline", { ...cascade, seeds: [33], history, deadline: 3 }, 20],
  ["linear threshold", { model: "linear-threshold", seeds: [0] }, 6],
  ["a rival", { model: "competitive", seeds: [0], rival: [33] }, 12],
  [
    "a rival of several",
    {
      model: "competitive",
      seeds: [0],
      rival: {
        scenarios: [
          { seeds: [33], probability: 0.5 },
          { seeds: [1], probability: 0.5 },
        ],
      },
    },
    9,
  ],
  ["several rivals", { model: "multi-cascade", seeds: [0], rivals: [[33], [5]] }, 7],
  ["benefit", { model: "benefit", seeds: [0], rival: [33] }, 14],
  ["offers", { model: "lattice", strategies: "personalized", allocation: { 0: 0.8, 33: 0.8 } }, 14],
  [
    "a function of the user's",
    {
      model: "lattice",
      strategies: { names: ["ads"], response: (node, { ads }) => (node === "0" ? ads / (1 + ads) : 0) },
      allocation: { ads: 3 },
    },
    14,
  ],
  ["cumulative targets", { model: "cumulative", seeds: [0], threshold: 0.5, targets: some }, 8],
  ["containment", { model: "containment", rival: [0], removed: [2] }, 12],
]) {
  test(`evaluate expects what was reached on the calibrated graph: ${name}`, async () => {
    const { graph, scale, interval, expected } = await karate.calibrate({ ...request, reached, runs: 1000 });
    const { chances } = await graph.evaluate(request);
    const counted = chances.filter(({ node }) => request.targets?.includes(Number(node)) ?? true);
    // A count of 34 nodes has a deviation below 8, so 1,000 runs have a standard error below 0.25.
    near(sum(counted.map(({ chance }) => chance[request.removed ? 1 : 0])), reached, 0.75);
    near(expected, reached, 0.25);
    assert.ok(interval[0] < scale && scale < interval[1]);
  });
}

test("reached may list or select the nodes, and the seeds count either way", async (t) => {
  const request = { ...cascade, seeds: [0], runs: 500 };
  const counted = timeless(await karate.calibrate({ ...request, reached: 4 }));
  assert.deepEqual(timeless(await karate.calibrate({ ...request, reached: [0, 1, 2, 3, 3] })), counted);
  const here = await (await engineFor(t, { workers: 0 })).loadGraph(datasets.karate);
  assert.deepEqual(timeless(await here.calibrate({ ...request, reached: 4 })), counted);
  const withoutSeed = await karate.calibrate({ ...request, reached: [1, 2, 3] });
  assert.equal(withoutSeed.scale, counted.scale);
  assert.match(
    withoutSeed.warnings[0],
    /leaves out 1 of the nodes that the campaign starts from, such as "0"/,
  );
  const table = Array.from({ length: 34 }, (_, id) => ({ id, joined: id < 4 ? "early" : "never" }));
  const described = await engine.loadGraph(await karate.export("csv"), { nodes: table });
  const nodes = await described.nodes();
  const selected = await described.calibrate({ ...request, reached: { category: "joined", is: "early" } });
  assert.equal(selected.reached, 4);
  assert.deepEqual(await selected.graph.nodes(), nodes);
  assert.deepEqual(
    await (await engine.loadGraph(await selected.graph.save())).arcs(),
    await selected.graph.arcs(),
  );
  assert.match(
    toCSV(selected),
    /^model,scale,interval.low,interval.high,confidence,reached,expected,randomSeed\nindependent-cascade,/,
  );
});

test("a count that sets no upper limit, or that only luck can give, comes with a warning", async () => {
  const all = await karate.calibrate({ ...cascade, seeds: [0], reached: 34, runs: 500 });
  assert.match(all.warnings[0], /no upper limit/);
  const lucky = await karate.calibrate({
    model: "competitive",
    seeds: [0],
    rival: [33],
    reached: 18,
    runs: 500,
  });
  assert.match(lucky.warnings[0], /No scale expects 18/);
});

test("what no scale can give is refused", async () => {
  const request = { ...cascade, seeds: [0, 33], reached: 10, runs: 200 };
  for (const [change, message] of [
    [{ reached: 35 }, /no scale gives that many: the model reaches at most 34/],
    [{ reached: 34, deadline: 1 }, /at most 31/],
    [{ reached: 1 }, /2 join even if no arc passes anything on/],
    [{ reached: undefined }, /reached is missing/],
    [{ reached: 2.5 }, /reached must be a count/],
    [{ scale: 2 }, /scale is what calibrate finds/],
    [{ model: "majority", rivals: [[1]], runs: undefined }, /which the model "majority" ignores/],
  ]) {
    await refuses(karate.calibrate({ ...request, ...change }), "invalid-option", message);
  }
  await refuses(
    karate.calibrate({ ...request, reached: ["zed"] }),
    "unknown-node",
    /reached: the graph has no node "zed"/,
  );
});

test("a calibration reports progress and can be aborted", async () => {
  const controller = new AbortController();
  const onProgress = ({ phase }) => controller.abort(new Error(phase));
  const request = { ...cascade, seeds: [0], reached: 10, runs: 1e8, signal: controller.signal, onProgress };
  await assert.rejects(karate.calibrate(request), /calibrating/);
  assert.equal((await karate.evaluate({ ...cascade, seeds: [0], runs: 10 })).runs, 10);
});
