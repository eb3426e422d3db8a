// Runs the built Observable notebooks and lesson pages in Chromium, as a reader would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { launchBrowser, withoutBrowser } from "../../jsapi/test/support/browser.mjs";
import { serve } from "../../jsapi/test/support/server.mjs";
import { root } from "../../jsapi/test/support/shared.mjs";

describe("the notebooks of the site", { skip: withoutBrowser() }, () => {
  let browser;
  let host;

  before(async () => {
    execFileSync("bash", ["build.sh", "site"], { cwd: root });
    [browser, host] = [await launchBrowser(), await serve(join(root, "dist"))];
  });
  after(() => Promise.all([browser?.close(), host?.close()]));

  /** Opens a notebook. `done` fails on any error so far, and on any request to another host. */
  async function open(name, prepare) {
    const [page, faults] = [await browser.newPage(), []];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().includes(host.url) || faults.push(request.url()));
    if (prepare) await page.addInitScript(prepare);
    await page.goto(`${host.url}/site/notebooks/${name}.html`);
    return {
      page,
      says: (pattern) => page.locator("p", { hasText: pattern }).innerText(),
      set: (label, value) =>
        page.locator("form", { hasText: label }).locator("[type=number]").fill(`${value}`),
      async done() {
        assert.deepEqual([...faults, ...(await page.locator(".observablehq--error").allInnerTexts())], []);
        await page.close();
      },
    };
  }

  /** Runs in the page. Between `hold()` and `release()`, messages to the engine wait in `held`. */
  function holdableEngine() {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      const send = () => postMessage.call(this, message, ...rest);
      if (globalThis.held) globalThis.held.push({ message, send });
      else send();
    };
    globalThis.hold = () => {
      globalThis.held = [];
    };
    globalThis.release = () => {
      const waiting = globalThis.held;
      globalThis.held = undefined;
      for (const { send } of waiting) send();
    };
  }

  test("the competition follows clicks and sliders, and cancels a stale solve", async () => {
    const { page, says, set, done } = await open("competition", holdableEngine);
    await says(/With no seeds you win nobody/);
    await page.locator('[data-node="Marius"]').first().click();
    assert.ok(/wins (\S+) characters/.exec(await says(/Your guess wins/))[1] > 5);
    await says(/starts from [^,]+, [^,]+, [^,]+ and wins/);
    const score = await page.locator("p", { hasText: "provably at least" }).boundingBox();
    assert.ok(score.y > 0 && score.y + score.height < page.viewportSize().height);
    assert.equal(await page.locator("pre:visible").count(), 0);
    const [, won] = /and wins (\S+)/.exec(await says(/starts from/));
    assert.ok(Number(/more than ([\d.]+)\./.exec(await says(/From 100,000/))[1]) >= 0.98 * won);
    const drawn = async (gap) => {
      const [, samples] = /drew ([\d,]+)/.exec(await says(`For a gap of ${gap}%`));
      return Number(samples.replaceAll(",", ""));
    };
    const ordinary = await drawn(2);
    await set("Gap", 1);
    assert.ok((await drawn(1)) > ordinary);
    await says(/is proven to win at least\s+(99|100)%/);
    await page.getByText(/Round \d+ of/).waitFor();

    // Every cell has its answer by now, so the only call that follows is the slider's. Held, it cannot end first.
    await page.evaluate(() => hold());
    await set("Samples", 1e7);
    await page.waitForFunction(() => held.some(({ message }) => message.verb === "solve"));
    await set("Samples", 2000);
    await page.waitForFunction(() => held.some(({ message }) => message.kind === "abort"));
    const [solve, abort] = await page.evaluate(() => held.map(({ message }) => message));
    assert.deepEqual(abort, { kind: "abort", call: solve.call });
    await page.evaluate(() => release());
    await says(/From 2,000 samples/);

    await set("Your seeds", 1);
    await says(/starts from [^,]+ and wins/);
    await says(/Your guess wins/); // the guess outlives the slider
    await page.getByLabel("Show the code").check();
    await page.locator("pre", { hasText: "graph.certify" }).waitFor();
    await done();
  });

  /** Makes a change, and checks that each of these texts is marked as out of date until the engine answers. */
  async function fadesAfter(page, change, texts) {
    const result = (busy, hasText) => page.locator(`main [aria-busy="${busy}"]`, { hasText }).first();
    for (const text of texts) await result(false, text).waitFor();
    await page.evaluate(() => hold());
    await change();
    for (const text of texts) {
      const sign = await result(true, text).evaluate((node) => getComputedStyle(node, "::after").content);
      assert.equal(sign, '"Working…"');
    }
    await page.evaluate(() => release());
    for (const text of texts) await result(false, text).waitFor();
  }

  test("the competition marks each result while it is out of date, and scores both plans alike", async () => {
    const { page, says, set, done } = await open("competition", holdableEngine);
    const click = (node) => page.locator(`[data-node="${node}"]`).first().click();
    await fadesAfter(page, () => click("Marius"), ["the rival wins"]);
    const results = ["the rival wins", "The solver starts from", "is proven to win", /Round \d+ of/];
    await fadesAfter(page, () => set("Rival's seeds", 1), results);
    await fadesAfter(page, () => set("Your seeds", 1), results.slice(1));

    const [, seed, won] = /starts from (\S+) and wins (\S+)/.exec(await says(/starts from/));
    if (seed !== "Marius") await click(seed);
    await says(`Your guess wins ${won} characters`);
    await done();
  });

  test("the experiment has a control for what its messages advise, and marks old results", async () => {
    const { page, says, done } = await open("experiment", holdableEngine);
    const control = (option) => page.getByLabel(option, { exact: true });
    const picker = page.locator("[type=file]");
    await says(/Compared 20 plans/);
    assert.equal(await control("directed").count(), 0);

    const trade = "year,seller,buyer,tons\n2020,Chile,Peru,7\n2020,Cuba,Peru,21\n2021,Peru,Fiji,3\n";
    const file = { name: "trade.csv", mimeType: "text/csv", buffer: Buffer.from(trade) };
    await fadesAfter(page, () => picker.setInputFiles(file), ["nodes and", "auto wins", "as CSV"]);
    await says(/trade.csv could not be read.*columns: \{ source, target \}/);
    await control("columns.source").selectOption("seller");
    await control("columns.target").getByLabel("buyer").check();
    await says(/trade.csv has 4 nodes and 3 arcs/);
    await control("directed").selectOption("false: edges go both ways");
    await says(/trade.csv has 4 nodes and 6 arcs/);

    await picker.setInputFiles(join(root, "jsapi/test/testdata/survey.xlsx"));
    await says(/survey.xlsx has 20 nodes and 42 arcs/);
    await control("mergeCase").selectOption("true: merge such ids");
    await says(/survey.xlsx has 18 nodes/);
    await control("sheet").selectOption("About");
    await page.getByText(/survey.xlsx has 18 nodes/).waitFor({ state: "detached" });
    await control("sheet").selectOption("Form responses");
    await says(/survey.xlsx has 18 nodes/);
    await done();
  });

  test("every notebook is a link away from the page, and takes the theme chosen there", async () => {
    const { page, done } = await open("index");
    await page.getByRole("link", { name: "Crosscurrent", exact: true }).click();
    await page.getByRole("button", { name: "Switch to the dark theme" }).click();
    const look = () =>
      page.evaluate(() => [
        getComputedStyle(document.body).color,
        getComputedStyle(document.documentElement).colorScheme,
      ]);
    const expected = await look();
    await page.getByRole("link", { name: "Lessons" }).click();
    const built = existsSync(join(root, "dist/site/lite"));
    await page.getByRole("link", { name: built ? /in JupyterLite/ : /read the Jupyter lessons/ }).waitFor();
    await page.getByRole("link", { name: "Notebooks" }).click();
    const links = await page
      .getByRole("link", { name: /^(Read|Open)$/ })
      .evaluateAll((all) => all.map(({ href }) => href));
    assert.equal(links.length, 13);
    for (const link of links) {
      await page.goto(link);
      await page.locator("main :is(img, svg)").first().waitFor();
      assert.deepEqual(await look(), expected, link);
    }
    await page.goto(links[0]);
    await page.getByRole("button", { name: "Play" }).click();
    await page.getByText(/Round 1 of/).waitFor();
    await page.getByRole("link", { name: "Lattice" }).click();
    await page.getByRole("heading", { name: "Free samples or discounts?" }).waitFor();
    await done();
  });

  test("the experiment reads the reader's file, and says what is wrong with a bad one", async () => {
    const { page, says, done } = await open("experiment");
    const choose = (name, text) =>
      page.locator("[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await says(/Compared 20 plans against 5 rival seeds/);
    assert.match(await page.locator("tbody tr").last().innerText(), /random\s+20\s+[\d.]+\s+\d+\s+\d/);

    await choose("<b>mine.csv", "source,target\n<img src=x>,b\nb,c\nc,d\nd,e\ne,f\nf,f\n");
    await says(/<b>mine.csv has 6 nodes and 5 arcs/);
    await page.getByText("Dropped 1 self-loop").waitFor();
    await says(/With a budget of 3, auto wins/);
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: /as CSV/ }).click();
    const csv = await readFile(await (await download).path(), "utf8");
    assert.equal(csv[0], "\ufeff");
    assert.equal(csv.trim().split("\n").length, 1 + 4 * 3);

    await choose("bad.csv", "source,target,probability\na,b,1.5\n");
    assert.match(await says(/bad.csv could not be read/), /line 2.*1\.5/);
    await says(/With a budget of 20, auto wins/);
    await done();
  });
});
