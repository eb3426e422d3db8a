// gap, certify, and compare's own plans.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { show } from "crosscurrent/view";
import { refuses, timeless } from "./support/engine.mjs";
import { fan, range } from "./support/hard.mjs";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());
const novel = await engine.loadGraph(datasets.lesMiserables);
const market = { model: "competitive", rival: ["Javert", "Thenardier", "Myriel"] };

/** Three stars that reach 10, 6 and 2 nodes for sure. */
const stars = await engine.loadGraph([...fan("a", 9), ...fan("b", 5), ...fan("c", 1)], { directed: true });
const classic = { model: "independent-cascade" };

test("the default proves 95% on a small network, and gap asks for more", async () => {
  assert.ok((await novel.solve({ ...market, k: 3 })).guarantee.ratio >= 0.95);
  const { guarantee, warnings } = await novel.solve({ ...market, k: 3, gap: 0.02 });
  assert.ok(guarantee.ratio >= 0.98);
  assert.deepEqual(warnings, []);
});

test("certify draws no more for a plan whose share lies near the default aim", async () => {
  const against = { model: "competitive", rival: ["Valjean"] };
  const { samples } = await novel.solve({ ...against, k: 2 });
  const shares = [];
  for (const { id } of (await novel.nodes()).filter(({ id }, i) => i % 6 === 0 && id !== "Valjean")) {
    const proof = await novel.certify({
      ...against,
      seeds: id === "Bossuet" ? ["Gavroche", id] : ["Bossuet", id],
    });
    assert.ok(proof.samples <= 1.5 * samples, `${proof.samples} samples for ${id}`);
    shares.push(proof.guarantee.ratio);
  }
  assert.ok(
    shares.some((share) => Math.abs(share - 0.53) < 0.05),
    `${shares}`,
  );
});

test("a time limit that is never reached changes nothing", async () => {
  const requests = [
    { ...market, k: 3 },
    { model: "multi-cascade", rivals: [market.rival], k: 3 },
    { model: "benefit", rival: market.rival, disturbedBenefit: -1, k: 3 },
    { model: "lattice", strategies: "personalized", budget: 2 },
    { model: "cumulative", threshold: 0.4, k: 3 },
    { model: "cumulative", threshold: 0.9, atLeast: 70 },
  ];
  for (const request of requests) {
    const [free, limited] = [await novel.solve(request), await novel.solve({ ...request, timeLimit: 1e7 })];
    assert.deepEqual(timeless(limited), timeless(free));
  }
});

test("an algorithm that the time limit cuts short says so", async () => {
  const { warnings, stopped } = await novel.solve({
    ...classic,
    k: 3,
    algorithm: "celf",
    samples: 1e7,
    timeLimit: 20,
  });
  assert.equal(stopped, "time-limit");
  assert.match(warnings.join(" "), /candidates were simulated in time.*highest degree.*cut "celf" short/);
});

test("a hurried benefit plan is never worse than none", async () => {
  const graph = await engine.generateGraph({
    kind: "barabasi-albert",
    nodes: 10_000,
    edgesPerNode: 4,
    probability: 0.2,
  });
  const request = { model: "benefit", rival: [0], disturbedBenefit: -1, k: 10 };
  for (const algorithm of ["auto", "greedy", "modular-modular"]) {
    for (const timeLimit of [1, 30]) {
      const { value, seeds } = await graph.solve({ ...request, algorithm, timeLimit });
      assert.ok(value >= 0, `${algorithm} in ${timeLimit} ms: ${seeds} is worth ${value}`);
    }
  }
});

test("a gap that cannot be reached ends with its cause", async () => {
  const warned = async (graph, request) => (await graph.solve(request)).warnings.join(" ");
  assert.match(
    await warned(novel, { ...market, k: 3, gap: 0.01, samples: 5000 }),
    /short of the gap.*Raise samples/,
  );
  assert.match(await warned(novel, { ...market, k: 3, gap: 1e-4, timeLimit: 50 }), /Raise timeLimit/);
  // Each pair of 24 hubs shares a node. Halves of all the hubs would reach every one.
  const pairs = range(24).flatMap((a) => range(a).flatMap((b) => [a, b].map((hub) => [hub, `${a}+${b}`, 1])));
  const split = await engine.loadGraph(pairs, { directed: true });
  assert.match(await warned(split, { ...classic, k: 12, gap: 0.05 }), /split into fractions/);
});

test("certify bounds a plan's true share closely, in every model", async () => {
  for (const [model, plan, goal] of [
    [classic],
    [{ model: "linear-threshold" }],
    [{ model: "competitive", rival: ["c.0"] }],
    [{ model: "multi-cascade", rivals: [["c.0"]] }],
    [{ model: "benefit", rival: ["c.0"] }],
    [{ model: "cumulative", threshold: 1 }],
    [{ model: "lattice", strategies: "personalized", step: 1 }, { allocation: { b: 1 } }, { budget: 2 }],
  ]) {
    for (const [wider, optimum] of [
      [{}, 10],
      [goal ?? { k: 2 }, 16],
    ]) {
      const proof = await stars.certify({ ...model, ...(plan ?? { seeds: ["b"] }), ...wider });
      const { guarantee, details, algorithm } = proof;
      const message = JSON.stringify(proof);
      assert.ok(guarantee.ratio <= 6 / optimum + 1e-9 && guarantee.ratio > (0.85 * 6) / optimum, message);
      assert.ok(details.optimumAtMost >= optimum - 1e-9 && algorithm === "given", message);
    }
  }
});

test("certify measures against the candidates, keeps the order, and proves 0 of an empty plan", async () => {
  const proof = await stars.certify({
    ...classic,
    seeds: ["c", "b"],
    candidates: ["b", "c", "a.0"],
    gap: 0.03,
  });
  assert.deepEqual(
    [proof.seeds, proof.curve.map(Math.round)],
    [
      ["c", "b"],
      [2, 8],
    ],
  );
  assert.ok(proof.guarantee.ratio >= 0.97);
  assert.equal((await stars.certify({ ...classic, seeds: [], k: 1 })).guarantee.ratio, 0);
  const poor = await stars.certify({ ...classic, seeds: ["c"], gap: 0.1 });
  assert.match(poor.warnings.join(" "), /worth about 20% of the one that solve finds/);
  assert.match(
    (await show(proof)).html,
    /Seeds: c, b, as given\..* of the optimum.*No plan is worth more than 8/,
  );
});

test("compare scores and certifies plans of one's own beside the algorithms", async () => {
  const request = {
    ...classic,
    k: 2,
    algorithms: ["auto", "random"],
    plans: { "=mine": ["b", "c"], one: ["a"] },
  };
  const plain = await stars.compare(request);
  assert.deepEqual(
    plain.map(({ guarantee }) => guarantee !== null),
    [true, false, false, false],
  );
  const rows = await stars.compare({ ...request, certify: true });
  assert.deepEqual(
    rows.map(({ algorithm }) => algorithm),
    ["auto", "random", "=mine", "one"],
  );
  for (const { value, guarantee } of rows) {
    assert.ok(guarantee.ratio <= Math.round(value) / 16 && guarantee.ratio > (0.85 * value) / 16);
  }
  assert.equal(new Set(rows.map(({ details }) => details.optimumAtMost)).size, 1);
  assert.match(toCSV(rows), /,'=mine,/);
  const discounts = { model: "lattice", strategies: "personalized", budget: 1, algorithms: [] };
  const [own] = await stars.compare({ ...discounts, plans: { mine: { b: 0.5 } } });
  assert.deepEqual([own.allocation, own.details.spent, own.details.step], [{ b: 0.5 }, 0.5, 0.1]);
});

test("a proof that cannot be asked for is refused with its cause", async () => {
  const bad = (call, message) => refuses(call, "invalid-option", message);
  await bad(stars.solve({ ...classic, k: 1, gap: 5 }), /gap is the share/);
  await bad(
    stars.solve({ ...classic, k: 1, gap: 0.1, algorithm: "imm" }),
    /gap is an option of the algorithm "auto"/,
  );
  await bad(stars.certify({ ...classic, seeds: [] }), /the plan is empty/);
  await bad(stars.certify({ ...classic, seeds: ["a", "b"], k: 1 }), /2 seeds/);
  await bad(
    stars.certify({ ...classic, seeds: ["a"], candidates: ["b"] }),
    /"a" is not among the candidates/,
  );
  await bad(
    stars.compare({ ...classic, k: 1, algorithms: ["auto"], plans: { auto: ["a"] } }),
    /another name/,
  );
  await assert.rejects(
    stars.compare({ ...classic, k: 1, algorithms: [], plans: { mine: ["z"] } }),
    /plans\["mine"\].*"z"/,
  );
});
