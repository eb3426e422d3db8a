// Builds the notebooks into dist/site/notebooks/. They share the page's copy of the package.
import { appendFileSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { config, observable } from "@observablehq/notebook-kit/vite";
import { build } from "vite";
import { packageNotices } from "../../jsapi/build/notices.mjs";
import { masthead } from "../pages/frame.mjs";

const root = import.meta.dirname;
const library = { crosscurrent: "../../assets/index.js", "crosscurrent/view": "../../assets/view.js" };
const codeSwitch = '<label><input type="checkbox" id="code"> Show the code</label>';
const template = resolve(root, "page.tmpl");

const { output } = await build({
  ...config(),
  root,
  configFile: false,
  logLevel: "error",
  plugins: [
    {
      name: "library",
      enforce: "pre",
      resolveId: (id) => library[id] && { id: library[id], external: true },
    },
    observable({ template }),
    { name: "frame", transformIndexHtml: (page) => page.replace("<!-- masthead -->", masthead(codeSwitch)) },
  ],
  build: {
    outDir: resolve(root, "../../dist/site/notebooks"),
    emptyOutDir: true,
    rolldownOptions: {
      input: readdirSync(root)
        .filter((file) => file.endsWith(".html"))
        .map((file) => resolve(root, file)),
      makeAbsoluteExternalsRelative: false,
    },
  },
});

const files = output.flatMap(
  (file) => file.moduleIds ?? file.originalFileNames.map((name) => resolve(root, name)),
);
appendFileSync(resolve(root, "../../dist/site/THIRD-PARTY-NOTICES.txt"), packageNotices(files));
