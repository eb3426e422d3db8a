/** Returns the value if it has the right shape, and otherwise throws an error that names `path`. */
export type Check<T> = (value: unknown, path: string) => T;

export function refuse(value: unknown, path: string, wanted: string): never {
  if (value === undefined) throw new Error(`${path} is missing; it must be ${wanted}.`);
  const shown = JSON.stringify(value);
  throw new Error(`${path} must be ${wanted}, not ${shown.length > 40 ? `${shown.slice(0, 40)}…` : shown}.`);
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const text: Check<string> = (value, path) =>
  typeof value === "string" ? value : refuse(value, path, "text in quotes");

export const flag: Check<boolean> = (value, path) =>
  typeof value === "boolean" ? value : refuse(value, path, "true or false");

export const number =
  (least: number, most: number): Check<number> =>
  (value, path) =>
    typeof value === "number" && value >= least && value <= most
      ? value
      : refuse(value, path, `a number from ${least} to ${most}`);

export const whole =
  (least: number, most: number): Check<number> =>
  (value, path) =>
    Number.isInteger(value) ? number(least, most)(value, path) : refuse(value, path, "a whole number");

export const oneOf =
  <const T extends string>(choices: readonly T[]): Check<T> =>
  (value, path) =>
    choices.includes(value as T) ? (value as T) : refuse(value, path, `one of ${choices.join(", ")}`);

export const optional =
  <T>(check: Check<T>): Check<T | undefined> =>
  (value, path) =>
    value === undefined ? undefined : check(value, path);

export const list =
  <T>(check: Check<T>): Check<T[]> =>
  (value, path) =>
    Array.isArray(value)
      ? value.map((item, i) => check(item, `${path}[${i}]`))
      : refuse(value, path, "a list");

export const pair =
  <A, B>(first: Check<A>, second: Check<B>): Check<[A, B]> =>
  (value, path) =>
    Array.isArray(value) && value.length === 2
      ? [first(value[0], `${path}[0]`), second(value[1], `${path}[1]`)]
      : refuse(value, path, "a list of two");

/** An object with these fields and no others. One that is left out takes its default. */
export const record =
  <T extends object>(fields: { [K in keyof T]-?: Check<T[K]> }, defaults: Partial<T> = {}): Check<T> =>
  (value, path) => {
    if (!isObject(value)) refuse(value, path, "an object");
    const at = (name: string) => (path ? `${path}.${name}` : name);
    const stray = Object.keys(value).find((name) => !Object.hasOwn(fields, name));
    if (stray !== undefined) throw new Error(`${at(stray)} is not a field of a scenario.`);
    const given: Record<string, unknown> = { ...defaults, ...value };
    const entries = Object.entries<Check<unknown>>(fields).map(([name, check]) => [
      name,
      check(given[name], at(name)),
    ]);
    return Object.fromEntries(entries.filter(([, checked]) => checked !== undefined)) as T;
  };
