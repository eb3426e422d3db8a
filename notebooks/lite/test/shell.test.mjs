// JupyterLite as a part of the site.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { launchBrowser, withoutBrowser } from "../../../jsapi/test/support/browser.mjs";
import { notebookNames } from "../../jupyter/tools/jupyter.mjs";
import { openLesson, serveSite } from "./reader.mjs";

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
    await page.locator('body[data-jp-theme-light="false"]').waitFor();
    await reader.listed(second).dblclick();
    await page.getByRole("tab", { name: second }).waitFor();
    await page.goBack();
    await toLight.click();

    await page.goForward();
    await page.locator('body[data-jp-theme-light="true"]').waitFor();
    await page.getByRole("link", { name: "Crosscurrent", exact: true }).click();
    await page.getByRole("button", { name: "Switch to the dark theme" }).waitFor();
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
    assert.match(await output.innerText(), /Probabilities: weighted-cascade\.\s*$/);
    await reader.done();
  });
});
