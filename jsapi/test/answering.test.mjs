import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { show } from "crosscurrent/view";
import fc from "fast-check";
import { engineFor, refuses, timeless } from "./support/engine.mjs";
import { chancesByWorlds, tinyNetwork } from "./support/worlds.mjs";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());
const game = { model: "competitive" };
const karate = await engine.loadGraph(datasets.karate);

// Each of a, b and c has two fans, and reaches those of the one before through a friend. So each beats the next by 2.
const ring = await engine.loadGraph(
  [..."abc"].flatMap((star, i) => [
    [star, `${star}'s friend`],
    ...[1, 2].flatMap((fan) => [
      [star, star + fan],
      [`${star}'s friend`, "abc".at(i - 1) + fan],
    ]),
  ]),
  { probability: 1, directed: true },
);

test("margins against scenarios are those of a walk through every world", async () => {
  const plan = fc.uniqueArray(fc.nat(5), { maxLength: 3 });
  const property = fc.asyncProperty(
    tinyNetwork(6, 8),
    plan,
    plan,
    plan,
    fc.nat(4),
    async (network, seeds, one, other, deadline) => {
      const graph = await engine.loadGraph(network);
      const scenarios = [
        { seeds: one, probability: 0.3 },
        { seeds: other, probability: 0.7 },
      ];
      const request = {
        ...game,
        rule: "campaign-oblivious",
        objective: "margin",
        rival: { scenarios },
        seeds,
        deadline,
      };
      const { value, details } = await graph.evaluate({ ...request, exact: true });
      const margins = [one, other].map((rival) => {
        const [ours, theirs] = chancesByWorlds(network, [seeds, rival], { deadline });
        return ours.reduce((sum, chance, node) => sum + chance - theirs[node], 0);
      });
      assert.ok(Math.abs(value - 0.3 * margins[0] - 0.7 * margins[1]) < 1e-9);
      assert.ok(details.byScenario.every((row, i) => Math.abs(row.value - margins[i]) < 1e-9));
      await graph.dispose();
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 60 });
});

test("a coin gives a shared seed to one side, but a plain request still refuses it", async () => {
  const shared = { ...game, rival: ["a"], seeds: ["a"] };
  await refuses(ring.evaluate(shared), "invalid-option", /already a seed of the rival/);
  const { distribution } = await ring.evaluate({ ...shared, objective: "margin", exact: true });
  assert.deepEqual(distribution, [
    { value: -6, probability: 0.5 },
    { value: 6, probability: 0.5 },
  ]);
  const winners = new Set();
  for (let randomSeed = 1; randomSeed <= 12; randomSeed++) {
    const steps = await ring.simulate({ ...shared, objective: "margin", randomSeed });
    winners.add(steps.map(({ campaign }) => campaign).join(""));
  }
  assert.deepEqual([...winners].sort(), ["000000", "111111"]);
});

test("every verb takes an uncertain rival", async () => {
  const rival = {
    scenarios: [
      { seeds: ["a"], probability: 0.25 },
      { seeds: ["b"], probability: 0.75 },
    ],
  };
  const request = { ...game, objective: "margin", rival, k: 1 };
  for (const plan of [
    await ring.solve(request),
    await ring.solve({ ...request, algorithm: "exhaustive" }),
    await ring.certify({ ...request, seeds: ["a"] }),
    ...(await ring.compare({ ...request, algorithms: ["auto"], certify: true })),
  ]) {
    assert.deepEqual(plan.seeds, ["a"]);
    assert.ok(Math.abs(plan.value - 1.5) < 0.05 && plan.guarantee.ratio > 0.8, JSON.stringify(plan));
    assert.deepEqual(plan.details.byScenario[1], {
      seeds: ["b"],
      probability: 0.75,
      value: 2,
      interval: [2, 2],
    });
    assert.match(toCSV(plan), /byScenario\.0,byScenario\.1\n1,a,.*,2\n$/);
    assert.match((await show(plan)).html, /Margin: 1\.\d.*If the rival has/s);
  }
  const samples = await ring.sample({ ...game, rival, count: 40, root: "a1" });
  assert.deepEqual(new Set(samples.map(({ rivals }) => rivals.join())), new Set(["a", "b"]));
});

test("a first move, an equilibrium and a tournament are shown and written", async () => {
  const first = await ring.solve({ ...game, k: 1, rivalK: 1, gap: 0.05 });
  assert.equal(first.reply[0], "abc".at("abc".indexOf(first.seeds[0]) - 1));
  assert.deepEqual([first.margin, first.value, first.details.disadvantage], [-2, -2, true]);
  assert.match(
    (await show(first)).html,
    /best reply: .\. Margin: -2\. The best first move.*is from -2\.\d+ to -1\.\d+.*disadvantage/s,
  );
  assert.match(toCSV(first), /reply,margin,range\.low,range\.high\n1,.,-2,/);
  const answered = await ring.evaluate({ ...game, seeds: ["b"], rivalK: 1 });
  assert.deepEqual([answered.reply, answered.margin, answered.campaigns], [["a"], -2, [4, 6]]);

  const both = await ring.equilibrium({ ...game, k: 1, gap: 0.05 });
  assert.deepEqual(
    [both.margin, both.stopped, both.ours.map(({ seeds }) => seeds[0]).sort()],
    [0, null, [..."abc"]],
  );
  assert.match(
    (await show(both)).html,
    /one of 3 plans by lot.*Neither side can gain more than 0\.\d+ .*<img.*<table>/s,
  );
  assert.match(toCSV(both), /^side,seeds,probability,model,margin,.*\n(ours,.*\n){3}(theirs,.*\n){3}$/);

  const plans = new Map([
    ["z", ["a"]],
    ["=1+1", ["b"]],
    ["<b>", ["c"]],
    ["__proto__", []],
  ]);
  const table = await ring.tournament({ ...game, plans });
  assert.deepEqual(table.margins[0], { a: "z", b: "=1+1", margin: 2, interval: [2, 2] });
  assert.deepEqual(
    table.ranking.map(({ rank, tiedWith }) => [rank, tiedWith.length]),
    [
      [1, 2],
      [1, 2],
      [1, 2],
      [4, 0],
    ],
  );
  assert.match((await show(table)).html, /Tied for first: z, =1\+1, (&lt;|&#60;)b.*1 \(tied\)/s);
  assert.match(
    toCSV(table),
    /^a,b,margin,interval\.low,interval\.high,rank\.a,rank\.b,.*\nz,'=1\+1,2,2,2,1,1,/,
  );
});

test("an equilibrium's mixture can be played against as scenarios", async () => {
  const request = { ...game, rule: "campaign-oblivious", k: 2 };
  const { theirs, margin, interval, regret } = await karate.equilibrium({ ...request, gap: 0.1 });
  const best = await karate.solve({ ...request, objective: "margin", rival: { scenarios: theirs } });
  assert.ok(
    best.interval[0] <= interval[1] + regret && best.value > margin - 0.5,
    `${best.value} against ${margin}`,
  );
});

test("an even match is a draw whichever plan gets the ties", async () => {
  const graph = await engine.loadGraph(
    [
      ["a", "h", 1],
      ["b", "h", 0.5],
      ["h", "x", 1],
      ["b", "y", 1],
    ],
    { directed: true },
  );
  let decided = 0;
  for (let randomSeed = 1; randomSeed <= 20; randomSeed++) {
    const request = {
      ...game,
      rule: "campaign-oblivious",
      plans: { a: ["a"], b: ["b"] },
      runs: 500,
      randomSeed,
    };
    decided += 1 - (await graph.tournament(request)).ranking[0].draws;
  }
  assert.ok(decided <= 3, `${decided} of 20`);
});

test("an exact evaluation finds the best of nearly equal replies", async () => {
  const graph = await engine.loadGraph(
    [
      ["a", "x", 0.5],
      ["b", "y", 0.501],
      ["me", "z", 1],
    ],
    { directed: true },
  );
  const { reply, margin } = await graph.evaluate({
    ...game,
    seeds: ["me"],
    candidates: ["a", "b"],
    rivalK: 1,
    exact: true,
  });
  assert.deepEqual([reply, margin.toFixed(9)], [["b"], "0.499000000"]);
  const { warnings } = await graph.equilibrium({ ...game, k: 1, candidates: ["a", "b"], targets: ["z"] });
  assert.match(warnings[0], /no plan was found that wins anything/);
});

test("a reply that memory cut short says so", async (t) => {
  const small = await engineFor(t, { workers: 0, memoryLimit: 4 << 20 });
  const graph = await small.generateGraph({ kind: "barabasi-albert", nodes: 5000, edgesPerNode: 2 });
  const { warnings } = await graph.solve({ ...game, k: 5, rivalK: 5, gap: 0.02 });
  assert.match(warnings.join(), /reply is proven best only .* Raise memoryLimit/);
});

test("workers change nothing", async (t) => {
  const shared = await (await engineFor(t, { workers: 2 })).loadGraph(datasets.karate);
  const ask = async (graph) => [
    await graph.equilibrium({ ...game, k: 2, rivalK: 3, gap: 0.05, deadline: 2 }),
    await graph.tournament({ ...game, plans: { a: [0, 1], b: [33], c: [0, 32] }, runs: 100_000 }),
    await graph.solve({ ...game, k: 2, gap: 0.02, rival: { scenarios: [{ seeds: [0], probability: 1 }] } }),
  ];
  assert.deepEqual(timeless(await ask(shared)), timeless(await ask(karate)));
});

test("a time limit gives the regret that the mixtures have, and an abort ends the search", async () => {
  const hurried = await karate.equilibrium({ ...game, k: 3, gap: 0.0001, timeLimit: 50 });
  assert.equal(hurried.stopped, "time-limit");
  assert.match(hurried.warnings[0], /regret is proven only down to .* time limit/);
  const signal = AbortSignal.timeout(30);
  await assert.rejects(karate.equilibrium({ ...game, k: 3, gap: 0.0001, signal }), { name: "TimeoutError" });
});

test("bad input is named", async () => {
  const against = (...scenarios) => karate.solve({ ...game, k: 1, rival: { scenarios } });
  const half = { seeds: [0], probability: 0.5 };
  const plans = { mine: [1], yours: [2] };
  for (const [call, message, code = "invalid-option"] of [
    [() => against(), /rival\.scenarios is empty/],
    [
      () => against(half, { ...half, probability: 0.3 }),
      /sum to 0\.8, .* rival\.scenarios\[1\]\.probability 0\.5/,
    ],
    [() => against(half, { ...half, probability: -0.5 }), /scenarios\[1\]\.probability must be from 0 to 1/],
    [() => against(half, { seeds: [1] }), /scenarios\[1\]\.probability is missing/],
    [() => against(half, { probability: 0.5 }), /scenarios\[1\]\.seeds is missing/],
    [() => against(half, { ...half, seeds: ["x"] }), /scenarios\[1\]\.seeds.*"x"/, "unknown-node"],
    [() => against({ seed: [1], probability: 1 }), /scenarios\[0\]\. Did you mean "seeds"/],
    [() => karate.solve({ ...game, k: 1, rival: {} }), /rival must be a list of nodes, or \{ scenarios/],
    [() => karate.solve({ ...game, k: 1 }), /rival is missing/],
    [() => karate.solve({ ...game, rival: [0], objective: "margin", atLeast: 3 }), /atLeast does not go/],
    [
      () => karate.solve({ ...game, rival: [0], objective: "margin", k: 1, algorithm: "tcim" }),
      /not cover the margin/,
    ],
    [() => karate.solve({ ...game, k: 1, rivalK: 1, rival: [0] }), /rivalK .* does not go with rival/],
    [() => karate.solve({ ...game, budget: 1, rivalK: 1 }), /rivalK goes with k/],
    [() => karate.solve({ ...game, k: 1, rivalK: 0 }), /rivalK must be at least 1/],
    [() => karate.equilibrium({ ...game, k: 1, rivalK: 3, candidates: [0, 1] }), /rivalK is 3, but .* is 2/],
    [() => karate.equilibrium(game), /k is missing/],
    [() => karate.equilibrium({ ...game, k: 1, objective: "win" }), /goes by the margin/],
    [() => karate.equilibrium({ ...game, k: 1, keep: [0] }), /does not go with cost or keep/],
    [() => karate.equilibrium({ model: "independent-cascade", k: 1 }), /is for the model "competitive"/],
    [() => karate.evaluate({ ...game, rival: [0], seeds: [1], candidates: [1] }), /only with rivalK/],
    [() => karate.tournament(game), /at least two plans/],
    [
      () => karate.tournament({ ...game, plans: { ...plans, odd: [99] } }),
      /plans\["odd"\].*"99"/,
      "unknown-node",
    ],
    [() => karate.tournament({ ...game, plans: { ...plans, odd: 3 } }), /plans\["odd"\] must be a list/],
    [() => karate.tournament({ ...game, plans, candidates: [1] }), /plans\["yours"\]: node "2" is not among/],
    [
      () => karate.tournament({ ...game, plans: [1, 2].map((id) => ({ name: "me", seeds: [id] })) }),
      /"me"\] is there twice/,
    ],
    [() => karate.tournament({ ...game, plans, exact: true }), /too many outcomes/, "limit"],
  ])
    await refuses(call(), code, message);
});
