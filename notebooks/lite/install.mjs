// Installs JupyterLite's builder under .cache/, with micromamba or else with pip.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The kernel is written against this release; see src/jupyter.ts. */
const builder = "jupyterlite-core==0.7.4";
/** The builder lists the lessons with jupyter_server. */
const packages = [builder, "jupyter_server"];

const works = (command, args, options) => spawnSync(command, args, options).status === 0;
const loudly = (env) => ({ stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });

/** Each gives nothing if it worked, and else what is missing. */
const installers = {
  micromamba(prefix, cache) {
    if (!works("micromamba", ["--version"])) return "it is not on the PATH";
    const env = {
      MAMBA_ROOT_PREFIX: cache,
      CONDA_PKGS_DIRS: join(cache, "pkgs"),
      MAMBA_REGISTER_ENVS: "false",
    };
    const args = [
      "create",
      "-y",
      "-q",
      "-p",
      prefix,
      "--override-channels",
      "-c",
      "conda-forge",
      ...packages,
    ];
    if (!works("micromamba", args, loudly(env)))
      return `it could not get ${packages.join(" and ")} from conda-forge`;
  },
  pip(prefix) {
    if (!works("python3", ["-c", "import sys; sys.exit(sys.version_info < (3, 10))"]))
      return "there is no python3 of version 3.10 or later";
    if (!works("python3", ["-m", "venv", prefix]))
      return "python3 cannot make a venv (on Debian, install python3-venv)";
    const args = ["-m", "pip", "install", "--quiet", "--no-cache-dir", ...packages];
    if (!works(join(prefix, "bin/python"), args, loudly()))
      return `it could not get ${packages.join(" and ")} from PyPI`;
  },
};

/** Gives the path of `jupyter-lite`, or throws an error that says what is missing. */
export function installBuilder(cache) {
  const prefix = join(cache, "lite-tools");
  // An environment that was moved with its checkout no longer runs.
  const [stamp, wanted] = [join(prefix, ".installed"), `${prefix} ${packages}`];
  const program = join(prefix, "bin/jupyter-lite");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return program;
  console.error(`Installing JupyterLite's builder in ${prefix}`);
  const reasons = [];
  for (const [name, install] of Object.entries(installers)) {
    rmSync(prefix, { recursive: true, force: true });
    const reason = install(prefix, join(cache, "mamba"));
    if (!reason) {
      writeFileSync(stamp, wanted);
      return program;
    }
    reasons.push(`  ${name}: ${reason}.`);
  }
  throw new Error(
    `JupyterLite needs micromamba or pip to install its builder, and neither worked.\n${reasons.join("\n")}\n` +
      "./build.sh demo works without it, and links to the lessons as pages.",
  );
}
