// Writes a graph that is held in objects as JSON, a few rows at a time. JSON.stringify alone would block
// the page, turn NaN into null, and fail on a BigInt or on the cycles that layouts leave behind.
import { CrosscurrentError } from "./error.js";
import { classOf } from "./runtime/platform.js";
import { setOwn } from "./runtime/wire.js";

type Write = (text: string) => Promise<void>;
type Fields = Record<string, unknown>;

const rowsPerWrite = 1000;
const deepestFrame = 6;
const deepestRow = 2;
const ends = new Set(["source", "target", "from", "to"]);
/** An edge's fields where NaN is an error. Elsewhere it is a missing value, which the reader reports if it matters. */
const amounts = new Set(["probability", "p", "weight", "value", "rivalProbability"]);
/** The fields under which libraries nest a row's values. */
const nests = new Set(["attributes", "categories", "data", "metadata", "pos", "position", "properties"]);

/** Stands for any other object in a row, so that the reader can name the field as left out. */
const unread = [null];

/** A value that cannot stand where it is. */
class Unfit extends Error {
  constructor(name: string, value: unknown) {
    super(`${name} is ${typeof value === "object" && value ? "an object without an id" : String(value)}`);
  }
}

export const isList = (value: unknown): value is Iterable<unknown> =>
  typeof value === "object" && value !== null && Symbol.iterator in value;

/** What JSON can hold of a value that is not an object, or undefined. */
function scalar(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)
    ? value
    : undefined;
}

function amount(name: string, value: unknown): unknown {
  const kept = scalar(value);
  if (kept === undefined && value != null)
    throw new Unfit(name, typeof value === "object" ? "an object" : value);
  return kept;
}

/** An id may be a list, where Python had a tuple. */
function id(name: string, value: unknown): unknown {
  const kept = Array.isArray(value) ? value.map(scalar) : scalar(value);
  if (kept === undefined || (Array.isArray(kept) && kept.includes(undefined))) throw new Unfit(name, value);
  return kept;
}

/** A cell of a table that is no graph. A Date, or a library's date, becomes its text. */
function tableCell(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return scalar(value);
  if (classOf(value) === "Date") return (value as Date).toJSON() ?? String(value);
  return "toJSON" in value && typeof value.toJSON === "function" ? scalar(value.toJSON()) : undefined;
}

function tableRow(item: unknown): unknown {
  if (typeof item !== "object" || item === null) throw new Unfit("the row", item);
  if (Array.isArray(item)) return item.map(tableCell);
  const kept: Fields = {};
  for (const name of Object.keys(item)) setOwn(kept, name, tableCell((item as Fields)[name]) ?? null);
  return kept;
}

/** `rows` says what the source is if it is a list. "rows" are those of any other table, which may also be an object of columns. */
export function writeJson(source: object, rows: "edges" | "nodes" | "rows", write: Write): Promise<void> {
  let positions: Map<unknown, number> | undefined;

  /** A d3 force layout replaces the ends of a link by the nodes themselves. */
  function end(name: string, value: unknown): unknown {
    if (typeof value !== "object" || classOf(value) !== "Object") return id(name, value);
    const [node, { nodes }] = [value as Fields, source as Fields];
    if (node.id != null) return id(name, node.id);
    positions ??= new Map(isList(nodes) ? Array.from(nodes, (each, i) => [each, i]) : []);
    return id(name, node.key ?? positions.get(node) ?? node.name ?? node);
  }

  function fields(row: Fields, isEdge: boolean, depth = 0): Fields {
    const kept: Fields = {};
    for (const name of Object.keys(row)) {
      const value = field(name, row[name], isEdge, depth);
      if (value !== undefined) setOwn(kept, name, value);
    }
    return kept;
  }

  function field(name: string, value: unknown, isEdge: boolean, depth: number): unknown {
    if (name === "id" && value != null) return id(name, value);
    if (isEdge && ends.has(name) && (value != null || depth === 0)) return end(name, value);
    if (isEdge && amounts.has(name)) return amount(name, value);
    if (typeof value !== "object" || value === null) return scalar(value);
    if (!nests.has(name)) return unread;
    if (isList(value)) return Array.from(value, scalar);
    return depth < deepestRow ? fields(value as Fields, isEdge, depth + 1) : unread;
  }

  function node(item: unknown): unknown {
    return classOf(item) === "Object" ? fields(item as Fields, false) : id("the entry", item);
  }

  function edge(item: unknown): unknown {
    if (typeof item !== "object" || item === null) return id("the entry", item);
    if (!isList(item)) return fields(item as Fields, true);
    const cells = Array.from(item, (value, i) => {
      if (i < 2) return end(`item ${i}`, value);
      return classOf(value) === "Object" ? fields(value as Fields, true, 1) : amount(`item ${i}`, value);
    });
    while (cells.length > 2 && cells.at(-1) === undefined) cells.pop();
    return cells;
  }

  async function list(
    items: Iterable<unknown>,
    path: string,
    row: (item: unknown) => unknown,
  ): Promise<void> {
    let batch: unknown[] = [];
    let count = 0;
    const flush = () => {
      const text = (count > batch.length ? "," : "") + JSON.stringify(batch).slice(1, -1);
      batch = [];
      return write(text);
    };
    await write("[");
    for (const item of items) {
      try {
        batch.push(row(item));
      } catch (error) {
        if (!(error instanceof Unfit)) throw error;
        throw new CrosscurrentError(
          "parse",
          `${path}[${count}]: ${error.message}. Correct it, or leave the entry out.`,
        );
      }
      if (++count % rowsPerWrite === 0) await flush();
    }
    if (batch.length > 0) await flush();
    await write("]");
  }

  /** How the list with a name writes its rows. The reader passes over lists of other names. */
  function rowsOf(name: string): (item: unknown) => unknown {
    if (rows === "rows") return isList(source) && classOf(source) !== "Map" ? tableRow : tableCell;
    if (/^(nodes|vertices)$/i.test(name)) return node;
    if (/^(links|edges|arcs|elements|connections)$/i.test(name)) return edge;
    if (name === "adjacency") return (item) => (isList(item) ? Array.from(item, edge) : edge(item));
    return scalar;
  }

  /** Writes the objects around the lists of rows. */
  async function frame(value: unknown, name: string, around: unknown[]): Promise<void> {
    if (
      typeof value !== "object" ||
      value === null ||
      around.length > deepestFrame ||
      around.includes(value)
    ) {
      return write(JSON.stringify(scalar(value) ?? null));
    }
    const isMap = classOf(value) === "Map";
    const isArray = isList(value) && !isMap;
    if (isArray && name !== "graphs") return list(value as Iterable<unknown>, name, rowsOf(name));
    let separator = "";
    await write(isArray ? "[" : "{");
    for (const [key, member] of isMap ? (value as Map<unknown, unknown>) : Object.entries(value)) {
      if (member === undefined) continue;
      await write(isArray ? separator : `${separator}${JSON.stringify(String(key))}:`);
      await frame(member, String(key), [...around, value]);
      separator = ",";
    }
    await write(isArray ? "]" : "}");
  }

  return frame(source, rows, []);
}
