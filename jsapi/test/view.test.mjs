// The views without a DOM, as Node and Deno draw them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { createEngine, datasets } from "crosscurrent";
import * as views from "crosscurrent/view";
import fc from "fast-check";
import { DOMParser } from "linkedom";

const { barChart, campaignStyle, layout, lineChart, networkOf, networkView, runView, show, toSVG } = views;
const engine = await createEngine({ workers: 0 });
after(() => engine.close());
const graph = await engine.loadGraph(datasets.karate);
const karate = await networkOf(graph);
const market = { model: "competitive", rival: [0] };

const parse = (view) => new DOMParser().parseFromString(toSVG(view), "image/svg+xml");
const all = (view, selector) => [...parse(view).querySelectorAll(selector)];
const texts = (view, part) =>
  all(view, part ? `[data-part="${part}"] text` : "text").map((text) => text.textContent);
const filled = (view, campaign) =>
  all(view, "[data-node]")
    .filter((node) => node.querySelector(`[fill="${campaignStyle(campaign).color}"]`))
    .map((node) => node.getAttribute("data-node"))
    .sort();
const networkFrom = (pairs, ids = [...new Set(pairs.flat())]) => ({
  nodes: ids.map((id) => ({ id: String(id) })),
  arcs: pairs.map(([source, target]) => ({ source: String(source), target: String(target) })),
});
const path = networkFrom([
  ["a", "b"],
  ["b", "c"],
  ["c", "d"],
]);

test("the engine's bundle holds none of the views", () => {
  const read = (name) => readFileSync(new URL(import.meta.resolve(name)), "utf8");
  for (const trace of ["WEBGL_lose_context", "barnesHutTheta", "labelArrow"]) {
    assert.ok(read("crosscurrent/view").includes(trace), trace);
    assert.ok(!read("crosscurrent").includes(trace), trace);
  }
});

test("any graph gets the same finite layout every time, with no two nodes on one spot", async () => {
  const graphs = fc
    .integer({ min: 1, max: 30 })
    .chain((n) =>
      fc.tuple(fc.constant(n), fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 60 })),
    );
  const property = fc.asyncProperty(graphs, async ([n, pairs]) => {
    const network = networkFrom(pairs, [...Array(n).keys()]);
    const positions = await layout(network);
    assert.deepEqual(await layout(structuredClone(network)), positions);
    const points = Object.values(positions);
    for (const [i, [x, y]] of points.entries()) {
      for (const [u, v] of points.slice(0, i)) assert.ok(Math.hypot(x - u, y - v) > 0.3);
    }
    const view = networkView(network);
    assert.equal(all(view, "[data-node]").length, n);
    assert.doesNotMatch(toSVG(view), /NaN|Infinity/);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a large layout keeps linked nodes near each other, and can be aborted", async () => {
  const { nodes, arcs } = await networkOf(
    await engine.generateGraph({ kind: "grid", rows: 20, columns: 20 }),
  );
  const network = { nodes: nodes.map(({ id }) => ({ id })), arcs };
  const stop = new AbortController();
  const aborted = layout(network, { signal: stop.signal });
  stop.abort(new Error("enough"));
  await assert.rejects(aborted, /enough/);
  const at = await layout(network);
  const mean = (pairs) =>
    pairs.reduce((sum, [a, b]) => sum + Math.hypot(at[a][0] - at[b][0], at[a][1] - at[b][1]), 0) /
    pairs.length;
  const linked = mean(network.arcs.map(({ source, target }) => [source, target]));
  const any = mean(network.nodes.map(({ id }, i) => [id, network.nodes[(i * 173 + 91) % 400].id]));
  assert.ok(linked < any / 5, `${linked} against ${any}`);
});

test("given positions keep their shape, with y pointing up", () => {
  const positions = { a: [0, 0], b: [1, 0], c: [1, 1], d: [0, 1] };
  const located = {
    ...path,
    nodes: path.nodes.map(({ id }) => ({ id, x: positions[id][0], y: positions[id][1] })),
  };
  assert.equal(toSVG(networkView(located)), toSVG(networkView(path, { positions })));
  const at = (id) =>
    all(networkView(located), `[data-node="${id}"]`)[0]
      .getAttribute("transform")
      .match(/[\d.]+/g)
      .map(Number);
  assert.ok(at("b")[0] > at("a")[0]);
  assert.ok(Math.abs(at("b")[0] - at("a")[0] - (at("b")[1] - at("c")[1])) < 0.2);
});

test("each round of a run colours the nodes reached so far, with an arrow for each", async () => {
  const steps = await graph.simulate({ ...market, seeds: [33, 32] });
  const view = runView(karate, steps);
  assert.equal(view.round, view.lastRound);
  assert.ok(view.lastRound > 0);
  for (let round = 0; round <= view.lastRound; round++) {
    view.round = round;
    const past = steps.filter((step) => step.round <= round);
    for (const [campaign, name] of ["Us", "Rival"].entries()) {
      const nodes = past.filter((step) => step.campaign === campaign).map(({ node }) => node);
      assert.deepEqual(filled(view, campaign), nodes.sort());
      assert.ok(texts(view, "legend").includes(`${name}: ${nodes.length}`));
    }
    assert.equal(all(view, '[data-part="arrows"] path[stroke]').length, past.length - 3);
  }
});

test("the layers show both sides, thresholds, amounts and samples", () => {
  const step = (node, campaign, round = 0, parent = null) => ({ node, campaign, round, parent });
  const both = networkView(path, {
    steps: [step("a", 0), step("c", 1), step("b", 0, 1, "a"), step("b", 1, 1, "c")],
  });
  assert.deepEqual(
    [filled(both, 0), filled(both, 1)],
    [
      ["a", "b"],
      ["b", "c"],
    ],
  );
  assert.ok(texts(both, "legend").includes("Heard both"));

  const chances = [1, 0.5, 0.25, 0].map((chance, i) => ({ node: "abcd"[i], chance: [chance] }));
  const ringed = (view) =>
    all(view, "[data-node]")
      .filter((node) => node.querySelector(`[stroke="${campaignStyle(0).color}"]`))
      .map((node) => node.getAttribute("data-node"))
      .sort();
  assert.deepEqual(ringed(networkView(path, { chances, threshold: 0.5 })), ["a", "b"]);
  assert.deepEqual(ringed(networkView(path, { chances, threshold: { b: 0.6, c: 0.2 } })), ["c"]);
  assert.ok(texts(views.thresholdChart({ chances }, { threshold: 0.5 })).includes("Meets it: 2"));

  assert.ok(texts(networkView(path, { amounts: new Map([["b", 0.3]]) })).includes("30%"));

  const sample = {
    root: "d",
    nodes: ["d", "c", "b"],
    depths: [0, 1, 2],
    arcs: [
      ["c", "d"],
      ["b", "c"],
    ],
    rivals: ["b"],
  };
  const view = networkView(path, { sample, depth: 1 });
  assert.deepEqual([filled(view, 0), filled(view, 1)], [["c", "d"], []]);
  view.update({ depth: undefined });
  assert.deepEqual(filled(view, 1), ["b"]);
});

test("a graph too large keeps its best connected nodes and says what is left out", () => {
  const view = networkView(karate, { maxNodes: 5, maxLinks: 3, seeds: [11] });
  assert.deepEqual(
    all(view, "[data-node]")
      .map((node) => node.getAttribute("data-node"))
      .sort(),
    ["0", "1", "2", "32", "33"],
  );
  assert.deepEqual(view.omitted, { nodes: 29, links: 75 });
  assert.match(
    texts(view).join(),
    /5 best connected of 34 nodes and 3 of 78 links\. Marked nodes left out: 1\./,
  );
  assert.equal(all(networkView({ nodes: [], arcs: [] }), "[data-node]").length, 0);
});

test("charts label both axes and draw their data", async () => {
  const plan = await graph.solve({ ...market, k: 3 });
  const evaluation = await graph.evaluate({ ...market, seeds: plan.seeds });
  const rows = await graph.compare({ ...market, budgets: [1, 2], algorithms: ["auto", "degree"] });
  for (const [chart, x, y, dots] of [
    [views.curveChart(plan), "Seeds picked", "Nodes won", 3],
    [views.distributionChart(evaluation), "Nodes won in one run", "Share of runs", 0],
    [views.comparisonChart(rows), "Seeds", "Nodes won", 4],
    [views.comparisonChart(rows, { by: "time" }), "Seeds", "Time to choose (ms)", 4],
  ]) {
    assert.deepEqual([texts(chart, "x-axis label"), texts(chart, "y-axis label")], [[x], [y]]);
    assert.equal(all(chart, '[data-part="dot"] > *').length, dots);
    assert.doesNotMatch(toSVG(chart), /NaN|var\(|currentColor/);
  }
  assert.ok(
    texts(views.distributionChart(evaluation)).includes(`mean ${Number(evaluation.value.toFixed(2))}`),
  );
  const log = lineChart(
    [
      { x: 1, y: 4 },
      { x: 2, y: 600 },
    ],
    { x: "x", y: "y", logY: true },
  );
  assert.deepEqual(texts(log, "y-axis tick label"), ["5", "10", "20", "50", "100", "200", "500"]);
  const bars = all(
    barChart(
      [
        { x: "a", y: 1 },
        { x: "b", y: 3 },
      ],
      { x: "x", y: "y" },
    ),
    '[data-part="rect"] rect',
  );
  assert.ok(Math.abs(bars[1].getAttribute("width") / bars[0].getAttribute("width") - 3) < 0.01);
});

test("campaign colours stand out on light and dark pages, and shapes differ", () => {
  const luminance = (hex) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
      const part = Number.parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
      return sum + weight * (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  const styles = [0, 1, 2, 3, 4, 5].map(campaignStyle);
  assert.equal(new Set(styles.map(({ shape }) => shape)).size, 6);
  for (const { color } of styles) {
    assert.ok(
      luminance("#ffffff") / luminance(color) >= 3 && luminance(color) / luminance("#14181f") >= 3,
      color,
    );
  }
});

test("users' text stays text", async () => {
  const name = '<img src="x">&\u0001';
  const named = await engine.loadGraph([[name, "b"]]);
  const plan = await named.solve({ model: "independent-cascade", k: 1 });
  const view = networkView(await networkOf(named), { seeds: [name], names: [name], notes: { b: name } });
  const chart = barChart([{ x: name, y: 1 }], { x: "x", y: "y", series: "x", title: name });
  for (const figure of [view, chart]) {
    assert.ok(texts(figure).includes('<img src="x">&\ufffd'));
    assert.ok(!toSVG(figure).includes("<img") && !figure.outerHTML.includes("<img"));
  }
  assert.ok(!(await show(named, plan, name, [{ [name]: name }])).html.includes('<img src="x"'));
});

test("mistakes name their cause and change nothing", () => {
  const view = networkView(karate, { seeds: [1] });
  const before = toSVG(view);
  for (const [call, code, message] of [
    [() => view.update({ seeds: ["nobody"] }), "unknown-node", /seeds names "nobody"/],
    [() => view.update({ rival: [0] }), "invalid-option", /Did you mean "rivals"/],
    [() => view.update({ rivals: [0] }), "invalid-option", /a list of nodes for each rival/],
    [() => networkView(graph), "invalid-option", /await networkOf\(graph\)/],
    [() => networkView(path, { positions: { a: [0, 0] } }), "invalid-option", /for node "b"/],
    [() => networkView(path, { width: -1 }), "invalid-option", /width must be a number above 0/],
    [() => views.curveChart(Promise.resolve()), "invalid-option", /await graph.solve/],
    [() => lineChart([{ k: 1, value: 2 }], { x: "k", y: "valeu" }), "invalid-option", /Did you mean "value"/],
    [() => lineChart([{ k: 0, v: 2 }], { x: "k", y: "v", logX: true }), "invalid-option", /above 0/],
  ]) {
    assert.throws(call, { name: "CrosscurrentError", code, message });
  }
  view.update({});
  assert.equal(toSVG(view), before);
});

test("results stay plain data, and show with their graph or without it", async () => {
  const own = await engine.loadGraph(datasets.karate);
  const results = [
    await own.solve({ ...market, k: 2 }),
    await own.evaluate({ ...market, seeds: [33] }),
    await own.simulate({ ...market, seeds: [33] }),
    await own.sample({ ...market, count: 2 }),
  ];
  for (const result of results) {
    const copy = JSON.parse(JSON.stringify(result));
    assert.deepEqual(result, copy);
    assert.match((await show(result)).html, /alt="A network of 34 nodes and 78 links\.[^"]* Rival: 1 seed/);
    assert.doesNotMatch((await show(copy)).html, /A network/);
    assert.match((await show(copy)).html, /<img|<table/);
  }
  const { html } = await show(results[0]);
  assert.ok(html.includes(`Seeds: ${results[0].seeds.join(", ")}`));
  assert.ok(Number(/At least ([\d.]+)%/.exec(html)[1]) <= 100 * results[0].guarantee.ratio);

  const gone = await engine.loadGraph(datasets.karate);
  const plan = await gone.solve({ ...market, k: 2 });
  await gone.dispose();
  assert.match((await show(plan)).html, /alt="A line chart/);
});

test("a directed network's links are counted as its graph counts them", () => {
  const arcs = ["ab", "ba", "bc", "cb", "cd"].map(([source, target]) => ({ source, target }));
  const nodes = [..."abcd"].map((id) => ({ id }));
  assert.match(toSVG(networkView({ nodes, arcs }, { maxNodes: 3 })), /4 nodes and 5 links.* 4 of 5 links/s);
  assert.match(toSVG(networkView({ nodes, arcs, directed: false })), /4 nodes and 3 links/);
});

test("algorithms are not drawn in the two sides' colours, and lines that coincide differ", () => {
  const rows = ["a", "b", "c"].flatMap((algorithm) =>
    [1, 2].map((budget) => ({ model: "competitive", algorithm, budget, value: budget, interval: [1, 2] })),
  );
  for (const shown of [rows, rows.filter(({ budget }) => budget === 1)]) {
    for (const side of [0, 1])
      assert.ok(!toSVG(views.comparisonChart(shown)).includes(campaignStyle(side).color));
  }
  const lines = [...toSVG(views.comparisonChart(rows)).matchAll(/<g [^>]*data-part="line"[^>]*>/g)].map(
    ([tag]) => tag,
  );
  for (const trait of [/stroke-width="[^"]*"/, /dasharray="[^"]*"/])
    assert.equal(new Set(lines.map((tag) => trait.exec(tag)?.[0])).size, 3);
});
