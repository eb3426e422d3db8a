// The views, notebook displays and CSV forms of the models that leave nothing to chance.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { campaignStyle, networkOf, networkView, runChart, runView, show, toSVG } from "crosscurrent/view";
import fc from "fast-check";
import { DOMParser } from "linkedom";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());
const karate = await engine.loadGraph(datasets.karate);
const graphOf = (text) =>
  engine.loadGraph(
    text.split(", ").map((pair) => pair.split(" ")),
    { directed: false },
  );

const all = (view, selector) => [
  ...new DOMParser().parseFromString(toSVG(view), "image/svg+xml").querySelectorAll(selector),
];
const texts = (view) => all(view, "text").map((text) => text.textContent);
const campaigns = [0, 1, 2];

/** The campaigns whose colours each node has: its own, and then that of any badge. */
const colours = (view) =>
  Object.fromEntries(
    all(view, "[data-node]").map((node) => [
      node.getAttribute("data-node"),
      [...node.children].flatMap((path) =>
        campaigns.filter((i) => path.getAttribute("fill") === campaignStyle(i).color),
      ),
    ]),
  );

/** A notebook's output without its images and tags. */
const read = async (result) =>
  (await show(result)).html.replace(/<script.*<\/script>/s, "").replace(/(<[^>]*>\s*)+/g, " ");

test("every round of a majority run shows what a deadline at that round counts", async () => {
  const node = fc.nat(6);
  const games = fc.tuple(
    fc.array(fc.tuple(node, node), { minLength: 6, maxLength: 16 }),
    fc.array(fc.uniqueArray(node, { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 3 }),
    fc.boolean(),
  );
  const seen = { cycles: 0, turns: 0 };
  const property = fc.asyncProperty(games, async ([pairs, [seeds, ...rivals], directed]) => {
    const nodes = Array.from({ length: 7 }, (_, id) => ({ id }));
    const links = [[0, 1], ...pairs].map(([source, target]) => ({ source, target }));
    const graph = await engine.loadGraph({ nodes, links, directed });
    const request = { model: "majority", seeds, rivals };
    const steps = await graph.simulate(request);
    const run = runView(await networkOf(graph), steps, { seeds, rivals, chart: false });
    const states = [];
    for (let round = 0; round <= run.lastRound; round++) {
      const { chances, campaigns: sizes } = await graph.evaluate({ ...request, deadline: round });
      run.round = round;
      const drawn = colours(run);
      for (const { node, chance } of chances) assert.equal(drawn[node][0] ?? -1, chance.indexOf(1));
      states.push(JSON.stringify(chances));
      seen.turns += Object.values(drawn).filter((both) => both.length === 2).length;
      if (round === run.lastRound) assert.ok(texts(runChart(steps)).includes(`Us: ${sizes[0]}`));
    }
    const { cycle } = (await graph.evaluate(request)).details;
    const notice = texts(run).find((text) => text.includes("never settles"));
    const last = run.lastRound;
    assert.equal(notice, cycle && `It never settles: round ${last} is round ${last - cycle} again.`);
    if (cycle) assert.equal(states[last], states[last - cycle]);
    seen.cycles += Number(cycle > 0);
    await graph.dispose();
  });
  await fc.assert(property, { seed: 30, numRuns: 15 });
  assert.ok(seen.cycles > 0 && seen.turns > 0, JSON.stringify(seen));
});

test("a node that is won over wears its old side, and a copy of a run needs its model", async () => {
  const graph = await graphOf("a b, a c, b c, c d");
  const network = await networkOf(graph);
  const sides = { seeds: ["a", "b"], rivals: [["c"]] };
  const request = { model: "majority", ...sides, loyalty: { a: 1, b: 1, c: 0, d: 0 } };
  const steps = await graph.simulate(request);
  const run = runView(network, steps, { ...sides, round: 1 });
  assert.deepEqual(colours(run), { a: [0], b: [0], c: [0, 1], d: [1] });
  assert.deepEqual(
    texts(run)
      .filter((text) => /^(Changed|Heard|Us:|Rival:|Nodes)/.test(text))
      .sort(),
    ["Changed sides", "Nodes held", "Rival: 1", "Us: 3"],
  );
  const copy = structuredClone(steps);
  assert.equal(toSVG(runView(network, copy, { ...sides, round: 1, model: "majority" })), toSVG(run));
  assert.ok(texts(runView(network, copy)).includes("Heard both"));

  const { chances } = await graph.evaluate(request);
  assert.deepEqual(colours(networkView(network, { ...sides, chances })), {
    a: [0],
    b: [0],
    c: [0, 1],
    d: [0],
  });
});

// The two hubs win all but the five around node 16, where 4 and 10 have two of three friends inside.
const stalled = { model: "fixed-threshold", threshold: 0.5, seeds: [0, 33] };

test("the groups that hold out are shaded with their density, once a run has ended", async () => {
  const { holdouts } = (await karate.evaluate(stalled)).details;
  const network = await networkOf(karate);
  const run = runView(network, await karate.simulate(stalled), { holdouts });
  const [shade] = all(run, '[data-part="holdouts"] path');
  // A disc for each member, and a band for each of their six links.
  assert.equal(shade.getAttribute("d").match(/M/g).length, 5 + 6);
  assert.ok(texts(run).includes("density 67%"));
  run.round = run.lastRound - 1;
  assert.equal(all(run, '[data-part="holdouts"]').length, 0);
  assert.throws(
    () => networkView(network, { holdouts: [{ nodes: ["x"], density: 1 }] }),
    /holdouts names "x"/,
  );
  assert.throws(
    () => networkView(network, { holdouts: [["4"]] }),
    /holdouts needs a result's details.holdouts/,
  );
});

test("a notebook tells of holdouts, cycles, margins and proofs, and never of runs or confidence", async () => {
  const { seeds: _, ...half } = stalled;
  const pair = await graphOf("a b");
  const scenarios = [
    { rivals: [[0]], probability: 0.25 },
    { rivals: [[33], [2, 1]], probability: 0.75 },
  ];
  const uncertain = { model: "majority", rivals: { scenarios }, seeds: [32] };
  const cases = [
    [
      karate.evaluate(stalled),
      /Nodes won: 29, exactly\..*leaves out 5 nodes, in 1 group\..*Members 1 5 67% 4, 5, 6, 10, 16/,
    ],
    [karate.solve({ ...half, atLeast: 34 }), /No plan that is enough has fewer seeds\..*No node holds out/],
    [karate.solve({ ...half, k: 1 }), /Nodes won: 14\. No plan is better\./],
    [karate.solve({ ...half, k: 2, algorithm: "degree" }), /No share of the optimum is proven\./],
    [
      karate.compare({ ...half, budgets: [1], algorithms: ["auto"] }),
      /Budget Nodes won Proven share auto 1 14 1/,
    ],
    [
      pair.evaluate({ model: "majority", seeds: ["a"], rivals: [["b"]], objective: "margin" }),
      /Margin: 0, exactly\. Nodes held on average: Us 1, Rival 1\. The process never settles/,
    ],
    [karate.evaluate(uncertain), /If the rivals have Chance Nodes won 0 25% \d+ 33 \| 2, 1 75%/],
    [
      karate.tournament({ model: "majority", plans: { a: [0], b: [33] } }),
      /once each, under the majority rule\. First: b\..*Mean margin Wins/,
    ],
  ];
  for (const [result, expected] of cases) {
    const words = await read(result);
    assert.match(words, expected);
    assert.doesNotMatch(words, /±|confidence|interval|\bruns?\b|undefined|NaN/);
  }
  assert.match((await show(karate.simulate(uncertain))).html, /Nodes held in round/);
});

test("CSV gives each node its group, and a plan its rounds, cycle and count of holdouts", async () => {
  const lines = (result) => toCSV(result).trim().split("\n");
  const byNode = lines(await karate.evaluate(stalled));
  assert.deepEqual(
    [byNode[0], byNode[1], byNode[5]],
    ["node,chance.0,holdout.group,holdout.density", "0,1,,", `4,0,1,${2 / 3}`],
  );
  const { seeds: _, ...half } = stalled;
  const hubs = await karate.solve({ ...half, k: 2, algorithm: "degree" });
  assert.match(lines(hubs).join("\n"), /,guarantee,.*,rounds,holdouts\.groups,holdouts\.nodes\n.*,5,1,5\n/);
  assert.match(
    lines([hubs]).join("\n"),
    /^(?!.*details\.holdouts).*holdouts\.groups,holdouts\.nodes\n.*,1,5$/,
  );
  const pair = await graphOf("a b");
  const endless = await pair.certify({ model: "majority", seeds: ["a"], rivals: [["b"]] });
  assert.match(lines(endless).join("\n"), /,rounds,cycle\n.*,1,2$/);
  const table = await karate.tournament({ model: "majority", plans: { a: [0], b: [33] } });
  assert.match(lines(table)[1], /^a,b,-2,-2,-2,2,1,/);
});
