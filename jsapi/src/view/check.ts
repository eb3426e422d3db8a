import { invalid } from "../error.js";

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j] + Number(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

/** The way out of a wrong name: the nearest right one, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const [nearest] = [...known].sort((a, b) => editDistance(name, a) - editDistance(name, b));
  const near = nearest !== undefined && editDistance(name, nearest) <= 2;
  return near ? `Did you mean "${nearest}"?` : `Choose from ${known.join(", ")}.`;
}

export function checkOptions(call: string, options: object, known: readonly string[]): void {
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) throw invalid(`unknown option "${name}" for ${call}. ${suggest(name, known)}`);
  }
}

export function checkPositive(options: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || (typeof value === "number" && value > 0)) continue;
    throw invalid(`${name} must be a number above 0, not ${JSON.stringify(value)}.`);
  }
}

/** Refuses anything but a list, such as a promise that was not awaited. */
export function checkList(list: unknown, call: string, needs: string): void {
  if (!Array.isArray(list)) throw invalid(`${call} needs ${needs}.`);
}
