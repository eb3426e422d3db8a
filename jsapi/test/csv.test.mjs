import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, toCSV } from "crosscurrent";
import { csvParse, csvParseRows } from "d3-dsv";
import fc from "fast-check";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());

const graph = await engine.loadGraph([
  ["=1+1", "b, c", 1],
  ["b, c", "d", 1],
  ["e", "d", 1],
]);
const model = "independent-cascade";

test("a plan gives a row per pick or strategy", async () => {
  const plan = await graph.solve({ model, k: 2 });
  const rows = csvParse(toCSV(plan));
  assert.deepEqual(
    rows.map((row) => [row.pick, row.node, +row.valueSoFar, +row["interval.low"], +row["guarantee.ratio"]]),
    ["'=1+1", "e"].map((node, i) => [
      `${i + 1}`,
      node,
      plan.curve[i],
      plan.interval[0],
      plan.guarantee.ratio,
    ]),
  );
  const spending = await graph.solve({ model: "lattice", strategies: "personalized", budget: 1, step: 1 });
  const [{ strategy, amount }] = csvParse(toCSV(spending));
  assert.deepEqual([strategy, amount], ["'=1+1", "1"]);
  assert.equal(csvParse(toCSV({ ...plan, seeds: [], curve: [] }))[0].value, String(plan.value));
});

test("a comparison gives a row per algorithm, with or without a guarantee", async () => {
  const compared = await graph.compare({ model, k: 1, algorithms: ["degree", "auto"] });
  const rows = csvParse(toCSV(compared));
  assert.deepEqual(
    rows.map((row) => [row.algorithm, JSON.parse(row.seeds), row["guarantee.ratio"], row.guarantee]),
    compared.map((plan) => [plan.algorithm, plan.seeds, String(plan.guarantee?.ratio ?? ""), undefined]),
  );
});

test("an evaluation gives a row per node, and a run a row per step", async () => {
  const market = { model: "competitive", rival: ["e"], seeds: ["=1+1"] };
  assert.equal(
    toCSV(await graph.evaluate({ ...market, exact: true })),
    `node,chance.0,chance.1\n'=1+1,1,0\n"b, c",1,0\nd,0,1\ne,0,1\n`,
  );
  const steps = csvParse(toCSV(await graph.simulate({ model, seeds: ["e"] })));
  assert.deepEqual(
    [...steps],
    [
      { node: "e", round: "0", campaign: "0", parent: "" },
      { node: "d", round: "1", campaign: "0", parent: "e" },
    ],
  );
});

test("rows of one's own may differ in their fields", () => {
  const rows = [{ "=a": -1.5, big: 2n ** 64n }, JSON.parse('{"__proto__":"-2","@":{"x":[1]}}')];
  assert.equal(toCSV(rows), "'=a,big,__proto__,'@.x\n-1.5,18446744073709551616,,\n,,-2,[1]\n");
  assert.equal(toCSV([]), "");
  for (const [wrong, message] of [
    [[1], /item 0/],
    [graph, /graph\.export/],
    [Promise.resolve([]), /Await/],
  ]) {
    assert.throws(() => toCSV(wrong), { code: "invalid-option", message });
  }
});

test("no name runs as a formula, and loadGraph gets each back", async () => {
  const name = fc
    .string({ unit: fc.constantFrom(..."=+-@'\"\t\n ,;#1ea"), maxLength: 4 })
    .filter((text) => text !== "" && text === text.trim());
  await fc.assert(
    fc.asyncProperty(name, async (source) => {
      const text = toCSV([{ source, target: "z" }]);
      const [cell] = csvParseRows(text)[1];
      assert.ok(!/^[=+\-@]/.test(cell) || Number(cell) < 0, cell);
      const loaded = await engine.loadGraph(text);
      assert.equal((await loaded.arcs())[0].source, source);
      await loaded.dispose();
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("with a graph's nodes, names stand beside the ids", async () => {
  const named = await engine.loadGraph([[1, 2, 1]], { nodes: [{ id: 1, label: "=Zoë" }] });
  const nodes = await named.nodes();
  const plan = await named.solve({ model, k: 1 });
  assert.match(toCSV(plan, { nodes }), /^pick,node,name,valueSoFar.*\n1,1,'=Zoë,2,/);
  const [row] = csvParse(toCSV([{ seeds: ["1", "2"] }], { nodes }));
  assert.deepEqual(JSON.parse(row.seedNames), ["=Zoë", "2"]);
  assert.equal(toCSV(plan, { nodes: await graph.nodes() }), toCSV(plan), "no node has a label");
  assert.deepEqual([plan, plan].map(toCSV), [toCSV(plan), toCSV(plan)]);
  assert.throws(() => toCSV(plan, { nodes: Promise.resolve(nodes) }), /nodes must be a list/);
});
