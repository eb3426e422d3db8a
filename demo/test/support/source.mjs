import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "../../../jsapi/test/support/shared.mjs";

/** Imports the page's TypeScript modules that need no browser, as one. Paths start at demo/src. */
export async function importSource(...paths) {
  const outfile = join(root, ".cache/demo-test", `${paths.join("+").replaceAll("/", "-")}.mjs`);
  await build({
    stdin: {
      contents: paths.map((path) => `export * from "./${path}";`).join(""),
      resolveDir: join(root, "demo/src"),
    },
    bundle: true,
    format: "esm",
    external: ["crosscurrent"],
    outfile,
  });
  return import(pathToFileURL(outfile));
}
