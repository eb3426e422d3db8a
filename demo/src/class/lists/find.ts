// Finds lists of seeds in any text: one to a line, in a table's rows or columns, in brackets, or with one seed to a line.
import type { NodeFinder } from "../../export/seeds.js";
import { readNested } from "./nested.js";
import { areTitles, cellsOf, type Reading, type Row, readLine, tableUnder } from "./row.js";

/** Marks the end of a paragraph among rows. */
const gap = undefined;

/** A line of a table's frame, a comment, or a bracket that has lost its partner. */
const isFiller = (text: string) => /^[\s|:=,;[\]{}()`-]*$|^\s*(#|\/\/)\s|^```/.test(text);

/** The readings of the latest lines. The text is read again at every key, and a chat may be long. */
let known: { finder?: NodeFinder; k?: number; readings: Map<string, Reading> } = { readings: new Map() };
const mostKnown = 50_000;

function readOnce(line: string, k: number, finder: NodeFinder): Reading {
  if (known.finder !== finder || known.k !== k || known.readings.size > mostKnown)
    known = { finder, k, readings: new Map() };
  const reading = known.readings.get(line) ?? readLine(line, k, finder);
  known.readings.set(line, reading);
  return reading;
}

function* rowsOf(text: string, k: number, finder: NodeFinder): Generator<Row | typeof gap> {
  let table: ((text: string) => Reading) | undefined;
  let [next, lastRead] = [0, 0];
  for (const [i, content] of text.split("\n").entries()) {
    const [line, from] = [i + 1, next];
    next += content.length + 1;
    if (line <= lastRead) continue;
    const nested = table || finder.knows(content.trim()) ? undefined : readNested(text, from, line, finder);
    if (nested) {
      yield* nested.rows;
      lastRead = nested.lastLine;
    } else if (content.trim() === "") {
      table = undefined;
      yield gap;
    } else if (!isFiller(content) || finder.knows(content.trim())) {
      const below = table ? undefined : tableUnder(content, finder);
      if (below) table = below;
      else yield { line, text: content.trim(), ...tableOrLine(content) };
    }
  }

  /** A line below a table may be no row of it. */
  function tableOrLine(content: string): Reading {
    const row = table?.(content);
    const isBlank = (reading?: Reading) => !reading?.seeds.some(finder.knows);
    if (row && !isBlank(row) && (row.seeds.length === k || !/:\s/.test(content))) return row;
    const own = readOnce(content, k, finder);
    return row && isBlank(own) ? row : own;
  }
}

/** The name that a row gives to the list below it, as "Ana:", "Ana" or "Team 7" does. */
function headingOf(row: Row, below: Row | typeof gap, k: number, finder: NodeFinder): string | undefined {
  const { name, seeds, text, isWhole } = row;
  if (isWhole || !below?.seeds.length) return undefined;
  if (seeds.length === 0) return name;
  if (seeds.length > 1 || below.name !== undefined) return undefined;
  if (name !== undefined) return k > 1 && !/[:=,;|\t]/.test(text) ? text : undefined;
  return /[^\d\s]/.test(seeds[0]) && !finder.knows(seeds[0]) ? seeds[0] : undefined;
}

/** Gives unnamed lists the name above them. A heading with nothing below it stays, to be named as a fault. */
function withHeadings(rows: readonly (Row | typeof gap)[], k: number, finder: NodeFinder) {
  const result: (Row | typeof gap)[] = [];
  let heading: Pick<Row, "name" | "headingLine"> = {};
  let singles = 0;
  for (const [i, row] of rows.entries()) {
    const isSingle = row?.seeds.length === 1 && row.name === undefined;
    // A word amid a list with one seed to a line is a misspelt seed.
    const isAmidList = isSingle && singles % k !== 0;
    const name = row && !isAmidList ? headingOf(row, rows[i + 1], k, finder) : undefined;
    if (!row || name !== undefined) {
      heading = row ? { name, headingLine: row.line } : {};
      singles = 0;
      result.push(gap);
    } else {
      singles = isSingle ? singles + 1 : 0;
      result.push(row.name === undefined ? { ...row, ...heading } : row);
    }
  }
  return result;
}

/** The lists of a paragraph that has names side by side, and `k` seeds below each. */
function columnsOf(paragraph: readonly Row[], k: number, finder: NodeFinder): Row[] | undefined {
  if (paragraph.length !== k + 1) return undefined;
  const [header, ...below] = paragraph;
  const names = cellsOf(header.text);
  const isAcross = ({ name, seeds, isWhole }: Row) =>
    name === undefined && !isWhole && seeds.length === names.length;
  if (!areTitles(names, finder) || !below.every(isAcross)) return undefined;
  return names.map((name, column) => {
    const seeds = below.map((row) => row.seeds[column]);
    return { line: header.line, name, seeds, text: seeds.join(", "), isWhole: true };
  });
}

/** Turns such paragraphs into rows, and adds to `notes` that it did. */
function withColumnsTurned(rows: Iterable<Row | typeof gap>, k: number, finder: NodeFinder, notes: string[]) {
  const paragraphs: Row[][] = [[]];
  for (const row of rows) {
    if (row) paragraphs[paragraphs.length - 1].push(row);
    else paragraphs.push([]);
  }
  return paragraphs.flatMap((paragraph) => {
    const hasHeading = paragraph[0]?.seeds.length === 0;
    const columns = columnsOf(paragraph.slice(hasHeading ? 1 : 0), k, finder);
    if (columns) notes.push(`Line ${columns[0].line} is read as names, each with its seeds below it.`);
    return [...(columns ?? paragraph), gap];
  });
}

export interface Lists {
  rows: Row[];
  /** The guesses that the teacher should know of. */
  notes: string[];
}

/** `k` is the number of seeds that a list should have. */
export function findLists(text: string, k: number, finder: NodeFinder): Lists {
  const lists: Lists = { rows: [], notes: [] };
  /** Lines in a row that have one seed each, under one name. */
  let column: Row[] = [];

  function endColumn(): void {
    // Where the count does not come out, any cut might be the wrong one.
    const size = column.length % k === 0 ? k : column.length;
    for (let at = 0; at < column.length; at += size) {
      const seeds = column.slice(at, at + size).flatMap((row) => row.seeds);
      lists.rows.push({ ...column[at], seeds, text: seeds.join(", ") });
    }
    if (column.length > k && size === k && k > 1) {
      const lines = `Lines ${column[0].line} to ${column[column.length - 1].line}`;
      lists.notes.push(`${lines} have one seed each, and are read as ${column.length / k} lists of ${k}.`);
    }
    column = [];
  }

  const rows = withColumnsTurned(rowsOf(text, k, finder), k, finder, lists.notes);
  for (const row of withHeadings(rows, k, finder)) {
    const isSingle = row?.seeds.length === 1 && !row.isWhole;
    if (!isSingle || row.name !== column[0]?.name) endColumn();
    if (isSingle) column.push(row);
    else if (row) lists.rows.push(row);
  }
  endColumn();
  return lists;
}
