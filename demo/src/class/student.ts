// What a student's browser remembers of them. None of it is in a scenario, so no link carries it.
import { sharedByTabs } from "../state/storage.js";

export const randomBelow = (limit: number): number => crypto.getRandomValues(new Uint32Array(1))[0] % limit;

export const student = sharedByTabs("student 1", { nickname: "", device: randomBelow(2 ** 16) });

export interface Tries {
  count: number;
  /** The first, and the best of the others, in the order that they were made. */
  kept: { seeds: number[]; value: number }[];
  /** The latest, which is not counted twice. */
  last?: string;
  sawSolver: boolean;
}

const mostKept = 5;

/** By the puzzle's mark. */
const tries = sharedByTabs<Record<number, Tries>>("tries 1", {});

/** The homework puzzle that was tried last. It is handed in with the lessons, whatever was opened since. */
export const lastHomework = sharedByTabs("homework 1", { mark: 0, title: "" });

export const triesAt = (mark: number): Tries => tries.value[mark] ?? { count: 0, kept: [], sawSolver: false };

const note = (mark: number, fields: Partial<Tries>) => {
  tries.value = { ...tries.peek(), [mark]: { ...triesAt(mark), ...fields } };
};

/** A try counts only until the solver's seeds have been seen. */
export function noteTry(mark: number, seeds: number[], value: number): void {
  const { count, kept, last, sawSolver } = triesAt(mark);
  if (sawSolver || last === String(seeds)) return;
  const all = kept.some((other) => String(other.seeds) === String(seeds))
    ? kept
    : [...kept, { seeds, value }];
  const best = all
    .slice(1)
    .sort((a, b) => b.value - a.value)
    .slice(0, mostKept - 1);
  note(mark, {
    count: count + 1,
    last: String(seeds),
    kept: all.filter((each, i) => i === 0 || best.includes(each)),
  });
}

export const noteSolverSeen = (mark: number): void => note(mark, { sawSolver: true });
