// The codes that students hand in, which docs/scenarios.md describes. Nothing here touches the page.

interface Signed {
  /** Tells one browser from another, so that two students may choose the same nickname. */
  device: number;
  nickname: string;
  /** The puzzle's mark, or 0 for lesson answers alone. */
  mark: number;
  /** Counts how often the student has changed this kind of code. The first has none, and is version 1. */
  revision?: number;
}

/** Nodes go by their place among the network's ids, sorted. */
export interface RoundCode extends Signed {
  kind: "round";
  seeds: number[];
}

export interface HomeworkCode extends Signed {
  kind: "homework";
  /** As the scenario holds them. */
  answers: [string, number][];
  /** How many tries there were, and some of them, the first one first. */
  count: number;
  tries: number[][];
  sawSolver: boolean;
}

export type Code = RoundCode | HomeworkCode;

export const latestVersion = 2;

/** Crockford's: no letter can be taken for a digit. */
const alphabet = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/** A code names a lesson by its place here, so a new lesson goes at the end. */
export const lessonIds =
  "cascade hubs ties sampling hurts overlap discounts exposure price answers clusters bridges turning delay fairness".split(
    " ",
  );

export const longestNickname = 20;

/** One line of visible text. The joiners that emoji and some scripts need stay. */
export const tidyNickname = (text: string): string =>
  [
    ...text
      .normalize()
      .replace(/\s+/g, " ")
      .replace(/(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}]/gu, "")
      .trim(),
  ]
    .slice(0, longestNickname)
    .join("")
    .trim();

/** FNV-1a, folded to 24 bits. */
export function hash(bytes: Iterable<number>): number {
  let sum = 0x811c9dc5;
  for (const byte of bytes) sum = Math.imul(sum ^ byte, 0x01000193);
  return (sum ^ (sum >>> 24)) & 0xffffff;
}

const fixed = (value: number, size: number) =>
  Array.from({ length: size }, (_, i) => (value >>> (8 * i)) & 255);
const varint = (value: number): number[] =>
  value < 128 ? [value] : [128 | (value & 127), ...varint(value >>> 7)];
const list = <T>(items: readonly T[], write: (item: T) => number[]) => [
  ...varint(items.length),
  ...items.flatMap(write),
];

/** Each lesson's choices are the digits of one number in base 5, with 0 for a question left open. */
function answerBytes(answers: HomeworkCode["answers"]): number[] {
  const digits = lessonIds.map(() => 0);
  for (const [key, choice] of new Map(answers)) {
    const [lesson, step] = key.split("/");
    const at = lessonIds.indexOf(lesson);
    if (at >= 0 && choice < 4 && /^\d$/.test(step)) digits[at] += (choice + 1) * 5 ** Number(step);
  }
  return list(digits.slice(0, digits.findLastIndex(Boolean) + 1), varint);
}

/** From version 2 on the checksum covers the version, so that a mistyped one is noticed. */
const checksum = (version: number, bytes: number[]) => hash(version === 1 ? bytes : [version, ...bytes]);

export function writeCode(code: Code): string {
  const version = code.revision ? 2 : 1;
  const seeds = (nodes: number[]) => list(nodes, varint);
  const body = [
    code.kind === "round" ? 0 : code.sawSolver ? 2 : 1,
    ...fixed(code.mark, 3),
    ...fixed(code.device, 2),
    ...(code.revision ? varint(code.revision) : []),
    ...(code.kind === "round"
      ? seeds(code.seeds)
      : [...answerBytes(code.answers), ...varint(code.count), ...list(code.tries, seeds)]),
    ...new TextEncoder().encode(code.nickname),
  ];
  const sized = [...varint(body.length), ...body];
  const bytes = [...sized, ...fixed(checksum(version, sized), 3)];
  const bits = bytes.map((byte) => byte.toString(2).padStart(8, "0")).join("");
  const letters = bits.replace(/.{1,5}/g, (five) => alphabet[Number.parseInt(five.padEnd(5, "0"), 2)]);
  return `CC${version}${letters.replace(/.{1,5}/g, "-$&")}`;
}

/** Reads bytes in turn, and throws past their end. */
class Reader {
  at = 0;
  constructor(readonly bytes: readonly number[]) {}

  byte(): number {
    if (this.at >= this.bytes.length) throw new RangeError("cut short");
    return this.bytes[this.at++];
  }

  fixed = (size: number): number => (size ? this.byte() + 256 * this.fixed(size - 1) : 0);

  varint = (): number => {
    const byte = this.byte();
    return byte < 128 ? byte : byte - 128 + 128 * this.varint();
  };

  list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.varint(); left > 0; left--) items.push(read());
    return items;
  }
}

function readBody(body: Reader, version: number): Code {
  const kind = body.byte();
  if (kind > 2) throw new RangeError("no such kind");
  const [mark, device] = [body.fixed(3), body.fixed(2)];
  const revision = version > 1 && { revision: body.varint() };
  const seeds = () => body.list(body.varint);
  const answers = () =>
    body
      .list(body.varint)
      .flatMap((digits, lesson) =>
        [...digits.toString(5)]
          .reverse()
          .flatMap((digit, step): [string, number][] =>
            digit > "0" && lessonIds[lesson] ? [[`${lessonIds[lesson]}/${step}`, Number(digit) - 1]] : [],
          ),
      );
  const content =
    kind === 0
      ? { kind: "round" as const, seeds: seeds() }
      : {
          kind: "homework" as const,
          answers: answers(),
          count: body.varint(),
          tries: body.list(seeds),
          sawSolver: kind === 2,
        };
  const nickname = tidyNickname(new TextDecoder().decode(Uint8Array.from(body.bytes.slice(body.at))));
  return { ...content, mark, device, nickname, ...revision };
}

/**
 * The code that these letters start with, and how many of them it takes; nothing if it is mistyped.
 * A code says how long it is, so whatever follows it does no harm.
 */
export function readCode(letters: string, version: number): { code: Code; length: number } | undefined {
  const plain = letters
    .toUpperCase()
    .replace(/O/g, "0")
    .replace(/[IL]/g, "1")
    .replace(/[^0-9A-TV-Z].*/s, "");
  const bits = [...plain].map((letter) => alphabet.indexOf(letter).toString(2).padStart(5, "0")).join("");
  const reader = new Reader((bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
  try {
    const size = reader.varint();
    const body = reader.bytes.slice(reader.at, reader.at + size);
    reader.at += size;
    const sum = checksum(version, reader.bytes.slice(0, reader.at));
    if (reader.fixed(3) !== sum) return undefined;
    const length = Math.ceil((8 * reader.at) / 5);
    return bits.slice(8 * reader.at, 5 * length).includes("1")
      ? undefined
      : { code: readBody(new Reader(body), version), length };
  } catch {
    return undefined;
  }
}
