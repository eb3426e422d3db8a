import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { datasets, toCSV } from "crosscurrent";
import { show } from "crosscurrent/view";
import { engineFor, refuses, timeless } from "./support/engine.mjs";
import { root } from "./support/shared.mjs";

/** A triangle with a tail, a pair and a loner. */
const school = {
  nodes: [..."abcdefg"].map((id, i) => ({
    id,
    label: `<b>${id}`,
    class: i < 2 ? "x" : i < 6 ? "y" : "z",
    age: i,
  })),
  links: ["ab", "bc", "ca", "cd", "ad", "ef"].map(([source, target], i) => ({
    source,
    target,
    weight: i + 2,
  })),
};
const classOf = (is) => ({ category: "class", is });
const loadSchool = async (t) => (await engineFor(t, { workers: 0 })).loadGraph(school);

test("a description has counts, components, degrees, clustering and probabilities", async (t) => {
  const { density, clustering, degrees, ...rest } = await (await loadSchool(t)).describe();
  assert.deepEqual(rest, {
    directed: true,
    nodes: 7,
    arcs: 6,
    edges: 6,
    isolated: 1,
    reciprocity: 0,
    components: { weak: { count: 3, largest: 4 }, strong: { count: 5, largest: 3 } },
    probabilities: { min: 0.5, mean: 5 / 6, max: 1, perNode: 5 / 7 },
  });
  assert.deepEqual([density, clustering.transitivity], [1 / 7, 0.75]);
  const distribution = [3, 2, 2].map((nodes, degree) => ({ degree, nodes }));
  assert.deepEqual(degrees.out, { mean: 6 / 7, max: 2, distribution });
});

test("centralities are those of networkx", async (t) => {
  const engine = await engineFor(t, { workers: 1 });
  const { cases } = JSON.parse(readFileSync(join(root, "engine/measure/testdata/networkx.json"), "utf8"));
  for (const { name, directed, nodes, edges, scores } of cases) {
    const graph = await engine.loadGraph({
      directed,
      nodes: Array.from({ length: nodes }, (_, id) => ({ id })),
      links: edges.map(([source, target]) => ({ source, target })),
    });
    for (const [call, expected] of Object.entries(scores)) {
      const [kind, direction] = call.split(" ");
      const rows = await graph.centrality(kind, { direction });
      assert.equal(rows.length, nodes);
      for (const { node, score, ...notes } of rows) {
        assert.ok(Math.abs(score - expected[node]) < 1e-9, `${name}, ${call}, node ${node}: ${score}`);
        assert.deepEqual(notes, {});
      }
    }
  }
});

test("an estimate says so in its rows, its CSV and its display", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(datasets.karate);
  const rows = await graph.centrality("betweenness", { samples: 9, randomSeed: 2 });
  assert.ok(rows.every(({ samples }) => samples === 9));
  assert.notDeepEqual(rows, await graph.centrality("betweenness", { samples: 9 }));
  assert.match(toCSV(rows), /^node,score,samples\n0,0\.\d+,9\n/);
  assert.match((await show(rows)).html, /estimates, from the searches of 9 random nodes/);
});

test("each centrality is a baseline of every model that has baselines", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(datasets.karate, { probability: 0.2 });
  const kinds = ["betweenness", "closeness", "eigenvector", "core"];
  const best = {
    betweenness: ["0", "33"],
    closeness: ["0", "2"],
    eigenvector: ["33", "0"],
    core: ["33", "0"],
  };
  for (const model of [
    { model: "independent-cascade" },
    { model: "linear-threshold", scale: 0.25 },
    { model: "competitive", rival: [16] },
    { model: "multi-cascade", rivals: [[16]] },
    { model: "benefit", rival: [16], benefit: 2, disturbedBenefit: 1 },
    { model: "cumulative", threshold: 0.3 },
    { model: "fixed-threshold", threshold: 0.4 },
    { model: "majority", rivals: [[16]] },
    { model: "containment", rival: [16] },
  ]) {
    const rows = await graph.compare({ ...model, k: 2, algorithms: kinds });
    const chosen = Object.fromEntries(rows.map((row) => [row.algorithm, row.seeds ?? row.removed]));
    assert.deepEqual(chosen, best, model.model);
  }
});

test("the baselines go the way that influence does, and keep to a time limit", async (t) => {
  const engine = await engineFor(t, { workers: 0 });
  const tree = await engine.loadGraph(["ba", "ca", "db", "dc", "de"].map((ends) => [...ends]));
  const request = { model: "independent-cascade", k: 1 };
  for (const algorithm of ["closeness", "eigenvector"])
    assert.deepEqual((await tree.solve({ ...request, algorithm })).seeds, ["d"]);
  const large = await engine.generateGraph({ kind: "barabasi-albert", nodes: 10_000 });
  const plan = await large.solve({ ...request, algorithm: "betweenness", timeLimit: 50 });
  assert.equal(plan.stopped, "time-limit");
  assert.match(
    plan.warnings.join(),
    /"betweenness" is estimated from the searches of \d+ of the 10000 nodes/,
  );
});

test("a centrality reports progress, and stops when it is aborted", async (t) => {
  const graph = await (await engineFor(t, { workers: 0 })).generateGraph({
    kind: "grid",
    rows: 99,
    columns: 99,
  });
  const controller = new AbortController();
  const onProgress = ({ phase }) => controller.abort(new Error(phase));
  await assert.rejects(graph.centrality("closeness", { signal: controller.signal, onProgress }), /closeness/);
  assert.equal((await graph.describe()).edges, 2 * 98 * 99);
});

test("a subgraph keeps its values, and can be saved and edited", async (t) => {
  const engine = await engineFor(t, { workers: 1 });
  const graph = await engine.loadGraph(school);
  const [nodes, arcs] = [await graph.nodes(), await graph.arcs()];
  for (const [selection, ids] of [
    [new Set(["d", "<b>a"]), "ad"],
    [classOf("y"), "cdef"],
    [classOf("z"), "g"],
    ["largest-component", "abcd"],
  ]) {
    const part = await graph.subgraph(selection);
    for (const each of [part, await engine.loadGraph(await part.save())]) {
      assert.deepEqual(
        await each.nodes(),
        nodes.filter(({ id }) => ids.includes(id)),
      );
      assert.deepEqual(
        await each.arcs(),
        arcs.filter(({ source, target }) => ids.includes(source) && ids.includes(target)),
      );
      assert.equal(each.probability, "given");
    }
    assert.equal((await part.edit({ addEdges: [["new", ids[0], 0.1]] })).arcCount, part.arcCount + 1);
  }
});

test("a selection will do wherever a list of nodes does", async (t) => {
  const graph = await loadSchool(t);
  const ic = { model: "independent-cascade" };
  const duel = { model: "competitive" };
  const calls = (x, y, main) => [
    ["evaluate", { ...ic, seeds: x, keep: y, targets: main, exact: true }],
    ["evaluate", { model: "cumulative", threshold: 0.5, seeds: x, targets: main, runs: 100 }],
    ["simulate", { ...duel, seeds: y, rival: x }],
    ["solve", { ...duel, k: 1, candidates: main, rival: { scenarios: [{ seeds: x, probability: 1 }] } }],
    ["evaluate", { model: "multi-cascade", seeds: ["g"], rivals: [x, y], exact: true }],
    ["evaluate", { model: "majority", seeds: y, rivals: { scenarios: [{ rivals: [x], probability: 1 }] } }],
    ["evaluate", { model: "containment", rival: x, removed: y, exact: true }],
    [
      "evaluate",
      { model: "lattice", strategies: [{ name: "s", discount: x }], allocation: { s: 1 }, runs: 100 },
    ],
    ["compare", { ...ic, k: 4, algorithms: [], plans: { x, main } }],
    ["tournament", { ...duel, plans: { x, y }, exact: true }],
  ];
  const listed = calls([..."ab"], [..."cdef"], [..."abcd"]);
  for (const [i, [verb, request]] of calls(classOf("x"), classOf("y"), "largest-component").entries()) {
    const [got, expected] = [await graph[verb](request), await graph[verb](listed[i][1])];
    assert.deepEqual(timeless(got), timeless(expected), `call ${i}`);
    // A comparison's display has its timings.
    if (verb !== "compare") assert.equal((await show(got)).html, (await show(expected)).html, `display ${i}`);
  }
  assert.equal((await graph.edit({ removeNodes: "largest-component" })).nodeCount, 3);
});

test("descriptions and centralities show, with names as text", async (t) => {
  const graph = await loadSchool(t);
  const description = await graph.describe();
  assert.match((await show(description)).html, /Weak components.*3; the largest has 4/);
  assert.match(toCSV(description), /,components\.weak\.count,.*,degrees\.out\.max,.*\ntrue,7,6,6,1,/);
  const { html } = await show(await graph.centrality("pagerank"));
  assert.match(html, /PageRank: 7 nodes/);
  assert.doesNotMatch(html, /<b>/);
  const loner = await graph.subgraph(["g"]);
  assert.equal((await loner.describe()).probabilities, null);
  assert.match(
    (await show(loner.describe(), loner.centrality("core"))).html,
    /1 isolated.*Core number: 1 node/s,
  );
});

test("bad input is refused by its cause", async (t) => {
  const graph = await loadSchool(t);
  const many = { model: "multi-cascade", seeds: [] };
  for (const [call, message] of [
    [() => graph.centrality(), /name of a kind first/],
    [() => graph.centrality("page rank"), /Did you mean "pagerank"/],
    [() => graph.centrality("closeness", { sample: 3 }), /Did you mean "samples"/],
    [() => graph.centrality("closeness", { samples: 2.5 }), /samples must be a whole number/],
    [() => graph.centrality("core", 3), /takes an object of options/],
    [() => graph.describe({ samples: 3 }), /unknown option "samples"/],
    [() => graph.subgraph(), /nodes must be a list of nodes, \{ category, is \} or "largest-component"/],
    [() => graph.subgraph("largest"), /or "largest-component", not .*"largest"/],
    [() => graph.subgraph([]), /no nodes/],
    [() => graph.subgraph(classOf("w")), /no node's "class" is "w"/],
    [
      () => graph.evaluate({ ...many, rivals: [["a"], { category: "clas", is: "x" }] }),
      /rivals\[1\].*Did you mean "class"/,
    ],
    [
      () => graph.evaluate({ model: "competitive", seeds: [], rival: { category: "class" } }),
      /rival must be a list of nodes, or select/,
    ],
    [() => graph.edit({ removeNodes: "a" }), /removeNodes must be a list of nodes/],
  ])
    await refuses(call(), "invalid-option", message);
  await refuses(graph.subgraph(["q"]), "unknown-node", /subgraph: the graph has no node "q"/);
});
