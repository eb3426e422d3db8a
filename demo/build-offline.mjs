// Adds to a finished dist/site/ the two ways of working offline: the service worker, and the page as one file.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { packageNotices } from "../jsapi/build/notices.mjs";

const site = "dist/site";
const notices = `${site}/THIRD-PARTY-NOTICES.txt`;
const options = { bundle: true, target: "es2022", minify: true, metafile: true };

async function serviceWorker() {
  const under = (folder) =>
    existsSync(`${site}/${folder}`)
      ? readdirSync(`${site}/${folder}`, { recursive: true }).map(
          (path) => `${folder}/${path.replaceAll("\\", "/")}`,
        )
      : [];
  const paths = ["index.html", "icon.svg", ...under("assets"), ...under("notebooks")];
  const files = paths
    .filter((url) => statSync(`${site}/${url}`).isFile())
    .sort()
    .map((url) => {
      const revision = createHash("sha256")
        .update(readFileSync(`${site}/${url}`))
        .digest("base64");
      // A host that is halfway through an upload fails the check, and the release before stays. Hosts may add to HTML.
      return { url, revision, ...(/\.(js|wasm|css)$/.test(url) && { integrity: `sha256-${revision}` }) };
    });
  const { metafile } = await build({
    ...options,
    entryPoints: ["demo/src/offline/worker.ts"],
    outfile: `${site}/sw.js`,
    define: { siteFiles: JSON.stringify(files), "process.env.NODE_ENV": '"production"' },
  });
  appendFileSync(notices, packageNotices(Object.keys(metafile.inputs)));
}

async function singleFile() {
  const { outputFiles } = await build({
    ...options,
    entryPoints: ["demo/src/main.tsx", "demo/src/styles/index.css"],
    outdir: site,
    write: false,
    format: "esm",
    loader: { ".woff2": "dataurl" },
    alias: { crosscurrent: resolve("dist/index.js"), "crosscurrent/view": resolve("dist/view.js") },
  });
  const [script, style] = [".js", ".css"].map(
    (end) => outputFiles.find(({ path }) => path.endsWith(end)).text,
  );
  if (/<\/script|<!--/i.test(script)) throw new Error("The page's script holds text that would end its tag.");
  const icon = `data:image/svg+xml;base64,${readFileSync("demo/icon.svg", "base64")}`;
  const binary = gzipSync(readFileSync("dist/crosscurrent.wasm")).toString("base64");
  const licences = `${readFileSync("LICENSE", "utf8")}\n${readFileSync(notices, "utf8")}`.replace(
    /<(?=\/script|!--)/gi,
    "< ",
  );
  const ending = [
    `<script type="application/gzip" id="engine">${binary}</script>`,
    `<script type="module">${script}</script>`,
    `<script type="text/plain" id="licences">\n${licences}</script>`,
    "</body>",
  ];
  const page = readFileSync("demo/index.html", "utf8")
    .replace(/ *<script[\s\S]*?<\/script>\n| *<link rel="modulepreload".*\n/g, "")
    .replaceAll('"icon.svg"', `"${icon}"`)
    .replace(/<link rel="stylesheet".*/, () => `<style>${style}</style>`)
    .replace("</body>", () => ending.join("\n"));
  writeFileSync(`${site}/crosscurrent.html`, page);
}

await serviceWorker();
await singleFile();
