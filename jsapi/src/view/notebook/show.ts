import { jupyterDisplay, withoutDisplaying } from "../../display.js";
import { kernel, tslabKernel } from "../../kernels.js";
import { html, isLive } from "../dom.js";
import { imageTag, notebookHTML, stillOf } from "../figure.js";
import { escaped } from "../markup.js";
import { count } from "../text.js";
import { Figure, type Part } from "./figures.js";
import { partsOf } from "./results.js";
import { table } from "./table.js";

/** JupyterLite's kernel finds the live form of what is shown through this method. */
const liveDisplay = Symbol.for("crosscurrent.live");

export type Written = [html: string, text: string];

/** The text of a file, such as CSV or LaTeX, keeps its lines. */
const tagOf = (text: string) => (text.endsWith("\n") ? "pre" : "p");

export function written(part: Part): Written {
  if (typeof part === "string") return [`<${tagOf(part)}>${escaped(part)}</${tagOf(part)}>`, part];
  if (part instanceof Figure) return written(part.still());
  if (!("tagName" in part)) return [table(part), `A table of ${count(part.length, "row")}.`];
  const still = stillOf(part, true);
  return [notebookHTML(still), still.getAttribute("aria-label") ?? still.textContent ?? ""];
}

/** How each view looked when `show` last took it. A loop may change a view, and show it again. */
const lastShown = new WeakMap<Element, string>();

export function liveElement(part: Part): Element {
  if (typeof part === "string") return html(tagOf(part), {}, [part]);
  if (part instanceof Figure) return html("div", { style: "margin-bottom:.6em" }, [part.live()]);
  if (!("tagName" in part)) return Object.assign(html("div"), { innerHTML: table(part) });
  // An element can be in one place only, so an output that had it keeps a picture.
  if (part.closest(".crosscurrent-output")) {
    const innerHTML = lastShown.get(part) ?? imageTag(part);
    part.replaceWith(Object.assign(html("div"), { innerHTML }));
  }
  lastShown.delete(part);
  return part;
}

export async function partsOfAll(values: readonly unknown[]): Promise<Part[]> {
  return (await Promise.all(values.map(async (value) => partsOf(await value)))).flat();
}

/** Hands an output to the kernel. JupyterLite's has no `display` here, and takes what this gives. */
export async function output(
  pieces: readonly Written[],
  live: () => Element[],
  displaying = true,
): Promise<{ html: string } | undefined> {
  const [markup, text] = [0, 1].map((form) => pieces.map((piece) => piece[form]).join("\n"));
  const tslab = tslabKernel();
  if (tslab) return void tslab.newDisplay().html(markup);
  const bundle = { "text/html": markup, "text/plain": text };
  const shown = Object.defineProperties(
    { html: markup },
    {
      [jupyterDisplay]: { value: () => bundle },
      [liveDisplay]: { value: isLive() && (() => html("div", { class: "crosscurrent-output" }, live())) },
    },
  );
  if (displaying) await kernel()?.display?.(shown, bundle);
  return shown;
}

/**
 * Shows graphs, results, views, charts, rows and sentences in a notebook, one below the other.
 * Every kernel displays them at once. Except on tslab, it also gives their HTML.
 */
export async function show(...values: unknown[]): Promise<{ html: string } | undefined> {
  const parts = await partsOfAll(values.filter((value) => value !== withoutDisplaying));
  const pieces = parts.map(written);
  function live(): Element[] {
    const elements = parts.map(liveElement);
    for (const [i, element] of elements.entries()) lastShown.set(element, pieces[i][0]);
    return elements;
  }
  return output(pieces, live, !values.includes(withoutDisplaying));
}
