import { originKey } from "../../display.js";
import { invalid, messageOf } from "../../error.js";
import { html } from "../dom.js";
import { imageTag } from "../figure.js";
import { escaped } from "../markup.js";
import {
  type Control,
  checkControl,
  field,
  firstValue,
  type Input,
  isInput,
  type ValueOf,
} from "./controls.js";
import type { Part } from "./figures.js";
import { liveElement, output, partsOfAll, type Written, written } from "./show.js";

type Values = Record<string, unknown>;
type Draw = (values: Values, signal: AbortSignal) => Promise<Part[]>;

/** Tells a list of things to show from the rows of one table, or a result that is a list. */
const isSeveral = (value: unknown): value is unknown[] =>
  Array.isArray(value) &&
  value.some((item) => typeof item === "string" || Array.isArray(item) || item?.tagName || item?.[originKey]);

/** It keeps `values` and `parts` current, since a cell that is moved gets a new panel. */
function livePanel(controls: [string, Control][], values: Values, parts: Part[], draw: Draw): Element[] {
  const result = html(
    "div",
    { "data-part": "result", style: "flex:1 1 20em;min-width:0" },
    parts.map(liveElement),
  );
  const fault = html("p", { role: "alert", style: "color:var(--jp-error-color1,#c22)" });
  let running = new AbortController();

  async function change(name: string, value: unknown): Promise<void> {
    values[name] = value;
    running.abort();
    running = new AbortController();
    const { signal } = running;
    result.ariaBusy = "true";
    // A quick answer replaces the last without a flicker.
    const dimming = result.animate({ opacity: 0.4 }, { delay: 250, duration: 150, fill: "forwards" });
    try {
      const next = await draw({ ...values }, signal);
      if (signal.aborted) return;
      parts.splice(0, parts.length, ...next);
      result.replaceChildren(...parts.map(liveElement));
    } catch (error) {
      if (signal.aborted) return;
      fault.textContent = messageOf(error);
      parts.splice(0, parts.length, fault);
      result.replaceChildren(fault);
    } finally {
      dimming.cancel();
      if (!signal.aborted) result.ariaBusy = "false";
    }
  }

  const fields: Element[] = [];
  const views: Element[] = [];
  for (const [name, control] of controls) {
    if (isInput(control)) {
      // The holder listens, so that a view which moves to another output no longer drives this one.
      const holder = html("div", { style: "flex:0 1 auto;min-width:min(100%,24em)" }, [liveElement(control)]);
      holder.addEventListener("input", () => change(name, control.value));
      views.push(holder);
    } else fields.push(field(name, control, values[name], (value) => change(name, value)));
  }
  const wrapping = "display:flex;flex-wrap:wrap;gap:.4em 2em";
  return [
    html("div", { style: `${wrapping};margin:.3em 0 .8em` }, fields),
    html("div", { style: `${wrapping};align-items:flex-start` }, [...views, result]),
  ];
}

function stillPanel(controls: [string, Control][], values: Values): Written[] {
  const settings = controls.map(([name, control]) => {
    const label = (!isInput(control) && control.label) || name;
    return `${label}: ${[values[name]].flat().join(", ") || "none"}`;
  });
  const note = `${settings.join("; ")}. These controls move when the cell runs in JupyterLite. Elsewhere, change them in the code.`;
  const views = controls.map(([, control]) => control).filter<Input>(isInput);
  return [
    [`<p><em>${escaped(note)}</em></p>`, note],
    ...views.map((view): Written => [`<div>${imageTag(view)}</div>`, ""]),
  ];
}

/**
 * Shows controls, and what `draw` gives for their values: anything that `show` takes, or a list of such things.
 * In JupyterLite each change aborts the last call's `signal` and calls `draw` again. Other kernels show the first.
 */
export async function interact<Controls extends Record<string, Control>>(
  controls: Controls,
  draw: (values: { [Name in keyof Controls]: ValueOf<Controls[Name]> }, signal: AbortSignal) => unknown,
): Promise<{ html: string } | undefined> {
  if (typeof controls !== "object" || controls === null || typeof draw !== "function")
    throw invalid("interact needs an object of controls, and a function of their values.");
  const listed = Object.entries<Control>(controls);
  for (const [name, control] of listed) checkControl(name, control);
  const partsFor: Draw = async (values, signal) => {
    const drawn = await draw(values as never, signal);
    return partsOfAll(isSeveral(drawn) ? drawn : drawn === undefined ? [] : [drawn]);
  };
  const values = Object.fromEntries(listed.map(([name, control]) => [name, firstValue(control)]));
  const parts = await partsFor({ ...values }, new AbortController().signal);
  return output([...stillPanel(listed, values), ...parts.map(written)], () =>
    livePanel(listed, values, parts, partsFor),
  );
}
