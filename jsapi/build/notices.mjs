// Gathers the licences of everything that a build ships.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function notice(name, folder, fallback = "") {
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  const text = file ? readFileSync(join(folder, file), "utf8").trim() : fallback;
  return `${"=".repeat(78)}\n${name}\n\n${text}\n\n`;
}

/** The notices of the npm packages that these files, such as an esbuild metafile's inputs, belong to. */
export function packageNotices(files) {
  const folders = files.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  return [...new Set(folders)]
    .filter((folder) => folder && existsSync(folder))
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      return notice(`${name} ${version}`, folder, `Licence: ${license}`);
    })
    .join("");
}

/** The notices of Go and of the modules in the binary. */
export function goNotices(goRoot, env) {
  const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}";
  const listed = execFileSync("go", ["list", "-deps", "-f", format, "./wasm"], { env, encoding: "utf8" });
  const modules = [...new Set(listed.split("\n"))].filter(Boolean).map((line) => line.split("\t"));
  return [["Go", goRoot, "Copyright The Go Authors. Licence: BSD-3-Clause"], ...modules]
    .map((module) => notice(...module))
    .join("");
}
