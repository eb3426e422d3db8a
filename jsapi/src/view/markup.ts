/** Text that is safe in HTML and XML, between tags or in a quoted attribute. */
export function escaped(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

const geometry = /^(d|transform|c?[xy][12]?|width|height)$/;

/** An element as XML. `paints` replaces fills and strokes. */
export function markup(node: Element | ChildNode, paints?: ReadonlyMap<string, string>): string {
  if (node.nodeType !== 1) return escaped(node.textContent ?? "");
  const { tagName, attributes, childNodes } = node as Element;
  const written = Array.from(attributes, ({ name, value }) => {
    if (geometry.test(name)) value = value.replace(/(\.\d\d)\d+/g, "$1");
    if (name === "fill" || name === "stroke") value = paints?.get(value) ?? value;
    return ` ${name}="${escaped(value)}"`;
  }).join("");
  const inside = Array.from(childNodes, (child) => markup(child, paints)).join("");
  return inside ? `<${tagName}${written}>${inside}</${tagName}>` : `<${tagName}${written}/>`;
}
