// Renders the stored Jupyter lessons as pages in dist/site/notebooks/, with an index of all notebooks.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { build } from "esbuild";
import MarkdownIt from "markdown-it";
import { folder, notebookNames, textOf } from "../jupyter/tools/jupyter.mjs";
import { masthead } from "./frame.mjs";
import { highlight } from "./highlight.mjs";

const site = resolve(import.meta.dirname, "../../dist/site");
const hasLite = existsSync(join(site, "lite"));
const markdown = new MarkdownIt({ html: true, highlight });
const { escapeHtml } = markdown.utils;
const pageOf = (name) => name.replace(/\.ipynb$/, ".html");
const runLink = (name, text) => (hasLite ? `<a href="../lite/lab/index.html?path=${name}">${text}</a>` : "");

function writePage(file, title, body, tool) {
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)} · Crosscurrent</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="lesson.css">
${masthead(tool)}
<main>${body}</main>
</html>
`;
  writeFileSync(join(site, "notebooks", file), page);
}

function outputHTML({ data, text }) {
  const plain = stripVTControlCharacters(textOf(text ?? data?.["text/plain"]));
  return `<div class="output">${textOf(data?.["text/html"]) || `<pre>${escapeHtml(plain)}</pre>`}</div>`;
}

function cellHTML({ cell_type, source, outputs }) {
  if (cell_type === "markdown") return markdown.render(textOf(source).replaceAll(".ipynb)", ".html)"));
  return `<pre><code>${highlight(textOf(source))}</code></pre>${outputs.map(outputHTML).join("")}`;
}

const card = (title, about, links) =>
  `<li><h3>${escapeHtml(title)}</h3><p>${markdown.renderInline(about)}</p><p>${links}</p></li>`;

const lessons = notebookNames().map((name) => {
  const { cells } = JSON.parse(readFileSync(join(folder, name), "utf8"));
  const opening = textOf(cells[0].source);
  const [, title] = /^# (.*)/.exec(opening);
  // A lesson sets its question in bold. The first has none, and opens with it.
  const question = /\*\*([^*]*\?)\*\*/.exec(opening)?.[1] ?? opening.split("\n\n")[1];
  writePage(pageOf(name), title, cells.map(cellHTML).join("\n"), runLink(name, "Run in JupyterLite"));
  return card(title, question, `${runLink(name, "Run")}<a href="${pageOf(name)}">Read</a>`);
});

const reactive = [
  [
    "A competition, step by step",
    "Place your seeds, and see how near the best they provably are.",
    "competition",
  ],
  ["An experiment on your own network", "Compare algorithms on a file of yours.", "experiment"],
].map(([title, about, name]) => card(title, about, `<a href="${name}.html">Open</a>`));

const how = hasLite
  ? "Run one in JupyterLite, in this tab and with nothing to install, or read it with its stored results."
  : "Here they are pages, with their stored results. To run them in the browser, build the site with <code>./build.sh lite</code>.";
writePage(
  "index.html",
  "Notebooks",
  `<h1>Notebooks</h1>
<h2>Lessons in code</h2>
<p>These Jupyter notebooks teach the library and its models. ${how}</p>
<ul class="cards">${lessons.join("")}</ul>
<h2>Without typing</h2>
<p>These Observable notebooks follow your clicks and sliders.</p>
<ul class="cards">${reactive.join("")}</ul>`,
);

await build({
  entryPoints: [join(import.meta.dirname, "lesson.css")],
  outdir: join(site, "notebooks"),
  bundle: true,
  minify: true,
  loader: { ".woff2": "file" },
  // The classroom page has these fonts under the same names.
  assetNames: "../assets/[name]-[hash]",
});
