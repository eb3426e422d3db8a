import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "../../../jsapi/test/support/shared.mjs";

/** Imports TypeScript modules that need no browser, as one. */
export async function importModules(folder, paths) {
  const outfile = join(root, ".cache/demo-test", `${paths.join("+").replaceAll("/", "-")}.mjs`);
  await build({
    stdin: {
      contents: paths.map((path) => `export * from "./${path}";`).join(""),
      resolveDir: join(root, folder),
    },
    bundle: true,
    format: "esm",
    external: ["crosscurrent"],
    outfile,
  });
  return import(pathToFileURL(outfile));
}

/** The same for the page's modules. */
export const importSource = (...paths) => importModules("demo/src", paths);
