// Lists of seeds in brackets: JSON, and what Python or JavaScript prints. Unlike JSON.parse, this keeps each list's line.
import type { NodeFinder } from "../../export/seeds.js";
import { isNameColumn, isSeedColumn, type Row } from "./row.js";

interface Value {
  line: number;
  key?: string;
  /** A value has one of these two. */
  text?: string;
  items?: Value[];
}

const token =
  /[\s,]*(?:([[\]{}():])|"((?:[^"\\\n]|\\.)*)"|'((?:[^'\\\n]|\\.)*)'|([^\s[\]{}():,][^\n[\]{}():,]*))/y;
const closers: Record<string, string> = { "[": "]", "{": "}", "(": ")" };
const deepest = 8;

function unescaped(quoted: string): string {
  try {
    return JSON.parse(`"${quoted}"`);
  } catch {
    return quoted.replace(/\\(.)/g, "$1");
  }
}

class Reader {
  constructor(
    readonly text: string,
    public at: number,
    public line: number,
  ) {}

  #next(): { mark?: string; word?: string } | undefined {
    token.lastIndex = this.at;
    const [all, mark, double, single, bare] = token.exec(this.text) ?? [];
    if (all === undefined) return undefined;
    this.at += all.length;
    this.line += all.split("\n").length - 1;
    return mark ? { mark } : { word: bare?.trim() ?? unescaped(double ?? single) };
  }

  /** What stands between the bracket that was just read and its partner; nothing if it has none. */
  items(opener: string, depth = 0): Value[] | undefined {
    const items: Value[] = [];
    let keyed: Pick<Value, "key" | "line"> | undefined;
    for (let next = this.#next(); next && depth < deepest; next = this.#next()) {
      const { mark, word } = next;
      if (mark === closers[opener]) return items;
      if (mark === ":") {
        const last = items.pop();
        if (last?.text === undefined || last.key !== undefined) return undefined;
        keyed = { key: last.text, line: last.line };
        continue;
      }
      const value: Value = { line: this.line, ...keyed, text: word };
      if (mark) {
        value.items = mark in closers ? this.items(mark, depth + 1) : undefined;
        if (!value.items) return undefined;
      }
      items.push(value);
      keyed = undefined;
    }
    return undefined;
  }
}

const isPlain = ({ key, items }: Value) => key === undefined && !items;

function rowsIn({ line, text, items }: Value, name: string | undefined, finder: NodeFinder): Row[] {
  if (!items || items.every(isPlain)) {
    const texts = items ? items.map((item) => item.text ?? "") : [text ?? ""];
    const seeds = texts.flatMap((each) => (finder.knows(each) ? each : finder.pieces(each)));
    return [{ line, name, seeds, text: texts.join(", "), isWhole: true }];
  }
  // As in { "team": "Ana", "seeds": [1, 2] }.
  const label = items.find(({ key, text }) => key && text !== undefined && isNameColumn(key));
  const lists = items.filter(({ key }) => key && isSeedColumn(key));
  const list = lists.find((item) => item.items) ?? lists.at(0);
  if (list && (label || /^(seeds|nodes|picks)$/i.test(list.key ?? "")))
    return rowsIn({ ...list, line }, label?.text ?? name, finder);
  // As in ["Ana", [1, 2]].
  if (items.length === 2 && isPlain(items[0])) return rowsIn({ ...items[1], line }, items[0].text, finder);
  return items.flatMap((item) => {
    const isWrapper =
      item.items?.some((inner) => !isPlain(inner)) && /^(entries|plans|teams)$/i.test(item.key ?? "");
    return rowsIn(item, isWrapper ? name : (item.key ?? name), finder);
  });
}

/**
 * The lists in the brackets that open the line at `from`, perhaps after a name, and the last line of them.
 * Nothing if the brackets are not closed, or if other words follow them.
 */
export function readNested(text: string, from: number, line: number, finder: NodeFinder) {
  const opening = /(?:([^\n[{("':=]+)[:=])?[^\S\n]*([[{(])/y;
  opening.lastIndex = from;
  const [, name, bracket] = opening.exec(text) ?? [];
  if (!bracket) return undefined;
  const reader = new Reader(text, opening.lastIndex, line);
  const items = reader.items(bracket);
  const lineEnd = /[^\S\n]*[,;]?[^\S\n]*(\n|$)/y;
  lineEnd.lastIndex = reader.at;
  if (!items || !lineEnd.test(text)) return undefined;
  // A flat list on one line may hold names with commas or brackets, which a line's own reading keeps whole.
  if (reader.line === line && items.every(isPlain) && !/["']/.test(text.slice(from, reader.at)))
    return undefined;
  return { rows: rowsIn({ line, items }, name?.trim(), finder), lastLine: reader.line };
}
