// As much of a DOM as Observable Plot and the static views need, for Node, Deno and their notebooks.
import { markup } from "./markup.js";

class PaperText {
  readonly nodeType = 3;
  parentNode: PaperElement | null = null;
  constructor(public textContent: string) {}
}

type PaperNode = PaperElement | PaperText;

class PaperElement {
  readonly nodeType = 1;
  readonly namespaceURI = "http://www.w3.org/2000/svg";
  readonly ownerDocument = paper;
  readonly childNodes: PaperNode[] = [];
  parentNode: PaperElement | null = null;
  readonly #attributes = new Map<string, string>();

  constructor(readonly tagName: string) {}

  get attributes(): { name: string; value: string }[] {
    return Array.from(this.#attributes, ([name, value]) => ({ name, value }));
  }
  get children(): PaperNode[] {
    return this.childNodes.filter((node) => node.nodeType === 1);
  }
  get textContent(): string {
    return this.childNodes.map((node) => node.textContent).join("");
  }
  set textContent(text: string) {
    this.replaceChildren(String(text));
  }
  get outerHTML(): string {
    return markup(this as unknown as Element);
  }

  getAttribute(name: string): string | null {
    return this.#attributes.get(name) ?? null;
  }
  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, String(value));
  }
  removeAttribute(name: string): void {
    this.#attributes.delete(name);
  }
  insertBefore(node: PaperNode, next: PaperNode | null): PaperNode {
    node.parentNode?.removeChild(node);
    this.childNodes.splice(next ? this.childNodes.indexOf(next) : this.childNodes.length, 0, node);
    node.parentNode = this;
    return node;
  }
  appendChild(node: PaperNode): PaperNode {
    return this.insertBefore(node, null);
  }
  removeChild(node: PaperNode): void {
    this.childNodes.splice(this.childNodes.indexOf(node), 1);
    node.parentNode = null;
  }
  remove(): void {
    this.parentNode?.removeChild(this);
  }
  append(...nodes: (PaperNode | string)[]): void {
    for (const node of nodes) this.appendChild(typeof node === "string" ? new PaperText(node) : node);
  }
  replaceChildren(...nodes: (PaperNode | string)[]): void {
    for (const node of this.childNodes.splice(0)) node.parentNode = null;
    this.append(...nodes);
  }
  cloneNode(): PaperElement {
    const copy = new PaperElement(this.tagName);
    for (const [name, value] of this.#attributes) copy.setAttribute(name, value);
    for (const node of this.childNodes)
      copy.append(node.nodeType === 1 ? node.cloneNode() : node.textContent);
    return copy;
  }
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `<${this.tagName}> ${this.getAttribute("aria-label") ?? ""}`;
  }
  toString(): string {
    return this.outerHTML;
  }
}

export const paper: object = {
  get documentElement() {
    return new PaperElement("html");
  },
  createElementNS: (_namespace: string, tag: string) => new PaperElement(tag),
  createTextNode: (text: string) => new PaperText(text),
};
