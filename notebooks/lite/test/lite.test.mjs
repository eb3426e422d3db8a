// Runs the lessons in the built JupyterLite, and plays with it as a student would.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  launchBrowser,
  launchFirefox,
  withoutBrowser,
  withoutFirefox,
} from "../../../jsapi/test/support/browser.mjs";
import { checkOf, untrueIn } from "../../jupyter/tools/claims.mjs";
import { notebookNames, textOf } from "../../jupyter/tools/jupyter.mjs";
import { openLesson, plainText, serveSite, start } from "./reader.mjs";

const [first] = notebookNames();
const endless = (more = "") =>
  `graph.evaluate({ model: "competitive", rival: [0], seeds: [33], runs: 1e9, ${more} })`;

async function runLesson(reader) {
  await reader.command("notebook:clear-all-cell-outputs");
  await reader.command("notebook:run-all-cells");
  const notebook = await reader.notebook();
  for (const { source, outputs } of notebook.cells.filter(({ cell_type }) => cell_type === "code").slice(1)) {
    const faults = outputs.filter(({ output_type, name }) => output_type === "error" || name === "stderr");
    assert.equal(plainText(faults), "");
    const results = outputs.filter(({ data }) => data?.["text/plain"]);
    assert.equal(results.length, 1, textOf(source));
  }
  assert.deepEqual(untrueIn(await reader.run(checkOf(notebook))), []);
}

/** Does something to a Play panel, and waits for another answer. */
async function play(panel, action) {
  const result = panel.locator('[data-part="result"]');
  const before = await result.textContent();
  await action();
  const changed = ([node, before]) => node.ariaBusy === "false" && node.textContent !== before;
  await panel.page().waitForFunction(changed, [await result.elementHandle(), before]);
  assert.deepEqual(await result.getByRole("alert").allTextContents(), []);
  return result.textContent();
}

describe("JupyterLite", { skip: withoutBrowser() }, () => {
  let browser;
  let host;
  before(async () => {
    [browser, host] = [await launchBrowser(), await serveSite()];
  });
  after(() => Promise.all([browser?.close(), host?.close()]));

  for (const name of notebookNames()) {
    test(`${name} runs, its prose holds, and each of its controls answers`, async () => {
      const reader = await openLesson(browser, host, name);
      await runLesson(reader);
      const panel = await reader.outputOf("await interact(");
      await panel.locator("input, select").first().waitFor();
      for (const menu of await panel.locator("select").all())
        await play(panel, () => menu.selectOption({ index: 1 }));
      for (const slider of await panel.getByRole("slider").all())
        for (const end of ["End", "Home"]) {
          const at = await slider.evaluate(
            (input, end) => input.value === input[end === "End" ? "max" : "min"],
            end,
          );
          if (!at) await play(panel, () => slider.press(end));
        }
      await reader.done();
    });
  }

  test("a run plays, a network zooms, a click places a seed, and a slider solves again", async () => {
    const reader = await openLesson(browser, host, first, { colorScheme: "dark" });
    await reader.command("notebook:run-all-cells");
    const run = await reader.outputOf("graph.simulate");
    await run.getByRole("button", { name: "Play" }).click();
    await run.getByText(/Round 1 of/).waitFor();

    const panel = await reader.outputOf("await interact(");
    const node = (id) => panel.locator(`[data-node="${id}"]`);
    assert.match(await play(panel, () => node(33).click()), /Your seeds: 5, 24, 33\./);
    assert.match(
      await play(panel, () => panel.getByRole("slider").fill("4")),
      /The solver's: (\d+, ){3}\d+\./,
    );
    const [, chosen] = /The solver's: (.*?)\./.exec(
      await panel.locator('[data-part="result"]').textContent(),
    );
    const [own, solvers] = [["5", "24", "33"], chosen.split(", ")];
    for (const id of [...own, ...solvers])
      if (own.includes(id) !== solvers.includes(id)) await play(panel, () => node(id).click());
    const bars = await panel.getByRole("img", { name: /bar chart/ }).getAttribute("aria-label");
    assert.match(bars, /You\D+([\d.]*\d)\D+The solver\D+\1\D*$/, "the same seeds have the same score");
    const apart = async () => Math.abs((await node(2).boundingBox()).x - (await node(8).boundingBox()).x);
    const before = await apart();
    await panel.getByRole("button", { name: "Zoom in" }).click();
    assert.ok(Math.abs((await apart()) / before - 2) < 0.3);
    const ink = await node(33).evaluate((node) => getComputedStyle(node).color);
    assert.match(ink, /255, 255, 255/);

    const cells = (await reader.notebook()).cells.length;
    await panel.getByRole("application").pressSequentially("dd");
    assert.equal((await reader.notebook()).cells.length, cells);
    await reader.done();
  });

  test("a slider aborts the stale call, and shows an error in place", async () => {
    const reader = await openLesson(browser, host, first);
    await reader.run(`${start}
const ends = [];
await interact({ k: { min: 1, max: 4 } }, async ({ k }, signal) => {
  if (k === 2) await ${endless("signal")}.catch((error) => ends.push(error.name));
  return k === 4 ? graph.solve({ model: "<b>", k }) : "k is " + k;
})`);
    const panel = await reader.outputOf("const ends");
    await panel.getByRole("slider").fill("2");
    assert.equal(await play(panel, () => panel.getByRole("slider").fill("3")), "k is 3");
    await reader.command("notebook:move-cell-up");
    await reader.outputOf("const ends");
    assert.equal(await panel.getByRole("slider").inputValue(), "3");
    await panel.getByText("k is 3").waitFor();
    await panel.getByRole("slider").fill("4");
    assert.match(await panel.getByRole("alert").textContent(), /"<b>"/);
    assert.equal(plainText(await reader.run("ends")), "[ 'AbortError' ]");
    await reader.done();
  });

  test("a run on a large network has its player, and is stored small", async () => {
    const reader = await openLesson(browser, host, first);
    const outputs = await reader.run(`${start}
const town = await engine.generateGraph({ kind: "barabasi-albert", nodes: 2000, edgesPerNode: 2 });
await show(networkView(await networkOf(town)), town.simulate({ model: "competitive", rival: [0], seeds: [1] }))`);
    assert.ok(JSON.stringify(outputs).length < 300_000);
    const output = await reader.outputOf("nodes: 2000");
    await output.getByRole("button", { name: "Step back" }).click();
    await output.locator('.crosscurrent-run [data-renderer="webgl"] canvas').first().waitFor();
    await reader.done();
  });

  test("show and print display at once and in order, and a last value only once", async () => {
    const reader = await openLesson(browser, host, first);
    const texts = async (source) => (await reader.run(source)).map((output) => plainText([output]).trim());
    await reader.run(start);
    assert.deepEqual(
      await texts('for (const n of [1, 2]) { print("at", n); await show("n is " + n) }\nawait show("end")'),
      ["at 1", "n is 1", "at 2", "n is 2", "end"],
    );
    const late = 'new Promise((give) => setTimeout(give, 50, "slow"))';
    assert.deepEqual(await texts(`for (const word of [${late}, "quick"]) show(word)`), ["slow", "quick"]);
    assert.deepEqual(await texts('const kept = await show("kept"); kept.html'), ["kept", "'<p>kept</p>'"]);
    assert.deepEqual(await texts("kept"), ["kept"]);

    await reader.run(`const view = networkView(await networkOf(graph), { width: 200 });
for (const seeds of [[1], [1, 2], [1, 2, 3]]) { view.update({ seeds }); await show(view) }`);
    const output = await reader.outputOf("view.update({ seeds })");
    for (const name of [/1 seed\./, /2 seeds/]) await output.getByRole("img", { name }).waitFor();
    await reader.done();
  });

  test("a run view is stored with its run, and plays after a reload", async () => {
    const reader = await openLesson(browser, host, first);
    const outputs = await reader.run(`${start}
const steps = await graph.simulate({ model: "competitive", rival: [0], seeds: [33], randomSeed: 3 });
runView(await networkOf(graph), steps)`);
    assert.match(plainText(outputs), /Nodes reached by round 5: Us 6, Rival 16/);
    await (await reader.outputOf("runView(await")).getByText("Round 0 of 5").waitFor();
    await reader.command("docmanager:save");
    await reader.page.reload();
    await reader.ready();
    const stored = await reader.outputOf("runView(await");
    const end = await stored.locator("img").getAttribute("src");
    await stored.getByRole("button", { name: "Step back" }).click();
    await stored.getByText("Round 4 of 5").waitFor();
    assert.notEqual(await stored.locator("img").getAttribute("src"), end);
    await reader.done();
  });

  test("a cell prints, fails with its line, and completes names", async () => {
    const reader = await openLesson(browser, host, first);
    const printed = await reader.run(
      `${start}\nconsole.log("%d nodes", graph.nodeCount, new Map([[1, [2]]]))`,
    );
    assert.equal(plainText(printed), "34 nodes Map(1) { 1 => [ 2 ] }\n");
    assert.equal(
      plainText(await reader.run('console.table([{ a: 100, b: "x" }, { b: [] }])')),
      "   a    b\n0  100  'x'\n1       []\n",
    );
    assert.match(
      plainText(await reader.run('\nawait graph.solve({ model: "competitive", rival: ["nobody"], k: 1 })')),
      /^CrosscurrentError: .*nobody.*\nLine 2 of this cell\n {2}await graph.solve/,
    );
    await reader.add("");
    await reader.command("notebook:enter-edit-mode");
    await reader.page.locator(".jp-mod-active .cm-content").pressSequentially("graph.s");
    await reader.page.keyboard.press("Tab");
    await reader.page.locator(".jp-Completer-item", { hasText: "simulate" }).waitFor();
    await reader.done();
  });

  test("an interrupt aborts a solve and keeps the variables, and a restart frees the workers", async () => {
    const reader = await openLesson(browser, host, first);
    const { page } = reader;
    const working = () => page.workers().length;
    await reader.run(`${start}\ngraph`);
    const solve = 'graph.solve({ model: "competitive", rival: [0], k: 6, algorithm: "celf", samples: 1e7 })';
    const running = reader.run(`let how;\nawait ${solve}.finally(() => (how = "ended"))`);
    await page.locator(".jp-OutputArea progress").waitFor();
    await page.getByRole("button", { name: /Interrupt the kernel/ }).click();
    assert.match(plainText(await running), /Interrupted.*\nLine 2 of this cell/);
    assert.equal(await page.locator(".jp-OutputArea progress").count(), 0);
    assert.equal(plainText(await reader.run("how + (await graph.nodes()).length")), "'ended34'");

    const looping = reader.run('console.log("loop" + "ing"); for (;;);');
    await page.getByText("looping").waitFor();
    await page.getByRole("button", { name: /Interrupt the kernel/ }).click();
    assert.match(plainText(await looping), /Interrupted/);

    await reader.add(`await ${endless()}`);
    await page.evaluate(() => void jupyterapp.commands.execute("notebook:run-cell"));
    await page.locator(".jp-OutputArea progress").waitFor();
    assert.ok(working() > 0);
    const freed = page.workers().map((worker) => new Promise((closed) => worker.on("close", closed)));
    await page.evaluate(() => jupyterapp.shell.currentWidget.sessionContext.restartKernel());
    await Promise.all(freed);
    assert.equal(plainText(await reader.run("typeof graph")), "'undefined'");
    await (await reader.outputOf("workers: 2")).getByRole("img", { name: /34 nodes/ }).waitFor();
    await reader.done();
  });

  test("a dropped file loads, a CSV is written back, and edits survive a reload", async () => {
    const reader = await openLesson(browser, host, first);
    const { page } = reader;
    const edges = "source,target,probability\nZoë,b,1\nb,c,1\nd,e,1\n";
    const files = {
      "network.csv": Buffer.from(edges, "latin1"),
      "my net.txt.gz": gzipSync(edges),
      "plain.txt": Buffer.from(edges),
      "long.json": Buffer.from('{ "links": [[9007199254740993, 1]] }'),
      "large.csv": Buffer.from(`\ufeff${edges.repeat(20_000)}`, "utf16le"),
    };
    await reader.drop(files);
    const listed = (name) => reader.listed(name).waitFor();
    for (const name of Object.keys(files)) await listed(name);

    const prose = (await reader.notebook()).cells.map(({ source }) => textOf(source)).join("\n");
    await reader.run(start);
    assert.match(plainText(await reader.run(/```js\n(.*?)```/s.exec(prose)[1])), /Seeds: Zoë, d/);
    await listed("answer.csv");
    assert.match(plainText(await reader.run('console.log(await readFile("answer.csv", "utf8"))')), /Zoë/);
    assert.match(plainText(await reader.run('engine.loadGraph(readFile("./my net.txt.gz"))')), /^5 nodes/);
    for (const [name, bytes] of Object.entries(files)) {
      const sum = await reader.run(`(await readFile("${name}")).reduce((sum, byte, i) => sum + byte * i, 0)`);
      assert.equal(
        Number(plainText(sum)),
        bytes.reduce((sum, byte, i) => sum + byte * i, 0),
        name,
      );
    }
    const names = await reader.run('console.log(String(await (await import("node:fs/promises")).readdir()))');
    assert.equal(
      plainText(names).trim(),
      String([...notebookNames(), ...Object.keys(files), "answer.csv"].sort()),
    );
    assert.match(plainText(await reader.run('await readFile("gone.csv")')), /no "gone.csv" beside/);
    assert.match(plainText(await reader.run('await writeFile("no/a.csv", "")')), /no "no\/" beside/);

    await reader.run("own // my own");
    // The last keys are typed while two saves are under way, as when Ctrl+S meets an autosave.
    await page.evaluate(async () => {
      const { context, content } = jupyterapp.shell.currentWidget;
      const saves = [context.save(), context.save()];
      setTimeout(() => (content.activeCell.model.sharedModel.source += " edit"));
      await Promise.all(saves);
    });
    await page.waitForFunction(() => !jupyterapp.shell.currentWidget.model.dirty);
    await page.reload();
    await reader.ready();
    await (await reader.outputOf("my own edit")).getByRole("img", { name: /5 nodes/ }).waitFor();
    await listed("answer.csv");
    await reader.done();
  });

  test("the page leads to it, with the page's own cache at work", async () => {
    const page = await browser.newPage();
    await page.goto(`${host.url}/site/#lessons`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.getByRole("link", { name: /JupyterLite/ }).click();
    await page.getByRole("heading", { name: "Getting started with Crosscurrent" }).waitFor();
    await page.goto(`${host.url}/site/notebooks/3-benefit.html`);
    await page.getByRole("link", { name: /JupyterLite/ }).click();
    await page.locator(".jp-Notebook h1", { hasText: "When reaching someone costs money" }).waitFor();
    await page.close();
  });

  test("the first lesson runs in Firefox", { skip: withoutFirefox() }, async (t) => {
    const firefox = await launchFirefox();
    t.after(() => firefox.close());
    const reader = await openLesson(firefox, host, first);
    await runLesson(reader);
    const panel = await reader.outputOf("await interact(");
    assert.match(await play(panel, () => panel.locator('[data-node="33"]').click()), /5, 24, 33/);
    assert.match(plainText(await reader.run("\nnull.x")), /Line 2 of this cell/);
    await reader.done();
  });
});
