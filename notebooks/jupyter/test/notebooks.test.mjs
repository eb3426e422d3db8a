// Runs every notebook through real Jupyter.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { skipUnless } from "../../../jsapi/test/support/shared.mjs";
import { claimsOf, codeCell, executeChecked } from "../tools/claims.mjs";
import {
  execute,
  folder,
  hasJupyter,
  kernelEnvironment,
  notebookNames,
  textOf,
  tidy,
} from "../tools/jupyter.mjs";

const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
const codeCells = (notebook) => notebook.cells.filter((cell) => cell.cell_type === "code");
const htmlOf = (cell) => cell.outputs.map(({ data }) => textOf(data?.["text/html"])).join("");
const figuresOf = (cell) =>
  [...htmlOf(cell).matchAll(/data:image\/svg\+xml;base64,([^"]+)/g)].map(([, text]) =>
    Buffer.from(text, "base64").toString(),
  );

/** What each cell shows, without the numbers. */
const outline = (notebook) =>
  codeCells(notebook).map((cell) => ({
    figures: figuresOf(cell).length,
    tables: htmlOf(cell).split("<table>").length - 1,
  }));

function checkOutputs(notebook) {
  for (const cell of codeCells(notebook)) {
    assert.ok(cell.execution_count, `not run: ${textOf(cell.source)}`);
    assert.ok(cell === codeCells(notebook)[0] || cell.outputs.length, `no output: ${textOf(cell.source)}`);
    assert.deepEqual(
      cell.outputs.filter((output) => output.output_type === "error" || output.name === "stderr"),
      [],
    );
    assert.doesNotMatch(
      htmlOf(cell).replace(/base64,[^"]+|<script>.*?<\/script>/gs, ""),
      /NaN|undefined|<progress/,
    );
    for (const figure of figuresOf(cell)) {
      assert.doesNotMatch(figure, /NaN|undefined/);
      const parts = (name) => figure.split(`data-part="${name}"`).length - 1;
      assert.equal(
        parts("x-axis label"),
        parts("x-axis tick label"),
        `an unlabelled axis: ${textOf(cell.source)}`,
      );
    }
  }
}

test("the notebooks are stored small, with outputs and claims", () => {
  assert.equal(notebookNames().length, 11);
  for (const name of notebookNames()) {
    const notebook = read(name);
    checkOutputs(notebook);
    assert.ok(JSON.stringify(notebook).length < 300_000, `${name} is too large`);
    assert.ok(claimsOf(notebook).length >= 5 && codeCells(notebook).flatMap(figuresOf).length >= 5, name);
    assert.equal(
      codeCells(notebook).filter(({ source }) => textOf(source).includes("await interact(")).length,
      1,
    );
  }
});

test("the launcher opens Jupyter with both kernels, or says what to install", (t) => {
  const tools = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  t.after(() => rmSync(tools, { recursive: true }));
  const launch = (PATH) =>
    spawnSync(process.execPath, [join(folder, "tools/main.mjs"), "--no-browser"], {
      env: { ...process.env, PATH },
      encoding: "utf8",
    });
  const absent = launch(tools);
  assert.equal(absent.status, 1);
  assert.match(absent.stderr, /pip install jupyterlab/);

  const fake = `#!/bin/sh
[ "$1" = notebook ] || exit 1
echo "$@"
[ "$2" = --version ] || ls "$(echo "$JUPYTER_PATH" | cut -d: -f1)/kernels"
`;
  writeFileSync(join(tools, "jupyter"), fake);
  chmodSync(join(tools, "jupyter"), 0o755);
  assert.equal(launch(`${tools}:${process.env.PATH}`).stdout, "notebook --no-browser\ndeno\njslab\n");
});

/** Cells that print what they saw. The activation function stalls once, so the call is long on any machine. */
const probe = [
  `import { createEngine, datasets } from "crosscurrent";
import { readdirSync, existsSync } from "node:fs";
const engine = await createEngine();
const graph = await engine.loadGraph(datasets.karate);
let stalled = false;
const plan = await graph.solve({ model: "multi-cascade", rivals: [[0], [33]], k: 2, samples: 20000,
  activation(node, arrivals) {
    for (const end = Date.now() + 1100; !stalled; stalled = Date.now() > end);
    return arrivals[0].campaign;
  } });`,
  `const threads = [];
for (let i = 0; i < 8; i++) {
  const another = await createEngine({ workers: 1 });
  await another.loadGraph(datasets.karate);
  threads.push(existsSync("/proc/self/task") ? readdirSync("/proc/self/task").length : 0);
}
console.log(JSON.stringify(threads));`,
];

const skip = skipUnless(hasJupyter("nbconvert"), "jupyter nbconvert was not found; install Jupyter");

describe("in Jupyter", { skip, concurrency: 2 }, () => {
  const [first] = notebookNames();
  for (const [name, kernel] of [[first, "jslab"], ...notebookNames().map((name) => [name, "deno"])]) {
    test(`${name} runs on ${kernel}, shows what is stored, and its prose holds`, async () => {
      const stored = read(name);
      const fresh = tidy(await executeChecked(stored, kernel));
      checkOutputs(fresh);
      assert.deepEqual(outline(fresh), outline(stored));
    });
  }

  test("on deno, Run All keeps each result under its cell, and an interrupt keeps the variables", () => {
    const request = '{ model: "competitive", rival: [0], seeds: [33]';
    const cells = [
      `import { createEngine, datasets } from "crosscurrent";
const graph = await (await createEngine()).loadGraph(datasets.karate);`,
      ...Array.from({ length: 20 }, (_, i) => `await graph.evaluate(${request}, runs: ${100 + i} })`),
      `await graph.evaluate(${request}, runs: 1e9 })`,
      `await graph.evaluate(${request}, runs: 7 })`,
    ];
    // The interpreter that has Jupyter's client is the one that runs Jupyter.
    const launcher = spawnSync("which", ["jupyter-nbconvert"], { encoding: "utf8" }).stdout.trim();
    const [python, ...flags] = /^#! *(.*)/.exec(readFileSync(launcher, "utf8"))[1].split(" ");
    const { stdout, stderr } = spawnSync(python, [...flags, join(import.meta.dirname, "run_all.py")], {
      input: JSON.stringify(cells),
      cwd: folder,
      env: kernelEnvironment(),
      encoding: "utf8",
      timeout: 300_000,
    });
    assert.ok(stdout, stderr);
    const [, ...outputs] = JSON.parse(stdout);
    assert.deepEqual(
      outputs.map((texts) => texts.map((text) => /from \d+ runs|Interrupted/.exec(text)?.[0])),
      [...Array.from({ length: 20 }, (_, i) => [`from ${100 + i} runs`]), ["Interrupted"], ["from 7 runs"]],
    );
  });

  test("on deno, show displays in a loop, and a last value only once", async () => {
    const cells = [
      'import { show } from "crosscurrent/view";\nfor (const n of [1, 2]) await show("n is " + n);\nawait show("end")',
      'const kept = await show("kept");',
      "kept",
    ];
    const ran = await execute({ ...read(first), cells: cells.map(codeCell) });
    assert.deepEqual(ran.cells.map(htmlOf), [
      "<p>n is 1</p><p>n is 2</p><p>end</p>",
      "<p>kept</p>",
      "<p>kept</p>",
    ]);
  });

  for (const kernel of ["deno", "jslab"]) {
    test(`on ${kernel} a long call shows progress, new engines leave no threads, and a false claim fails`, async () => {
      const claim = {
        cell_type: "markdown",
        metadata: { claims: ["plan.seeds.length === 2", "plan.value < 0"] },
        source: "",
      };
      const notebook = { ...read(first), cells: [...probe.map(codeCell), claim] };
      const failure = await executeChecked(notebook, kernel).then(assert.fail, (error) => error);
      assert.match(failure.message, /numbers:\nplan.value < 0$/);
      const [long, again] = failure.notebook.cells;
      // The bar was shown, and then emptied.
      assert.deepEqual(
        long.outputs.map((output) => [output.output_type, textOf(output.data["text/html"])]),
        [["display_data", ""]],
      );
      const threads = JSON.parse(again.outputs.map(({ text }) => textOf(text)).join(""));
      assert.ok(threads[7] - threads[1] < 4, `threads: ${threads}`);
    });
  }
});
