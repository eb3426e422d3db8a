// Builds JupyterLite, with the lessons and the kernel, into dist/site/lite/. It shares the page's copy of the package.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { packageNotices } from "../../jsapi/build/notices.mjs";
import { folder, notebookNames } from "../jupyter/tools/jupyter.mjs";
import { installBuilder } from "./install.mjs";

const here = import.meta.dirname;
const cache = resolve(here, "../../.cache");
const work = join(cache, "lite");
const target = resolve(here, "../../dist/site/lite");

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Returns each lesson's revision, by which a reader's saved copy is known to be of an older one. */
function copyLessons(files) {
  const revisions = {};
  for (const name of notebookNames()) {
    const lesson = JSON.parse(readFileSync(join(folder, name), "utf8"));
    const sources = JSON.stringify(lesson.cells.map(({ source }) => source));
    revisions[name] = createHash("sha256").update(sources).digest("hex").slice(0, 12);
    lesson.metadata.crosscurrent = { revision: revisions[name] };
    writeFileSync(join(files, name), JSON.stringify(lesson));
  }
  return revisions;
}

/** Returns the licences of what the kernel contains. */
async function buildExtension(extension, revisions) {
  const { metafile } = await build({
    entryPoints: [join(here, "src/extension.ts")],
    outdir: join(extension, "static"),
    entryNames: "kernel-[hash]",
    bundle: true,
    target: "es2022",
    minify: true,
    metafile: true,
    define: { lessonRevisions: JSON.stringify(revisions) },
  });
  const load = `static/${basename(Object.keys(metafile.outputs)[0])}`;
  const { version } = JSON.parse(readFileSync(resolve(here, "../../package.json"), "utf8"));
  const jupyterlab = { extension: true, _build: { load, extension: "./extension" } };
  writeFileSync(
    join(extension, "package.json"),
    JSON.stringify({ name: "crosscurrent", version, jupyterlab }),
  );
  return packageNotices(Object.keys(metafile.inputs));
}

let builder;
try {
  builder = installBuilder(cache);
} catch (error) {
  fail(error.message);
}

rmSync(work, { recursive: true, force: true });
mkdirSync(join(work, "files"), { recursive: true });
cpSync(join(here, "settings"), work, { recursive: true });
const revisions = copyLessons(join(work, "files"));
const notices = await buildExtension(join(work, "kernel"), revisions);

const options = [
  "--apps=lab",
  "--contents=files",
  "--no-sourcemaps",
  "--ignore-sys-prefix",
  "--output-dir=site",
];
const { status, stdout, stderr, error } = spawnSync(
  builder,
  ["build", ...options, "--LiteBuildConfig.federated_extensions=kernel"],
  { cwd: work, encoding: "utf8" },
);
if (status !== 0) fail(`JupyterLite's builder failed.\n${error ?? stdout + stderr}`);
writeFileSync(
  join(work, "site/THIRD-PARTY-NOTICES.txt"),
  `JupyterLite (BSD-3-Clause) lists its own parts in build/third-party-licenses.json. The kernel contains these.\n\n${notices}`,
);
rmSync(target, { recursive: true, force: true });
mkdirSync(resolve(target, ".."), { recursive: true });
renameSync(join(work, "site"), target);
