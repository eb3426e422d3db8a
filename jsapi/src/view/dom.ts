import { paper } from "./paper.js";

export const svgNamespace = "http://www.w3.org/2000/svg";

/** Views take their ink from the text around them, and their background from a custom property. */
export const ink = "currentColor";
export const surface = "var(--crosscurrent-surface, Canvas)";

/** Whether elements have a size and get events. A server's DOM library has no ResizeObserver. */
export const isLive = (): boolean => typeof document !== "undefined" && typeof ResizeObserver !== "undefined";

export const page = (): Document => (typeof document === "undefined" ? (paper as Document) : document);

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

export type Attributes = Record<string, string | number | undefined>;
type Children = Iterable<Node | string>;

function fill<E extends Element>(element: E, attributes: Attributes, children: Children): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    // Setting cssText is allowed under a content security policy that refuses style attributes.
    if (name === "style" && isLive()) (element as unknown as HTMLElement).style.cssText = String(value);
    else element.setAttribute(name, String(value));
  }
  for (const child of children) element.append(child);
  return element;
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: Children = [],
): SVGElementTagNameMap[Tag] {
  return fill(page().createElementNS(svgNamespace, tag), attributes, children);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: Children = [],
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

/** A button that shows a path from a 16 by 16 box. */
export function iconButton(label: string, d: string, onClick: () => void): HTMLButtonElement {
  const button = html("button", {
    type: "button",
    style: `display:grid;place-items:center;flex:none;width:2.2em;height:2.2em;padding:0;margin:0;font:inherit;
      color:inherit;background:${surface};border:1px solid #8888;border-radius:.45em;cursor:pointer`,
  });
  button.addEventListener("click", onClick);
  setIcon(button, label, d);
  return button;
}

export function setIcon(button: HTMLButtonElement, label: string, d: string): void {
  if (button.title === label) return;
  fill(button, { title: label, "aria-label": label }, []);
  const box = {
    viewBox: "0 0 16 16",
    "aria-hidden": "true",
    style: "width:1em;height:1em;pointer-events:none",
  };
  button.replaceChildren(svg("svg", box, [svg("path", { d, fill: ink })]));
}

/** Adds properties to an element, getters and setters included. */
export function extend<E extends Element, P extends object>(element: E, properties: P): E & P {
  return Object.defineProperties(element, Object.getOwnPropertyDescriptors(properties)) as E & P;
}
