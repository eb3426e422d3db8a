// Runs build.sh in a copy of the checkout's outline, where every tool only notes how it was called.
import assert from "node:assert/strict";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { after, test } from "node:test";
import { run } from "./support/engine.mjs";
import { commandsIn } from "./support/release/commands.mjs";
import { releasesFrom, stored } from "./support/release/releases.mjs";
import { root } from "./support/shared.mjs";

const read = (file) => readFileSync(join(root, file), "utf8");
const sourceFolders = ["demo", "engine", "jsapi", "models", "notebooks", "wasm"];
const files = sourceFolders.flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
);
const testFiles = files.filter((file) => file.endsWith(".test.mjs") && !file.includes("node_modules")).sort();

const outline = mkdtempSync(join(tmpdir(), "crosscurrent-"));
after(() => rmSync(outline, { recursive: true }));
const log = join(outline, "calls.log");

function write(file, text) {
  mkdirSync(dirname(join(outline, file)), { recursive: true });
  writeFileSync(join(outline, file), text, { mode: 0o755 });
}

for (const file of files.filter((file) => /\.(mjs|s)$/.test(file))) write(file, "");
for (const file of ["build.sh", "package-lock.json"]) copyFileSync(join(root, file), join(outline, file));
for (const folder of [".cache", "node_modules"]) mkdirSync(join(outline, folder));
write("LICENSE", "");
for (const tool of ["node", "npm", "go", "gofmt", "staticcheck", "biome", "tsc"]) {
  const note = `echo "${tool} $*" >>"${log}"`;
  const failIfAsked = `case "${tool} $*" in $FAILING) exit 1 ;; esac`;
  write(`tools/${tool}`, `#!/bin/sh\n${note}\n${failIfAsked}\n`);
}

/** The calls that a command makes. Those that match the shell pattern `failing` fail. */
async function callsOf(command, failing = "") {
  writeFileSync(log, "");
  const env = { PATH: join(outline, "tools") + delimiter + process.env.PATH, FAILING: failing };
  await run("bash", ["build.sh", ...command.split(" ").filter(Boolean)], { cwd: outline, env });
  return readFileSync(log, "utf8").trim().split("\n");
}

/** The scripts and test files that Node is given. */
const scriptsIn = (calls) =>
  calls
    .filter((call) => call.startsWith("node "))
    .flatMap((call) => call.split(" ").filter((word) => word.endsWith(".mjs")));

const testsIn = (calls) => scriptsIn(calls).filter((file) => file.endsWith(".test.mjs"));

test("every released command is still listed, and runs scripts that exist", async () => {
  const listed = commandsIn(await run("bash", ["build.sh", "help"]));
  const released = releasesFrom("b8fcafa").flatMap((release) => Object.keys(stored(release, "commands")));
  for (const command of new Set([...released, ...Object.keys(listed)])) {
    assert.ok(command in listed, command);
    const calls = await callsOf(command);
    assert.notDeepEqual(scriptsIn(calls), [], command);
    for (const script of scriptsIn(calls)) assert.ok(existsSync(join(root, script)), `${command}: ${script}`);
    if (command.startsWith("test")) assert.notDeepEqual(testsIn(calls), [], command);
  }
});

test("given files, only those are tested", async () => {
  const some = testFiles.slice(0, 2);
  assert.deepEqual(testsIn(await callsOf(`test ${some.join(" ")}`)), some);
});

test("CI runs every test file once, and the Go tests that the quick suite leaves out", async () => {
  const calls = [];
  for (const [, command] of read(".ci/run").matchAll(/^\.\/build\.sh (.*)$/gm))
    calls.push(...(await callsOf(command)));
  assert.deepEqual(testsIn(calls).sort(), testFiles);

  const goTests = calls.filter((call) => call.startsWith("go test "));
  for (const call of goTests.filter((call) => call.includes(" -skip ")))
    assert.ok(goTests.includes(call.replace(" -skip ", " -run ")), call);
});

test("every flow of the page is in a test file", () => {
  const pageTests = testFiles.filter((file) => file.startsWith("demo/test/")).map(read);
  const isImported = (flow) => pageTests.some((text) => text.includes(`\nimport "./flows/${flow}";`));
  const leftOut = readdirSync(join(root, "demo/test/flows")).filter((flow) => !isImported(flow));
  assert.deepEqual(leftOut, []);
});

test("a failure in any part fails the whole", async () => {
  for (const failing of ["go test*-skip*", "go test*-run*", "go test*-exec*", "*smoke.test*", "*docs.test*"])
    await assert.rejects(callsOf("test all", failing), failing);
});
