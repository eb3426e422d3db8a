// The inputs of `interact`.
import { invalid } from "../../error.js";
import { checkOptions } from "../check.js";
import { html } from "../dom.js";
import { campaignStyle } from "../palette.js";

interface Slider {
  min: number;
  max: number;
  /** Default 1. */
  step?: number;
  /** Default: `min`. */
  value?: number;
  label?: string;
}

interface Choice {
  options: readonly (string | number)[];
  /** Default: the first. */
  value?: string | number;
  label?: string;
}

/** An element that has a `value` and fires `input`, such as a network view with `placing`. */
export type Input = Element & { value: unknown };

export type Control = Slider | Choice | Input;

export type ValueOf<C> = C extends Input ? C["value"] : C extends Choice ? C["options"][number] : number;

export const isInput = (control: Control): control is Input => "tagName" in control;

export function checkControl(name: string, control: Control): void {
  const wrong = (needs: string) => invalid(`the control "${name}" needs ${needs}.`);
  if (typeof control !== "object" || control === null)
    throw wrong("to be { min, max }, { options } or a network view");
  if (isInput(control)) {
    if (!("value" in control)) throw wrong("a value, as a network view has");
  } else if ("options" in control) {
    checkOptions(`the control "${name}"`, control, ["options", "value", "label"]);
    if (!Array.isArray(control.options) || !control.options.includes(firstValue(control)))
      throw wrong("a list of options, and a value that is one of them");
  } else {
    checkOptions(`the control "${name}"`, control, ["min", "max", "step", "value", "label"]);
    const { min, max, step = 1, value = min } = control;
    if (![min, max, step, value].every(Number.isFinite) || step <= 0 || value < min || value > max)
      throw wrong("numbers with min ≤ value ≤ max, and a step above 0");
  }
}

export function firstValue(control: Control): unknown {
  if (isInput(control)) return control.value;
  return control.value ?? ("options" in control ? control.options[0] : control.min);
}

/** A labelled slider or menu that starts at `value`, and calls `changed` with each new one. */
export function field(
  name: string,
  control: Slider | Choice,
  value: unknown,
  changed: (value: unknown) => void,
): HTMLElement {
  const caption = control.label ?? name;
  const labelled = (...parts: Node[]) =>
    html("label", { style: "display:inline-flex;align-items:center;gap:.6em" }, [caption, ...parts]);
  if ("options" in control) {
    const options = control.options.map((option) => html("option", {}, [String(option)]));
    const menu = html("select", { "aria-label": caption, style: "font:inherit;padding:.15em" }, options);
    menu.selectedIndex = control.options.indexOf(value as string);
    menu.addEventListener("input", () => changed(control.options[menu.selectedIndex]));
    return labelled(menu);
  }
  const { min, max, step = 1 } = control;
  const style = `width:12em;accent-color:${campaignStyle(0).color}`;
  const slider = html("input", { type: "range", min, max, step, "aria-label": caption, style });
  slider.value = String(value);
  const figure = html("b", { style: "min-width:2.5em;font-variant-numeric:tabular-nums" }, [String(value)]);
  slider.addEventListener("input", () => {
    figure.textContent = slider.value;
    changed(slider.valueAsNumber);
  });
  return labelled(slider, figure);
}
