// Stores what the latest release's page leaves behind, from a checkout in which its site is built:
//
//   node demo/test/support/release/store.mjs CHECKOUT
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../../../../jsapi/test/support/browser.mjs";
import { latestIn, store } from "../../../../jsapi/test/support/release/releases.mjs";
import { serve } from "../../../../jsapi/test/support/server.mjs";
import { root } from "../../../../jsapi/test/support/shared.mjs";
import { importModules } from "../source.mjs";
import { browserSettings, Visitor } from "../visitor.mjs";
import { rightChoices } from "./answers.mjs";
import { people } from "./people.mjs";

const checkout = resolve(process.argv[2]);
const release = latestIn(checkout);

const { createEngine } = await import(pathToFileURL(join(checkout, "dist/index.js")));
const sources = relative(root, join(checkout, "demo/src"));
const lessons = await importModules(sources, ["lessons/content/index", "lessons/lesson"]);
store(release, "answers", await rightChoices(lessons, await createEngine({ workers: 0 })));

const [round, homework] = JSON.parse(readFileSync(join(checkout, "demo/test/testdata/class-v1.json")));
const host = await serve(join(checkout, "dist"));
const browser = await launchBrowser();

async function openPage(context) {
  const user = new Visitor(await context.newPage());
  await user.page.goto(`${host.url}/site/`);
  await user.settle();
  return user;
}

const left = {};
for (const [name, { work, look }] of Object.entries(people)) {
  const context = await browser.newContext(browserSettings);
  await work(await openPage(context), { round, homework });
  const { origins } = await context.storageState({ indexedDB: true });
  const { localStorage, indexedDB } = origins[0];
  left[name] = { storage: { localStorage, indexedDB }, found: await look(await openPage(context)) };
}
store(release, "browser", left);
await browser.close();
await host.close();
