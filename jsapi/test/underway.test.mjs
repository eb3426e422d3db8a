// Campaigns under way and containment, through the public API. The Go tests hold them to enumeration.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { networkOf, networkView, show, toSVG } from "crosscurrent/view";

const engine = await createEngine();
after(() => engine.close());
const club = await engine.loadGraph(datasets.karate);
const market = { model: "competitive", rival: [0] };
const run = await club.simulate({ ...market, seeds: [33], randomSeed: 3 });
const history = run.filter(({ round }) => round <= 1);
const timeless = ({ elapsedMs: _, ...result }) => result;

test("a rival that is in the history needs no other field, and its seeds alone change nothing", async () => {
  const plain = await club.solve({ ...market, k: 2 });
  const continued = await club.solve({
    model: "competitive",
    history: [{ node: 0, round: 0, campaign: 1 }],
    k: 2,
  });
  assert.deepEqual(timeless(continued), timeless(plain));
});

test("a plan counts the history, proves what it adds, and picks nobody who has joined", async () => {
  const plan = await club.solve({ model: "competitive", history, k: 2 });
  const value = async (seeds) => (await club.evaluate({ ...market, history, seeds, runs: 100_000 })).value;
  assert.ok(plan.seeds.every((seed) => !history.some(({ node }) => node === seed)));
  assert.ok(Math.abs(plan.details.baseline - (await value([]))) < 0.3);
  assert.ok(Math.abs(plan.value - (await value(plan.seeds))) < 0.4);
  assert.ok(plan.details.gainAtLeast < plan.value - plan.details.baseline && plan.guarantee.ratio > 0.8);
  assert.match(
    (await show(plan)).html,
    /Doing nothing gives [\d.]+\. At least [\d.]+% of the most that a plan can add to that/,
  );
});

test("simulate continues a history, with the plan's seeds after the delay", async () => {
  const free = (await club.nodes())
    .map(({ id }) => id)
    .filter((id) => !history.some(({ node }) => node === id));
  const steps = await club.simulate({ ...market, history, delay: 2, seeds: free });
  assert.deepEqual(steps.slice(0, history.length), history);
  assert.equal(steps.length, 34);
  assert.ok(
    steps.slice(history.length).every(({ round, parent }) => (parent === null ? round === 3 : round === 2)),
  );
});

test("a history means the same in every source form", async () => {
  const request = { model: "competitive", seeds: [], runs: 500 };
  const { value } = await club.evaluate({ ...request, history });
  const csv = toCSV(history);
  const asText = history.map(({ node, round, campaign }) => ({
    user: node,
    round: `${round}`,
    campaign: `${campaign}`,
  }));
  const asLists = history.map(({ node, round, campaign }) => [node, round, campaign]);
  for (const form of [
    csv,
    new Blob([csv]),
    new Blob([csv]).stream(),
    JSON.stringify(history),
    asText,
    asLists,
    new Set(history),
  ])
    assert.equal((await club.evaluate({ ...request, history: form })).value, value);
  const { warnings } = await club.evaluate({
    model: "independent-cascade",
    seeds: [],
    history: "node,round,mood\n5,0,glad\n",
  });
  assert.match(warnings.join(), /^history: .*mood/);
});

test("a bad history is refused by row and cause", async () => {
  const refuses = (history, code, message) =>
    assert.rejects(club.solve({ model: "independent-cascade", k: 1, history }), { code, message });
  await refuses(
    [
      { node: 1, round: 0 },
      { node: "nobody", round: 1 },
    ],
    "unknown-node",
    /^history\[1\]: .*"nobody"/,
  );
  await refuses(
    [{ node: 1, round: 0 }, { node: 2 }],
    "invalid-option",
    /^history\[1\]: a row needs a node and a round/,
  );
  await refuses([{ node: 1, round: 0.5 }], "invalid-option", /^history\[0\]: round must be a whole number/);
  await refuses("node,round\n1,0\n1,2\n", "invalid-option", /^history: line 3: node "1" joins twice/);
  await refuses(
    "node,round\n1,soon\n",
    "parse",
    /^history: line 2: round must be a whole number, not "soon"/,
  );
  await refuses(7, "invalid-option", /^history: a source is/);
});

test("a plan of edges evaluates, certifies, compares and exports without saying that it is one", async () => {
  const outbreak = { model: "containment", rival: [0] };
  const plan = await club.solve({ ...outbreak, remove: "edges", k: 3 });
  assert.ok(!("seeds" in plan) && plan.removed.every((edge) => edge.length === 2));
  const { value, campaigns } = await club.evaluate({ ...outbreak, removed: plan.removed });
  const unopposed = await club.evaluate({ ...outbreak, removed: [] });
  assert.ok(
    Math.abs(unopposed.campaigns[1] - campaigns[1] - value) < 1e-9 && Math.abs(value - plan.value) < 0.2,
  );
  assert.ok((await club.certify({ ...outbreak, removed: plan.removed })).guarantee.ratio > 0.5);
  const rows = await club.compare({
    ...outbreak,
    k: 3,
    algorithms: ["random"],
    plans: { mine: plan.removed },
  });
  assert.ok(rows[1].value > rows[0].value);
  assert.match(toCSV(plan), /^pick,source,target,valueSoFar,/);
  assert.match(toSVG(networkView(await networkOf(club), { removed: plan.removed })), /3 links removed/);
  const cheap = await club.solve({
    ...outbreak,
    budget: 1,
    candidates: [
      [0, 1],
      [0, 11],
    ],
    cost: [{ source: 1, target: 0, cost: 5 }],
  });
  assert.deepEqual([cheap.removed, cheap.cost], [[["0", "11"]], 1]);
});

test("three responses are compared on the same runs", async () => {
  const rumour = { rival: [0], delay: 2, randomSeed: 4 };
  const rows = await club.compare({
    model: "containment",
    ...rumour,
    responses: ["counter-campaign", "nodes", "edges"],
    budgets: [1, 3],
  });
  assert.deepEqual(rows.map(({ response, budget }) => `${response} ${budget}`).slice(1, 4), [
    "counter-campaign 3",
    "nodes 1",
    "nodes 3",
  ]);
  const blocked = await club.evaluate({
    model: "competitive",
    objective: "block",
    ...rumour,
    seeds: rows[1].seeds,
  });
  const removed = await club.evaluate({ model: "containment", ...rumour, removed: rows[3].removed });
  assert.deepEqual([blocked.value, removed.value], [rows[1].value, rows[3].value]);
  // In the same runs, the rival alone reaches just as many.
  assert.ok(Math.abs(blocked.value + blocked.campaigns[1] - removed.value - removed.campaigns[1]) < 1e-9);
  assert.match((await show(rows)).html, /Counter-campaign.*Remove nodes.*Cut edges/s);
});
