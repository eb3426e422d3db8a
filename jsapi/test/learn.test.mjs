import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { createEngine, datasets, toCSV } from "crosscurrent";
import { engineFor, refuses, timeless } from "./support/engine.mjs";
import { errorOf, logText, randomFrom, simulateLog, withUnevenProbabilities } from "./support/logs.mjs";

const engine = await createEngine({ workers: 1 });
after(() => engine.close());

const cascade = { model: "independent-cascade" };
const blank = await engine.generateGraph({ kind: "erdos-renyi", nodes: 100, edges: 400, directed: true });
const arcs = withUnevenProbabilities(await blank.arcs(), 0.15, randomFrom(1));
const log = logText(simulateLog(arcs, { items: 1000 }));
const chain = await engine.loadGraph("source,target\na,b\nb,c\nd,a");
const probabilities = async ({ graph }) => (await graph.arcs()).map(({ probability }) => probability);
const said = ({ warnings }) => warnings.join("\n");

test("the error falls as the log grows, auto predicts best, and its plan wins 97% of the best", async () => {
  const errors = [await errorOf(blank, arcs)];
  let learnt;
  for (const items of [100, 1000, 10_000]) {
    learnt = await blank.learn(logText(simulateLog(arcs, { items })), { window: 1 });
    errors.push(await errorOf(learnt.graph, arcs));
    assert.ok(errors.at(-1) < 0.75 * errors.at(-2), `${errors}`);
  }
  const [auto, ...others] = learnt.fits;
  assert.deepEqual(
    learnt.fits.map(({ method }) => method),
    ["auto", "constant", "counts", "em", "original"],
  );
  for (const fit of others) assert.ok(auto.logLikelihood > fit.logLikelihood, fit.method);
  assert.ok(learnt.evidence.beatsConstant);
  assert.deepEqual(learnt.warnings, []);
  const truth = await engine.loadGraph(arcs);
  const wins = async (graph) => {
    const { seeds } = await graph.solve({ ...cascade, k: 5 });
    return (await truth.evaluate({ ...cascade, seeds })).value;
  };
  const best = await wins(truth);
  assert.ok((await wins(learnt.graph)) > 0.97 * best);
  assert.ok((await wins(blank)) < 0.97 * best);
});

test("a constant is recovered though people also act by themselves, and the result says that it is no more", async () => {
  const random = randomFrom(2);
  const even = arcs.map((arc) => ({ ...arc, probability: 0.1 }));
  // Each item has two waves of seeds. Those of the second come long after the first action, and no neighbour explains them.
  const late = Array.from(simulateLog(even, { items: 3000, seeds: 1, randomSeed: 5 }), (row) => ({
    ...row,
    time: row.time + 100,
  }));
  const rows = [...simulateLog(even, { items: 3000 }), ...late].sort(() => random() - 0.5);
  const learnt = await blank.learn(logText(rows), { window: 1 });
  const found = new Set(await probabilities(learnt));
  const standardError = Math.sqrt((0.1 * 0.9) / learnt.evidence.tries);
  assert.equal(found.size, 1);
  assert.ok(Math.abs([...found][0] - 0.1) < 3 * standardError, `${[...found]}`);
  assert.equal(learnt.evidence.beatsConstant, false);
  assert.match(said(learnt), /no better than a constant/);
  assert.match(said(learnt), /No neighbour explains/);
});

test("the evidence counts what a small log shows", async () => {
  const rows = "x a 1,x b 2,x c 9,x a 5,x zed 3,y a 1,y b 1,y zed 2,z b 1,z a 2".replaceAll(",", "\n");
  const learnt = await chain.learn(`item node time\n${rows}`, { method: "counts", window: 3 });
  assert.deepEqual(learnt.evidence, {
    items: 3,
    heldOutItems: 0,
    actions: 7,
    firstActions: 4,
    unexplainedActions: 2,
    unknownNodes: 1,
    tries: 4,
    untriedArcs: 1,
    alongArcs: 1,
    againstArcs: 1,
    seemsReversed: false,
    beatsConstant: false,
  });
  assert.deepEqual((await probabilities(learnt)).slice(0, 2), [1, 0]);
  assert.deepEqual(learnt.fits, []);
  for (const words of [
    /lacks 1 node of the log, such as "zed". That leaves out 2 rows/,
    /Left out 1 row/,
    /never tries 1 of the 3 arcs/,
    /only 3 items/,
  ]) {
    assert.match(said(learnt), words);
  }
});

test("warnings name reversed arcs, times that are rounds, a worse method and a better graph", async () => {
  const reversed = await engine.loadGraph(arcs.map(({ source, target }) => [target, source]));
  const backwards = await reversed.learn(log, { window: 1 });
  assert.ok(backwards.evidence.seemsReversed);
  assert.match(said(backwards), /point the wrong way/);
  assert.match(said(await blank.learn(log)), /give window: 1,/);
  assert.match(
    said(await blank.learn(log, { window: 1, method: "constant" })),
    /"auto" predicts .* better than "constant"/,
  );
  assert.match(
    said(await (await engine.loadGraph(arcs)).learn(log, { window: 1 })),
    /The graph as it was predicts/,
  );
});

test("every form of a log gives the same result, in any order and on any thread", async (t) => {
  const rows = [...simulateLog(arcs, { items: 100 })];
  const day = (time) => new Date(Date.UTC(2026, 0, 11 + time));
  const dated = (write) => logText(rows.map((row) => ({ ...row, time: `"${write(day(row.time))}"` })));
  const outcome = async (graph, source, options) => {
    const learnt = await graph.learn(source, { window: 86400, ...options });
    return [timeless({ ...learnt, graph: null }), await probabilities(learnt)];
  };
  const plain = await outcome(blank, rows, { window: 1 });
  const column = (name) => rows.map((row) => row[name]);
  for (const [source, options] of [
    [gzipSync(logText(rows.toReversed())), { window: 1 }],
    [rows.map((row) => ({ ...row, time: day(row.time) }))],
    [[["item", "node", "time"], ...rows.map(({ item, node, time }) => [item, node, day(time)])]],
    [
      { what: column("item"), who: column("node"), when: column("time").map(day) },
      { columns: { item: "what", node: 2, time: "when" } },
    ],
    [dated(String)],
    [dated((date) => date.toLocaleString("en-US", { timeZone: "UTC" }))],
    [dated((date) => date.toLocaleString("en-GB", { timeZone: "UTC" }))],
    [
      dated((date) =>
        date.toLocaleString("en-US", { timeZone: "UTC", dateStyle: "full", timeStyle: "short" }),
      ),
    ],
  ]) {
    assert.deepEqual(await outcome(blank, source, options), plain);
  }
  const here = await (await engineFor(t, { workers: 0 })).loadGraph(await blank.save());
  assert.deepEqual(await outcome(here, rows, { window: 1 }), plain);
});

test("dateOrder settles what the column leaves open", async () => {
  const open = "item,node,time\nx,a,1/2/2026\nx,b,2/1/2026\ny,a,1/1/2026";
  await refuses(
    chain.learn(open),
    "parse",
    /line 2: the date "1\/2\/2026" may have its day or its month first.*dateOrder/,
  );
  const first = async (dateOrder) =>
    (await probabilities(await chain.learn(open, { dateOrder, method: "counts" })))[0];
  assert.deepEqual([await first("month-first"), await first("day-first")], [0.5, 0]);
});

test("bad input is refused by row and cause", async () => {
  const table = (...rows) => `item,node,time\n${rows.join("\n")}`;
  for (const [source, options, code, message] of [
    ["item,node\nx,a", {}, "parse", /known to hold the time/],
    [table("x,a,1", "x,b,soon"), {}, "parse", /line 3: the time "soon" is neither/],
    [table("x,a,1", "x,b,"), {}, "parse", /line 3: the time is missing/],
    [table("x,a,1", ",b,2"), {}, "parse", /line 3: the item is missing/],
    [table("x,a,1", "x,,2"), {}, "parse", /line 3: the node is missing/],
    [
      table("x,a,2026-01-01", "x,b,7"),
      {},
      "parse",
      /line 3: .* is a number, but "2026-01-01" in line 2 is a date/,
    ],
    [
      table("x,a,13/1/2026", "x,b,1/14/2026"),
      {},
      "parse",
      /line 3: .* cannot be day-first, as "13\/1\/2026" in line 2/,
    ],
    [table("x,a,13/1/2026"), { dateOrder: "month-first" }, "parse", /line 2: .* no date under dateOrder/],
    [[{ item: 1, node: "a", time: new Date(Number.NaN) }], {}, "parse", /row 1: the time "Invalid Date"/],
    [table(), {}, "parse", /the log is empty/],
    ["", {}, "parse", /empty/],
    [[], {}, "parse", /the log is empty/],
    [table("x,zed,1"), {}, "unknown-node", /none of the log's nodes, such as "zed"/],
    [table("x,c,1"), {}, "invalid-option", /tries no arc/],
    [undefined, {}, "invalid-option", /log: a source is/],
    [table("x,a,1"), { window: 0 }, "invalid-option", /window .* above 0/],
    [table("x,a,1"), { method: "EM" }, "invalid-option", /method/],
    [table("x,a,1"), { dateOrder: "dmy" }, "invalid-option", /day-first/],
    [table("x,a,1"), { windows: 1 }, "invalid-option", /Did you mean "window"/],
  ]) {
    await refuses(chain.learn(source, options), code, message);
  }
});

test("a log is held to the memory limit, reports progress and can be aborted", async (t) => {
  const long = logText(
    Array.from({ length: 200_000 }, (_, row) => ({ item: row >> 2, node: row % 100, time: row })),
  );
  const small = await (await engineFor(t, { workers: 0, memoryLimit: 8 << 20 })).loadGraph(
    await blank.save(),
  );
  await refuses(small.learn(long), "limit", /the log's rows would need/);
  assert.equal((await small.learn(log)).evidence.items, 1000);
  const controller = new AbortController();
  const onProgress = ({ phase }) => controller.abort(new Error(`stopped while ${phase}`));
  await assert.rejects(blank.learn(long, { signal: controller.signal, onProgress }), /stopped while \w+/);
});

test("a learnt undirected graph keeps its nodes and both directions through saving, export and edits", async () => {
  const karate = await engine.loadGraph(datasets.karate);
  const uneven = withUnevenProbabilities(await karate.arcs(), 0.15, randomFrom(3));
  const { graph } = await karate.learn([...simulateLog(uneven, { items: 500 })], { window: 1 });
  const nodes = await karate.nodes();
  await karate.dispose();
  const byArc = async (some) =>
    new Map((await some.arcs()).map((arc) => [`${arc.source} ${arc.target}`, arc.probability]));
  const learnt = await byArc(graph);
  assert.notEqual(learnt.get("0 1"), learnt.get("1 0"));
  assert.deepEqual([graph.directed, graph.probability, await graph.nodes()], [false, "given", nodes]);
  for (const source of [
    await graph.save(),
    await graph.export("csv"),
    await graph.export("json"),
    await graph.export("graphml"),
  ]) {
    assert.deepEqual(await byArc(await engine.loadGraph(source)), learnt);
  }
  const edited = await graph.edit({ removeEdges: [[0, 1]] });
  for (const arc of ["0 1", "1 0"]) learnt.delete(arc);
  assert.deepEqual(await byArc(edited), learnt);
});

test("a result has a CSV form", async () => {
  const lines = toCSV(await blank.learn(log, { window: 1, method: "em" })).split("\n");
  assert.match(lines[0], /^method,logLikelihood,auc,used,evidence.items,/);
  assert.match(lines[4], /^em,-[\d.]+,0\.\d+,true,1000,/);
});
