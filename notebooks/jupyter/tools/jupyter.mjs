// Runs Jupyter with the checkout's own kernels. Nothing is installed outside the checkout.
import { execFile, execFileSync, spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const folder = fileURLToPath(new URL("..", import.meta.url));
const tools = join(folder, "tools");
const root = join(folder, "../..");

export const notebookNames = () =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".ipynb"))
    .sort();

/** Whether `jupyter COMMAND` works. */
export const hasJupyter = (command) => spawnSync("jupyter", [command, "--version"]).status === 0;

const kernels = {
  deno: {
    display_name: "Deno",
    language: "typescript",
    argv: [
      process.execPath,
      join(tools, "node_modules/deno/bin.cjs"),
      "jupyter",
      "--kernel",
      "--conn",
      "{connection_file}",
    ],
    env: { DENO_NO_UPDATE_CHECK: "1" },
  },
  jslab: {
    display_name: "JavaScript (tslab)",
    language: "javascript",
    argv: [
      process.execPath,
      join(tools, "node_modules/tslab/bin/tslab"),
      "kernel",
      "--js",
      "--config-path",
      "{connection_file}",
    ],
  },
};

/** Installs the kernels, and puts the package where tslab looks for it: it cannot import a package from inside. */
function installKernels() {
  const linked = join(folder, "node_modules/crosscurrent");
  mkdirSync(linked, { recursive: true });
  copyFileSync(join(root, "package.json"), join(linked, "package.json"));
  if (!existsSync(join(linked, "dist"))) symlinkSync("../../../../dist", join(linked, "dist"));
  const [lock, stamp] = [join(tools, "package-lock.json"), join(tools, "node_modules/.installed-lock")];
  if (existsSync(stamp) && readFileSync(stamp).equals(readFileSync(lock))) return;
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
  execFileSync("npm", ["install", "--no-save", ...flags], { cwd: tools, stdio: ["ignore", "ignore", "inherit"] });
  // Deno's first run unpacks it, which two kernels must not do at once.
  execFileSync(process.execPath, [join(tools, "node_modules/deno/bin.cjs"), "--version"]);
  copyFileSync(lock, stamp);
}

/** Describes the kernels under .cache/, and returns the environment in which Jupyter finds them first. */
export function kernelEnvironment() {
  installKernels();
  const data = join(root, ".cache/jupyter");
  for (const [name, spec] of Object.entries(kernels)) {
    mkdirSync(join(data, "kernels", name), { recursive: true });
    writeFileSync(join(data, "kernels", name, "kernel.json"), JSON.stringify(spec, null, 2));
  }
  return { ...process.env, JUPYTER_PATH: [data, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter) };
}

/** Runs a notebook from top to bottom and returns it with its new outputs. A cell's error rejects. */
export async function execute(notebook, kernel = "deno") {
  const options = [
    `kernel_name=${kernel}`,
    "timeout=600",
    "startup_timeout=180",
    "iopub_timeout=120",
    "record_timing=False",
  ];
  const args = ["nbconvert", "--to=notebook", "--execute", "--stdin", "--stdout", "--log-level=ERROR"];

  const running = promisify(execFile)(
    "jupyter",
    [...args, ...options.map((option) => `--ExecutePreprocessor.${option}`)],
    {
      cwd: folder,
      env: kernelEnvironment(),
      maxBuffer: 2 ** 26,
    },
  );
  running.child.stdin.end(JSON.stringify(notebook));
  const { stdout } = await running.catch((error) => {
    // A cell's own error comes after Python's traceback.
    throw new Error(error.message.split("CellExecutionError: ").at(-1));
  });
  return JSON.parse(stdout);
}

/** Notebooks store a text whole or as a list of lines. */
export const textOf = (stored) => [stored ?? ""].flat().join("");

/** Drops the empty outputs that finished progress bars leave. */
export function tidy(notebook) {
  const blank = ({ data }) => data && Object.values(data).every((stored) => textOf(stored) === "");
  for (const cell of notebook.cells) cell.outputs &&= cell.outputs.filter((output) => !blank(output));
  return notebook;
}
