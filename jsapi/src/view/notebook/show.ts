import { jupyterDisplay, tslabKernel } from "../../display.js";
import { imageTag, stillOf } from "../figure.js";
import { escaped } from "../markup.js";
import { count } from "../text.js";
import { type Part, partsOf } from "./results.js";
import { table } from "./table.js";

function written(part: Part): [html: string, text: string] {
  if (typeof part === "string") return [`<p>${escaped(part)}</p>`, part];
  if ("tagName" in part)
    return [`<div>${imageTag(part)}</div>`, stillOf(part).getAttribute("aria-label") ?? ""];
  return [table(part), `A table of ${count(part.length, "row")}.`];
}

/**
 * Shows graphs, results, views, charts, rows and sentences in a notebook, one below the other.
 * On tslab it displays them and gives nothing. Elsewhere it gives their HTML, which Deno's kernel displays
 * when it is the cell's last value.
 */
export async function show(...values: unknown[]): Promise<{ html: string } | undefined> {
  const parts = await Promise.all(values.map(async (value) => partsOf(await value)));
  const pieces = parts.flat().map(written);
  const [html, text] = [0, 1].map((form) => pieces.map((piece) => piece[form]).join("\n"));
  const tslab = tslabKernel();
  if (tslab) return void tslab.newDisplay().html(html);
  return Object.defineProperty({ html }, jupyterDisplay, {
    value: () => ({ "text/html": html, "text/plain": text }),
  });
}
