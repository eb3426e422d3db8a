// Stores what the latest release promises, from a checkout in which it is built:
//
//   node jsapi/test/support/release/store.mjs CHECKOUT
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { commandsIn } from "./commands.mjs";
import { draws } from "./draws.mjs";
import { fields } from "./fields.mjs";
import { digestOf, folderOf, latestIn, store } from "./releases.mjs";

/** Copies a declaration file, less its comments, and those that it refers to. */
function copyTypes(from, to, file, copied = new Set()) {
  if (copied.has(file)) return;
  copied.add(file);
  const text = readFileSync(join(from, file), "utf8").replace(/^\s*\/\*\*.*?\*\/\n/gms, "");
  mkdirSync(dirname(join(to, file)), { recursive: true });
  writeFileSync(join(to, file), text);
  for (const [, path] of text.matchAll(/"(\.[^"]*)\.js"/g)) {
    copyTypes(from, to, join(dirname(file), `${path}.d.ts`), copied);
  }
}

const checkout = resolve(process.argv[2]);
const release = latestIn(checkout);
const output = (program, ...args) => execFileSync(program, args, { cwd: checkout, encoding: "utf8" });

const types = join(folderOf(release), "types");
rmSync(types, { recursive: true, force: true });
for (const file of ["index.d.ts", "view/index.d.ts"]) copyTypes(join(checkout, "dist/types"), types, file);

const api = await import(pathToFileURL(join(checkout, "dist/index.js")));
const engine = await api.createEngine({ workers: 0 });
store(release, "draws", await draws(api, engine));

// Whether a call has anything to warn of is up to the solver.
const isPromised = (path) => !path.includes(".warnings[]");
const results = Object.entries(await fields(api, engine));
store(
  release,
  "fields",
  Object.fromEntries(results.map(([call, paths]) => [call, paths.filter(isPromised)])),
);

const goldenFolders = ["engine/internal/snapshot/testdata", "demo/test/testdata"];
const goldenFiles = output("git", "ls-files", ...goldenFolders)
  .trim()
  .split("\n");
store(
  release,
  "formats",
  Object.fromEntries(goldenFiles.map((file) => [file, digestOf(join(checkout, file))])),
);

store(release, "commands", commandsIn(output("bash", "build.sh", "help")));
