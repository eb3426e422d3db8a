// Where the names go on the sheet, so that none is written over another. All lengths are pixels.
import type { Point } from "./changes.js";

interface Named extends Point {
  id: string;
  name?: string;
  radius: number;
  /** The campaign whose seed this is, or -1. */
  side: number;
  selected: boolean;
}

/** Its point is the middle of the text. */
export interface PlacedName extends Point {
  id: string;
  text: string;
  width: number;
  isBold: boolean;
}

const longestName = 12;

function shortened(name: string): string {
  const letters = [...name];
  return letters.length > longestName ? `${letters.slice(0, longestName - 1).join("")}…` : name;
}

const rank = ({ selected, side }: Named): number => (selected ? 2 : Number(side >= 0));

/** A name goes below its person, or else above, or else is left out. Those of the selection and the seeds go first. */
export function placeNames(people: readonly Named[], fontSize: number): PlacedName[] {
  const placed: PlacedName[] = [];
  for (const person of people.toSorted((a, b) => rank(b) - rank(a))) {
    const { id, name, x, radius, selected } = person;
    if (name === undefined) continue;
    const text = shortened(name);
    const width = 0.6 * fontSize * text.length;
    const distance = radius + (selected ? 8 : 3) + 0.55 * fontSize;
    const isFree = (y: number) =>
      placed.every(
        (other) => Math.abs(other.y - y) >= fontSize || Math.abs(other.x - x) >= (other.width + width) / 2,
      );
    const y = [person.y + distance, person.y - distance].find(isFree);
    if (y !== undefined) placed.push({ id, text, x, y, width, isBold: rank(person) > 0 });
  }
  return placed;
}
