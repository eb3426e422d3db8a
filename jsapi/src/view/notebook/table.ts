import { escaped } from "../markup.js";
import { number, shorten } from "../text.js";

const mostRows = 60;

function cellText(value: unknown, nested = false): string {
  if (typeof value === "number") return number(value, Math.abs(value) < 10 ? 3 : 2);
  if (value === null || value === undefined) return "–";
  if (typeof value !== "object") return String(value);
  if (nested) return JSON.stringify(value);
  if (Array.isArray(value)) return value.map((item) => cellText(item, true)).join(", ") || "none";
  return Object.entries(value)
    .map(([key, item]) => `${key}: ${cellText(item, true)}`)
    .join(", ");
}

/** Plain rows as an HTML table with a column for each field. */
export function table(rows: readonly object[]): string {
  const shown = rows.slice(0, mostRows) as Record<string, unknown>[];
  const fields = [...new Set(shown.flatMap(Object.keys))];
  const numeric = fields.map((field) => shown.some((row) => typeof row[field] === "number"));
  const line = (tag: string, cells: string[]) => {
    const written = cells.map((text, i) => {
      const side = numeric[i] ? "right" : "left";
      return `<${tag} style="text-align:${side}">${escaped(shorten(text, 160))}</${tag}>`;
    });
    return `<tr>${written.join("")}</tr>`;
  };
  const body = shown.map((row) =>
    line(
      "td",
      fields.map((field) => cellText(row[field])),
    ),
  );
  const rest = rows.length > mostRows ? `<p>The first ${mostRows} of ${number(rows.length)} rows.</p>` : "";
  return `<table><thead>${line("th", fields)}</thead><tbody>${body.join("")}</tbody></table>${rest}`;
}
