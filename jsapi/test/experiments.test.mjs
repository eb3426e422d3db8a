// Comparisons with algorithms of the user's own, options, repeats and many plans.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { createEngine, datasets } from "crosscurrent";
import { engineFor, refuses, timeless } from "./support/engine.mjs";

const engine = await createEngine({ workers: 2 });
after(() => engine.close());
const karate = await engine.loadGraph(datasets.karate);
const classic = { model: "independent-cascade" };
const market = { model: "competitive", rival: [0] };
const mine = (solve) => ({ name: "mine", solve });

test("an algorithm given as an object has the row that its name has, in every model", async () => {
  const requests = [
    { ...classic, budgets: [0, 2], certify: true },
    { ...classic, k: 2, keep: [5], gap: 0.1, certify: true },
    { ...classic, atLeast: [5, 12] },
    { ...market, budgets: [2, 3], cost: { 33: 2 } },
    {
      model: "competitive",
      k: 2,
      history: [
        { node: 0, round: 0, campaign: 1 },
        { node: 9, round: 0 },
      ],
    },
    { model: "multi-cascade", rivals: [[0], [33]], k: 2 },
    { model: "benefit", rival: [0], k: 2 },
    { model: "cumulative", threshold: 0.5, k: 2 },
    { model: "fixed-threshold", threshold: 0.5, k: 2 },
    { model: "majority", rivals: [[0]], k: 2 },
    { model: "containment", rival: [0], remove: "edges", k: 2 },
    { model: "lattice", strategies: "personalized", step: 0.5, budget: 2 },
  ];
  for (const request of requests) {
    const named = await karate.compare({ ...request, algorithms: ["auto"] });
    const staged = await karate.compare({ ...request, algorithms: [{ algorithm: "auto" }] });
    assert.deepEqual(timeless(staged), timeless(named), JSON.stringify(request));
  }
});

test("an algorithm's own options hold for it alone, and rows keep the order of the list", async () => {
  const algorithms = [
    { name: "few", algorithm: "celf", samples: 20 },
    "auto",
    { name: "many", algorithm: "celf", samples: 200 },
  ];
  const rows = await karate.compare({ ...classic, k: 3, gap: 0.1, algorithms, plans: { a: [1] } });
  assert.deepEqual(
    rows.map(({ algorithm, given }) => [algorithm, given]),
    [
      ["few", undefined],
      ["auto", undefined],
      ["many", undefined],
      ["a", true],
    ],
  );
  for (const [i, options] of [
    { algorithm: "celf", samples: 20 },
    { gap: 0.1 },
    { algorithm: "celf", samples: 200 },
  ].entries()) {
    const alone = await karate.solve({ ...classic, k: 3, ...options });
    assert.deepEqual(
      [rows[i].seeds, rows[i].samples, rows[i].guarantee],
      [alone.seeds, alone.samples, alone.guarantee],
    );
  }
  const tuned = { name: "c = 3", algorithm: "balanced-truncation", truncation: 3 };
  const question = { model: "cumulative", threshold: 0.5, k: 2 };
  const [row] = await karate.compare({ ...question, algorithms: [tuned, "degree"] });
  assert.deepEqual(
    row.seeds,
    (await karate.solve({ ...question, algorithm: tuned.algorithm, truncation: 3 })).seeds,
  );
});

for (const workers of [0, 2]) {
  test(`a user's function may call the graph, and is timed and scored like the others, with ${workers} workers`, async (t) => {
    const graph = await (await engineFor(t, { workers })).loadGraph(datasets.karate);
    const turns = [];
    async function solve({ graph: own, k, budget, randomSeed }) {
      turns.push([k, budget, randomSeed]);
      await sleep(30);
      return new Set((await own.solve({ ...market, k, randomSeed, algorithm: "random" })).seeds);
    }
    const request = { ...market, budgets: [1, 3], randomSeed: 7, repeats: 2, certify: true };
    const rows = await graph.compare({ ...request, algorithms: [mine(solve), "random"] });
    assert.deepEqual(turns, [
      [1, 1, 7],
      [3, 3, 7],
      [1, 1, 8],
      [3, 3, 8],
    ]);
    const of = (name) => rows.filter(({ algorithm }) => algorithm === name);
    const outcome = ({ repeat, seeds, value, interval, guarantee }) => ({
      repeat,
      seeds,
      value,
      interval,
      guarantee,
    });
    assert.deepEqual(of("mine").map(outcome), of("random").map(outcome));
    assert.ok(of("mine").every(({ elapsedMs, given }) => elapsedMs >= 25 && !given));
  });
}

test("a repeat is the comparison of the next random seed, and reads the request as it was", async () => {
  const request = { ...classic, budgets: [2], algorithms: ["random"], plans: { a: [1, 2] } };
  const budgets = [2];
  const running = karate.compare({ ...request, budgets, repeats: 3 });
  budgets[0] = 9;
  const expected = [];
  for (const repeat of [1, 2, 3])
    expected.push(
      ...(await karate.compare({ ...request, randomSeed: repeat })).map((row) => ({ ...row, repeat })),
    );
  assert.deepEqual(timeless(await running), timeless(expected));
  const responses = await karate.compare({
    model: "containment",
    rival: [0],
    responses: ["nodes"],
    k: 1,
    runs: 50,
    repeats: 2,
  });
  assert.deepEqual(
    responses.map(({ repeat, randomSeed }) => [repeat, randomSeed]),
    [
      [1, 1],
      [2, 2],
    ],
  );
});

test("a user's function that fails is named, with the cause", async () => {
  const run = (solve, more) => karate.compare({ ...market, k: 2, algorithms: [mine(solve)], ...more });
  const blamed = (text) => new RegExp(`^the algorithm "mine" at budget 2: .*${text}`);
  const cause = new RangeError("out of ideas");
  const error = await refuses(
    run(() => Promise.reject(cause)),
    "invalid-option",
    blamed("threw: out of ideas"),
  );
  assert.equal(error.cause, cause);
  await refuses(
    run(() => [1, 2, 3]),
    "invalid-option",
    blamed("has 3 seeds, but k is 2"),
  );
  await refuses(
    run(() => ["nobody"]),
    "unknown-node",
    blamed("nobody"),
  );
  await refuses(
    run(() => [0]),
    "invalid-option",
    blamed("a seed of the rival"),
  );
  await refuses(
    run(() => [5], { candidates: [1, 2] }),
    "invalid-option",
    blamed("not among the candidates"),
  );
  for (const result of [undefined, "12", 1, { seeds: [1] }])
    await refuses(
      run(() => result),
      "invalid-option",
      blamed("must return a list"),
    );
  await refuses(
    run(({ graph, k }) => graph.solve({ ...classic, k })),
    "invalid-option",
    blamed("Return its seeds"),
  );
  const [short] = await karate.compare({ ...classic, atLeast: 30, algorithms: [mine(() => [11])] });
  assert.match(short.warnings.join(), /falls short of atLeast/);
});

test("a bad request is refused before any algorithm runs", async () => {
  const first = mine(() => assert.fail("it ran"));
  for (const [entry, more, message] of [
    ["celff", {}, /Did you mean "celf"/],
    [{ algorithm: "celf", sample: 5 }, {}, /Did you mean "samples"/],
    [{ algorithm: "celf", rival: [1] }, {}, /unknown option "rival" for the algorithm "celf"/],
    [{ name: "C", algorithm: "celf", gap: 0.1 }, {}, /the algorithm "C": gap is an option of/],
    [{ solve: () => [] }, {}, /algorithms\[1\] needs a name/],
    [() => [], {}, /algorithms\[1\] must be/],
    [{ name: "mine", algorithm: "auto" }, {}, /called "mine"/],
    ["auto", { plans: { mine: [1] } }, /called "mine"/],
    ["degree", { gap: 0.1 }, /gap is an option of/],
    ["auto", { repeats: 1.5 }, /repeats must be a whole number/],
    ["auto", { repeat: 2 }, /Did you mean "repeats"/],
  ])
    await refuses(
      karate.compare({ ...classic, k: 2, algorithms: [first, entry], ...more }),
      "invalid-option",
      message,
    );
});

test("an abort ends a function that never returns, and progress runs over all repeats", async () => {
  const controller = new AbortController();
  const signals = [];
  const hang = ({ signal }) => {
    signals.push(signal);
    controller.abort(new Error("enough"));
    return new Promise(() => {});
  };
  const request = { ...classic, budgets: [1, 2], repeats: 3 };
  await assert.rejects(
    karate.compare({ ...request, algorithms: [mine(hang)], signal: controller.signal }),
    /enough/,
  );
  assert.deepEqual(
    signals.map(({ aborted }) => aborted),
    [true],
  );

  const seen = [];
  await karate.compare({
    ...request,
    algorithms: [mine(() => sleep(60, [1]))],
    onProgress: (each) => seen.push(each),
  });
  const shares = seen.map(({ done, total }) => done / total);
  assert.deepEqual(
    shares,
    shares.toSorted((a, b) => a - b),
  );
  assert.ok(shares[0] === 0 && shares.at(-1) > 2 / 3 && shares.at(-1) <= 1, String(shares));
});

test("only the run that a limit cut short is marked", async () => {
  const slow = { algorithm: "celf", samples: 1e7, timeLimit: 5 };
  const rows = await karate.compare({ ...classic, k: 2, algorithms: [slow, "degree"], certify: true });
  assert.deepEqual(
    rows.map(({ stopped }) => stopped),
    ["time-limit", null],
  );
  assert.match(rows[0].warnings.join(), /time limit cut "celf" short/);
});

test("many plans get the scores that each gets beside the weakest alone", async () => {
  // The weakest plan decides how many samples score them all.
  const plans = Object.fromEntries(
    Array.from({ length: 70 }, (_, i) => [`p${i}`, [33, 1 + (i % 30), 1 + ((7 * i) % 32)]]),
  );
  const score = ({ value, interval, curve }) => ({ value, interval, curve });
  for (const question of [classic, market, { model: "multi-cascade", rivals: [[0]] }]) {
    const request = { ...question, k: 3, algorithms: [] };
    const all = await karate.compare({ ...request, plans: { ...plans, weak: [5] } });
    for (const { algorithm, ...row } of [all[0], all[69]]) {
      const [alone] = await karate.compare({ ...request, plans: { a: plans[algorithm], weak: [5] } });
      assert.deepEqual(score(row), score(alone), question.model);
    }
  }
});

test("evaluate can leave out its row for each node, and nothing else changes", async () => {
  const request = { ...market, seeds: [33], runs: 200 };
  const { chances, ...rest } = await karate.evaluate(request);
  assert.equal(chances.length, 34);
  assert.deepEqual(timeless(await karate.evaluate({ ...request, chances: false })), timeless(rest));
});

test("one random seed gives different plans the same worlds", async () => {
  const reached = async (request) => {
    const { chances } = await karate.evaluate({ ...request, runs: 1 });
    return chances.filter(({ chance }) => chance.some((each) => each > 0)).map(({ node }) => node);
  };
  const worlds = new Set();
  for (let randomSeed = 1; randomSeed <= 20; randomSeed++) {
    const apartAndTogether = (model) =>
      Promise.all([[0], [33], [33, 0]].map((seeds) => reached({ model, seeds, randomSeed })));
    // On the same live arcs, two seeds reach just what either reaches alone, whoever holds them.
    const [a, b, both] = await apartAndTogether("independent-cascade");
    assert.deepEqual(new Set(both), new Set([...a, ...b]));
    assert.deepEqual(await reached({ ...market, seeds: [33], randomSeed }), both);
    worlds.add(String(both));
    // With the same thresholds, they reach at least that.
    const [c, d, together] = await apartAndTogether("linear-threshold");
    assert.deepEqual(
      [...c, ...d].filter((node) => !together.includes(node)),
      [],
    );
  }
  assert.equal(worlds.size, 20);
});

test("results record the version and the scheme that made them", async () => {
  const graph = await karate.edit({ probability: 0.1 });
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url)));
  const results = [
    await graph.solve({ ...classic, k: 1 }),
    await graph.certify({ ...classic, seeds: [1] }),
    await graph.evaluate({ ...classic, seeds: [1], runs: 10 }),
    ...(await graph.compare({ ...classic, k: 1, algorithms: ["degree", mine(() => [1])] })),
  ];
  for (const { madeWith } of results)
    assert.deepEqual([madeWith.version.split("+")[0], madeWith.probability], [version, 0.1]);
  assert.equal((await karate.solve({ ...classic, k: 1 })).madeWith.probability, "weighted-cascade");
});
