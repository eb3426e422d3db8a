// What loadGraph accepts from JavaScript. The file formats have their own tests.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { createEngine, datasets } from "crosscurrent";
import fc from "fast-check";
import Graphology from "graphology";
import { engineFor, refuses } from "./support/engine.mjs";
import { serve } from "./support/server.mjs";
import { sharedPath, withoutShared } from "./support/shared.mjs";

const engine = await createEngine({ workers: 1 });
const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
const server = await serve(folder);
after(async () => {
  await Promise.all([engine.close(), server.close()]);
  rmSync(folder, { recursive: true });
});

const text = "a b 0.5\nb c 0.25\n";
const arcs = [
  { source: "a", target: "b", probability: 0.5 },
  { source: "b", target: "c", probability: 0.25 },
];
const triples = (rows) => rows.map(({ source, target, probability }) => [source, target, probability]);
const arcsOf = async (source, options) => triples(await (await engine.loadGraph(source, options)).arcs());

test("every kind of source gives the same graph", async () => {
  writeFileSync(join(folder, "graph.txt"), text);
  const bytes = new TextEncoder().encode(text);
  const graphology = new Graphology({ type: "directed" });
  for (const { source, target, probability } of arcs) graphology.mergeEdge(source, target, { probability });
  const sources = {
    text,
    bytes,
    "a buffer": bytes.buffer,
    "part of a buffer": new DataView(new TextEncoder().encode(`x${text}y`).buffer, 1, bytes.length),
    "bytes from another realm": runInNewContext("Uint8Array.from(bytes).buffer", { bytes }),
    gzip: gzipSync(text),
    "a Blob": new Blob([text]),
    "a Response": new Response(text),
    "a promise of a Response": fetch(`${server.url}/graph.txt`),
    "a URL": new URL(`${server.url}/graph.txt`),
    "a file URL": pathToFileURL(join(folder, "graph.txt")),
    "a file attachment": { name: "graph.txt", url: async () => "", arrayBuffer: async () => bytes.buffer },
    tuples: triples(arcs),
    rows: arcs,
    "a Set of rows": new Set(arcs),
    links: { nodes: [{ id: "a" }, { id: "b" }, { id: "c" }], links: arcs },
    edges: { edges: arcs },
    graphology,
    snapshot: await (await engine.loadGraph(text)).save(),
  };
  for (const [name, source] of Object.entries(sources))
    assert.deepEqual(await arcsOf(source), triples(arcs), name);
  assert.equal(bytes.length, text.length, "the user's buffer is not given away");
});

test("an object loads as its JSON text does", async () => {
  const edges = [{ source: "a", target: "b", metadata: { weight: 3 } }];
  const whole = async (source) => {
    const graph = await engine.loadGraph(source);
    return [JSON.stringify(graph), await graph.nodes(), await graph.arcs()];
  };
  const objects = [
    ...Object.values(datasets),
    [["a", "b", { weight: 0.5 }]],
    { nodes: [{ id: "a", pos: [1, 2], value: Number.NaN, from: null, target: 4 }, "b"], edges },
    { nodes: [{ id: [0, 0] }, { id: [0, 1] }], links: [{ source: [0, 0], target: [0, 1] }] },
    { directed: false, nodes: [{ id: "a" }, { id: "b" }], adjacency: [[{ id: "b", weight: 2 }], []] },
    { elements: { nodes: [{ data: { id: "a" }, position: { x: 1, y: 2 } }], edges: [{ data: edges[0] }] } },
    { graphs: [{ nodes: { a: { label: "A", metadata: { size: 2 } }, b: {} }, edges }] },
  ];
  const files = withoutShared() ? [] : readdirSync(sharedPath("formats"), { recursive: true });
  for (const file of files.filter((file) => /\.(json|cyjs)$/.test(file) && file !== "expected.json")) {
    objects.push(JSON.parse(readFileSync(sharedPath("formats", file), "utf8")));
  }
  for (const object of objects) assert.deepEqual(await whole(object), await whole(JSON.stringify(object)));
});

test("a graph that a force layout has rewritten loads, cycles and all", async () => {
  for (const named of [true, false]) {
    const nodes = ["a", "b", "c"].map((id, index) => ({
      ...(named && { id }),
      index,
      x: index,
      y: 1,
      fx: Number.NaN,
    }));
    const links = [0, 1].map((i) => ({ source: nodes[i], target: nodes[i + 1], index: i, probability: 0.5 }));
    for (const node of nodes) Object.assign(node, { links, self: node, data: node });
    const [a, b, c] = named ? "abc" : "012";
    assert.deepEqual(await arcsOf({ nodes, links, directed: true }), [
      [a, b, 0.5],
      [b, c, 0.5],
    ]);
  }
});

test("values that JSON cannot hold are kept or refused, never dropped", async () => {
  assert.deepEqual(await arcsOf([[2n ** 64n + 1n, 7n, 1]]), [["18446744073709551617", "7", 1]]);
  assert.deepEqual(await arcsOf([["a", "b", undefined]]), [["a", "b", 1]]);
  const bad = (edge) => engine.loadGraph([["a", "b", 0.5], edge]);
  await refuses(bad(["b", "c", Number.NaN]), "parse", /edges\[1\]: item 2 is NaN/);
  await refuses(bad(["b", undefined, 0.5]), "parse", /edges\[1\]: item 1 is undefined/);
  await refuses(bad({ source: "b", target: "c", weight: 1 / 0 }), "parse", /weight is Infinity/);
  await refuses(bad({ source: {}, target: "c" }), "parse", /source is an object without an id/);
  await refuses(bad(undefined), "parse", /edges\[1\]: the entry is undefined/);
  await refuses(
    engine.loadGraph({ nodes: [{ id: Number.NaN }], links: [] }),
    "parse",
    /nodes\[0\]: id is NaN/,
  );
});

test("any text can be a node's id", async () => {
  const awkward = fc.constantFrom("__proto__", "constructor", "1.0", "01", '"', "😀", "x".repeat(300));
  const id = fc.oneof(
    awkward,
    fc.string({ unit: "grapheme", minLength: 1 }).filter((id) => id.trim() === id),
  );
  const property = fc.asyncProperty(fc.uniqueArray(id, { minLength: 2 }), async (ids) => {
    const path = ids.slice(1).map((target, i) => [ids[i], target, 0.5]);
    assert.deepEqual((await arcsOf(path)).sort(), path.sort());
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a long source crosses in pieces, and lets the page run meanwhile", async () => {
  const edges = Array.from({ length: 120_000 }, (_, i) => [`😀${i}`, `😀${i + 1}`]);
  for (const source of [edges, edges.map((edge) => edge.join(" ")).join("\n")]) {
    const graph = await engine.loadGraph(source);
    assert.deepEqual([graph.nodeCount, graph.arcCount], [120_001, 120_000]);
    assert.deepEqual((await graph.arcs()).at(-1), { source: "😀119999", target: "😀120000", probability: 1 });
    assert.equal((await graph.nodes()).length, 120_001);
    await graph.dispose();
  }
  // This source has no end unless a timer gets to run.
  const signal = AbortSignal.timeout(30);
  const endless = function* () {
    for (;;) yield ["a", "b"];
  };
  await assert.rejects(engine.loadGraph(endless(), { signal }), { name: "TimeoutError" });
});

test("a long list is read as a stream, and a compact graph answers as a full one does", async (t) => {
  let state = 1;
  const end = () => {
    state = (state * 48271) % 2147483647;
    return `node-number-${Math.floor(20_000 * (state / 2147483647) ** 2)}`;
  };
  const blob = new Blob([Array.from({ length: 600_000 }, () => `${end()} ${end()}\n`).join("")]);
  const tight = await engineFor(t, { workers: 1, memoryLimit: 44 * 2 ** 20 });
  const [full, compact] = [await engine.loadGraph(blob), await tight.loadGraph(blob.stream())];
  const saved = await compact.save();
  assert.ok(2 * saved.length < (await full.save()).length, "it stores no probabilities");
  const market = { model: "competitive", rival: ["node-number-0"] };
  const answers = async (graph) => {
    const { seeds, value } = await graph.solve({ ...market, k: 3, samples: 2000 });
    const run = await graph.simulate({ ...market, seeds });
    return [graph.arcCount, seeds, value, run, (await graph.evaluate({ ...market, seeds, runs: 5 })).value];
  };
  const expected = await answers(full);
  assert.deepEqual(await answers(compact), expected);
  assert.deepEqual(await answers(await engine.loadGraph(saved)), expected);
  const failing = new TransformStream({ flush: (stream) => stream.error(new Error("the line went dead")) });
  await assert.rejects(engine.loadGraph(blob.stream().pipeThrough(failing)), /the line went dead/);
});

test("a source that cannot be read says why", async (t) => {
  const read = new Response(text);
  await read.text();
  await refuses(
    engine.loadGraph(new URL(`${server.url}/none.txt`)),
    "load",
    /none\.txt: the server answered 404/,
  );
  await refuses(engine.loadGraph(pathToFileURL(join(folder, "none"))), "load", /no such file/);
  await refuses(engine.loadGraph(read), "load", /was read before/);
  await refuses(engine.loadGraph("data/graph.txt"), "invalid-option", /pass a URL object/);
  await refuses(engine.loadGraph(), "invalid-option", /takes text, .* not undefined/);
  await refuses(engine.loadGraph(text, "csv"), "invalid-option", /object of options, not string/);
  await refuses(engine.loadGraph(text, { direct: true }), "invalid-option", /Did you mean "directed"/);
  await refuses(engine.loadGraph(text, { onprogress() {} }), "invalid-option", /Did you mean "onProgress"/);
  const small = await engineFor(t, { workers: 0, memoryLimit: 2 ** 20 });
  await refuses(small.loadGraph(new Uint8Array(2 ** 21)), "limit", /larger than the 1.0 MB memory limit/);
});

test("a graph says what was read, and the datasets load", async () => {
  for (const probability of [0.1, "trivalency", { exponential: 0.2 }]) {
    assert.deepEqual((await engine.loadGraph(text, { probability })).probability, probability);
  }
  const karate = await engine.loadGraph(datasets.karate);
  assert.deepEqual([karate.nodeCount, karate.arcCount, karate.directed], [34, 156, false]);
  for (const dataset of Object.values(datasets)) {
    const graph = await engine.loadGraph(dataset);
    assert.deepEqual(
      (await graph.nodes()).map(({ id }) => id),
      dataset.nodes.map(({ id }) => id),
    );
    assert.equal(graph.arcCount, dataset.links.length * (dataset.directed ? 1 : 2));
  }
});
