import { invalid } from "./error.js";
import { classOf } from "./runtime/platform.js";
import { encodePlain, type Found, plainCopy } from "./runtime/wire.js";
import type { CallOptions } from "./types/common.js";

/** A request as it was at the moment of the call. */
export interface Prepared {
  options: CallOptions;
  request: Uint8Array;
  functions: Found[];
}

export function checkObject(call: string, options: unknown): void {
  if (classOf(options) === "Object") return;
  const found = typeof options === "object" ? classOf(options).replace("Null", "null") : typeof options;
  throw invalid(`${call} takes an object of options, not ${found}.`);
}

export function checkCallOptions({ signal, onProgress }: CallOptions): void {
  if (signal != null && typeof signal.throwIfAborted !== "function") {
    throw invalid("signal must be an AbortSignal, such as the signal of an AbortController.");
  }
  if (onProgress != null && typeof onProgress !== "function") throw invalid("onProgress must be a function.");
}

/** Takes out what stays on this thread, and encodes the rest. An option that is `undefined` counts as absent. */
export function prepare(call: string, given: unknown = {}): Prepared {
  checkObject(call, given);
  const { signal, onProgress, ...rest } = given as CallOptions;
  checkCallOptions({ signal, onProgress });
  const functions: Found[] = [];
  const present = new Map(Object.entries(rest).filter(([, value]) => value !== undefined));
  return { options: { signal, onProgress }, request: encodePlain(present, "", functions), functions };
}

/** A request as it is now, for a call that reads it again later. */
export function copyOf<Request extends CallOptions>({ signal, onProgress, ...rest }: Request): Request {
  return { ...(plainCopy(rest, "", ({ run }) => run) as Request), signal, onProgress };
}

/** The options that say how a search is made, and not what it is for. */
const searchOptions = new Set(
  "k budget budgets atLeast algorithm algorithms candidates epsilon gap delta samples timeLimit certify plans repeats".split(
    " ",
  ),
);

/** The part of a search's request that `evaluate` takes too. */
export const questionOf = (request: object): object =>
  Object.fromEntries(Object.entries(request).filter(([name]) => !searchOptions.has(name)));
