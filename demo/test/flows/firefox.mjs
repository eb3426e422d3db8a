import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchFirefox, withoutFirefox } from "../../../jsapi/test/support/browser.mjs";
import { serve } from "../../../jsapi/test/support/server.mjs";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { roundOf } from "../support/class.mjs";
import { buildPage, Visitor } from "../support/page.mjs";

test("in Firefox, a drawing is solved and played by a class, and the single file runs", {
  skip: withoutFirefox(),
}, async (t) => {
  buildPage();
  const [browser, host] = await Promise.all([launchFirefox(), serve(join(root, "dist"))]);
  t.after(() => Promise.all([browser.close(), host.close()]));
  const user = new Visitor(await browser.newPage({ viewport: { width: 1366, height: 768 } }));
  const faults = [];
  user.page.on("pageerror", (error) => faults.push(error.message));
  await user.page.goto(`${host.url}/site/#draw`);
  await user.settle();
  await user.press("Add a person");
  await user.choose("Link to", ":Myriel");
  await user.press("Done");
  await user.press("Solve");
  assert.match(await user.verdict(), /^The solver’s 3 seeds win [\d.]+ of 78 nodes/);

  await user.go("#class");
  const link = await user.field("Puzzle link").inputValue();
  await user.go(new URL(link).hash);
  const seeds = ["Valjean", "Myriel", "Gavroche"];
  for (const node of seeds) await user.find(node);
  await user.press("Get my code");
  await user.field("Nickname").fill("Fox");
  const own = await user.text(".code");
  await user.press("Close");
  await user.follow(/collect the codes/);
  // This code is made by another JavaScript engine, which must agree on the puzzle's mark.
  const other = (await roundOf(link)).code("Node", ["Ada", "Napoleon", "Joly"]);
  await user.field("Codes").fill(`${own}\n${other}`);
  await user.press("Show the results");
  assert.equal(await user.text(".headline"), "Fox is the best of 2 students.");

  await user.page.goto(pathToFileURL(join(root, "dist/site/crosscurrent.html")).href);
  await user.press("Solve");
  assert.match(await user.verdict(), /^The solver’s 3 seeds win [\d.]+ of 77 nodes/);
  assert.deepEqual(faults, []);
});

test("in Firefox, a site that has left its host is no longer served", {
  skip: withoutFirefox(),
}, async (t) => {
  buildPage();
  const files = {};
  const [browser, host] = await Promise.all([launchFirefox(), serve(join(root, "dist"), { files })]);
  t.after(() => Promise.all([browser.close(), host.close()]));
  const page = await browser.newPage();
  await page.goto(`${host.url}/site/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller, null, { timeout: 120_000 });

  Object.defineProperty(files, "/site/sw.js", { get: assert.fail });
  files["/site/index.html"] = "<title>Another site</title>";
  await page.reload();
  const installed = () => page.evaluate(async () => Boolean(await navigator.serviceWorker.getRegistration()));
  for (const deadline = Date.now() + 60_000; await installed(); await page.waitForTimeout(100))
    assert.ok(Date.now() < deadline);
  await page.reload();
  assert.equal(await page.title(), "Another site");
});
