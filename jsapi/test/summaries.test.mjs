// Summaries of repeats, and their tables and figures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { summarize, toLaTeX } from "crosscurrent";
import { barChart, comparisonChart, lineChart, show, toSVG } from "crosscurrent/view";
import { DOMParser } from "linkedom";

const rowOf = (fields) => ({
  model: "independent-cascade",
  algorithm: "auto",
  budget: 1,
  value: 1,
  interval: [0.5, 1.5],
  elapsedMs: 2,
  curve: [1],
  guarantee: null,
  stopped: null,
  ...fields,
});

const repeated = (values, fields) =>
  values.map((value, i) => rowOf({ value, repeat: i + 1, randomSeed: i, ...fields }));

const grid = ["<a>", "b"].flatMap((network, n) =>
  ["auto", "degree"].flatMap((algorithm, a) =>
    [1, 2, 3].flatMap((budget) =>
      repeated(
        [4, 5, 6].map((value) => value + budget + 10 * n - a),
        { network, algorithm, budget },
      ),
    ),
  ),
);

const parsed = (chart) => new DOMParser().parseFromString(toSVG(chart), "image/svg+xml");
const all = (root, selector) => [...root.querySelectorAll(selector)];
const legendOf = (root) => all(root, '[data-part="legend"] text').map(({ textContent }) => textContent);
const linesOf = (root) =>
  all(root, '[data-part="line"] path').map((path) =>
    path
      .getAttribute("d")
      .slice(1)
      .split("L")
      .map((point) => point.split(",").map(Number)),
  );

test("intervals follow the printed table of Student's t", () => {
  for (const [freedom, t] of [
    [1, 12.706],
    [2, 4.303],
    [3, 3.182],
    [4, 2.776],
    [9, 2.262],
    [30, 2.042],
    [1000, 1.962],
  ]) {
    // One 1 among zeros has a mean and a standard error of 1 / count.
    const count = freedom + 1;
    const [{ value, interval, repeats }] = summarize(repeated([1, ...Array(freedom).fill(0)]));
    assert.equal(repeats, count);
    assert.ok(Math.abs(value * count - 1) < 1e-9);
    assert.ok(Math.abs((interval[1] - value) * count - t) < 6e-4, `${freedom}: ${interval}`);
    assert.ok(Math.abs((value - interval[0]) * count - t) < 6e-4);
  }
});

test("a summary groups by every setting, averages what was measured, and keeps the worst caveat", () => {
  const rows = [0.1, 0.2]
    .flatMap((p) => repeated([10 * p, 30 * p], { p }))
    .map((row) => ({ ratio: row.value / 10, ...row }));
  Object.assign(rows[0], { guarantee: { ratio: 0.9, confidence: 0.99 }, stopped: "memory-limit" });
  Object.assign(rows[1], { guarantee: { ratio: 0.8, confidence: 0.99 } });
  Object.assign(rows[2], { guarantee: { ratio: 0.8, confidence: 0.99 } });
  const summary = summarize(rows);
  assert.deepEqual(
    summary.map(({ p, value, ratio, guarantee, stopped }) => [
      p,
      value,
      ratio.toFixed(3),
      guarantee?.ratio,
      stopped,
    ]),
    [
      [0.1, 2, "0.200", 0.8, "memory-limit"],
      [0.2, 4, "0.400", undefined, null],
    ],
  );
  assert.deepEqual(summarize(summary), summary);
  assert.deepEqual(summarize([rowOf()])[0].interval, [0.5, 1.5]);
  const schemes = [0.1, "trivalency"].map((probability) =>
    rowOf({ madeWith: { version: "1", probability } }),
  );
  assert.equal(summarize(schemes).length, 2);
  assert.throws(() => summarize(Promise.resolve([])), /Await the rows/);
  assert.throws(() => summarize([{ value: "3" }]), /row 0 has no number/);
  assert.throws(() => summarize([...summary, ...summary]), /cannot join two summaries/);
});

test("a table for a paper has means, marks and escaped text", () => {
  const rows = [
    ...repeated([10, 12, 14], {
      network: "[a]_1",
      guarantee: { ratio: 0.999, confidence: 0.9 },
      stopped: "time-limit",
    }),
    rowOf({ network: "b", algorithm: "\\input{x} & 5% #$~^<|>\n--", given: true, elapsedMs: 0 }),
  ];
  assert.equal(
    toLaTeX(rows, { digits: 1 }),
    String.raw`\begin{tabular}{llrrrr}
\toprule
Network & Algorithm & Budget & Value & Proven share & Time (ms) \\
\midrule
{[}a]\_1 & auto$^\dagger$ & $1$ & $12.0 \pm 5.0$ & $0.99$ & $2$ \\
b & \textbackslash{}input\{x\} \& 5\% \#\$\textasciitilde{}\textasciicircum{}\textless{}\textbar{}\textgreater{} -{}- & $1$ & $1.0 \pm 0.5$ & -- & -- \\
\bottomrule
\multicolumn{6}{l}{\footnotesize $^\dagger$ Cut short by a limit of time or memory.} \\
\end{tabular}
`,
  );
  const own = toLaTeX([{ p: 0.001, n: 15233, share: 1 / 3 }], { caption: "50%" });
  assert.match(own, /\\caption\{50\\%\}.*\$0\.001\$ & \$15233\$ & \$0\.333\$/s);
  assert.match(toLaTeX(rows, { columns: { value: "Spread" } }), /\{r\}\n\\toprule\nSpread \\\\/);
  assert.throws(() => toLaTeX(rows, { columns: ["valeu"] }), /Did you mean "value"/);
  assert.throws(() => toLaTeX(rows, { digits: -1 }), /digits must be/);
  assert.throws(() => toLaTeX([]), /at least one row/);
});

test("a field of the user's own gives panels or series, and never a zigzag", () => {
  const panels = parsed(comparisonChart(grid));
  assert.deepEqual(
    all(panels, '[data-part="panel"] > text').map(({ textContent }) => textContent),
    ["<a>", "b"],
  );
  assert.deepEqual(legendOf(panels), ["auto", "degree"]);
  const autos = grid.filter(({ algorithm }) => algorithm === "auto");
  assert.deepEqual(legendOf(parsed(comparisonChart(autos))), ["<a>", "b"]);
  const apart = autos.map((row) => (row.network === "b" ? { ...row, budget: row.budget + 0.5 } : row));
  const own = lineChart(grid, { x: "budget", y: "value", series: "algorithm" });
  for (const [chart, lines] of [
    [panels, 4],
    [parsed(comparisonChart(apart)), 2],
    [parsed(own), 4],
  ])
    assert.deepEqual(
      linesOf(chart).map(({ length }) => length),
      Array(lines).fill(3),
    );
  assert.equal(toSVG(comparisonChart(summarize(grid))), toSVG(comparisonChart(grid)));
});

test("markers sit on their lines, and repeats give error bars of the summary's size", () => {
  const rows = grid.filter(({ network }) => network === "b");
  const chart = parsed(comparisonChart(rows));
  const lines = linesOf(chart);
  const shifts = all(chart, '[data-part="dot"], [data-part="line"]').map((part) =>
    part.getAttribute("transform"),
  );
  assert.equal(new Set(shifts).size, 1);
  const dots = all(chart, '[data-part="dot"]:not([fill="none"]) > *').map(
    (dot) => dot.getAttribute("cx") ?? dot.getAttribute("transform").match(/[\d.]+/)[0],
  );
  assert.deepEqual(
    dots.map(Math.round),
    lines.flat().map(([x]) => Math.round(x)),
  );
  // Each budget adds 1 to the value, and 4, 5 and 6 have a margin of 4.303 / √3.
  const unit = lines[0][0][1] - lines[0][1][1];
  const lengths = all(chart, '[data-part="rule"] line').map(
    (bar) => Math.abs(bar.getAttribute("y1") - bar.getAttribute("y2")) / unit,
  );
  assert.deepEqual(
    lengths.map((length) => length.toFixed(2)),
    Array(6).fill("4.97"),
  );
});

test("a run that was cut short is marked, and a given plan has no time", async () => {
  const rows = [
    rowOf(),
    rowOf({ budget: 2, stopped: "time-limit" }),
    rowOf({ algorithm: "guess", given: true, elapsedMs: 0 }),
  ];
  assert.deepEqual(legendOf(parsed(comparisonChart(rows))), ["auto", "guess", "Cut short"]);
  assert.deepEqual(legendOf(parsed(comparisonChart(rows, { by: "time" }))), ["auto", "Cut short"]);
  assert.match(toSVG(comparisonChart([rows[1]])), /1 \(cut short\)/);
  assert.throws(() => comparisonChart([rows[2]], { by: "time" }), /no time/);
  assert.match((await show(rows)).html, /auto †.*† Cut short/s);
  assert.match((await show([rows[2]])).html, />guess</);
});

test("a notebook shows a summary with the user's fields, and LaTeX with its lines", async () => {
  const { html } = await show(summarize(grid));
  assert.equal(html.match(/<tr>/g).length, 1 + 12);
  assert.match(html, />network<.*>&#60;a&#62;<.*Means of 3 repeats/s);
  assert.match((await show(toLaTeX(grid))).html, /^<pre>\\begin\{tabular\}.*\n\\toprule\nNetwork &#38; /);
});

const textsOf = (root, part) => all(root, `[data-part="${part}"] text`).map(({ textContent }) => textContent);
const lengthsOf = (chart) => linesOf(parsed(chart)).map(({ length }) => length);

test("lineChart keeps networks apart without a common x, and averages what only the random seed changed", () => {
  const axes = { x: "budget", y: "value", series: "algorithm" };
  const interleaved = grid.map((row) => (row.network === "b" ? { ...row, budget: row.budget + 0.5 } : row));
  assert.deepEqual(lengthsOf(lineChart(interleaved, axes)), [3, 3, 3, 3]);
  for (const timeOf of [(_, i) => i + 1, ({ repeat }) => repeat]) {
    const timed = grid.map((row, i) => ({ ...row, elapsedMs: timeOf(row, i) }));
    const chart = parsed(lineChart(timed, { ...axes, x: "elapsedMs" }));
    assert.deepEqual(legendOf(chart), ["auto, <a>", "degree, <a>", "auto, b", "degree, b"]);
    assert.equal(all(chart, '[data-part="rule"] line').length, 4 * 3);
  }
  const villages = Array.from({ length: 40 }, (_, village) =>
    [1, 2].map((x) => ({ village, x, y: x * village })),
  );
  const crowded = lineChart(villages.flat(), { x: "x", y: "y" });
  assert.deepEqual(lengthsOf(crowded), Array(40).fill(2));
  assert.equal(legendOf(parsed(crowded)).at(-1), "and 4 more");
  const solves = grid.filter(({ network }) => network === "b").map(({ repeat: _, ...row }) => row);
  assert.deepEqual(lengthsOf(lineChart(solves, axes)), [3, 3]);
  const switching = [1, 2, 3, 4].map((budget) =>
    rowOf({ budget, randomSeed: 1, algorithm: budget < 3 ? "exhaustive" : "auto" }),
  );
  assert.deepEqual(lengthsOf(lineChart(switching, { x: "budget", y: "value" })), [4]);
});

test("comparisons that were joined without a label are not taken for repeats", () => {
  const unlabelled = grid.map(({ network: _, ...row }) => row);
  assert.deepEqual(
    summarize(unlabelled).map(({ comparison, value, repeats }) => [comparison, value, repeats]),
    summarize(grid).map(({ network, value }) => [network === "b" ? 2 : 1, value, 3]),
  );
  assert.deepEqual(lengthsOf(comparisonChart(unlabelled)), [3, 3, 3, 3]);
  assert.deepEqual(
    lengthsOf(lineChart(unlabelled, { x: "budget", y: "value", series: "algorithm" })),
    [3, 3, 3, 3],
  );
  assert.match(toLaTeX(unlabelled.filter(({ repeat }) => repeat === 1)), /^Comparison & .*^\$2\$ & degree/ms);
  const retimed = [2, 4].map((elapsedMs) => rowOf({ randomSeed: 1, elapsedMs }));
  assert.equal(summarize(retimed)[0].elapsedMs, 3);
});

test("long names wrap and keep their ends, and a long legend does not squash the plot", () => {
  const long = (name) => `${"A very long description of it, ".repeat(4)}${name}`;
  const rows = grid.map((row) => ({ ...row, network: long(row.network), algorithm: long(row.algorithm) }));
  const ends = (texts) => texts.map((text) => text.split(" ").at(-1));
  const panels = parsed(comparisonChart(rows, { width: 420 }));
  const captions = all(panels, '[data-part="panel"] > text');
  assert.deepEqual(ends(legendOf(panels)), ["auto", "degree"]);
  assert.deepEqual(ends(captions.map(({ textContent }) => textContent)), ["<a>", "b"]);
  for (const caption of captions) {
    assert.ok(caption.getAttribute("font-size") >= 12);
    for (const { textContent } of caption.childNodes) assert.ok(textContent.length < 36, textContent);
  }
  const bars = barChart(
    [1, 2].map((y) => ({ x: long(y), y })),
    { x: "x", y: "y" },
  );
  assert.deepEqual(ends(textsOf(parsed(bars), "y-axis tick label")), ["1", "2"]);

  const many = Array.from({ length: 14 }, (_, i) =>
    [0, 1].map((budget) =>
      rowOf({ algorithm: `algorithm number ${i}`, budget, value: budget, interval: [budget, budget] }),
    ),
  );
  const [[[, foot], [, top]]] = linesOf(parsed(comparisonChart(many.flat(), { width: 300, height: 260 })));
  assert.ok(foot - top > 120, `${foot - top}`);
});

test("plans of different sizes are bars that say so, and lines take logarithmic axes", () => {
  const rows = [rowOf({ budget: 4 }), rowOf({ algorithm: "guess", budget: 2, given: true })];
  assert.deepEqual(textsOf(parsed(comparisonChart(rows)), "y-axis tick label"), [
    "auto (seeds: 4)",
    "guess (seeds: 2)",
  ]);
  const wide = [1, 10, 100].map((budget) => rowOf({ budget }));
  const [[[first], [second], [third]]] = linesOf(parsed(comparisonChart(wide, { logX: true })));
  assert.ok(Math.abs(third - second - (second - first)) < 0.1);
});

test("ticks differ from each other, and stay few and short", () => {
  for (const [values, logY] of [
    [[1000.1, 1000.3], false],
    [[2e6, 2.001e6], false],
    [[1e-9, 1e12], true],
    [[0.1, 0.1], true],
  ]) {
    const chart = lineChart(
      values.map((y, x) => ({ x, y })),
      { x: "x", y: "y", zero: false, logY },
    );
    const ticks = textsOf(parsed(chart), "y-axis tick label");
    assert.equal(new Set(ticks).size, ticks.length, `${ticks}`);
    assert.ok(ticks.length <= 9 && ticks.every(({ length }) => length <= 8), `${ticks}`);
  }
});

test("a table spells Greek and signs, tidies numbers, parts networks, and keeps its mark in any columns", () => {
  const table = (fields, options) => toLaTeX([rowOf(fields)], options);
  assert.ok(
    table({ algorithm: "ε≤10⁻³" }).includes(
      String.raw`\ensuremath{\varepsilon}\ensuremath{\leq}10\ensuremath{{}^{-3}} &`,
    ),
  );
  assert.match(table({ p: 0.1 + 0.2 }, { columns: ["p"] }), /^p \\\\.*^\$0\.3\$/ms);
  assert.match(table({ value: 0.00012, interval: [0.00011, 0.00013] }), /0\.000120 \\pm 0\.000010/);
  assert.match(table({ value: -0.001 }, { digits: 1 }), /& \$0\.0 \\pm/);
  assert.match(
    table({ stopped: "time-limit" }, { columns: ["budget", "value"] }),
    /0\.500\$\$\^\\dagger\$.*Cut short/s,
  );
  assert.deepEqual(toLaTeX(grid).match(/\\addlinespace\n\w+/g), ["\\addlinespace\nb"]);
});

test("an error bar takes the axis below 0 only if a mean is there too", () => {
  const rowsAround = (mean) => [1, 2].flatMap((budget) => repeated([mean - 2, mean + 2], { budget }));
  const ticks = (rows, axis) => textsOf(parsed(comparisonChart(rows)), `${axis}-axis tick label`).join();
  assert.doesNotMatch(ticks(rowsAround(3), "y"), /-/);
  assert.doesNotMatch(ticks(rowsAround(3).slice(0, 2), "x"), /-/);
  assert.match(ticks(rowsAround(-1), "y"), /-20/);
  const caps = all(parsed(comparisonChart(rowsAround(3))), '[data-part="dot"][fill="none"] > *');
  assert.equal(caps.length, 2, "only the upper ends have caps");
});

test("a bar gives the time that was measured, and responses are counted as nodes kept", async () => {
  assert.deepEqual(textsOf(parsed(comparisonChart([rowOf({ elapsedMs: 0.02 })], { by: "time" })), "text"), [
    "0.02",
  ]);
  const rows = [
    rowOf({ model: "competitive", response: "counter-campaign" }),
    rowOf({ model: "containment", response: "nodes" }),
  ];
  assert.deepEqual(textsOf(parsed(comparisonChart(rows)), "x-axis label"), ["Nodes kept from the rival"]);
  assert.match(
    (await show(rows)).html,
    /alt="A bar chart of Nodes kept from the rival.*>Nodes kept from the rival</s,
  );
});
