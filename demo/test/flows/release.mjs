// What a release's page left in a browser or in a file opens on this one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { releasesFrom, stored } from "../../../jsapi/test/support/release/releases.mjs";
import { saveWhole } from "../support/own-data.mjs";
import { flow } from "../support/page.mjs";
import { people } from "../support/release/people.mjs";

for (const release of releasesFrom("b8fcafa")) {
  for (const [name, { storage, found }] of Object.entries(stored(release, "browser"))) {
    flow(`the ${name} finds the work that ${release} kept in the browser`, async (visit) => {
      const user = await visit("", { storage });
      assert.deepEqual(await people[name].look(user), found);
    });
  }
}

flow("a scenario file of each version opens on the page, and is saved the same", async (visit) => {
  for (const version of [1, 2, 3, 4, 5, 6, 7, 8, "8-learnt"]) {
    // A browser keeps the lesson answers of the file before.
    const user = await visit();
    const name = `scenario-v${version}.json`;
    const file = readFileSync(new URL(`../testdata/${name}`, import.meta.url));
    await user.drop(name, file);
    assert.deepEqual(await saveWhole(user), JSON.parse(file), name);
    await user.page.close();
  }
});
