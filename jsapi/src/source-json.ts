// Writes a graph that is held in objects as JSON, a few rows at a time. JSON.stringify alone would block
// the page, turn NaN into null, and fail on a BigInt or on the cycles that layouts leave behind.
import { CrosscurrentError } from "./error.js";
import { classOf } from "./runtime/platform.js";
import { setOwn } from "./runtime/wire.js";

type Write = (text: string) => Promise<void>;
type Fields = Record<string, unknown>;

const rowsPerWrite = 1000;
const ends = new Set(["source", "target", "from", "to"]);
/** The fields that decide the graph, where a value that JSON cannot hold is an error. */
const vital = new Set([...ends, "id", "key", "probability", "p", "weight", "value", "rivalProbability"]);
/** The fields under which graphology and Cytoscape nest a row's values. */
const nests = new Set(["attributes", "data", "position"]);

const isList = (value: unknown): value is Iterable<unknown> =>
  typeof value === "object" && value !== null && Symbol.iterator in value;

export function writeJson(source: object, write: Write): Promise<void> {
  let positions: Map<unknown, number> | undefined;

  /** A d3 force layout replaces the ends of a link by the nodes themselves. */
  function idOf(node: Fields): unknown {
    if (node.id !== undefined) return node.id;
    const { nodes } = source as Fields;
    positions ??= new Map(isList(nodes) ? Array.from(nodes, (each, i) => [each, i]) : []);
    return positions.get(node) ?? node.key ?? node.name;
  }

  function cell(value: unknown, name: string, isEnd: boolean, isVital: boolean): unknown {
    const plain = isEnd && classOf(value) === "Object" ? idOf(value as Fields) : value;
    switch (typeof plain) {
      case "string":
      case "boolean":
        return plain;
      case "bigint":
        return Number.isSafeInteger(Number(plain)) ? Number(plain) : String(plain);
      case "number":
        if (Number.isFinite(plain)) return plain;
    }
    if (!isVital || (plain == null && !isEnd)) return undefined;
    const found =
      typeof value === "object" && value ? `an object${isEnd ? " without an id" : ""}` : String(value);
    throw new RangeError(`${name} is ${found}`);
  }

  function row(item: unknown, depth = 0): unknown {
    if (typeof item !== "object" || item === null) return cell(item, "the entry", true, true);
    if (isList(item)) {
      const cells = Array.from(
        item,
        (value, i) =>
          cell(value, `item ${i}`, i < 2, i < 3 || typeof value === "number") ?? nested(value, depth),
      );
      while (cells.length > 2 && cells.at(-1) === undefined) cells.pop();
      return cells;
    }
    const fields: Fields = {};
    for (const name of Object.keys(item)) {
      const value = (item as Fields)[name];
      const kept =
        nests.has(name) && typeof value === "object"
          ? nested(value, depth)
          : cell(value, name, ends.has(name), vital.has(name));
      if (kept !== undefined) setOwn(fields, name, kept);
    }
    return fields;
  }

  function nested(value: unknown, depth: number): unknown {
    return depth === 0 && classOf(value) === "Object" ? row(value, 1) : undefined;
  }

  async function list(items: Iterable<unknown>, path: string): Promise<void> {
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
        if (!(error instanceof RangeError)) throw error;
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

  /** Writes the objects around the lists of rows. */
  async function frame(value: unknown, path: string, depth: number): Promise<void> {
    if (isList(value) && classOf(value) !== "Map") return list(value, path || "edges");
    if (typeof value !== "object" || value === null || depth > 3) {
      return write(JSON.stringify(cell(value, path, false, false) ?? null));
    }
    let separator = "";
    await write("{");
    for (const [name, member] of isList(value) ? (value as Map<unknown, unknown>) : Object.entries(value)) {
      if (member === undefined) continue;
      await write(`${separator}${JSON.stringify(String(name))}:`);
      await frame(member, path ? `${path}.${name}` : String(name), depth + 1);
      separator = ",";
    }
    await write("}");
  }

  return frame(source, "", 0);
}
