import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { engineFor } from "../../jsapi/test/support/engine.mjs";
import { importSource } from "./support/source.mjs";

const { readScenario, writeScenario, looksLikeScenario, readLink, writeLink, opening } = await importSource(
  "scenario/file",
  "scenario/link",
  "scenario/scenario",
);
const golden = (name) => readFileSync(new URL(`testdata/${name}`, import.meta.url), "utf8").trim();
const stored = JSON.parse(golden("scenario-v1.json"));
const bytes = (text) => new TextEncoder().encode(text);

test("a version 1 file and link open whole, and are written back the same", async () => {
  const { format, version, ...fields } = stored;
  const data = bytes("source,target\nAda,Ben\nBen,Zoë\nZoë,Dev\n");
  const expected = { ...fields, network: { ...fields.network, data } };
  assert.deepEqual(readScenario(golden("scenario-v1.json")), expected);
  assert.deepEqual(await readLink(golden("link-v1.txt")), expected);
  assert.deepEqual(JSON.parse(writeScenario(expected)), stored);
  const [, payload] = (await writeLink(expected, "page")).split("page#s=1.");
  assert.deepEqual(JSON.parse(inflateSync(Buffer.from(payload, "base64url"))), stored);
});

test("a version 2 file opens whole, and is written back the same", async () => {
  const scenario = readScenario(golden("scenario-v2.json"));
  assert.deepEqual(scenario.network.nodes, { name: "pupils.csv", data: bytes("id,class\nAda,5a\n") });
  assert.deepEqual(JSON.parse(writeScenario(scenario)), JSON.parse(golden("scenario-v2.json")));
  assert.deepEqual(await readLink(await writeLink(scenario, "")), scenario);
});

test("a version 3 file opens whole, and is written back the same", async () => {
  const scenario = readScenario(golden("scenario-v3.json"));
  assert.deepEqual(scenario.question, JSON.parse(golden("scenario-v3.json")).question);
  assert.deepEqual(JSON.parse(writeScenario(scenario)), JSON.parse(golden("scenario-v3.json")));
  assert.deepEqual(await readLink(await writeLink(scenario, "")), scenario);
});

test("a version 4 file opens whole, and is version 1 again without the computer", () => {
  const scenario = readScenario(golden("scenario-v4.json"));
  assert.equal(scenario.game.computer, true);
  assert.deepEqual(JSON.parse(writeScenario(scenario)), JSON.parse(golden("scenario-v4.json")));
  const friendly = { ...scenario, game: { ...scenario.game, computer: undefined } };
  assert.equal(JSON.parse(writeScenario(friendly)).version, 1);
});

test("a version 5 file opens whole, and each of its additions needs that version", async () => {
  const { format, version, ...fields } = JSON.parse(golden("scenario-v5.json"));
  const scenario = readScenario(golden("scenario-v5.json"));
  assert.deepEqual(scenario, fields);
  assert.deepEqual(JSON.parse(writeScenario(scenario)), { format, version, ...fields });
  assert.deepEqual(await readLink(await writeLink(scenario, "")), scenario);
  for (const field of ["screen", "network", "preferences", "game", "experiment", "puzzle"])
    assert.equal(JSON.parse(writeScenario({ ...opening, [field]: scenario[field] })).version, 5, field);
});

test("a version 6 file opens whole, and each of its additions needs that version", async (t) => {
  const scenario = readScenario(golden("scenario-v6.json"));
  assert.deepEqual(JSON.parse(writeScenario(scenario)), JSON.parse(golden("scenario-v6.json")));
  assert.deepEqual(await readLink(await writeLink(scenario, "")), scenario);
  const file = { kind: "file", name: "a.csv", data: bytes("a,b") };
  const additions = [
    { network: { ...file, graphOnly: true } },
    { network: { ...file, rules: 3 } },
    { experiment: scenario.experiment },
  ];
  for (const fields of additions)
    assert.equal(JSON.parse(writeScenario({ ...opening, ...fields })).version, 6);

  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(scenario.network.data);
  const classes = (await graph.nodes()).map(({ id, categories }) => `${id} ${categories.class}`);
  assert.deepEqual([classes, graph.arcCount], [["Ada 5E1", "Ben 5E2", "Zoë 5E1"], 2]);
});

test("a version 7 file opens whole, and each of its additions needs that version", async () => {
  const { format, version, ...fields } = JSON.parse(golden("scenario-v7.json"));
  const scenario = readScenario(golden("scenario-v7.json"));
  assert.deepEqual(scenario, fields);
  assert.deepEqual(JSON.parse(writeScenario(scenario)), { format, version, ...fields });
  assert.deepEqual(await readLink(await writeLink(scenario, "")), scenario);
  const additions = [
    ...["model", "joining", "loyalty", "margin"].map((field) => ({ [field]: scenario[field] })),
    { model: "fixed-threshold" },
    { joining: { threshold: 0 } },
    { joining: { needs: 2 } },
  ];
  for (const addition of additions) {
    const written = writeScenario({ ...opening, ...addition });
    assert.equal(JSON.parse(written).version, 7);
    assert.deepEqual(readScenario(written), { ...opening, ...addition });
  }
});

test("an experiment's repeats, networks and centralities each need version 8", () => {
  const file = golden("scenario-v8-experiment.json");
  const { format, version, ...fields } = JSON.parse(file);
  assert.deepEqual(readScenario(file), fields);
  assert.deepEqual(JSON.parse(writeScenario(fields)), { format, version, ...fields });
  const withOnly = (part) => writeScenario({ ...opening, experiment: { ...opening.experiment, ...part } });
  for (const field of ["algorithms", "repeats", "networks"])
    assert.equal(JSON.parse(withOnly({ [field]: fields.experiment[field] })).version, 8, field);
  assert.equal(JSON.parse(withOnly({ algorithms: ["degree"], repeats: undefined })).version, 1);
  assert.throws(() => readScenario(withOnly({ repeats: 0 })), /experiment\.repeats must be a number from 2/);
  assert.throws(
    () => readScenario(withOnly({ networks: ["x"] })),
    /experiment\.networks\[0\] must be one of/,
  );
});

test("a version 8 file opens whole, and each of its additions needs that version", async () => {
  const { format, version, ...fields } = JSON.parse(golden("scenario-v8.json"));
  const scenario = readScenario(golden("scenario-v8.json"));
  assert.deepEqual(scenario, fields);
  assert.deepEqual(JSON.parse(writeScenario(scenario)), { format, version, ...fields });
  assert.deepEqual(await readLink(await writeLink(scenario, "")), scenario);
  for (const field of ["model", "remove", "removed", "cut", "question", "history"])
    assert.equal(JSON.parse(writeScenario({ ...opening, [field]: scenario[field] })).version, 8, field);
  const emptied = { ...opening, removed: [], cut: [] };
  assert.deepEqual(readScenario(writeScenario(emptied)), opening);
  assert.equal(JSON.parse(writeScenario(emptied)).version, 1);
});

test("version 8 also holds learnt chances, and plans that are fair or hold up", async (t) => {
  const text = golden("scenario-v8-learnt.json");
  const scenario = readScenario(text);
  assert.deepEqual(JSON.parse(writeScenario(scenario)), JSON.parse(text));
  assert.deepEqual(await readLink(await writeLink(scenario, "")), scenario);
  assert.deepEqual(scenario.network.earlier.data, bytes("source,target\nAda,Ben\nBen,Zoë\n"));
  const graph = await (await engineFor(t, { workers: 0 })).loadGraph(scenario.network.data);
  assert.deepEqual(
    (await graph.arcs()).map(({ probability }) => probability),
    [0.75, 0.25],
  );

  const { network, question } = scenario;
  for (const addition of [{ network }, { question }, { question: { scale: [0.5, 1, 2] } }]) {
    const written = writeScenario({ ...opening, ...addition });
    assert.equal(JSON.parse(written).version, 8);
    assert.deepEqual(readScenario(written), { ...opening, ...addition });
  }
  const refusals = [
    [{ question: { scale: [1], fairTo: "class" } }, /question\.fairTo must be left out beside scale/],
    [{ question: { atLeast: 2, scale: [1] } }, /question\.scale must be left out beside atLeast/],
    [{ question: { scale: [] } }, /question\.scale must be 1 to 16 different numbers/],
    [{ question: { scale: [2, 2] } }, /different numbers/],
    [{ network: { ...network, earlier: network } }, /network\.earlier\.earlier must be left out/],
  ];
  for (const [fields, cause] of refusals)
    assert.throws(() => readScenario(writeScenario({ ...opening, ...fields })), cause);
});

test("a field that version 1 leaves out keeps its meaning", () => {
  const full = JSON.parse(golden("defaults-v1.json"));
  const { format, version, network } = full;
  assert.deepEqual(
    JSON.parse(writeScenario(readScenario(JSON.stringify({ format, version, network, game: {} })))),
    full,
  );
});

test("the guide's scenario opens", () => {
  const guide = readFileSync(new URL("../../docs/scenarios.md", import.meta.url), "utf8");
  assert.equal(readScenario(/```json\n(.*?)```/s.exec(guide)[1]).screen, "game");
});

test("any names and bytes survive a file and a link", async () => {
  const names = fc.uniqueArray(fc.oneof(fc.string({ unit: "binary" }), fc.constant("__proto__")));
  const property = fc.asyncProperty(
    names,
    fc.string(),
    fc.uint8Array({ maxLength: 300 }),
    async (seeds, name, data) => {
      const scenario = {
        ...opening,
        seeds,
        discounts: seeds.map((id) => [id, 0.1]),
        network: { kind: "file", name, data },
      };
      assert.deepEqual(readScenario(writeScenario(scenario)), scenario);
      assert.deepEqual(await readLink(await writeLink(scenario, "")), scenario);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a link cut anywhere is refused", async () => {
  const link = golden("link-v1.txt");
  for (let end = 3; end < link.length; end += 7)
    await assert.rejects(readLink(link.slice(0, end)), /cut short/);
});

test("a bad scenario is refused by the field at fault", () => {
  const faults = [
    [{ version: 9 }, /version 9.*newer release/],
    [{ joining: { threshold: 1.5 } }, /joining\.threshold must be a number from 0 to 1/],
    [{ joining: { threshold: 0.5, needs: 2 } }, /joining must be just one of payoffs, threshold and needs/],
    [{ loyalty: -1 }, /loyalty must be a number from 0/],
    [{ question: { deadline: -1 } }, /question\.deadline must be a number from 0/],
    [{ format: "other" }, /not a Crosscurrent scenario/],
    [{ network: undefined }, /network is missing/],
    [{ network: { kind: "dataset", name: "mars" } }, /network\.name must be one of .*karate.*not "mars"/],
    [{ network: { ...stored.network, data: "%" } }, /network\.data must be a file in base64/],
    [{ seeds: [1] }, /seeds\[0\] must be text in quotes, not 1/],
    [{ seeds: ["a", "a"] }, /seeds must be a list without repeats/],
    [{ rivals: [] }, /rivals must be 1 to 3 lists/],
    [{ k: 1.5 }, /k must be a whole number/],
    [{ discounts: [["a", 2]] }, /discounts\[0\]\[1\] must be a number from 0 to 1/],
    [{ game: { pick: [] } }, /game\.pick is not a field/],
  ];
  for (const [change, cause] of faults)
    assert.throws(() => readScenario(JSON.stringify({ ...stored, ...change })), cause);
});

test("a scenario is told from a graph", () => {
  assert.ok(looksLikeScenario(bytes(`\ufeff${golden("scenario-v1.json")}`)));
  assert.ok(!looksLikeScenario(bytes('{"nodes":[{"id":"crosscurrent-scenario"}],"links":[]}')));
});
