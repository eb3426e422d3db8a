// Holds this checkout to the release: what stored seeds draw, what results hold, and what compiles.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as api from "crosscurrent";
import { engineFor, run } from "./support/engine.mjs";
import { draws, fields, stored } from "./support/release.mjs";
import { root } from "./support/shared.mjs";

const released = (name) => JSON.parse(readFileSync(join(stored, `${name}.json`), "utf8"));

test("graphs, probabilities, priorities and runs are drawn as the release drew them", async (t) => {
  assert.deepEqual(await draws(api, await engineFor(t, { workers: 0 })), released("draws"));
});

test("every result keeps its fields and their types", async (t) => {
  const present = await fields(api, await engineFor(t, { workers: 0 }));
  const missing = Object.entries(released("fields")).flatMap(([call, paths]) =>
    paths.filter((path) => !present[call].includes(path)).map((path) => `${call}: ${path}`),
  );
  assert.deepEqual(missing, []);
});

test("a program typed against the release still compiles", async () => {
  assert.equal(await run(join(root, "node_modules/.bin/tsc"), ["-p", stored]), "");
});

// The tests of each format open these. Here they are kept from being written anew to suit a change.
test("the golden file of each stored format is the release's", () => {
  const digest = (file) =>
    createHash("sha256")
      .update(readFileSync(join(root, file)))
      .digest("hex")
      .slice(0, 16);
  for (const [file, expected] of Object.entries(released("formats")))
    assert.equal(digest(file), expected, file);
});

test("the release's snapshot opens through the API", async (t) => {
  const snapshot = readFileSync(join(root, "engine/internal/snapshot/testdata/version1.snapshot"));
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(snapshot);
  assert.deepEqual(
    (await graph.arcs()).map(({ source, target, weight, rivalProbability }) => [
      source,
      target,
      weight,
      rivalProbability,
    ]),
    [
      ["a", "Zoë", 1, 0],
      ["a", "7", -2.5, 0.1],
      ["Zoë", "a", 3, 1],
    ],
  );
});
