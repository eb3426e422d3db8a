import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { decode } from "@msgpack/msgpack";
import { createEngine, datasets } from "crosscurrent";
import { csvParse } from "d3-dsv";
import { parseHTML } from "linkedom";
import { sharedPath, withoutShared } from "./support/shared.mjs";

const engine = await createEngine({ workers: 1 });
after(() => engine.close());

const market = { model: "competitive", rival: ["Javert"], k: 3, samples: 2000 };

test("files as people save them give their true counts", { skip: withoutShared() }, async () => {
  const files = JSON.parse(readFileSync(sharedPath("formats/expected.json"), "utf8"));
  assert.ok(files.length > 0);
  for (const { file, nodes, arcs, directed } of files) {
    const graph = await engine.loadGraph(pathToFileURL(sharedPath("formats", file)));
    assert.deepEqual(
      [graph.nodeCount, graph.arcCount, graph.directed],
      [nodes, arcs, directed ?? true],
      file,
    );
    await graph.dispose();
  }
});

test("the options of reading reach the reader", async () => {
  const text = "Käufer:Verkäufer:Anteil:Rivale:weight\nb:Zoë:0,125:0,5:9\n";
  const graph = await engine.loadGraph(gzipSync(Buffer.from(text, "latin1")), {
    encoding: "windows-1252",
    delimiter: ":",
    decimal: ",",
    header: true,
    bipartite: true,
    columns: { source: "verkäufer", target: 1, probability: "Anteil", rivalProbability: 4, weight: false },
  });
  assert.deepEqual(await graph.arcs(), [
    { source: "LZoë", target: "Rb", probability: 0.125, rivalProbability: 0.5 },
  ]);
  await assert.rejects(engine.loadGraph(text, { columns: { sorce: 1 } }), {
    code: "invalid-option",
    message: /"source"/,
  });
});

test("a node attribute supplies a model's numbers", async () => {
  const graph = await engine.loadGraph(
    "graph [ directed 1 node [ id 1 worth 2 ] node [ id 2 worth 5 ] edge [ source 1 target 2 p 0.5 ] ]",
  );
  const request = { model: "benefit", rival: [], benefit: { attribute: "worth" }, seeds: [1], exact: true };
  assert.equal((await graph.evaluate(request)).value, 4.5);
});

test("bad files are refused by name, and the engine goes on", async () => {
  for (const [source, code, message] of [
    ["source,target,p\na,b,0.5\nb,c,1.5\n", "parse", /^line 3: probability 1.5 is above 1/],
    ["<!doctype html><title>Not found</title>", "parse", /HTML page/],
    [Buffer.from("PK\x03\x04xl/workbook.xml"), "parse", /workbook/],
    ["*Vertices 2000000000\n", "limit", /declares 2000000000 nodes/],
    ["[".repeat(100_000), "limit", /nesting/],
    [gzipSync(Buffer.alloc(64 << 20)), "limit", /unpacks to more than/],
  ]) {
    await assert.rejects(engine.loadGraph(source), { code, message });
  }
  assert.equal((await engine.loadGraph("a b")).arcCount, 1);
});

test("a snapshot reloads to identical results, and a spoilt one is refused", async () => {
  const graph = await engine.loadGraph(datasets.lesMiserables, { probability: "trivalency", randomSeed: 5 });
  const bytes = await graph.save();
  assert.deepEqual(decode(bytes).slice(0, 2), ["crosscurrent-graph", 1]);
  const facts = async (each) => [
    [each.directed, each.probability, await each.nodes(), await each.arcs()],
    { ...(await each.solve(market)), elapsedMs: 0 },
  ];
  assert.deepEqual(await facts(await engine.loadGraph(bytes)), await facts(graph));
  for (const [spoilt, message] of [
    [bytes.subarray(0, 999), /cut short/],
    [bytes.with(999, bytes[999] ^ 1), /checksum/],
    [bytes.with(20, 4), /newer/],
    [new TextDecoder().decode(bytes), /binary data/],
  ]) {
    await assert.rejects(engine.loadGraph(spoilt), { code: "parse", message });
  }
});

test("exports read back, and names stay text in them", async () => {
  const [formula, markup] = ["=1+1", '</script><script>"é"'];
  const graph = await engine.loadGraph({
    nodes: [{ id: formula, label: markup, x: 1, y: 2, worth: 3 }, { id: markup }, { id: "alone" }],
    links: [{ source: formula, target: markup, probability: 0.1 + 0.2, weight: 4 }],
  });
  for (const format of ["csv", "graphml", "json"]) {
    const text = await graph.export(format);
    const again = await engine.loadGraph(text);
    assert.deepEqual([again.format, again.nodeCount, await again.arcs()], [format, 3, await graph.arcs()]);
    if (format === "csv") {
      assert.equal(csvParse(text)[0].source, "'=1+1");
    } else {
      assert.deepEqual(await again.nodes(), await graph.nodes());
      assert.equal(parseHTML(`<html><body>${text}</body></html>`).document.querySelector("script"), null);
    }
  }
});
