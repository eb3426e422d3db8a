// The checks of a stored network, which a scenario and a puzzle share.
import type { NodeRow, Probability } from "crosscurrent";
import { fromBase64 } from "./base64.js";
import type { Check } from "./checks.js";
import * as is from "./checks.js";
import { datasetNames, type Link, latestRules, type NamedFile, type NetworkSource } from "./scenario.js";

// The engine checks these two when it loads the graph, and has the better messages.
const probability = is.optional((value) => value as Probability);
const options: Check<object> = (value, path) =>
  is.isObject(value) ? value : is.refuse(value, path, "an object");

const bytes: Check<Uint8Array> = (value, path) => {
  if (value instanceof Uint8Array) return value;
  try {
    return fromBase64(is.text(value, path));
  } catch {
    return is.refuse(value, path, "a file in base64");
  }
};

const file = { name: is.text, data: bytes };

const place = is.optional(is.number(-1e15, 1e15));
const chance = is.optional(is.number(0, 1));

const person = is.record<NodeRow>({
  id: is.text,
  label: is.optional(is.text),
  x: place,
  y: place,
  attributes: is.optional(options as Check<Record<string, number>>),
  categories: is.optional(options as Check<Record<string, string>>),
});

const link = is.record<Link>({
  source: is.text,
  target: is.text,
  twoWay: is.optional(is.flag),
  probability: chance,
  rivalProbability: chance,
});

const earlier: Check<NetworkSource> = (value, path) =>
  is.isObject(value) && value.earlier !== undefined
    ? is.refuse(value.earlier, `${path}.earlier`, "left out")
    : network(value, path);

const sources = {
  drawing: { name: is.text, nodes: is.list(person), links: is.list(link) },
  dataset: { name: is.oneOf(datasetNames) },
  generated: { options },
  file: {
    ...file,
    options: is.optional(options),
    nodes: is.optional(is.record<NamedFile>(file)),
    rules: is.optional(is.whole(2, latestRules)),
    graphOnly: is.optional(is.flag),
    earlier: is.optional(earlier),
  },
};

export const network: Check<NetworkSource> = (value, path) => {
  if (!is.isObject(value)) is.refuse(value, path, "an object");
  const kind = is.oneOf(["dataset", "generated", "file", "drawing"])(value.kind, `${path}.kind`);
  const fields: Record<string, Check<unknown>> = { kind: is.text, ...sources[kind], probability };
  return is.record<Record<string, unknown>>(fields)(value, path) as NetworkSource;
};

export const nodes: Check<string[]> = (value, path) => {
  const ids = is.list(is.text)(value, path);
  return new Set(ids).size === ids.length ? ids : is.refuse(value, path, "a list without repeats");
};

/** The same network with its fields in the order that reading a file gives, so that equal networks have equal JSON. */
export const inStoredOrder = <Source extends NetworkSource>(source: Source): Source =>
  network(source, "network") as Source;
