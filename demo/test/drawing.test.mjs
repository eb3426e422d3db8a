import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { importSource } from "./support/source.mjs";

const page = await importSource(
  "draw/changes",
  "export/seeds",
  "game/boards",
  "draw/names",
  "networks/drawing",
  "networks/load",
);
const { load, drawingOf } = page;
const arcsOf = ({ network }) =>
  network.arcs
    .map(
      ({ source, target, probability, rivalProbability }) =>
        `${source}>${target} ${probability.toFixed(6)} ${rivalProbability?.toFixed(6) ?? ""}`,
    )
    .sort();
const file = (text, more) => ({
  kind: "file",
  name: "a.csv",
  data: new TextEncoder().encode(text),
  rules: 2,
  ...more,
});

test("any network becomes a drawing with the same chances", async () => {
  const schemes = [undefined, 0.3, "proportional", "trivalency", { exponential: 0.1 }];
  const sources = [
    ...schemes.map((probability) => ({ kind: "dataset", name: "lesMiserables", probability })),
    { kind: "generated", options: { kind: "erdos-renyi", nodes: 20, edges: 90, directed: true } },
    file("source,target,probability,rivalProbability\na,b,0.5,0.1\nb,a,0.5,0.1\nb,c,1,0\nc,b,0.2,0\nd,,,"),
    file("a b\na b\nc b\nb a"),
  ];
  for (const source of sources) {
    const loaded = await load(source);
    const drawn = await load(JSON.parse(JSON.stringify(drawingOf(loaded))));
    assert.deepEqual([arcsOf(drawn), drawn.hubs], [arcsOf(loaded), loaded.hubs]);
  }
});

test("a puzzle made from a file holds none of its other columns", async () => {
  const nodes = file("id,mail,age\na,a@school.example,11\nb,b@school.example,12");
  const loaded = await load(file("source,target,remark\na,b,secret", { nodes }));
  assert.equal(loaded.network.nodes[0].attributes.age, 11);
  const { network } = JSON.parse(JSON.stringify(page.puzzleOf({ loaded, k: 1, rival: [] })));
  assert.deepEqual(network, {
    kind: "drawing",
    name: "a.csv",
    nodes: [{ id: "a" }, { id: "b" }],
    links: [{ source: "a", target: "b" }],
    probability: "weighted-cascade",
  });
});

test("random edits give the graph that a plain table of arcs does", async () => {
  const edit = fc.tuple(
    fc.constantFrom("add", "add", "link", "link", "link", "cut", "delete", "rename", "seed"),
    fc.nat(9),
    fc.nat(9),
    fc.boolean(),
    fc.constantFrom(undefined, 0, 0.25),
  );
  const property = fc.asyncProperty(fc.array(edit, { maxLength: 40, size: "max" }), async (edits) => {
    let sketch = {
      network: { ...page.blank, probability: "weighted-cascade" },
      seeds: [],
      rivals: [[]],
      discounts: [],
    };
    let [people, arcs] = [[], []];
    for (const [step, [action, i, j, twoWay, probability]] of edits.entries()) {
      const [a, b] = [i, j].map((at) => people[at % people.length]);
      // A two-way link goes as a whole.
      const cut = (from, to) => {
        const link = arcs.find((arc) => arc.from === from && arc.to === to)?.link;
        arcs = arcs.filter((arc) => arc.link !== link);
      };
      if (action === "add" || !a) {
        sketch = page.addPerson(sketch);
        people.push({ name: sketch.network.nodes.at(-1).id });
      } else if (action === "link" && a !== b) {
        sketch = page.setLink(sketch, { source: a.name, target: b.name, twoWay, probability });
        const ways = twoWay
          ? [
              [a, b],
              [b, a],
            ]
          : [[a, b]];
        for (const way of ways) cut(...way);
        arcs.push(...ways.map(([from, to]) => ({ from, to, probability, link: step })));
      } else if (action === "cut") {
        sketch = page.cutLink(sketch, { source: a.name, target: b.name });
        cut(a, b);
      } else if (action === "delete") {
        sketch = page.deletePerson(sketch, a.name);
        [people, arcs] = [
          people.filter((each) => each !== a),
          arcs.filter(({ from, to }) => from !== a && to !== a),
        ];
      } else if (action === "rename") {
        sketch = page.renamePerson(sketch, a.name, `<${step}>, "x"`);
        a.name = `<${step}>, "x"`;
      } else if (action === "seed") {
        a.side = Number(twoWay);
        sketch = page.takeSide(sketch, a.name, a.side);
      }
    }
    const loaded = await load(sketch.network);
    const expected = arcs.map(({ from, to, probability }) => ({
      source: from.name,
      target: to.name,
      probability: probability ?? 1 / arcs.filter((arc) => arc.to === to).length,
    }));
    assert.deepEqual(arcsOf(loaded), arcsOf({ network: { arcs: expected } }));
    assert.deepEqual(
      loaded.network.nodes.map(({ id }) => id),
      people.map(({ name }) => name),
    );
    for (const [side, seeds] of [sketch.seeds, sketch.rivals[0]].entries())
      assert.deepEqual(
        seeds.toSorted(),
        people
          .filter((each) => each.side === side)
          .map(({ name }) => name)
          .sort(),
      );
    await loaded.graph.dispose();
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

const named = (hubs, labels = {}) => ({
  hubs,
  has: (id) => hubs.includes(id),
  labelOf: (id) => (Object.hasOwn(labels, id) ? labels[id] : id),
});

test("a list of seeds is read however it is written, and an unknown name is named", () => {
  const network = named(["1", "2", "Ada Byron", "Lee, Kim", "ATL", "a", "A"], { ATL: "Atlanta" });
  const lists = [
    ["1 2", ["1", "2"]],
    ["[1, 2, 1]", ["1", "2"]],
    ["['Ada Byron', '2']", ["Ada Byron", "2"]],
    ["ada byron, ATLANTA,\r\n", ["Ada Byron", "ATL"]],
    ['"Lee, Kim"\tA;1', ["Lee, Kim", "A", "1"]],
    [" \n", []],
  ];
  for (const [text, seeds] of lists) assert.deepEqual(page.readSeeds(text, network), seeds, text);
  assert.throws(() => page.readSeeds("1, Grace Hopper, 7", network), /no node called "Grace Hopper" and "7"/);
  const property = fc.property(fc.uniqueArray(fc.string({ minLength: 1 })), (ids) => {
    assert.deepEqual(page.readSeeds(page.writeSeeds(ids), named(ids)), ids);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("names that would cover each other go above or are left out, and the selection keeps its own", () => {
  const crowd = ["Ada", "Ben", "Cleo", "Dev"].map((id, i) => ({
    id,
    name: id,
    x: i < 3 ? i : 200,
    y: 0,
    radius: 10,
    side: id === "Ben" ? 0 : -1,
    selected: id === "Cleo",
  }));
  assert.deepEqual(
    page.placeNames(crowd, 16).map(({ text, y }) => [text, y > 0 ? "below" : "above"]),
    [
      ["Cleo", "below"],
      ["Ben", "above"],
      ["Dev", "below"],
    ],
  );
});
