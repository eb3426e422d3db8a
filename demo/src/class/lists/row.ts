// One line as a list of seeds, with or without a name before them.
import type { NodeFinder } from "../../export/seeds.js";

export interface Row {
  /** Counted from 1. */
  line: number;
  text: string;
  name?: string;
  /** As they were written. Some may be no nodes. */
  seeds: string[];
  /** Whether brackets say that the list ends here. */
  isWhole?: boolean;
  /** The line of the heading that it has its name from. */
  headingLine?: number;
}

export type Reading = Pick<Row, "name" | "seeds">;

export const isSeedColumn = (title: string): boolean => /seed|node|pick|choice/i.test(title);

export const isNameColumn = (title: string): boolean =>
  /name|team|student|player|group|entry|who|mail|^id$/i.test(title) && !/^(seed|node)/i.test(title);

/** A line is cut at the first of these that it has outside quotes. */
function separatorOf(text: string): string | undefined {
  const unquoted = text.replace(/"[^"]*"/g, "");
  return ["\t", "|", ";", ","].find((separator) => unquoted.includes(separator));
}

/** A line's cells, as in a CSV file. */
export function cellsOf(text: string, separator = separatorOf(text)): string[] {
  const cells = [""];
  for (const part of text.match(/"[^"]*"|[^"\t|;,]+|./gs) ?? []) {
    if (part === separator) cells.push("");
    else cells[cells.length - 1] += part;
  }
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/s, (_, inner) => inner.replaceAll('""', '"')));
}

/** A title may end in a number, as "Seed 1" does, but is not made of nodes. */
export const areTitles = (cells: readonly string[], finder: NodeFinder): boolean =>
  cells.length > 1 && !cells.some((cell) => cell !== "" && finder.pieces(cell).every(finder.knows));

/** Reads the rows below a table's titles. Nothing if the line holds no titles. */
export function tableUnder(header: string, finder: NodeFinder): ((text: string) => Reading) | undefined {
  const separator = separatorOf(header);
  const titles = cellsOf(header);
  const columns = titles.flatMap((title, column) => (isSeedColumn(title) ? column : []));
  if (columns.length === 0 || !areTitles(titles, finder)) return undefined;
  const columnOf = (isWanted: (title: string) => boolean) =>
    titles.findIndex((title, column) => !columns.includes(column) && isWanted(title));
  const nameColumn = [
    columnOf((title) => /team/i.test(title)),
    columnOf((title) => /\bname|nickname/i.test(title)),
    columnOf(isNameColumn),
    columns[0] - 1,
  ].find((column) => column >= 0);
  return (text) => {
    const cells = cellsOf(text, separator);
    // Seeds in the last column may spill over it, as in "Ana,1,2,3" under "name,seeds".
    const spilt = columns.includes(titles.length - 1) ? cells.slice(titles.length) : [];
    const lists = [...columns.map((column) => cells[column] ?? ""), ...spilt];
    return {
      name: cells[nameColumn ?? -1] || undefined,
      seeds: lists.flatMap((cell) => finder.pieces(cell)),
    };
  };
}

/** What parts a name from its seeds beyond doubt. A time's colon does not. */
const afterName = /:(?<!\b\d\d?:(?=\d\d(?:[\s:\]]|$)))|：|=>?|->|→|\s[-–—]\s|(?=\[)|\s(?=[({])/g;

const bullet = /^\s*(?:[-*•>]+|\d+[.)])\s+/;

/** Every way to take a name from the line's start, the surest first. */
function namedReadings(text: string, seedsIn: (text: string) => string[], finder: NodeFinder) {
  const marked: Reading[] = [];
  for (const { index, 0: mark } of [...text.matchAll(afterName)].slice(0, 8)) {
    const [name, seeds] = [text.slice(0, index), seedsIn(text.slice(index + mark.length))];
    if (name.trim()) marked.push({ name, seeds });
    // Seeds that follow a colon must not become a part of a longer name.
    if (mark === ":" && seeds.length > 0 && finder.knows(seeds[0])) break;
  }
  const guessed: Reading[] = [];
  const [first, ...others] = cellsOf(text);
  if (others.length > 0 && !finder.pieces(first).every(finder.knows))
    guessed.push({ name: first, seeds: others.flatMap((cell) => finder.pieces(cell)) });
  // A name of several words ends before the first word that starts the seeds.
  for (const { index } of [...first.matchAll(/\s+/g)].slice(0, 8)) {
    const name = text.slice(0, index);
    if (finder.pieces(name).some(finder.knows)) break;
    guessed.push({ name, seeds: seedsIn(text.slice(index)) });
  }
  return { marked, guessed };
}

/** A line that belongs to no table. `k` settles whether a number ends the name or starts the seeds. */
export function readLine(line: string, k: number, finder: NodeFinder): Reading {
  const seedsIn = (text: string) =>
    finder.knows(text.trim()) ? [text.trim()] : cellsOf(text).flatMap((cell) => finder.pieces(cell));
  if (finder.knows(line.trim())) return { seeds: [line.trim()] };
  const text = line
    .replace(bullet, "")
    .replace(/^\s*\||\|\s*$/g, "")
    .trim();
  const unnamed = { seeds: seedsIn(text) };
  if (unnamed.seeds.length > 0 && unnamed.seeds.every(finder.knows)) return unnamed;
  const { marked, guessed } = namedReadings(text, seedsIn, finder);
  const isSound = ({ seeds }: Reading) => seeds.length > 0 && seeds.every(finder.knows);
  const fits = (reading: Reading) => isSound(reading) && reading.seeds.length === k;
  const strangers = ({ seeds }: Reading) => seeds.filter((seed) => !finder.knows(seed)).length;
  // A number that is no node is more likely a slip than a name.
  const named = guessed.filter((reading) => /[^\d\s]/.test(reading.name ?? "") || fits(reading));
  return (
    marked.find(fits) ??
    marked.find(isSound) ??
    named.find((reading) => fits(reading) && !/:(?!\d\d)/.test(reading.name ?? "")) ??
    marked.at(-1) ??
    [unnamed, ...named]
      .filter((reading) => reading === unnamed || reading.seeds.some(finder.knows))
      .reduce((best, reading) => (strangers(reading) < strangers(best) ? reading : best))
  );
}
