// Holds this checkout to each release: what stored seeds draw, what results hold, and what compiles.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as api from "crosscurrent";
import { engineFor, run } from "./support/engine.mjs";
import { draws } from "./support/release/draws.mjs";
import { fields } from "./support/release/fields.mjs";
import { digestOf, folderOf, releases, stored } from "./support/release/releases.mjs";
import { root } from "./support/shared.mjs";

test("graphs, probabilities, priorities and runs are drawn as each release drew them", async (t) => {
  const present = await draws(api, await engineFor(t, { workers: 0 }));
  const changed = releases.flatMap((release) =>
    Object.entries(stored(release, "draws"))
      .filter(([name, digest]) => present[name] !== digest)
      .map(([name]) => `${release} ${name}`),
  );
  assert.deepEqual(changed, []);
  assert.deepEqual(Object.keys(present), Object.keys(stored(releases.at(-1), "draws")));
});

test("every result keeps its fields and their types", async (t) => {
  const present = await fields(api, await engineFor(t, { workers: 0 }));
  const missing = releases.flatMap((release) =>
    Object.entries(stored(release, "fields")).flatMap(([call, paths]) =>
      paths.filter((path) => !present[call]?.includes(path)).map((path) => `${release} ${call}: ${path}`),
    ),
  );
  assert.deepEqual(missing, []);
});

for (const [index, release] of releases.entries()) {
  test(`a program typed against ${release} still compiles`, async () => {
    const entryPoints = (name, types) => ({
      [name]: [join(types, "index.d.ts")],
      [`${name}/view`]: [join(types, "view/index.d.ts")],
    });
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: "es2022",
      module: "preserve",
      moduleResolution: "bundler",
      types: [],
      paths: {
        ...entryPoints("present", join(root, "dist/types")),
        ...entryPoints("released", join(folderOf(release), "types")),
      },
    };
    const files = releases.slice(0, index + 1).map((each) => join(folderOf(each), "added.ts"));
    const project = join(root, ".cache", `tsconfig.${release}.json`);
    mkdirSync(join(root, ".cache"), { recursive: true });
    writeFileSync(project, JSON.stringify({ compilerOptions, files }));
    assert.equal(await run(join(root, "node_modules/.bin/tsc"), ["-p", project]), "");
  });

  // The tests of each format open these. Here they are kept from being written anew to suit a change.
  test(`the golden file of each stored format is that of ${release}`, () => {
    for (const [file, expected] of Object.entries(stored(release, "formats")))
      assert.equal(digestOf(join(root, file)), expected, file);
  });
}

async function openSnapshot(t, version) {
  const engine = await engineFor(t, { workers: 0 });
  return engine.loadGraph(
    readFileSync(join(root, `engine/internal/snapshot/testdata/version${version}.snapshot`)),
  );
}

test("a version 1 snapshot opens through the API", async (t) => {
  const graph = await openSnapshot(t, 1);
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

test("a version 2 snapshot opens through the API, with its categories", async (t) => {
  const graph = await openSnapshot(t, 2);
  const classes = (await graph.nodes()).map(({ categories }) => categories?.class);
  assert.deepEqual(classes, ["5b", undefined, "Zoë's"]);
});

test("a version 3 snapshot opens through the API, with the probabilities of its scheme", async (t) => {
  const graph = await openSnapshot(t, 3);
  const arcs = (await graph.arcs()).map(({ source, target, probability }) => [source, target, probability]);
  assert.deepEqual(arcs, [
    ["a", "Zoë", 0.25],
    ["a", "7", 0.25],
    ["Zoë", "a", 0.25],
  ]);
});
