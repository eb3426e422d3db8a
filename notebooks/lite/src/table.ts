import { inspect } from "node-inspect-extracted";

/** What `console.table` prints. */
export function textTable(rows: object, columns?: readonly string[]): string {
  const records = Object.entries(rows).map(([index, row]) => [
    index,
    Object(row) === row ? row : { value: row },
  ]);
  const fields = columns ?? [...new Set(records.flatMap(([, row]) => Object.keys(row)))];
  const cell = (value: unknown) =>
    value === undefined ? "" : inspect(value, { breakLength: Infinity, compact: true });
  const lines = [
    ["", ...fields],
    ...records.map(([index, row]) => [index, ...fields.map((field) => cell(row[field]))]),
  ];
  const widths = lines[0].map((_, i) => lines.reduce((most, line) => Math.max(most, line[i].length), 0));
  return lines
    .map((line) =>
      line
        .map((text, i) => text.padEnd(widths[i]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
