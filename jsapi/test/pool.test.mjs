// Pools of samples and `explain`, through the public API. The Go conformance suite holds both to enumeration.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { show } from "crosscurrent/view";

const engine = await createEngine();
after(() => engine.close());
const club = await engine.loadGraph(datasets.karate);
const ids = (await club.nodes()).map(({ id }) => id);
const cascade = { model: "independent-cascade" };
const near = (got, wanted, slack) => assert.ok(Math.abs(got - wanted) <= slack, `${got} is not ${wanted}`);

test("a pool scores plans as evaluate does, under every model that has one", async () => {
  const [first, second, last] = [ids[0], ids[2], ids[33]];
  const history = [
    { node: last, round: 0, campaign: 1 },
    { node: ids[5], round: 0 },
  ];
  const seeds = [first, second];
  for (const question of [
    cascade,
    { model: "linear-threshold", deadline: 1, targets: ids.slice(0, 20) },
    { model: "competitive", rival: [last] },
    { model: "competitive", rival: [last], objective: "block", delay: 1 },
    { model: "competitive", rival: [last], objective: "margin" },
    { model: "competitive", history },
    { model: "multi-cascade", rivals: [[last], [ids[1]]], keep: [ids[5]] },
    { model: "benefit", rival: [last], benefit: 2, disturbedBenefit: -1 },
  ]) {
    const pool = await club.pool({ ...question, count: 100_000 });
    const { value } = await club.evaluate({ ...question, seeds, runs: 40_000 });
    near(await pool.value(seeds), value, 0.35);
  }
  const allocation = { [first]: 0.5, [last]: 0.3 };
  const lattice = await club.pool({ model: "lattice", strategies: "personalized", count: 100_000 });
  near(
    await lattice.value(allocation),
    (await club.evaluate({ model: "lattice", strategies: "personalized", allocation })).value,
    0.35,
  );
});

test("values, gains and sets tell of the same samples, for any number of workers", async () => {
  const pool = await club.pool({ ...cascade, count: 5000 });
  const { starts, nodes, shares } = await pool.sets();
  assert.equal(shares, undefined);
  const sets = Array.from({ length: pool.count }, (_, i) => [...nodes.subarray(starts[i], starts[i + 1])]);
  const counted = (plan) =>
    pool.unit * sets.filter((set) => set.some((node) => plan.includes(ids[node]))).length;
  const plan = [ids[0], ids[7]];
  const plans = ids.map((id) => [...plan, id]);
  const [values, gains] = await Promise.all([pool.values(plans), pool.gains(plan)]);
  for (const [node, more] of plans.entries()) {
    near(values[node], counted(more), 1e-9);
    near(gains[node], counted(more) - counted(plan), 1e-9);
  }
  near(await pool.value("largest-component"), ids.length, 1e-9);
  const alone = await createEngine({ workers: 0 });
  const twin = await (await alone.loadGraph(datasets.karate)).pool({ ...cascade, count: 5000 });
  assert.deepEqual(await twin.values(plans), values);
  await alone.close();
});

test("a tied sample lists what each node wins of it, and the rival's seeds gain nothing", async () => {
  const pool = await club.pool({ model: "competitive", rival: [ids[33]], count: 3000 });
  const { nodes, shares } = await pool.sets();
  assert.ok(shares.some((share) => share > 0 && share < 1));
  const won = shares.reduce((sum, share, i) => sum + (nodes[i] === 2 ? share : 0), 0);
  near(await pool.value([ids[2]]), won * pool.unit, 1e-9);
  assert.equal((await pool.gains([]))[33], 0);
});

test("a pool outlives the threads that drew it", async () => {
  const pool = await club.pool({ ...cascade, count: 2000, randomSeed: 5 });
  const before = await pool.value([ids[0]]);
  await (await createEngine()).close(); // which makes an idle engine give up its threads
  assert.deepEqual(await Promise.all([pool.value([ids[0]]), pool.value([ids[0]])]), [before, before]);
});

test("a pool counts against the memory limit until it, or its graph, is disposed of", async () => {
  const small = await createEngine({ memoryLimit: 32 * 2 ** 20 });
  const request = { ...cascade, count: 500_000 };
  const graph = await small.loadGraph(datasets.karate);
  const pool = await graph.pool(request);
  assert.ok(pool.bytes > 16 * 2 ** 20);
  await assert.rejects(graph.pool(request), {
    code: "limit",
    message: /a pool of 500000 samples would need about/,
  });
  await pool.dispose();
  await assert.rejects(pool.value([]), { code: "closed", message: /pool.*disposed/ });
  const second = await graph.pool(request);
  await graph.dispose();
  await assert.rejects(second.gains([]), { code: "closed" });
  const again = await small.loadGraph(datasets.karate);
  assert.equal((await again.pool(request)).count, 500_000);
  await assert.rejects(
    again.sample({ ...cascade, count: 1e6 }),
    /1000000 samples to look at would need about \d+\.\d [MG]B.*A pool/,
  );
  await small.close();
});

test("samples to look at take under a kilobyte each on a small graph", async () => {
  const small = await createEngine({ workers: 0, memoryLimit: 2 ** 24 });
  const graph = await small.loadGraph(datasets.karate);
  assert.equal((await graph.sample({ ...cascade, count: 2 ** 14 })).length, 2 ** 14);
  await small.close();
});

test("an aborted call leaves a pool as it was", async () => {
  const pool = await club.pool({ ...cascade, count: 300_000 });
  const before = await pool.value([ids[3]]);
  const controller = new AbortController();
  const many = pool.values(Array(20_000).fill(ids.slice(0, 9)), {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await assert.rejects(many, { name: "AbortError" });
  assert.equal(await pool.value([ids[3]]), before);
});

test("bad requests for a pool are refused by cause", async () => {
  const pool = await club.pool({ ...cascade, count: 10 });
  for (const [call, message] of [
    [() => club.pool(cascade), /count is missing/],
    [
      () => club.pool({ model: "majority", rivals: [[ids[0]]], count: 10 }),
      /majority model cannot be scored/,
    ],
    [() => club.pool({ ...cascade, scale: [1, 2], count: 10 }), /one scale/],
    [
      () => club.pool({ model: "multi-cascade", rivals: [[ids[0]]], activation: () => 0, count: 9 }),
      /function of yours/,
    ],
    [() => pool.value("0"), /must be a list of seeds/],
    [() => pool.values([[ids[0]], ["nobody"]]), /plans\[1\].*nobody/],
    [() => pool.gains({ [ids[0]]: 1 }), /allocation belongs to the lattice/],
  ]) {
    await assert.rejects(call, message);
  }
});

test("explain tells a seed's reach from what only it brings", async () => {
  // Two hubs share four followers. A third has two of its own, and so has its twin.
  const arcs = [..."wxyz"].flatMap((to) => [
    ["a", to, 1],
    ["b", to, 1],
  ]);
  const graph = await engine.loadGraph([...arcs, ["c", "u", 1], ["c", "v", 1], ["d", "u", 1]]);
  const request = { ...cascade, seeds: ["a", "b"], substitutes: 2 };
  const role = {
    alone: 5,
    loss: 1,
    substitutes: [
      { node: "c", value: 8, change: 2 },
      { node: "d", value: 7, change: 1 },
    ],
  };
  const exact = await graph.explain({ ...request, exact: true });
  assert.deepEqual(
    [...exact],
    [
      { seed: "a", ...role },
      { seed: "b", ...role },
    ],
  );
  const [sampled] = await graph.explain(request);
  near(sampled.alone, 5, 0.1);
  near(sampled.loss, 1, 0.1);
  assert.deepEqual(
    sampled.substitutes.map(({ node }) => node),
    ["c", "d"],
  );
  const [priced] = await graph.explain({ ...request, cost: { c: 3 } });
  assert.equal(priced.substitutes[0].node, "d");
  const [certain] = await graph.explain({
    model: "fixed-threshold",
    needs: 2,
    seeds: ["a", "b"],
    candidates: ["c"],
  });
  assert.deepEqual(certain, {
    seed: "a",
    alone: 1,
    loss: 5,
    substitutes: [{ node: "c", value: 2, change: -4 }],
  });
  assert.match(toCSV(exact), /^seed,alone,loss,substitutes/);
  assert.match((await show(exact)).html, /c \(\+2\)/);
  await assert.rejects(
    graph.explain({ model: "lattice", strategies: "personalized", seeds: [] }),
    /plans of seeds/,
  );
  await assert.rejects(
    graph.explain({ model: "containment", rival: ["a"], removed: ["c"] }),
    /plans of seeds/,
  );
});
