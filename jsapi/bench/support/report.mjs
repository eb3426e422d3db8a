// Prints Markdown, so that a table can go into the docs as it is.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../test/support/shared.mjs";

/** The targets that the tables so far have missed. */
export const missed = [];

/** Three significant digits, or all of a whole part that has more. */
export function number(value) {
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

const target = (value, sign, bound, met, unit) => ({
  met,
  text: `${number(value)}${unit} (${sign} ${number(bound)}${unit}: ${met ? "met" : "MISSED"})`,
});

/** A cell that shows a figure beside its target. */
export const atLeast = (value, bound, unit = "") => target(value, "≥", bound, value >= bound, unit);
export const atMost = (value, bound, unit = "") => target(value, "≤", bound, value <= bound, unit);

/** Prints rows of objects under a caption. The keys are the headings; a cell is text, a number or a target. */
export function table(caption, rows) {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const text = (cell) => (typeof cell === "number" ? number(cell) : String(cell?.text ?? cell ?? ""));
  const lines = [headings, ...rows.map((row) => headings.map((heading) => text(row[heading])))];
  const widths = headings.map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  const numeric = headings.map((heading) => rows.some((row) => typeof row[heading] === "number"));
  const rule = widths.map((width, i) => (numeric[i] ? ":" : "").padStart(width, "-"));
  console.log(`\n${caption}\n`);
  for (const line of lines.toSpliced(1, 0, rule)) {
    const cells = line.map((cell, i) => (numeric[i] ? cell.padStart(widths[i]) : cell.padEnd(widths[i])));
    console.log(`| ${cells.join(" | ")} |`);
  }
  for (const row of rows) {
    for (const heading of headings) {
      if (row[heading]?.met === false) missed.push(`${heading} of ${text(row[headings[0]])}`);
    }
  }
}

/** Writes a chart from "crosscurrent/view", such as `lineChart(rows, …)`, to dist/papers/NAME.svg. */
export async function saveChart(name, chart) {
  const { toSVG } = await import("crosscurrent/view");
  mkdirSync(join(root, "dist/papers"), { recursive: true });
  writeFileSync(join(root, "dist/papers", `${name}.svg`), toSVG(chart, { theme: "light" }));
  console.log(`\nChart: dist/papers/${name}.svg`);
}
