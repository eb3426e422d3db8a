// What every verb shares: bad input, progress, aborts, concurrency, and the user's functions.
import assert from "node:assert/strict";
import { setMaxListeners } from "node:events";
import { after, before, describe, test } from "node:test";
import { createEngine, datasets } from "crosscurrent";
import { engineFor, refuses, timeless } from "./support/engine.mjs";

const market = { model: "competitive", rival: [0] };
const network = { kind: "barabasi-albert", nodes: 3000 };
const endless = { ...market, seeds: [1, 2], runs: 1e8 };

for (const workers of [0, 2]) {
  describe(`with ${workers} workers`, () => {
    let engine;
    let karate;
    let large;
    before(async () => {
      engine = await createEngine({ workers });
      karate = await engine.loadGraph(datasets.karate);
      large = await engine.generateGraph(network);
    });
    after(() => engine.close());

    test("bad input is refused by name, and the next call works", async () => {
      const good = () => karate.solve({ ...market, k: 3 }).then(timeless);
      const expected = await good();
      const heavy = await engine.loadGraph("a c 0.7\nb c 0.7");
      const cycle = [];
      cycle.push(cycle);
      const solve = (fields) => () => karate.solve({ ...market, k: 3, ...fields });
      for (const [call, code, message] of [
        [solve({ rival: ["nobody"] }), "unknown-node", /rival.*"nobody"/],
        [solve({ candidates: [1, 2] }), "invalid-option", /\bk\b.*\b2\b/],
        [() => karate.evaluate({ ...market, seeds: [0] }), "invalid-option", /"0".*rival/],
        [() => heavy.solve({ model: "linear-threshold", k: 1 }), "invalid-option", /"c".*1\.4|1\.4.*"c"/],
        [solve({ epsilom: 0.1 }), "invalid-option", /"epsilom".*Did you mean "epsilon"/],
        [solve({ model: "competitve" }), "invalid-option", /Did you mean "competitive"/],
        [solve({ k: Number.NaN }), "invalid-option", /k must be a whole number/],
        [solve({ rival: [undefined] }), "invalid-option", /rival\[0\] is null or undefined/],
        [solve({ rival: Promise.resolve([0]) }), "invalid-option", /rival must be plain data.*Await/],
        [solve({ rival: cycle }), "invalid-option", /rival .*contains itself/],
        [solve({ rule: () => "wave" }), "invalid-option", /rule .*a function/],
        [solve({ signal: new AbortController() }), "invalid-option", /signal must be an AbortSignal/],
        [solve({ onProgress: true }), "invalid-option", /onProgress must be a function/],
        [() => karate.solve(3), "invalid-option", /solve takes an object/],
        [() => karate.solve(), "invalid-option", /model/],
      ]) {
        await refuses(call(), code, message);
        assert.deepEqual(await good(), expected);
      }
    });

    test("a job that would not fit in memory is refused", async (t) => {
      const small = await engineFor(t, { workers, memoryLimit: 2 ** 23 });
      const graph = await small.generateGraph(network);
      await refuses(
        small.generateGraph({ ...network, nodes: 1e6 }),
        "limit",
        /would need about.*memoryLimit/,
      );
      await refuses(graph.solve({ ...market, k: 3, samples: 1e9 }), "limit", /memoryLimit/);
      assert.equal((await graph.solve({ ...market, k: 3, samples: 1000 })).seeds.length, 3);
    });

    test("a request may hold any collection, and is read at the moment of the call", async () => {
      const seeds = [1, 2];
      const first = karate.simulate({ ...market, seeds, rule: undefined, threshold: undefined });
      seeds.length = 0;
      for (const same of [["1", "2"], [1n, 2n], new Set([1, 2]), Uint32Array.of(1, 2)]) {
        assert.deepEqual(await karate.simulate({ ...market, seeds: same }), await first);
      }
    });

    test("results are plain data, whole after JSON", async () => {
      const evaluation = await karate.evaluate({ ...market, seeds: [33], runs: 200 });
      const results = [
        evaluation,
        await karate.solve({ ...market, k: 2 }),
        await karate.simulate({ ...market, seeds: [33] }),
        await karate.sample({ ...market, count: 3 }),
        await karate.compare({ ...market, k: 2, algorithms: ["auto", "degree"] }),
      ];
      assert.deepEqual(JSON.parse(JSON.stringify(results)), results);
      const ids = (await karate.nodes()).map(({ id }) => id);
      assert.deepEqual(
        evaluation.chances.map(({ node }) => node),
        ids,
      );
      assert.deepEqual(
        [evaluation.chances[33].chance, evaluation.chances[0].chance],
        [
          [1, 0],
          [0, 1],
        ],
      );
    });

    test("progress arrives, and an abort rejects with its reason and frees the engine", async () => {
      const controller = new AbortController();
      const reports = [];
      const onProgress = (progress) => reports.push(progress) === 3 && controller.abort("enough");
      await assert.rejects(
        large.evaluate({ ...endless, signal: controller.signal, onProgress }),
        (reason) => reason === "enough",
      );
      await assert.rejects(karate.nodes({ signal: controller.signal }), (reason) => reason === "enough");
      await large.evaluate({ ...endless, runs: 5000 });
      assert.equal(reports.length, 3, "none arrives after the abort");
      assert.ok(reports[2].phase && reports[2].done > reports[0].done && reports[2].total === endless.runs);
    });

    test("calls that are aborted while they wait report nothing, and hold nothing up", async () => {
      const controller = new AbortController();
      setMaxListeners(100, controller.signal);
      const onProgress = () => assert.fail("it began");
      const calls = Array.from({ length: 100 }, () =>
        large.evaluate({ ...endless, signal: controller.signal, onProgress }).catch((reason) => reason),
      );
      controller.abort("enough");
      assert.deepEqual(new Set(await Promise.all(calls)), new Set(["enough"]));
      assert.equal((await karate.nodes()).length, 34);
    });

    test("a throw in onProgress fails that call", async () => {
      const onProgress = () => assert.fail("mine");
      await assert.rejects(large.evaluate({ ...endless, onProgress }), /mine/);
    });

    test("timers and short calls run during a long one, and concurrent calls answer as they do alone", async () => {
      const calls = [1, 2, 3].map(
        (randomSeed) => () => large.solve({ ...market, k: 5, samples: 50_000, randomSeed }),
      );
      const controller = new AbortController();
      const long = large.evaluate({ ...endless, signal: controller.signal });
      const together = await Promise.all(calls.map((call) => call()));
      setTimeout(() => controller.abort(), 20);
      await assert.rejects(long, { name: "AbortError" });
      for (const [i, call] of calls.entries())
        assert.deepEqual(timeless(await call()), timeless(together[i]));
    });

    test("a node may be called __proto__, in a request and in a result", async () => {
      const graph = await engine.loadGraph([
        ["__proto__", "constructor", 1],
        ["constructor", "c", 1],
      ]);
      const personal = { model: "lattice", strategies: "personalized", step: 1 };
      const { allocation } = await graph.solve({ ...personal, budget: 1 });
      assert.deepEqual(allocation, JSON.parse('{ "__proto__": 1 }'));
      for (const given of [allocation, new Map([["__proto__", 1]])]) {
        assert.equal((await graph.evaluate({ ...personal, allocation: given, runs: 10 })).value, 3);
      }
    });

    test("a function of the user's runs here, with its closure", async () => {
      const contest = { model: "multi-cascade", rivals: [[0], [33]], seeds: [2], runs: 500 };
      const seen = new Set();
      const activation = (node, arrivals) => {
        seen.add(node);
        return Math.min(...arrivals.map(({ campaign }) => campaign));
      };
      const mine = await karate.evaluate({ ...contest, activation });
      const builtIn = await karate.evaluate({ ...contest, activation: { order: [0, 1, 2] } });
      assert.deepEqual(mine.chances, builtIn.chances);
      assert.ok(seen.has("8"));
    });

    test("a function that throws, or is async, fails its own call only", async () => {
      const evaluate = (activation) =>
        karate.evaluate({ model: "multi-cascade", rivals: [[0], [33]], seeds: [2], runs: 500, activation });
      const thrown = new TypeError("no such campaign");
      const failing = () => {
        throw thrown;
      };
      const good = evaluate((_node, arrivals) => arrivals[0].campaign);
      const error = await refuses(evaluate(failing), "invalid-option", /activation threw: no such campaign/);
      assert.equal(error.cause, thrown);
      await refuses(
        evaluate(async () => 0),
        "invalid-option",
        /activation returned a Promise/,
      );
      for (const value of [undefined, "0", Number.NaN])
        await refuses(
          evaluate(() => value),
          "invalid-option",
          /activation/,
        );
      assert.ok((await good).value >= 1);
    });
  });
}
