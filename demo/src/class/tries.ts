// A student's tries against the solver. Homework and free play each have their own, even on the same board.
import { emptying, together } from "../state/reversible.js";
import { keep, recall, sharedByTabs } from "../state/storage.js";

export interface Tries {
  count: number;
  /** The first, and the best of the others, in the order that they were made. One being scored has no value. */
  kept: { seeds: number[]; value?: number }[];
  /** The latest, which is not counted twice. */
  last?: string;
  sawSolver: boolean;
}

/** Names one record of tries: the board's mark, and whether it was opened as homework. */
export type Sheet = `${"homework" | "free"} ${number}`;

export const sheetOf = (mark: number, isHomework: boolean): Sheet =>
  `${isHomework ? "homework" : "free"} ${mark}`;

type Sheets = Record<Sheet, Tries>;

const mostKept = 5;

const noHomework = { mark: 0, title: "" };

/** The homework puzzle that was tried last. It is handed in with the lessons, whatever was opened since. */
export const lastHomework = sharedByTabs("homework 1", noHomework);

/** Version 1 had one record for each board. Only the last homework's is known not to be free play. */
function fromVersion1(): Sheets {
  const sheets: Sheets = {};
  for (const [key, record] of Object.entries((recall("tries 1") ?? {}) as Record<string, Tries>)) {
    const mark = Number(key);
    const sawSolver = record.sawSolver && mark === lastHomework.peek().mark;
    sheets[sheetOf(mark, false)] = record;
    sheets[sheetOf(mark, true)] = { ...record, sawSolver };
  }
  return sheets;
}

export const sheets = sharedByTabs("tries 2", fromVersion1());
keep("tries 1", null);

export const triesOn = (sheet: Sheet): Tries =>
  sheets.value[sheet] ?? { count: 0, kept: [], sawSolver: false };

function note(sheet: Sheet, fields: Partial<Tries>): void {
  sheets.value = { ...sheets.peek(), [sheet]: { ...triesOn(sheet), ...fields } };
}

const isPlan = (seeds: readonly number[]) => (kept: Tries["kept"][0]) => String(kept.seeds) === String(seeds);

/** A try counts only until the solver's seeds have been seen. */
export function noteTry(sheet: Sheet, seeds: number[]): void {
  const { count, kept, last, sawSolver } = triesOn(sheet);
  if (sawSolver || last === String(seeds)) return;
  note(sheet, {
    count: count + 1,
    last: String(seeds),
    kept: kept.some(isPlan(seeds)) ? kept : [...kept, { seeds }],
  });
}

/** Gives a try its score, after which the worst can go. A plan that was no try is not noted. */
export function noteScore(sheet: Sheet, seeds: number[], value: number): void {
  const { kept } = triesOn(sheet);
  const at = kept.findIndex(isPlan(seeds));
  if (at < 0 || kept[at].value !== undefined) return;
  const all = kept.with(at, { seeds, value });
  const scored = all.slice(1).filter((each) => each.value !== undefined);
  const worst = scored.sort((a, b) => Number(b.value) - Number(a.value)).slice(mostKept - 1);
  note(sheet, { kept: all.filter((each) => !worst.includes(each)) });
}

export const noteSolverSeen = (sheet: Sheet): void => note(sheet, { sawSolver: true });

function joined(earlier: Sheets, later: Sheets): Sheets {
  const all = { ...earlier };
  for (const [sheet, added] of Object.entries(later) as [Sheet, Tries][]) {
    const { count = 0, kept = [], sawSolver = false } = earlier[sheet] ?? {};
    all[sheet] = {
      count: count + added.count,
      kept: [...kept, ...added.kept.filter(({ seeds }) => !kept.some(isPlan(seeds)))],
      last: added.last,
      sawSolver: sawSolver || added.sawSolver,
    };
  }
  return all;
}

export const clearTries = together(
  emptying<Sheets>(sheets, () => ({}), joined),
  emptying(
    lastHomework,
    () => noHomework,
    (earlier, later) => (later.mark ? later : earlier),
  ),
);
