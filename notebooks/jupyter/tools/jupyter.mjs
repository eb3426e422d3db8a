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
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));

/** Whether `jupyter COMMAND` works. */
export const hasJupyter = (command) => spawnSync("jupyter", [command, "--version"]).status === 0;

const deno = join(root, "node_modules/deno/bin.cjs");

const kernels = {
  deno: {
    display_name: "Deno",
    language: "typescript",
    // Not through the package's launcher, which an interrupt would end.
    argv: [
      join(deno, "..", process.platform === "win32" ? "deno.exe" : "deno"),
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

/** Installs tslab, and puts the package where tslab looks for it: it cannot import a package from inside. */
function installTslab() {
  const linked = join(folder, "node_modules/crosscurrent");
  mkdirSync(linked, { recursive: true });
  for (const name of ["package.json", "dist"]) {
    if (!existsSync(join(linked, name))) symlinkSync(`../../../../${name}`, join(linked, name));
  }
  const [lock, stamp] = [join(tools, "package-lock.json"), join(tools, "node_modules/.installed-lock")];
  if (existsSync(stamp) && readFileSync(stamp).equals(readFileSync(lock))) return;
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
  execFileSync("npm", ["install", "--no-save", ...flags], {
    cwd: tools,
    stdio: ["ignore", "ignore", "inherit"],
  });
  copyFileSync(lock, stamp);
}

/** Describes the kernels under .cache/, and returns the environment in which Jupyter finds them first. */
export function kernelEnvironment() {
  installTslab();
  // Deno's first run unpacks it, which two kernels must not do at once.
  execFileSync(process.execPath, [deno, "--version"]);
  const data = join(root, ".cache/jupyter");
  for (const [name, spec] of Object.entries(kernels)) {
    mkdirSync(join(data, "kernels", name), { recursive: true });
    writeFileSync(join(data, "kernels", name, "kernel.json"), JSON.stringify(spec, null, 2));
  }
  return { ...process.env, JUPYTER_PATH: [data, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter) };
}

async function convert(notebook, kernel, tries = 3) {
  const settings = [`--config=${join(tools, "patient.py")}`, `--ExecutePreprocessor.kernel_name=${kernel}`];
  const args = ["nbconvert", "--to=notebook", "--stdin", "--stdout", "--log-level=ERROR", ...settings];
  const running = promisify(execFile)("jupyter", args, {
    cwd: folder,
    env: kernelEnvironment(),
    maxBuffer: 2 ** 26,
  });
  running.child.stdin.end(JSON.stringify(notebook));
  try {
    return JSON.parse((await running).stdout);
  } catch (error) {
    // Jupyter picks a kernel's ports and lets go of them, so another process may take one first.
    if (tries > 1 && /AddrInUse|EADDRINUSE|Address already in use/.test(error.stderr))
      return convert(notebook, kernel, tries - 1);
    throw error;
  }
}

/** Runs a notebook from top to bottom and returns it with its new outputs. A cell's error rejects. */
export async function execute(notebook, kernel = "deno") {
  const result = await convert(notebook, kernel);
  for (const { source, outputs = [] } of result.cells) {
    // tslab reports an error only as text.
    const fault = outputs.find((output) => output.output_type === "error" || output.name === "stderr");
    if (fault) throw new Error(`${textOf(fault.text ?? fault.evalue)}\nin this cell:\n${textOf(source)}`);
  }
  return result;
}

/** Notebooks store a text whole or as a list of lines. */
export const textOf = (stored) => [stored ?? ""].flat().join("");

/** Numbers the cells in order, and drops the empty outputs that finished progress bars leave. */
export function tidy(notebook) {
  const blank = ({ data }) => data && Object.values(data).every((stored) => textOf(stored) === "");
  const code = notebook.cells.filter((cell) => cell.cell_type === "code");
  code.forEach((cell, i) => {
    cell.outputs = cell.outputs.filter((output) => !blank(output));
    for (const counted of [cell, ...cell.outputs])
      if (counted.execution_count) counted.execution_count = i + 1;
  });
  return notebook;
}
