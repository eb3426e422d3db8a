export interface Completion {
  matches: string[];
  cursor_start: number;
  cursor_end: number;
}

const identifier = "[\\p{ID_Start}$_][\\p{ID_Continue}$]*";
const isName = new RegExp(`^${identifier}$`, "u");
const path = new RegExp(
  `(?<![\\p{ID_Continue}$]|(?<!\\.\\.)\\.)((?:${identifier}\\??\\.)*)(${identifier})?$`,
  "u",
);

function namesOf(value: unknown): string[] {
  if (value === null || value === undefined) return [];
  const inherited = Object.getPrototypeOf(value);
  // What every object inherits would bury the names that matter.
  const rest = inherited && Object.getPrototypeOf(inherited) ? namesOf(inherited) : [];
  return [...Object.getOwnPropertyNames(value), ...rest];
}

/** The variables or properties that could end the name before the cursor. Jupyter counts in code points. */
export function complete(code: string, cursor: number, variables: object, globals: object): Completion {
  const before = [...code].slice(0, cursor).join("");
  const [found, chain, start = ""] = path.exec(before.slice(before.lastIndexOf("\n") + 1)) ?? [];
  const [first, ...rest] = chain?.match(new RegExp(identifier, "gu")) ?? [];
  let names: string[] = [];
  try {
    if (first) {
      const root = Reflect.get(first in variables ? variables : globals, first);
      names = namesOf(rest.reduce((value, name) => value[name], root));
    } else if (found !== undefined) names = [...Object.keys(variables), ...(start ? namesOf(globals) : [])];
  } catch {
    // A path that leads nowhere has no properties.
  }
  const matches = [...new Set(names)].filter(
    (name) => name.startsWith(start) && isName.test(name) && name !== "constructor",
  );
  return { matches, cursor_start: cursor - [...start].length, cursor_end: cursor };
}
