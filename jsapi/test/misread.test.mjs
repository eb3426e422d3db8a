// Small files of kinds that are easily misread, each with its right result in expected.json.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createEngine } from "crosscurrent";
import { show } from "crosscurrent/view";
import { csvParse } from "d3-dsv";
import { root } from "./support/shared.mjs";

const engine = await createEngine({ workers: 1 });
after(() => engine.close());

const arcsOf = async (graph) =>
  (await graph.arcs()).map(({ source, target }) => `${source}>${target}`).sort();
const idsOf = async (graph) => (await graph.nodes()).map(({ id }) => id);
const nodeOf = async (graph, name) => (await graph.nodes()).find(({ id }) => id === name);
const arcOf = async (graph, from, to) =>
  (await graph.arcs()).find(({ source, target }) => source === from && target === to);
const said = (graph) => graph.warnings.join("\n");
const reach = async (graph, model, seeds) => (await graph.evaluate({ model, seeds, exact: true })).value;

/** What a row's note asks beyond its counts. `load` takes further options. */
const notes = {
  "class-survey.csv": async (load) => {
    assert.match(said(await load()), /mergeCase: true/);
    assert.equal((await load({ mergeCase: true })).nodeCount, 4);
  },
  "lt-repeats.txt": async (load) => {
    assert.equal(await reach(await load(), "linear-threshold", ["a"]), 2);
    assert.equal(await reach(await load(), "independent-cascade", ["a"]), 1.75);
  },
  "no-edges.json": async (load) => assert.match(said(await load()), /no edges/),
  "distrust.csv": async (load) => {
    assert.deepEqual(await arcsOf(await load({ negativeTies: "drop" })), ["a>c"]);
    assert.deepEqual(await arcsOf(await load({ negativeTies: "keep" })), ["a>b", "a>c"]);
  },
  "index-and-id.zip": async (load) => {
    assert.deepEqual((await nodeOf(await load(), "2")).attributes, { id: 3, female: 1 });
    assert.match((await load()).readAs, /"nodes.csv", joined by "index"/);
  },
  "likes-dislikes.net": async (load) =>
    assert.deepEqual(await arcsOf(await load({ sheet: "likes" })), ["1>2"]),
  "two-networks.paj": async (load) =>
    assert.deepEqual(await arcsOf(await load({ sheet: "advice" })), ["3>1"]),
  "id-and-ID.json": async (load) => {
    assert.deepEqual(await nodeOf(await load(), "a"), { id: "a", attributes: { ID: 3 } });
  },
  "numbered-labels.gml": async (load) => {
    assert.deepEqual(await arcsOf(await load({ columns: { id: "label" } })), ["0>1", "2>0"]);
  },
  "thousands-point.zip": async (load) => assert.equal((await nodeOf(await load(), "c")).attributes.fee, 4400),
  "total-row.zip": async (load) => assert.match(said(await load()), /Total/),
  "two-mode-nodes.zip": async (load) => {
    const graph = await load({ bipartite: true });
    assert.deepEqual([graph.nodeCount, (await nodeOf(graph, "LIda")).categories], [5, { kind: "pupil" }]);
  },
  "partly-both-ways.txt": async (load) => {
    assert.equal((await arcOf(await load(), "1", "2")).probability, 0.3);
    assert.doesNotMatch(said(await load()), /combining/);
  },
  "isolate-export.json": async (load) => {
    const text = await (await load()).export("csv");
    assert.deepEqual(csvParse(text).at(-1), { source: "c", target: "c", probability: "0" });
    const again = await engine.loadGraph(text);
    assert.deepEqual([await idsOf(again), await arcsOf(again)], [["a", "b", "c"], ["a>b"]]);
  },
  "strict-later-weight.dot": async (load) => assert.equal((await arcOf(await load(), "a", "b")).weight, 0.9),
  "number-beside-comma-text.xlsx": async (load) => {
    assert.equal((await arcOf(await load(), "b", "c")).weight, 1.125);
  },
  "text-ids.xlsx": async (load) => assert.deepEqual(await idsOf(await load()), ["1.0", "1", "2"]),
  "escapes.xlsx": async (load) => assert.deepEqual(await idsOf(await load()), ["s_x0041_1", "b", "Ann\vLee"]),
  "dates-1904.xlsx": async (load) => {
    assert.equal((await nodeOf(await load(), "a")).categories.joined, "2020-01-02");
  },
  "kumu-bars.csv": async (load) => assert.deepEqual(await arcsOf(await load()), ["A>B", "A>C", "B>C"]),
  "lone-node.sif": async (load) => assert.ok((await idsOf(await load({ format: "sif" }))).includes("node e")),
};

async function checkRow({ nodes, arcs, arc, refusalNames, orWarns, warns }, load) {
  const graph = await load().catch((error) => error);
  if (graph instanceof Error) {
    assert.ok(refusalNames, graph.message);
    assert.match(graph.message, new RegExp(refusalNames));
    return;
  }
  assert.match(graph.readAs, /^Read as .*\.$/);
  if (warns) assert.match(said(graph), new RegExp(warns));
  if (orWarns && new RegExp(orWarns).test(said(graph))) return;
  assert.deepEqual([graph.nodeCount, graph.arcCount], [nodes, arcs]);
  if (arc) assert.ok(await arcOf(graph, ...arc));
}

for (const name of ["inputs", "inputs-2"]) {
  const folder = join(root, "engine/read/testdata", name);
  for (const row of JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"))) {
    test(`${row.file} is read rightly, or refused by its cause`, async () => {
      const load = (options) => engine.loadGraph(readFileSync(join(folder, row.file)), options);
      await checkRow(row, load);
      await notes[row.file]?.(load);
    });
  }
}

test("a unique label names a node wherever its id does", async () => {
  const graph = await engine.loadGraph(
    "*Vertices 4\n1 Ann\n2 Bo\n3 Cy\n4 Di\n*Arcs\n1 2 0.5\n2 3 0.5\n4 3 0.5\n",
  );
  const requests = (ann, bo, di) => [
    { model: "independent-cascade", seeds: [ann], targets: [bo, "3"], worth: { [bo]: 3 }, keep: [di] },
    { model: "competitive", seeds: [ann], rival: [di] },
    { model: "benefit", seeds: [ann], rival: [di], benefit: { [bo]: 5 } },
    {
      model: "multi-cascade",
      seeds: [ann],
      rivals: [[di]],
      activation: { order: [0, 1], byNode: { [bo]: [1, 0] } },
    },
    { model: "cumulative", seeds: [ann], targets: [bo], threshold: { [bo]: 0.4 } },
    { model: "lattice", strategies: "personalized", allocation: { [ann]: 1 } },
    { model: "lattice", strategies: [{ name: "ad", reach: { [ann]: 0.5 } }], allocation: { ad: 1 } },
  ];
  const byID = requests("1", "2", "4");
  for (const [i, request] of requests("Ann", "Bo", "Di").entries()) {
    const result = await graph.evaluate({ ...request, exact: true });
    assert.deepEqual(result.chances, (await graph.evaluate({ ...byID[i], exact: true })).chances);
    await show(result, Symbol.for("crosscurrent.withoutDisplaying"));
  }
  const classic = { model: "independent-cascade" };
  assert.deepEqual((await graph.solve({ ...classic, k: 1, candidates: ["Bo", "Cy"] })).seeds, ["2"]);
  await assert.rejects(graph.evaluate({ ...classic, seeds: [1], worth: { 2: 1, Bo: 2 } }), /node "2" twice/);
});
