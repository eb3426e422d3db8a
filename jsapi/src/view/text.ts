import { classOf } from "../runtime/platform.js";
import type { Keyed } from "../types/common.js";

/** The width of a text in a sans-serif face, estimated so that it is the same with and without a DOM. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const letter of text) {
    if (letter >= "\u2e80" || "mwMW%@".includes(letter)) ems += 0.98;
    else if (" .,:;'!|()fijlrtI".includes(letter)) ems += 0.35;
    else ems += letter >= "A" && letter <= "Z" ? 0.7 : 0.61;
  }
  return ems * size;
}

export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** How many of the first letters fit in `room`, and at least one. */
function fittingCount(letters: readonly string[], size: number, room: number): number {
  let width = 0;
  for (const [i, letter] of letters.entries()) {
    width += textWidth(letter, size);
    if (width > room) return Math.max(1, i);
  }
  return letters.length;
}

/** A text in lines that fit in `room`. One that needs too many loses its middle, since names often differ at their end. */
export function wrapped(text: string, size: number, room: number, mostLines: number): string[] {
  let letters = [...text.replace(/\s+/g, " ").trim()];
  const fits = () => fittingCount(letters, size, room) === letters.length;
  const lines: string[] = [];
  while (lines.length < mostLines - 1 && !fits()) {
    const most = fittingCount(letters, size, room);
    const space = letters.lastIndexOf(" ", most);
    const breaksAtSpace = space > most / 3;
    lines.push(letters.slice(0, breaksAtSpace ? space : most).join(""));
    letters = letters.slice(breaksAtSpace ? space + 1 : most);
  }
  if (fits()) return [...lines, letters.join("")];
  const kept = fittingCount(letters.toReversed(), size, room - textWidth("…", size));
  return [...lines, `…${letters.slice(-kept).join("")}`];
}

/** Whole from 1,000 up, with up to `decimals` from 1 up, and with one digit more than that below. */
export function number(value: number, decimals = 2): string {
  const size = Math.abs(value);
  const digits =
    size < 1
      ? { maximumSignificantDigits: decimals + 1 }
      : { maximumFractionDigits: size < 1000 ? decimals : 0 };
  return (value + 0 || 0).toLocaleString("en-US", digits);
}

export const percent = (share: number): string => `${Math.round(share * 100)}%`;

export const count = (amount: number, noun: string): string =>
  `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

export function campaignName(campaign: number, campaigns: number, names?: readonly string[]): string {
  return names?.[campaign] ?? (campaign === 0 ? "Us" : campaigns > 2 ? `Rival ${campaign}` : "Rival");
}

export function entriesOf<T>(keyed: Keyed<T> | undefined): [string, T][] {
  if (classOf(keyed) === "Map")
    return Array.from(keyed as ReadonlyMap<unknown, T>, ([key, value]) => [String(key), value]);
  return Object.entries(keyed ?? {});
}
