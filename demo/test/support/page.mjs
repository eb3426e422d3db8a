// One browser and one static host for all the page's tests.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchBrowser, withoutBrowser } from "../../../jsapi/test/support/browser.mjs";
import { serve } from "../../../jsapi/test/support/server.mjs";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { browserSettings, Visitor } from "./visitor.mjs";

export { keepNotices, numberAfter, slowLoads, Visitor } from "./visitor.mjs";

const skip = withoutBrowser();
let started;

let built = false;

export function buildPage() {
  for (const script of built ? [] : ["demo/build.mjs", "demo/build-offline.mjs"])
    execFileSync(process.execPath, [script], { cwd: root });
  built = true;
}

async function start() {
  buildPage();
  // The host serves the folder above the site, so every test runs under a sub-path.
  return { browser: await launchBrowser(), host: await serve(join(root, "dist")) };
}

after(async () => {
  const { browser, host } = (await started) ?? {};
  await browser?.close();
  await host?.close();
});

/**
 * A test of the page. `run` gets `visit(address?, options?)`, which opens the page in a fresh profile.
 * That profile starts with the `localStorage` and `indexedDB` in `options.storage`, if any.
 * The test fails on any console error that `options.expected` does not match, and on any request to another host.
 */
export function flow(name, run, options = {}) {
  test(name, { skip: skip || options.skip }, async (t) => {
    started ??= start();
    const { browser, host } = await started;
    const faults = [];
    const visit = async (address = "", { prepare, storage, ...settings } = {}) => {
      const url = new URL(address, `${host.url}/site/`);
      const context = await browser.newContext({
        ...browserSettings,
        storageState: storage && { cookies: [], origins: [{ origin: url.origin, ...storage }] },
        ...settings,
      });
      t.after(() => context.close());
      context.setDefaultTimeout(60_000);
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(error.error().stack));
      context.on(
        "request",
        (request) => new URL(request.url()).origin === url.origin || faults.push(request.url()),
      );
      const visitor = new Visitor(await context.newPage());
      await prepare?.(visitor.page);
      await visitor.page.goto(url.href);
      await visitor.settle();
      return visitor;
    };
    await run(visit, t);
    assert.deepEqual(
      faults.filter((fault) => !options.expected?.test(fault)),
      [],
    );
  });
}
