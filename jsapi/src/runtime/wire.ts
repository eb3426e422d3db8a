// Requests and results as MessagePack. Node ids are user text, so any string may be a key.
import { Decoder, ExtData, encode } from "@msgpack/msgpack";
import { invalid } from "../error.js";
import { classOf } from "./platform.js";

/** A function in a request, and the option that held it. */
export interface Found {
  path: string;
  run: (...args: unknown[]) => unknown;
}

const deepest = 16;

/** Encodes a value as plain data. Each function in it is added to `found` and goes by its position. */
export function encodePlain(value: unknown, path: string, found: Found[]): Uint8Array {
  return encode(plainCopy(value, path, (each) => new ExtData(0, encode(found.push(each) - 1))));
}

/** Copies a value into lists and objects. `place` gives what stands for a function. */
export function plainCopy(value: unknown, path: string, place: (found: Found) => unknown): unknown {
  const keys: (string | number)[] = [];
  const here = () =>
    keys.reduce<string>((to, key) => (to ? `${to}[${JSON.stringify(key)}]` : String(key)), path);

  function member(key: string | number, item: unknown): unknown {
    if (keys.push(key) > deepest)
      throw invalid(`${path || keys[0]} is nested too deeply, or contains itself.`);
    const result = plain(item);
    keys.pop();
    return result;
  }

  function plain(item: unknown): unknown {
    switch (typeof item) {
      case "bigint":
        return Number.isSafeInteger(Number(item)) ? Number(item) : String(item);
      case "function":
        return place({ path: here(), run: item as Found["run"] });
      case "symbol":
        throw invalid(`${here()} must be plain data, not a symbol.`);
      case "object":
        return item && collection(item);
      default:
        return item;
    }
  }

  function collection(item: object): unknown {
    const kind = classOf(item);
    if (kind === "Map" || (kind === "Object" && !(Symbol.iterator in item))) {
      const object = Object.create(null);
      for (const [key, entry] of kind === "Map" ? (item as Map<unknown, unknown>) : Object.entries(item)) {
        object[String(key)] = member(String(key), entry);
      }
      return object;
    }
    if (Symbol.iterator in item) return Array.from(item as Iterable<unknown>, (entry, i) => member(i, entry));
    throw invalid(
      `${here()} must be plain data, not a ${kind}.${kind === "Promise" ? " Await it first." : ""}`,
    );
  }

  return plain(value);
}

/** Sets a property as its own, even one named `__proto__`. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The library refuses the key `__proto__`, so it travels under a name that no UTF-8 text decodes to. */
const disguise = "\ud800";
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const decoder = new Decoder();
const carefulDecoder = new Decoder({
  keyDecoder: {
    canBeCached: (size) => size === "__proto__".length,
    decode: (bytes, at, size) => utf8.decode(bytes.subarray(at, at + size)).replace("__proto__", disguise),
  },
});

function undisguise(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(undisguise);
  if (classOf(value) !== "Object") return value;
  const entries = Object.entries(value as object);
  return Object.fromEntries(
    entries.map(([key, item]) => [key === disguise ? "__proto__" : key, undisguise(item)]),
  );
}

/** Decodes a run of values. */
export function decodeAll<T>(bytes: Uint8Array): T[] {
  try {
    return [...decoder.decodeMulti(bytes)] as T[];
  } catch {
    return undisguise([...carefulDecoder.decodeMulti(bytes)]) as T[];
  }
}
