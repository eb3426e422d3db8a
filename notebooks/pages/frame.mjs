// What every page in dist/site/notebooks/ has at its top.
import { join } from "node:path";
import { buildSync } from "esbuild";

const entryPoints = [join(import.meta.dirname, "follow-theme.ts")];
const followTheme = buildSync({ entryPoints, bundle: true, minify: true, write: false }).outputFiles[0].text;

/** `tool` is the page's own link or switch. */
export const masthead = (tool = "") => `<script>${followTheme}</script>
<header class="masthead">
  <a class="wordmark" href="../index.html"><img src="../icon.svg" alt="">Crosscurrent</a>
  <a href="index.html">Notebooks</a>
  <span class="tool">${tool}</span>
</header>`;
