// Builds the page into dist/site/. The package must be built first; the page loads it as any user would.
import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { build } from "esbuild";
import { packageNotices } from "../jsapi/build/notices.mjs";

const site = "dist/site";
const library = { crosscurrent: "./index.js", "crosscurrent/view": "./view.js" };

rmSync(`${site}/assets`, { recursive: true, force: true });
mkdirSync(`${site}/assets`, { recursive: true });

const { metafile } = await build({
  entryPoints: [
    { in: "demo/src/main.tsx", out: "page" },
    { in: "demo/src/styles/index.css", out: "page" },
  ],
  outdir: `${site}/assets`,
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  metafile: true,
  loader: { ".woff2": "file" },
  plugins: [
    {
      name: "library",
      setup: (plugin) =>
        plugin.onResolve({ filter: /^crosscurrent/ }, ({ path }) => ({
          path: library[path],
          external: true,
        })),
    },
  ],
});

for (const file of ["index.js", "view.js", "crosscurrent.wasm"]) {
  copyFileSync(`dist/${file}`, `${site}/assets/${file}`);
}
copyFileSync("demo/icon.svg", `${site}/icon.svg`);
const page = readFileSync("demo/index.html", "utf8");
writeFileSync(
  `${site}/index.html`,
  existsSync(`${site}/lite`) ? page.replace("<html", "<html data-lite") : page,
);

const notices = `${site}/THIRD-PARTY-NOTICES.txt`;
copyFileSync("dist/THIRD-PARTY-NOTICES.txt", notices);
appendFileSync(notices, packageNotices(Object.keys(metafile.inputs)));
