import { tokenizer } from "acorn";
import MarkdownIt from "markdown-it";

const { escapeHtml } = new MarkdownIt().utils;
const kinds = { string: "string", template: "string", "`": "string", num: "literal", regexp: "literal" };
const contextual = ["async", "await", "from", "let", "of"];

/** JavaScript as HTML, with a class for each kind of token. */
export function highlight(code) {
  const comments = [];
  const spans = [...tokenizer(code, { ecmaVersion: "latest", onComment: comments })].map(
    ({ type, value, start, end }) => {
      const keyword = type.keyword || (type.label === "name" && contextual.includes(value));
      return { start, end, kind: keyword ? "keyword" : kinds[type.label] };
    },
  );
  spans.push(...comments.map(({ start, end }) => ({ start, end, kind: "comment" })));
  let [html, at] = ["", 0];
  for (const { start, end, kind } of spans.filter(({ kind }) => kind).sort((a, b) => a.start - b.start)) {
    html += `${escapeHtml(code.slice(at, start))}<span class="${kind}">${escapeHtml(code.slice(start, end))}</span>`;
    at = end;
  }
  return html + escapeHtml(code.slice(at));
}
