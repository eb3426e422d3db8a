// Sorts plain lists of seeds into those that count and those that are skipped, each with its reason.
import { NodeFinder } from "../../export/seeds.js";
import type { Board } from "../../game/boards.js";
import { barred } from "../../game/rules.js";
import { wordsFor } from "../../game/solo-words.js";
import { count, listed } from "../../words.js";
import type { Skipped } from "../collect.js";
import type { Found } from "../find.js";
import { findLists } from "./find.js";
import type { Row } from "./row.js";

export interface Entry {
  line: number;
  nickname: string;
  seeds: string[];
}

const finders = new WeakMap<Board["loaded"], NodeFinder>();

const longestName = 60;

/** One line of visible text, without the quotes around it. */
function tidyName(name = ""): string {
  const visible = name
    .slice(0, 4 * longestName)
    .replace(/\s+/g, " ")
    .replace(/(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}]/gu, "");
  const bare = visible.replace(/^[\s"'*]+|[\s"'*,]+$/g, "");
  return [...bare.normalize()].slice(0, longestName).join("");
}

/** The text with its lines in their places, but blank where a code stands. */
function withoutCodes(text: string, codes: readonly Found[]): string {
  const lines = text.split(/\r\n?|\n/);
  for (const { line, text } of codes) lines.fill("", line - 1, line - 1 + text.split(/\r\n?|\n/).length);
  return lines.join("\n");
}

/** Why a list cannot count, if it cannot. */
function flawOf(
  row: Row,
  board: Board,
  finder: NodeFinder,
  shorter: boolean,
): Pick<Skipped, "reason" | "size"> | undefined {
  const { loaded, k } = board;
  const words = wordsFor(board);
  if (row.seeds.length === 0) return { reason: `It has no ${words.pick}s.` };
  const fault = finder.faultOf(row.seeds);
  if (fault) return { reason: fault };
  const seeds = row.seeds.map((seed) => finder.meanings(seed)[0]);
  const seen = new Set<string>();
  const twice = seeds.find((seed) => seen.size === seen.add(seed).size);
  const size = seeds.length;
  if (size > k || (size < k && !shorter)) {
    const mayStartWithName = size === k + 1 && !row.isWhole && !row.headingLine && !row.text.includes(":");
    const advice = mayStartWithName ? " If the first belongs to the name, put a colon after it." : "";
    return {
      reason: `It has ${count(size, words.pick)}, not ${k}.${advice}`,
      ...(twice === undefined && { size }),
    };
  }
  if (twice !== undefined) return { reason: `It has ${loaded.nameOf(twice)} twice.` };
  const taken = seeds.find((seed) => barred(board).includes(seed));
  return taken === undefined ? undefined : { reason: `${loaded.nameOf(taken)} ${words.barred}.` };
}

/** Two students may well choose the same seeds. So equal lists both count if they have no name, or share one heading. */
function repeats(row: Row, first: Row): boolean {
  const sharesHeading = row.headingLine !== undefined && row.headingLine === first.headingLine;
  return row !== first && row.name !== undefined && !sharesHeading;
}

/** `codes` are those in the text. With `shorter`, a list may have fewer seeds than the board asks for. */
export function collectLists(text: string, codes: readonly Found[], board: Board, shorter: boolean) {
  const finder = finders.get(board.loaded) ?? new NodeFinder(board.loaded);
  finders.set(board.loaded, finder);
  const { rows, notes } = findLists(withoutCodes(text, codes), board.k, finder);
  const knownIn = ({ seeds }: Row) => seeds.filter(finder.knows).length;
  // Codes come in a chat or in mail, most of whose lines are not meant as entries.
  const isTalk = (row: Row) =>
    codes.length > 0 && (knownIn(row) < Math.min(2, board.k) || 2 * knownIn(row) <= row.seeds.length);
  const entries: Entry[] = [];
  const faults: Skipped[] = [];
  const firstRows = new Map<string, Row>();

  for (const [i, row] of rows.filter((row) => !isTalk(row)).entries()) {
    const { line, text } = row;
    const name = tidyName(row.name);
    const flaw = flawOf(row, board, finder, shorter);
    if (flaw) {
      faults.push({ line, text, before: "", nickname: name, ...flaw });
      continue;
    }
    const seeds = row.seeds.map((seed) => finder.meanings(seed)[0]);
    const key = JSON.stringify([name, seeds.toSorted()]);
    const first = firstRows.get(key) ?? row;
    firstRows.set(key, first);
    if (repeats(row, first))
      faults.push({ line, text, before: "", nickname: name, reason: `It repeats line ${first.line}.` });
    else entries.push({ line, nickname: name || `Entry ${i + 1}`, seeds });
  }

  const talk = rows.filter(isTalk).map(({ line }) => String(line));
  if (talk.length > 0 && entries.length > 0)
    notes.push(`No code or list was found on ${talk.length > 1 ? "lines" : "line"} ${listed(talk)}.`);
  return { entries, faults, notes, namesNodes: rows.some((row) => knownIn(row) > 0) };
}
