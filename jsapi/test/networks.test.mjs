// A user's own network from JavaScript: workbooks, tables of nodes, streams, inspect and edit.
import assert from "node:assert/strict";
import { createReadStream, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { after, test } from "node:test";
import { createEngine } from "crosscurrent";
import { refuses } from "./support/engine.mjs";

const engine = await createEngine({ workers: 1 });
after(() => engine.close());

const survey = new URL("testdata/survey.xlsx", import.meta.url);
const model = "independent-cascade";
const spelt = async (graph) =>
  (await graph.arcs()).map(({ source, target, probability }) => `${source}>${target}:${probability}`).sort();

test("a workbook that openpyxl wrote loads with no options, and its names merge on request", async () => {
  const typed = await engine.loadGraph(survey);
  assert.deepEqual([typed.nodeCount, typed.arcCount, typed.sourceFormat], [20, 42, "xlsx"]);
  assert.match(typed.warnings.join(), /mergeCase: true/);
  const graph = await engine.loadGraph(survey, { mergeCase: true });
  assert.deepEqual([graph.nodeCount, graph.arcCount], [18, 42]);
  assert.deepEqual((await graph.nodes())[0], { id: "Ana", categories: { Class: "5a" } });
});

test("inspect shows a table and the options that load it", async () => {
  const seen = await engine.inspect(survey);
  assert.deepEqual(
    [seen.sheets, seen.sheet, seen.settled],
    [["About", "Form responses"], "Form responses", true],
  );
  assert.deepEqual(seen.rows[0].slice(0, 3), ["2026-03-02 09:00:07", "Ana", "5a"]);
  assert.deepEqual(seen.readings[0].columns.target, ["Friend 1", "Friend 2", "Friend 3"]);
  assert.equal((await engine.loadGraph(survey, seen.readings[0])).arcCount, 42);

  const trade = "year,seller,buyer,tons\n2020,Chile,Peru,7\n2020,Peru,Cuba,21\n2021,Cuba,Chile,3\n";
  await refuses(engine.loadGraph(trade), "parse", /source: "seller", target: "buyer"/);
  const { readings, settled } = await engine.inspect(trade);
  assert.equal(settled, false);
  assert.deepEqual(await spelt(await engine.loadGraph(trade, readings[0])), [
    "Chile>Peru:1",
    "Cuba>Chile:1",
    "Peru>Cuba:1",
  ]);
});

test("a table of nodes may take any form, and snapshots and exports keep it", async () => {
  const text = "id,label,class,age\na,Ann,5a,11\nb,Bo,5b,12\nc,Cy,5b,13\n";
  const rows = [
    { id: "a", label: "Ann", attributes: { age: 11 }, categories: { class: "5a" } },
    { id: "b", label: "Bo", attributes: { age: 12 }, categories: { class: "5b" } },
    { id: "c", label: "Cy", attributes: { age: 13 }, categories: { class: "5b" } },
  ];
  const flat = rows.map(({ attributes, categories, ...node }) => ({ ...node, ...attributes, ...categories }));
  for (const nodes of [text, new Blob([text]), Readable.from([text]), rows, flat, { nodes: flat }]) {
    assert.deepEqual(await (await engine.loadGraph("a b", { nodes })).nodes(), rows);
  }
  const graph = await engine.loadGraph("a b", { nodes: text });
  for (const stored of [graph.save(), graph.export("json"), graph.export("graphml")]) {
    assert.deepEqual(await (await engine.loadGraph(await stored)).nodes(), rows);
  }
  const tables = await engine.loadGraph(await graph.export("csv"), {
    nodes: await graph.export("nodes-csv"),
  });
  assert.deepEqual(await tables.nodes(), rows);
  const { links, edges } = JSON.parse(await graph.export("json"));
  assert.deepEqual([links.length, edges], [1, links]);
  await refuses(engine.loadGraph(text), "parse", /table of nodes.*option nodes/);
  await refuses(engine.loadGraph("a b", { nodes: "my nodes.csv" }), "invalid-option", /^nodes: .*URL/);
});

test("a category selects candidates and targets", async () => {
  const graph = await engine.loadGraph(survey, { mergeCase: true });
  const inB = (await graph.nodes()).filter((node) => node.categories.Class === "5b").map(({ id }) => id);
  const chosen = { category: "Class", is: "5b" };
  const solve = async (request) => (await graph.solve({ k: 2, ...request })).seeds;
  assert.deepEqual(await solve({ model, candidates: chosen }), await solve({ model, candidates: inB }));
  const cumulative = { model: "cumulative", threshold: 0.3 };
  assert.deepEqual(
    await solve({ ...cumulative, targets: chosen }),
    await solve({ ...cumulative, targets: inB }),
  );
  await refuses(solve({ model, candidates: { category: "Clas", is: "5b" } }), "invalid-option", /Class/);
  await refuses(solve({ model, candidates: { category: "Class", is: "6c" } }), "invalid-option", /5a/);
});

test("streams of bytes, text and rows load, and an abort closes them", async () => {
  const whole = await spelt(await engine.loadGraph(survey));
  const node = createReadStream(survey, { highWaterMark: 100 });
  for (const stream of [node, new Blob([readFileSync(survey)]).stream()]) {
    assert.deepEqual(await spelt(await engine.loadGraph(stream)), whole);
  }
  for (const chunks of [["a \ud83d", "\ude00\n"], [{ source: "a", target: "😀" }]]) {
    assert.deepEqual(await spelt(await engine.loadGraph(Readable.from(chunks))), ["a>😀:1"]);
  }
  const [stalled, controller] = [new Readable({ read: () => controller.abort() }), new AbortController()];
  await assert.rejects(engine.loadGraph(stalled, { signal: controller.signal }), { name: "AbortError" });
  assert.ok(stalled.destroyed);
  await refuses(engine.loadGraph(createReadStream("no such file")), "load", /ENOENT/);
});

test("a file's name is not taken for a graph, even with a space", async () => {
  await refuses(engine.loadGraph("my class.csv"), "invalid-option", /URL object/);
  assert.equal((await engine.loadGraph("a.txt b.txt")).nodeCount, 2);
});

test("repeated arcs add under linear threshold, also after saving, exporting and editing", async () => {
  const graph = await engine.loadGraph("a b 0.5\na b 0.5\n");
  const copies = [graph.save(), graph.export("csv")].map(async (stored) => engine.loadGraph(await stored));
  for (const copy of await Promise.all([graph, ...copies, graph.edit({ addNodes: ["c"] })])) {
    assert.equal((await copy.evaluate({ model: "linear-threshold", seeds: ["a"] })).value, 2);
    assert.deepEqual(await spelt(copy), ["a>b:0.75"]);
  }
});

test("edit gives a new graph under the same scheme, and leaves the old one", async () => {
  const old = await engine.loadGraph("a b\nb c\n", { directed: false });
  const changes = { addNodes: [{ id: "e", club: "chess" }], addEdges: [["d", "c"]], removeNodes: ["a"] };
  const edited = await old.edit(changes);
  assert.deepEqual(await spelt(edited), ["b>c:0.5", "c>b:1", "c>d:1", "d>c:0.5"]);
  assert.deepEqual(await spelt(old), ["a>b:0.5", "b>a:1", "b>c:1", "c>b:0.5"]);
  await old.dispose();
  assert.deepEqual((await edited.nodes()).find(({ id }) => id === "e").categories, { club: "chess" });
  const oneWay = await edited.edit({ directed: true, removeEdges: [["c", "b"]], probability: 0.2 });
  assert.deepEqual(await spelt(oneWay), ["b>c:0.2", "c>d:0.2", "d>c:0.2"]);
  await refuses(edited.edit({ removeEdges: [["b", "d"]] }), "invalid-option", /no edge from "b" to "d"/);
  await refuses(edited.edit({ removeNodes: ["z"] }), "unknown-node", /"z"/);
  await refuses(edited.edit({ addEdge: [] }), "invalid-option", /addEdges/);

  const given = await engine.loadGraph("a b 0.5");
  await refuses(given.edit({ addEdges: [["b", "c"]] }), "invalid-option", /needs a probability/);
  assert.deepEqual(await spelt(await given.edit({ addEdges: [["b", "c", 0.1]] })), ["a>b:0.5", "b>c:0.1"]);
});

test("an edit that changes nothing draws the same probabilities", async () => {
  const graph = await engine.generateGraph({
    kind: "barabasi-albert",
    nodes: 50,
    probability: "trivalency",
    randomSeed: 7,
  });
  assert.deepEqual(await spelt(await graph.edit({})), await spelt(graph));
});
