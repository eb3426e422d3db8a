// Calls the user's functions for Go. wasm/internal/dispatch/function.go writes the cells.
import { CrosscurrentError, invalid, messageOf } from "../error.js";
import { classOf } from "./platform.js";
import { encodePlain, type Found, setOwn } from "./wire.js";

const tags = { null: 0, bool: 1, number: 2, text: 3, list: 4 };

/** The functions of one request. */
export class UserFunctions {
  readonly #texts: string[] = [];
  #at = 0;

  constructor(
    readonly found: readonly Found[],
    readonly fail: (error: CrosscurrentError) => void,
  ) {}

  remember(number: number, text: string): void {
    this.#texts[number] = text;
  }

  /** Returns a number as it is, any other result encoded, and nothing after a failure. */
  invoke(number: number, cells: Float64Array, at: number): number | Uint8Array | undefined {
    const { path, run } = this.found[number];
    this.#at = at;
    try {
      const result = run(...(this.#read(cells) as unknown[]));
      if (typeof result === "number" && !Number.isNaN(result)) return result;
      if (classOf(result) === "Promise") throw invalid(`${path} returned a Promise. It must not be async.`);
      return encodePlain(result, `the result of ${path}`, []);
    } catch (cause) {
      const text = `the function given as ${path} threw: ${messageOf(cause)}.`;
      this.fail(
        cause instanceof CrosscurrentError ? cause : new CrosscurrentError("invalid-option", text, { cause }),
      );
    }
  }

  #read(cells: Float64Array): unknown {
    const tag = cells[this.#at++];
    const cell = cells[this.#at++];
    switch (tag) {
      case tags.null:
        return null;
      case tags.bool:
        return cell === 1;
      case tags.number:
        return cell;
      case tags.text:
        return this.#texts[cell];
      case tags.list: {
        const list = [];
        for (let i = 0; i < cell; i++) list.push(this.#read(cells));
        return list;
      }
    }
    const object = {};
    for (let i = 0; i < cell; i++) setOwn(object, this.#texts[cells[this.#at++]], this.#read(cells));
    return object;
  }
}
