// How a table is read, as options for the engine and as the choices on the page.
import type { Columns, Inspection, Reading } from "crosscurrent";
import type { FileSource, ReadOptions } from "../scenario/scenario.js";

export type Layout = Reading | "matrix" | "sif";

export const layouts: Record<Layout, string> = {
  edges: "One link",
  nominations: "Someone, and those they name",
  neighbors: "A node, then its neighbours",
  "all-pairs": "A pair, linked or not",
  matrix: "A row of a matrix",
  sif: "A node, a kind of link, then nodes",
  "edge-index": "All starts, or all ends",
  nodes: "One node, with no links",
};

export function layoutOf({ format, reading }: ReadOptions): Layout {
  return format === "matrix" || format === "sif" ? format : (reading ?? "edges");
}

export const hasEnds = (layout: Layout): boolean => ["edges", "nominations", "all-pairs"].includes(layout);

/** The options that decide what the cells are, before any has a meaning. */
export function cellOptions({ options = {} }: FileSource): ReadOptions {
  const { sheet, member, header, delimiter, decimal, encoding, bipartite } = options;
  return { sheet, member, header, delimiter, decimal, encoding, bipartite };
}

/** The same file with no choice made of what its rows and columns are. */
export function undecided(source: FileSource, more: ReadOptions = {}): FileSource {
  const { format: _, reading: __, columns, ...rest } = source.options ?? {};
  return { ...source, options: { ...rest, ...(columns?.id && { columns: { id: columns.id } }), ...more } };
}

/** The user's choices, or else the likeliest reading. */
export function decided(source: FileSource, seen?: Inspection): FileSource {
  const { options = {} } = source;
  if (options.reading || options.format || !seen) return source;
  const [likeliest] = seen.readings;
  const chosen = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const columns = { ...likeliest.columns, ...options.columns };
  return {
    ...source,
    options: { ...likeliest, ...chosen, ...(Object.keys(columns).length > 0 && { columns }) },
  };
}

/** Takes the columns that the engine suggests for a layout, or else keeps the ends. */
export function withLayout(source: FileSource, seen: Inspection, layout: Layout): FileSource {
  const suggested = seen.readings.find(
    (options) => layoutOf(options) === layout && options.sheet === seen.sheet,
  );
  const { source: from, target, id } = source.options?.columns ?? {};
  const ends = hasEnds(layout) && { source: from, target: [target].flat()[0], ...suggested?.columns };
  const asked = layout === "matrix" || layout === "sif" ? { format: layout } : { reading: layout };
  return undecided(source, { ...suggested, ...asked, columns: { id, ...ends } });
}

/** The places of the columns that an option names. */
export function placesOf({ columns }: Inspection, option: Columns[keyof Columns]): number[] {
  const named = option ? [option].flat() : [];
  return named.map((column) => (typeof column === "number" ? column - 1 : columns.indexOf(column)));
}

/** Names a column by its heading, or by its number if that would not tell it from another. */
export function columnAt({ columns, header }: Inspection, place: number): string | number {
  const alike = columns.filter((other) => other.toLowerCase() === columns[place].toLowerCase());
  return header && columns[place] && alike.length === 1 ? columns[place] : place + 1;
}

export const headingAt = ({ columns, header }: Inspection, place: number): string =>
  (header && columns[place]) || `Column ${place + 1}`;
