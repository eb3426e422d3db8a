// A reader of the built JupyterLite, served under a sub-path.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { serve } from "../../../jsapi/test/support/server.mjs";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { textOf } from "../../jupyter/tools/jupyter.mjs";

export const serveSite = (options) => serve(join(root, "dist"), options);

/** A first cell. */
export const start = `import { createEngine, datasets } from "crosscurrent";
import { interact, networkOf, networkView, runView, show } from "crosscurrent/view";
const engine = await createEngine({ workers: 2 });
const graph = await engine.loadGraph(datasets.karate);`;

export const plainText = (outputs) =>
  outputs
    .map(({ text, data, traceback }) => textOf(text ?? data?.["text/plain"] ?? traceback?.join("\n")))
    .join("")
    .replaceAll("\x1b", "")
    .replace(/\[[\d;]+m/g, "");

/**
 * Opens a lesson in a fresh profile, after `prepare` has had its page. `done` fails on any error of the page that is
 * not `expected`, and on any request to another host.
 */
export async function openLesson(browser, host, name, { prepare, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 1000 }, ...options });
  const [page, faults] = [await context.newPage(), []];
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => {
    if (!request.url().startsWith("data:") && !request.url().includes(host.url)) faults.push(request.url());
  });

  async function ready() {
    await page.waitForFunction(() => {
      const panel = globalThis.jupyterapp?.shell.currentWidget;
      return panel?.sessionContext?.session?.kernel?.status === "idle" && panel.content.widgets.length > 0;
    });
    await page.locator(".jp-Notebook .jp-RenderedMarkdown").first().waitFor();
  }
  await prepare?.(page);
  await page.goto(`${host.url}/site/lite/lab/index.html?path=${name}`);
  await ready();

  const command = (id, args) =>
    page.evaluate(([id, args]) => jupyterapp.commands.execute(id, args).then(() => {}), [id, args]);
  const notebook = () => page.evaluate(() => jupyterapp.shell.currentWidget.model.toJSON());

  const listed = (name) =>
    page.locator(".jp-DirListing-item", { has: page.getByText(name, { exact: true }) });

  /** Adds a last cell and selects it. */
  const add = (source) =>
    page.evaluate((source) => {
      const { model, content } = jupyterapp.shell.currentWidget;
      model.sharedModel.addCell({ cell_type: "code", source, metadata: { trusted: true } });
      content.activeCellIndex = content.widgets.length - 1;
      content.deselectAll();
    }, source);

  return {
    page,
    command,
    notebook,
    add,
    ready,
    /** Runs a new cell, and gives its outputs. */
    async run(source) {
      await add(source);
      await command("notebook:run-cell");
      return (await notebook()).cells.at(-1).outputs;
    },
    /** Scrolls to the first code cell that holds this text, and gives its output. */
    async outputOf(text) {
      await page.evaluate(async (text) => {
        const { content } = jupyterapp.shell.currentWidget;
        const index = content.widgets.findIndex(
          ({ model }) => model.type === "code" && model.sharedModel.source.includes(text),
        );
        await content.scrollToItem(index, "end");
        document.querySelector("[data-sought]")?.removeAttribute("data-sought");
        content.widgets[index].node.dataset.sought = "";
      }, text);
      return page.locator("[data-sought] .jp-OutputArea");
    },
    /** Drops files, given as bytes by name, into the file browser. */
    async drop(files) {
      const dataTransfer = await page.evaluateHandle(
        (files) => {
          const transfer = new DataTransfer();
          for (const [name, bytes] of files)
            transfer.items.add(new File([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))], name));
          // Only a file from the disk has an entry, by which JupyterLab tells it from a folder.
          DataTransferItem.prototype.webkitGetAsEntry = function () {
            const file = this.getAsFile();
            return { isFile: true, name: file.name, file: (give) => give(file) };
          };
          return transfer;
        },
        Object.entries(files).map(([name, bytes]) => [name, bytes.toString("base64")]),
      );
      await page.locator(".jp-DirListing-content").dispatchEvent("drop", { dataTransfer });
    },
    listed,
    /** Gives the bytes that the file browser's Download saves. */
    async download(name) {
      await listed(name).click({ button: "right" });
      const download = page.waitForEvent("download");
      await page.getByRole("menuitem", { name: "Download" }).click();
      return readFile(await (await download).path());
    },
    async done(expected) {
      await context.close();
      assert.deepEqual(
        faults.filter((fault) => !expected?.test(fault)),
        [],
      );
    },
  };
}
