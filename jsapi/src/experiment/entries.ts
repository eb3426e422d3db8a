// The entries of a comparison's `algorithms`.
import { invalid } from "../error.js";
import { classOf } from "../runtime/platform.js";
import { isList } from "../source-json.js";
import type { OwnAlgorithm } from "../types/verbs.js";
import { checkOptions } from "../view/check.js";

/** One of the engine's algorithms. It has `options` if it was given as an object. */
export interface Named {
  name: string;
  algorithm: string;
  options?: { gap?: number };
}

export type Entry = Named | OwnAlgorithm;

/** What says how an algorithm searches. Any other option would change the question, which all rows share. */
const ownOptions = "epsilon gap delta samples timeLimit N K upperBound permutation truncation".split(" ");

const isObject = (item: unknown): item is Record<string, unknown> => classOf(item) === "Object";

/** The names in a request's `plans`. */
export function planNames(plans: unknown): Set<string> {
  if (classOf(plans) === "Map") return new Set(Array.from((plans as Map<unknown, unknown>).keys(), String));
  return new Set(isObject(plans) ? Object.keys(plans) : []);
}

function entryOf(item: unknown, path: string): Entry {
  if (typeof item === "string") return { name: item, algorithm: item };
  if (!isObject(item) || (item.solve === undefined) === (item.algorithm === undefined))
    throw invalid(`${path} must be an algorithm's name, { name, algorithm } or { name, solve }.`);
  const { algorithm, name = algorithm, solve, ...rest } = item;
  if (solve === undefined && typeof algorithm !== "string")
    throw invalid(`${path}.algorithm must be the name of one of the model's. Give a function as solve.`);
  if (typeof name !== "string" || name === "") throw invalid(`${path} needs a name, as text.`);
  if (typeof algorithm === "string") {
    const options = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
    checkOptions(`the algorithm "${name}"`, options, ownOptions);
    return { name, algorithm, options };
  }
  if (typeof solve !== "function") throw invalid(`${path}.solve must be a function.`);
  return { name, solve: solve.bind(item) };
}

/** The entries, if any is more than a name. A list of names is the engine's to check. */
export function entriesOf(algorithms: unknown, plans: unknown): Entry[] | undefined {
  const items: unknown[] = isList(algorithms) ? [...algorithms] : [];
  if (!items.some((item) => isObject(item) || typeof item === "function")) return undefined;
  const entries = items.map((item, i) => entryOf(item, `algorithms[${i}]`));
  const taken = planNames(plans);
  for (const { name } of entries) {
    if (taken.has(name))
      throw invalid(`two algorithms or plans are called "${name}". Give each a name of its own.`);
    taken.add(name);
  }
  return entries;
}
