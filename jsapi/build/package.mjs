// Builds the package into dist/. A step whose inputs have not changed is skipped.
// With CROSSCURRENT_PROFILE set, scripts are not minified and the binary keeps the names that a profiler reads.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { goNotices, packageNotices } from "./notices.mjs";

const profile = Boolean(process.env.CROSSCURRENT_PROFILE);
const goEnv = { ...process.env, GOOS: "js", GOARCH: "wasm", GOWASM: "satconv,signext" };
const hash = (data) => createHash("sha256").update(data).digest("hex");

/** Returns the binary, and a version that only a script built with it shares. */
function compile() {
  const flags = ["-trimpath", "-buildvcs=false", `-ldflags=${profile ? "" : "-s -w"}`];
  execFileSync("go", ["build", ...flags, "-o", ".cache/engine.wasm", "./wasm"], {
    env: goEnv,
    stdio: "inherit",
  });
  const binary = readFileSync(".cache/engine.wasm");
  return {
    binary,
    version: `${JSON.parse(readFileSync("package.json")).version}+${hash(binary).slice(0, 8)}`,
  };
}

/** A custom section, which a script can read before it runs anything. Both texts must be short. */
function section(name, text) {
  return Buffer.from([0, 1 + name.length + text.length, name.length, ...Buffer.from(name + text)]);
}

/** Bundles an entry point. `made` holds the text of the modules that jsapi/src/made.d.ts declares. */
function bundle(entry, made, options) {
  const setup = (plugin) => {
    plugin.onResolve({ filter: /^made:/ }, ({ path }) => ({ path: path.slice(5), namespace: "made" }));
    plugin.onLoad({ filter: /./, namespace: "made" }, ({ path }) => ({ contents: made[path] }));
  };
  return build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: !profile,
    metafile: true,
    legalComments: "none",
    plugins: [{ name: "made", setup }],
    ...options,
  });
}

async function assemble(binary, version) {
  const { datasets } = await import("./datasets.mjs");
  const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
  const made = {
    version: `export default ${JSON.stringify(version)}`,
    datasets: `export default /* @__PURE__ */ JSON.parse(${JSON.stringify(JSON.stringify(datasets))})`,
    // The toolchain's loader, given a scope of its own so that it leaves the page's globals alone.
    go: `export default function (globalThis, fs, setTimeout, clearTimeout) {
      ${readFileSync(join(goRoot, "lib/wasm/wasm_exec.js"), "utf8")}
      return new globalThis.Go();
    }`,
  };
  const scripts = {
    worker: "runtime/worker",
    layout: "view/layout/worker",
    flipbook: "view/notebook/flipbook-player",
  };
  for (const [name, entry] of Object.entries(scripts)) {
    const { outputFiles } = await bundle(`jsapi/src/${entry}.ts`, made, { format: "iife", write: false });
    made[name] = `export default ${JSON.stringify(outputFiles[0].text)}`;
  }
  const banner = { js: `/*! Crosscurrent ${version}, MIT licence. See THIRD-PARTY-NOTICES.txt. */` };
  const entries = Object.entries({ index: "jsapi/src/index.ts", view: "jsapi/src/view/index.ts" });
  const bundles = await Promise.all(
    entries
      .filter(([, entry]) => existsSync(entry))
      .map(([name, entry]) => bundle(entry, made, { outfile: `dist/${name}.js`, banner })),
  );
  writeFileSync("dist/crosscurrent.wasm", Buffer.concat([binary, section("crosscurrent", version)]));

  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const credits = Object.values(datasets).map(({ title, credit }) => `${title}: ${credit}\n`);
  writeFileSync(
    "dist/THIRD-PARTY-NOTICES.txt",
    `Crosscurrent contains these datasets and programs.\n\n${credits.join("")}\n` +
      goNotices(goRoot, goEnv) +
      packageNotices([...inputs, "node_modules/graphology-generators", "node_modules/vega-datasets"]),
  );
}

function declare() {
  rmSync("dist/types", { recursive: true, force: true });
  // Node runs the script itself, since its launcher is a batch file on Windows.
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "jsapi/tsconfig.types.json"], {
    stdio: "inherit",
  });
}

/** Runs a step unless its output is there and came from the same inputs. */
async function step(name, output, inputs, run) {
  const stamp = `.cache/${name}.stamp`;
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash(inputs)) return;
  rmSync(stamp, { force: true });
  await run();
  writeFileSync(stamp, hash(inputs));
}

if (spawnSync("go", ["version"]).error) {
  console.error("Building Crosscurrent needs Go. Install it from https://go.dev/dl/.");
  process.exit(1);
}
for (const folder of ["dist", ".cache"]) mkdirSync(folder, { recursive: true });
const sources = ["jsapi/src", "jsapi/build"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
  .concat("package-lock.json", "tsconfig.json")
  .map((file) => `${file} ${statSync(file).mtimeMs}`)
  .join("\n");
const { binary, version } = compile();
await step("bundles", "dist/index.js", version + sources, () => assemble(binary, version));
await step("types", "dist/types", sources, declare);
