// A list of seeds as text, and back.
import type { Loaded } from "../networks/load.js";
import { listed } from "../words.js";

type Names = Pick<Loaded, "has" | "hubs" | "labelOf">;

/** Names that a list of lines would not give back go as JSON. */
export const writeSeeds = (seeds: readonly string[]): string =>
  seeds.some((seed) => /^$|^[\s["]|\s$|[\r\n]/.test(seed)) ? JSON.stringify(seeds) : seeds.join("\n");

function jsonList(text: string): string[] | undefined {
  try {
    const list = JSON.parse(text);
    return Array.isArray(list) ? list.map(String) : undefined;
  } catch {
    return undefined;
  }
}

/** Where a list is cut, in this order. */
const separators = [/[\r\n]+/, /[\t;|]/, /[,，、]/, /\s(?:and|&)\s/, /\s+/];

/** Finds a network's nodes in text, by id or name and in any case. */
export class NodeFinder {
  #byName?: Map<string, string[]>;

  constructor(readonly names: Names) {}

  /** The nodes that a name may mean. */
  meanings(name: string): readonly string[] {
    const { has, hubs, labelOf } = this.names;
    if (has(name)) return [name];
    if (!this.#byName) {
      this.#byName = new Map();
      for (const node of hubs) {
        for (const each of new Set([node, labelOf(node)].map(plainName))) {
          const nodes = this.#byName.get(each) ?? [];
          nodes.push(node);
          this.#byName.set(each, nodes);
        }
      }
    }
    return this.#byName.get(plainName(name)) ?? [];
  }

  knows = (name: string): boolean => this.meanings(name).length > 0;

  /** The names in a list. A text is cut further only where it is no name as it stands. */
  pieces(whole: string, cuts = separators): string[] {
    const trimmed = whole.trim();
    if (this.knows(trimmed)) return [trimmed];
    const unquoted = stripped(trimmed, "\"'“‘[{", "\"'”’]}");
    const name = this.knows(unquoted) ? unquoted : stripped(unquoted, "\"'“‘[{(", "\"'”’]}).!");
    if (name === "") return [];
    const at = cuts.findIndex((cut) => cut.test(whole));
    if (at < 0 || this.knows(name)) return [name];
    const parts = whole.split(cuts[at]).flatMap((part) => this.pieces(part, cuts.slice(at + 1)));
    // Words that are all unknown are one unknown name.
    return at === cuts.length - 1 && !parts.some(this.knows) ? [name] : parts;
  }

  /** Why these names are not one node each, if they are not. */
  faultOf(names: readonly string[]): string | undefined {
    for (const name of names) {
      const [node, other] = this.meanings(name);
      if (other !== undefined) return `"${name}" could be the node ${node} or ${other}. Give its id.`;
    }
    const unknown = names.filter((name) => !this.knows(name)).map(quoted);
    return unknown.length > 0 ? `The network has no node called ${listed(unknown, 5)}.` : undefined;
  }
}

function stripped(text: string, openers: string, closers: string): string {
  let [from, to] = [0, text.length];
  while (from < to && (openers.includes(text[from]) || !text[from].trim())) from++;
  while (from < to && (closers.includes(text[to - 1]) || !text[to - 1].trim())) to--;
  return text.slice(from, to);
}

const quoted = (name: string) => `"${name.length > 60 ? `${name.slice(0, 59)}…` : name}"`;

const plainName = (name: string) => name.normalize().toLowerCase();

/** Reads ids or names in any case: as JSON, one to a line, or between commas, semicolons, tabs or spaces. */
export function readSeeds(text: string, network: Names): string[] {
  const finder = new NodeFinder(network);
  const names = jsonList(text) ?? finder.pieces(text);
  const fault = finder.faultOf(names);
  if (fault) throw new Error(fault);
  return [...new Set(names.map((name) => finder.meanings(name)[0]))];
}
