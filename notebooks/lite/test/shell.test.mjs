// JupyterLite as a part of the site.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { launchBrowser, withoutBrowser } from "../../../jsapi/test/support/browser.mjs";
import { notebookNames } from "../../jupyter/tools/jupyter.mjs";
import { openLesson, plainText, serveSite } from "./reader.mjs";

const [first, second] = notebookNames();

describe("JupyterLite in the site", { skip: withoutBrowser() }, () => {
  let browser;
  let host;
  before(async () => {
    [browser, host] = [await launchBrowser(), await serveSite()];
  });
  after(() => Promise.all([browser?.close(), host?.close()]));

  test("it takes the page's theme, and both Back and its link lead there", async () => {
    const home = `${host.url}/site/index.html`;
    const reader = await openLesson(browser, host, first, {
      async prepare(page) {
        await page.goto(home);
        await page.getByRole("button", { name: "Switch to the dark theme" }).click();
      },
    });
    const { page } = reader;
    const toLight = page.getByRole("button", { name: "Switch to the light theme" });
    await page.locator('body[data-jp-theme-light="false"] .jp-Notebook').waitFor();
    await reader.listed(second).dblclick();
    await page.getByRole("tab", { name: second }).waitFor();
    await page.goBack();
    await toLight.click();

    await page.goForward();
    await page.locator('body[data-jp-theme-light="true"] #main').waitFor();
    await page.getByRole("link", { name: "Crosscurrent", exact: true }).click();
    await page.getByRole("button", { name: "Switch to the dark theme" }).waitFor();
    await reader.done();
  });

  test("a link brings its lesson to the front, once, or says that there is none", async () => {
    const reader = await openLesson(browser, host, first);
    const { page } = reader;
    const follow = (path) =>
      page.goto(`${host.url}/site/lite/lab/index.html?path=${encodeURIComponent(path)}`);
    const tabs = () => page.locator("#jp-main-dock-panel").getByRole("tab").allInnerTexts();
    await reader.listed(second).dblclick();
    await page.getByRole("tab", { name: second }).waitFor();
    // The open tabs are stored a moment after they change.
    await page.evaluate(async (second) => {
      const stored = async () => (await jupyterapp.serviceManager.workspaces.fetch("default")).data;
      while ((await stored())["layout-restorer:data"]?.main.current !== `notebook:${second}`);
    }, second);
    await follow(first);
    await page.getByRole("tab", { name: second }).waitFor();
    await page.getByRole("tab", { name: first, selected: true }).waitFor();
    assert.deepEqual(await tabs(), [first, second]);

    await follow("50%.ipynb");
    await page.getByText("There is no 50%.ipynb on the site").waitFor();
    await reader.done();
  });

  test("a lesson that opens in a tab without frames, as one in the background, takes commands", async () => {
    const withoutFrames = () => {
      const sleep = (ms) => new Promise((go) => setTimeout(go, ms));
      const looked = (async () => {
        while (!globalThis.jupyterapp) await sleep(20);
        await jupyterapp.restored;
        await sleep(1000);
      })();
      const schedule = requestAnimationFrame;
      globalThis.requestAnimationFrame = (run) => void looked.then(() => schedule(run));
    };
    const prepare = (page) => page.addInitScript(withoutFrames);
    const reader = await openLesson(browser, host, first, { prepare });
    assert.equal(plainText(await reader.run("6 * 7")), "42");
    await reader.done();
  });

  test("on a phone, a lesson has the screen's width", async () => {
    const reader = await openLesson(browser, host, first, { viewport: { width: 390, height: 844 } });
    const { page } = reader;
    const isWide = (path) => {
      const { context, node } = jupyterapp.shell.currentWidget;
      return context?.path === path && node.clientWidth > 300;
    };
    await page.waitForFunction(isWide, first);
    await page.getByRole("tab", { name: /File Browser/ }).click();
    await reader.listed(second).dblclick();
    await page.waitForFunction(isWide, second);
    await reader.done();
  });

  test("stored outputs show without commas between their lines", async () => {
    const reader = await openLesson(browser, host, first);
    const output = await reader.outputOf("await show(graph)");
    await output.getByRole("img").waitFor();
    assert.match(await output.innerText(), /Probabilities: weighted-cascade\.\s+Read as JSON, [^\n]*\.\s*$/);
    await reader.done();
  });
});
