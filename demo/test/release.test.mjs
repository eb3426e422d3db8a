// Holds the lessons to each release. flows/release.mjs does the same for the work that it kept.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engineFor } from "../../jsapi/test/support/engine.mjs";
import { releasesFrom, stored } from "../../jsapi/test/support/release/releases.mjs";
import { rightChoices } from "./support/release/answers.mjs";
import { importSource } from "./support/source.mjs";

test("the answers in a release's homework codes are marked as it marked them", async (t) => {
  const lessons = await importSource("lessons/content/index", "lessons/lesson");
  const present = await rightChoices(lessons, await engineFor(t, { workers: 0 }));
  for (const release of releasesFrom("b8fcafa")) {
    for (const [question, expected] of Object.entries(stored(release, "answers")))
      assert.deepEqual(present[question], expected, `${release} ${question}`);
  }
});
