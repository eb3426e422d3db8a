// The releases that this checkout is held to, and the data that each left in its folder.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shared.mjs";

/** The commits that were released, oldest first. */
export const releases = ["a19230b", "b8fcafa"];

/** A release and those after it, for data that earlier ones did not leave. */
export const releasesFrom = (first) => releases.slice(releases.indexOf(first));

export const folderOf = (release) => join(root, "jsapi/test/testdata/release", release);

export const stored = (release, name) =>
  JSON.parse(readFileSync(join(folderOf(release), `${name}.json`), "utf8"));

/** Writes an object, with a line for each entry. */
export function store(release, name, data) {
  const lines = Object.entries(data).map((entry) => entry.map((part) => JSON.stringify(part)).join(": "));
  writeFileSync(join(folderOf(release), `${name}.json`), `{\n${lines.join(",\n")}\n}\n`);
}

/** The latest release, once it is sure that the checkout holds it and nothing else. */
export function latestIn(checkout) {
  const latest = releases.at(-1);
  const git = (...args) => execFileSync("git", args, { cwd: checkout, encoding: "utf8" });
  assert.ok(git("rev-parse", "HEAD").startsWith(latest), `${checkout} is not a checkout of ${latest}`);
  assert.equal(git("status", "--porcelain"), "", `${checkout} has changes`);
  return latest;
}

export const digestOf = (file) => createHash("sha256").update(readFileSync(file)).digest("hex").slice(0, 16);
