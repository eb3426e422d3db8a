// Finds codes in a chat log, a form's table or any other text.
import { type Code, latestVersion, readCode } from "./code.js";

export interface Found {
  /** Counted from 1. */
  line: number;
  /** As it was written. */
  text: string;
  /** What stands before it on its line, which often tells whose it is. */
  before: string;
  code: Code | "mistyped" | "newer";
}

// Chat programs turn hyphens into dashes, and mail programs wrap and quote lines.
const dash = "[-\\u2010-\\u2015\\u2212]";
const start = new RegExp(
  `CC ?([\\dIL])(?:${dash}|\\s|(?=[\\dA-Z]{16}))|(?<![\\dA-Z])[\\dA-Z]{0,4}(?:${dash}[\\dA-Z]{5}){4}`,
  "giu",
);
const token = new RegExp(`(?:[\\dA-Z]|${dash})*`, "iuy");
const letter = new RegExp(`(?:${dash}|[\\s>\\p{Cf}])*([\\dA-Z])`, "giuy");

/** Most codes are short, so the first look is too. */
function readAt(text: string, from: number, version: number): { code: Code; end: number } | undefined {
  for (const reach of [300, 20_000]) {
    const letters = [...text.slice(from, from + reach).matchAll(letter)];
    const read = readCode(letters.map(([, each]) => each).join(""), version);
    const last = read && letters[read.length - 1];
    if (last) return { code: read.code, end: from + last.index + last[0].length };
  }
}

/** Every code in any text, and whatever looks like one but cannot be read. */
export function findCodes(text: string): Found[] {
  const found: Found[] = [];
  let [line, counted] = [1, 0];
  start.lastIndex = 0;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const [from, after] = [match.index, start.lastIndex];
    line += text.slice(counted, from).match(/\r\n?|\n/g)?.length ?? 0;
    counted = from;
    // Nothing stands for the version of a code that has lost its start.
    const version = Number(match[1]?.replace(/[IL]/i, "1") ?? 0);
    const known = version >= 1 && version <= latestVersion;
    const read = known ? readAt(text, after, version) : undefined;
    token.lastIndex = after;
    const end = read?.end ?? after + (token.exec(text)?.[0].length ?? 0);
    // "cc1 me" is no code.
    if (!read && end - from < 9) continue;
    start.lastIndex = end;
    found.push({
      line,
      text: text.slice(from, end),
      before: /.*$/.exec(text.slice(Math.max(0, from - 40), from))?.[0] ?? "",
      code: read?.code ?? (version > latestVersion ? "newer" : "mistyped"),
    });
  }
  return found;
}
