import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../../jsapi/test/support/server.mjs";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { flow } from "../support/page.mjs";

const built = (path) => readFileSync(join(root, "dist/site", path), "utf8");

async function cachedVisit(visit, t, files) {
  const host = await serve(join(root, "dist"), { files });
  t.after(() => host.close());
  const user = await visit(`${host.url}/site/`, { serviceWorkers: "allow" });
  await user.page.waitForFunction(() => navigator.serviceWorker.controller);
  return { host, user };
}

flow("after one visit, the page reloads and solves with its host gone", async (visit, t) => {
  const { host, user } = await cachedVisit(visit, t);
  await user.click("Napoleon");
  await host.close();
  await user.reload();
  assert.match(await user.verdict(), /^Your 4 seeds/);
  await user.go("?from=mail#lessons/hubs");
  await user.press("Ada");
  await user.follow("Explore");
  await user.press("Solve");
  assert.match(await user.verdict(), /^The solver’s 4 seeds/);
});

flow(
  "a new release is offered once it is whole, and the work is kept",
  async (visit, t) => {
    const files = {};
    const { user } = await cachedVisit(visit, t, files);
    await user.click("Napoleon");
    const digest = (text) => createHash("sha256").update(text).digest("base64");
    const script = (number) => `${built("assets/page.js")};window.release=${number}`;
    const check = () =>
      user.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    const announce = (number) => {
      files["/site/sw.js"] = built("sw.js").replaceAll(
        digest(built("assets/page.js")),
        digest(script(number)),
      );
    };

    // The list of files has been uploaded, and the script not yet.
    announce(2);
    const outcome = await user.page.evaluate(async () => {
      const registration = await (await navigator.serviceWorker.ready).update();
      const worker = registration.installing;
      return new Promise((ended) => worker.addEventListener("statechange", () => ended(worker.state)));
    });
    assert.equal(outcome, "redundant");

    files["/site/assets/page.js"] = script(2);
    await check();
    await user.button("Reload").click();
    await user.page.waitForFunction(() => window.release === 2);

    // An offer that is passed over is taken at the next visit.
    announce(3);
    files["/site/assets/page.js"] = script(3);
    await user.settle();
    await check();
    await user.button("Reload").waitFor();
    await user.page.reload();
    await user.page.waitForFunction(() => window.release === 3);
    await user.settle();
    assert.match(await user.verdict(), /^Your 4 seeds/);

    // A page that has left its host does not haunt the address.
    Object.defineProperty(files, "/site/sw.js", { get: assert.fail });
    await user.reload();
    const installed = () =>
      user.page.evaluate(async () => Boolean(await navigator.serviceWorker.getRegistration()));
    for (const deadline = Date.now() + 60_000; await installed(); await user.settle())
      assert.ok(Date.now() < deadline);
  },
  { expected: /integrity|Failed to fetch|404/i },
);

flow("a copy of the site in a subfolder keeps its own cache, and is no new release", async (visit, t) => {
  const site = join(root, "dist/site");
  const paths = readdirSync(site, { recursive: true }).filter(
    (path) => !path.startsWith("lite") && statSync(join(site, path)).isFile(),
  );
  const files = Object.fromEntries(
    paths.map((path) => [`/site/old/${path}`, readFileSync(join(site, path))]),
  );
  const { host, user } = await cachedVisit(visit, t, files);
  const { page } = user;
  const controlledFrom = (folder) =>
    page.waitForFunction(
      (url) => navigator.serviceWorker.controller?.scriptURL === url,
      `${host.url}${folder}sw.js`,
    );
  await page.goto(`${host.url}/site/old/`);
  await controlledFrom("/site/old/");
  await user.settle();
  assert.equal(await user.button("Reload").count(), 0);
  assert.equal(await page.evaluate(() => performance.getEntriesByType("navigation")[0].type), "navigate");

  await page.goto(`${host.url}/site/`);
  await user.settle();
  files["/site/sw.js"] = `${built("sw.js")}// The next release.`;
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await user.button("Reload").waitFor();
  await page.waitForFunction(() => navigator.serviceWorker.controller.state === "activated");

  await host.close();
  await page.goto(`${host.url}/site/old/`);
  await user.press("Solve");
  assert.match(await user.verdict(), /^The solver’s \d seeds/);
});

flow("the single file runs from a disk, with nothing beside it", async (visit, t) => {
  const teacher = await visit("#class");
  const link = await teacher.field("Puzzle link").inputValue();
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  t.after(() => rmSync(folder, { recursive: true }));
  copyFileSync(join(root, "dist/site/crosscurrent.html"), join(folder, "page.html"));
  const user = await visit(pathToFileURL(join(folder, "page.html")).href);
  await user.press("Solve");
  const verdict = await user.verdict();
  assert.match(verdict, /^The solver’s 3 seeds win 25\./);
  await user.reload();
  assert.equal(await user.verdict(), verdict);
  assert.equal(await user.page.getByRole("link", { name: "Notebooks" }).count(), 0);

  await user.page.evaluate((link) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", link);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, link);
  await user.button("Get my code").waitFor();
  for (const node of ["Valjean", "Myriel", "Marius"]) await user.click(node);
  await user.press("Get my code");
  await user.field("Nickname").fill("Ada");
  await teacher.field("Codes").fill(await user.text(".code"));
  assert.equal(await teacher.text(".tally"), "1 code counts");
});
