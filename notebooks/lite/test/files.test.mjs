// What JupyterLite keeps of a reader's files, and when it lets the site's lessons through.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { launchBrowser, withoutBrowser } from "../../../jsapi/test/support/browser.mjs";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { folder, notebookNames } from "../../jupyter/tools/jupyter.mjs";
import { openLesson, plainText, serveSite } from "./reader.mjs";

const [first] = notebookNames();
const title = "Getting started with Crosscurrent";
const heading = ({ page }, text) => page.locator(".jp-Notebook h1", { hasText: text }).first().waitFor();
const retitled = (path, to) => Buffer.from(readFileSync(path, "utf8").replace(title, to));
const withFiles = 'const { readFile, readdir, writeFile } = await import("node:fs/promises");';

describe("files in JupyterLite", { skip: withoutBrowser() }, () => {
  const hosted = {};
  let browser;
  let host;
  before(async () => {
    [browser, host] = [await launchBrowser(), await serveSite({ files: hosted })];
  });
  after(() => Promise.all([browser?.close(), host?.close()]));

  test("a lesson that was only opened is not saved, so a correction arrives", async (t) => {
    const reader = await openLesson(browser, host, first);
    await reader.outputOf("await interact(");
    const untouched = await reader.page.evaluate(async () => {
      const { context, model } = jupyterapp.shell.currentWidget;
      await context.sessionContext.session.kernel.info;
      return !model.dirty && context.contentsModel.last_modified;
    });
    const { content } = JSON.parse(readFileSync(join(root, "dist/site/lite/api/contents/all.json"), "utf8"));
    assert.equal(untouched, content.find(({ name }) => name === first).last_modified);

    const path = `/site/lite/files/${first}`;
    hosted[path] = retitled(join(root, "dist", path), "Corrected");
    t.after(() => delete hosted[path]);
    await reader.page.goto(`${host.url}/site/lite/lab/index.html?path=${first}`);
    await heading(reader, "Corrected");
    await reader.done();
  });

  test("a saved copy of another revision offers the site's, and is kept", async () => {
    const reader = await openLesson(browser, host, first);
    const offer = reader.page.getByRole("button", { name: "Open it, and keep mine" });
    const saveAndReopen = async () => {
      await reader.command("docmanager:save");
      await reader.page.goto(`${host.url}/site/lite/lab/index.html?path=${first}`);
      await reader.ready();
    };
    await reader.run("'my own'");
    await saveAndReopen();
    assert.equal(await offer.count(), 0);

    await reader.page.evaluate(() => jupyterapp.shell.currentWidget.model.deleteMetadata("crosscurrent"));
    await saveAndReopen();
    await offer.click();
    const copy = first.replace(".ipynb", " (copy).ipynb");
    await reader.page.getByText(`Yours is now ${copy}`).waitFor();
    assert.doesNotMatch(JSON.stringify(await reader.notebook()), /my own/);
    assert.match(String(await reader.download(copy)), /my own/);
    await reader.done();
  });

  test("an open document shows what replaces its file, and saves that", async () => {
    const reader = await openLesson(browser, host, first);
    const { page } = reader;
    await reader.run("'before'");
    await reader.drop({ [first]: retitled(join(folder, first), "Uploaded") });
    await page.getByRole("button", { name: "Overwrite" }).click();
    await heading(reader, "Uploaded");
    await reader.ready();
    await reader.run(`${withFiles} await writeFile("note.txt", "old words"); "after"`);
    await reader.command("docmanager:save");
    const saved = String(await reader.download(first));
    assert.match(saved, /# Uploaded.*'after'/s);
    assert.doesNotMatch(saved, /'before'/);

    await reader.command("docmanager:open", { path: "note.txt", options: { mode: "split-right" } });
    await page.locator(".jp-FileEditor", { hasText: "old words" }).waitFor();
    await reader.command("docmanager:open", { path: first });
    await page.waitForFunction(() => jupyterapp.shell.currentWidget.model);
    await reader.run('await writeFile("note.txt", "new words")');
    await page.locator(".jp-FileEditor", { hasText: "new words" }).waitFor();

    await page.evaluate((path) => jupyterapp.serviceManager.contents.delete(path), first);
    await heading(reader, title);

    // A second view of a document must not make its saves wait for each other.
    await reader.command("docmanager:clone");
    await reader.command("docmanager:save");
    await reader.done();
  });

  test("a file downloads as it was uploaded, and its text opens as text", async () => {
    const reader = await openLesson(browser, host, first);
    const text = "source,target\r\nZoë,b\r\n";
    const files = {
      "latin.txt": Buffer.from(text, "latin1"),
      "wide.txt": Buffer.from(`\ufeff${text}`, "utf16le"),
      "latin.csv": Buffer.from(text, "latin1"),
      "marked.csv": Buffer.from(`\ufeff${text}`),
      "latin.json": Buffer.from('[["Zoë", 1]]', "latin1"),
      "long.json": Buffer.from("[[9007199254740993, 1]]"),
      "packed.gz": gzipSync(text),
      "plain.edges": Buffer.from(text),
      "50% sample.csv": Buffer.from(text),
      "my%20net.csv": Buffer.from(text),
    };
    await reader.drop(files);
    for (const [name, bytes] of Object.entries(files))
      assert.deepEqual(await reader.download(name), bytes, name);
    for (const name of ["latin.txt", "wide.txt", "plain.edges"]) {
      await reader.listed(name).dblclick();
      await reader.page.waitForFunction((name) => jupyterapp.shell.currentWidget.context.path === name, name);
      await reader.page.locator(".jp-FileEditor:visible", { hasText: "Zoë,b" }).waitFor();
    }
    await reader.done();
  });

  test("a name may hold a percent sign, through saving, renaming and deleting", async () => {
    const reader = await openLesson(browser, host, first);
    const call = (method, ...args) =>
      reader.page.evaluate(
        ([method, args]) => jupyterapp.serviceManager.contents[method](...args),
        [method, args],
      );
    const printed = async (source) => plainText(await reader.run(`${withFiles} print(${source})`)).trim();
    await reader.run("1");
    await reader.command("docmanager:save");
    await call("rename", first, "100%.ipynb");
    await call("rename", "100%.ipynb", "99%.ipynb");
    await reader.run(`${withFiles} await writeFile("5%.csv", "five"); await writeFile("5%25.csv", "other")`);
    assert.equal(
      await printed('await readFile("5%.csv", "utf8"), await readFile("5%25.csv", "utf8")'),
      "five other",
    );
    await reader.command("docmanager:save");
    assert.match(String(await reader.download("99%.ipynb")), /five other/);

    const { path } = await call("newUntitled", { type: "directory" });
    await call("rename", "5%.csv", `${path}/5%.csv`);
    await call("rename", path, "top 1%");
    await call("rename", "top 1%", "top 2%");
    assert.equal((await call("get", "top 2%/5%.csv", { content: true })).content, "five");
    await call("delete", "5%25.csv");
    assert.equal(
      await printed('(await readdir()).filter((name) => name.includes("%")).join()'),
      "99%.ipynb,top 2%",
    );
    // JupyterLite asks the site for its own files in each folder.
    await reader.done(/404/);
  });
});
