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

/** Reads ids or names in any case: as JSON, one to a line, or between commas, semicolons, tabs or spaces. */
export function readSeeds(text: string, { has, hubs, labelOf }: Names): string[] {
  let byName: Map<string, Set<string>> | undefined;
  const find = (name: string): string | undefined => {
    if (has(name)) return name;
    if (!byName) {
      byName = new Map();
      for (const node of hubs) {
        for (const each of [node, labelOf(node)].map((name) => name.toLowerCase()))
          byName.set(each, (byName.get(each) ?? new Set<string>()).add(node));
      }
    }
    const [node, other] = byName.get(name.toLowerCase()) ?? [];
    if (other !== undefined) throw new Error(`"${name}" could be the node ${node} or ${other}. Give its id.`);
    return node;
  };
  // A text is cut further only where it is no name as it stands.
  const pieces = (whole: string, cuts: RegExp[]): string[] => {
    const name = [whole.trim(), whole.replace(/^[\s"'[({]+|[\s"'\])}]+$/g, "")].find(
      (each, i) => i || find(each) !== undefined,
    ) as string;
    if (name === "") return [];
    if (cuts.length === 0 || find(name) !== undefined) return [name];
    const parts = whole.split(cuts[0]).flatMap((part) => pieces(part, cuts.slice(1)));
    return cuts.length === 1 && parts.every((part) => find(part) === undefined) ? [name] : parts;
  };
  const names = jsonList(text) ?? pieces(text, [/[\r\n]+/, /[\t;]/, /,/, /\s+/]);
  const unknown = names.filter((name) => find(name) === undefined);
  if (unknown.length > 0)
    throw new Error(
      `The network has no node called ${listed(
        unknown.map((name) => `"${name}"`),
        5,
      )}.`,
    );
  return [...new Set(names.map((name) => find(name) as string))];
}
