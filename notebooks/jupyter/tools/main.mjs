// ./build.sh notebooks [JUPYTER OPTION…] opens the notebooks; ./build.sh notebooks store [NAME…] runs and saves them.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { executeChecked } from "./claims.mjs";
import { folder, hasJupyter, kernelEnvironment, notebookNames, tidy } from "./jupyter.mjs";

function fail(message) {
  console.error(message);
  process.exit(1);
}

const missing = (what, pip, apt) =>
  fail(`${what} is not installed. Install it with one of these, then run this again:

  python3 -m pip install ${pip}
  sudo apt-get install ${apt}

The JavaScript kernels need no install of their own.`);

function open(options) {
  const front =
    ["lab", "notebook"].find(hasJupyter) ?? missing("Jupyter's editor", "jupyterlab", "jupyter-notebook");

  // Ctrl-C reaches Jupyter too, and it asks before it stops.
  process.on("SIGINT", () => {});
  const { status } = spawnSync("jupyter", [front, ...options], {
    cwd: folder,
    env: kernelEnvironment(),
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;
}

async function store(wanted) {
  const all = notebookNames();
  const named = (part) =>
    all.find((name) => name.includes(part)) ??
    fail(`No notebook is called ${part}. There are: ${all.join(", ")}.`);
  const names = wanted.length ? wanted.map(named) : all;
  if (!hasJupyter("nbconvert"))
    missing("Jupyter's nbconvert", "nbconvert", "jupyter-nbconvert jupyter-client");
  for (const name of names) {
    const path = join(folder, name);
    const before = JSON.parse(readFileSync(path, "utf8"));
    const after = await executeChecked(before).catch((error) =>
      fail(`${name} failed and is unchanged.\n${error.message}`),
    );
    const text = `${JSON.stringify({ ...tidy(after), metadata: before.metadata }, null, 1)}\n`;
    writeFileSync(path, text);
    console.log(`${name}: ${Math.round(text.length / 1000)} kB`);
  }
}

const args = process.argv.slice(2);
if (args[0] === "store") await store(args.slice(1));
else open(args);
