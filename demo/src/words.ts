// Numbers and lists as the page writes them.
import { reworded } from "./engine-words.js";

/** At most `digits` decimals, with a true minus sign. */
export const number = (value: number, digits = 1): string =>
  value.toLocaleString("en-US", { maximumFractionDigits: digits, signDisplay: "negative" }).replace("-", "−");

/** Always `digits` decimals, so that figures line up. */
export const fixed = (value: number, digits = 1): string =>
  value
    .toLocaleString("en-US", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: "negative",
    })
    .replace("-", "−");

/** The number that `fixed` shows. Words about two figures on show must follow these, and not the digits beyond. */
export const asShown = (value: number, digits = 1): number =>
  Number(fixed(value, digits).replaceAll(",", "").replace("−", "-"));

export const percent = (share: number, digits = 0): string => `${number(100 * share, digits)}%`;

/** Rounds down, so that a promise is never overstated. */
export function percentAtLeast(share: number, digits = 0): string {
  const scale = 10 ** (digits + 2);
  return percent(Math.floor(share * scale + 1e-9) / scale, digits);
}

export const count = (n: number, one: string, many = `${one}s`): string =>
  `${number(n)} ${n === 1 ? one : many}`;

/** "A, B and C", or "A, B and 4 more" past `most` items. */
export function listed(items: readonly string[], most = 6): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return new Intl.ListFormat("en-GB").format(shown);
}

/** A node's name in a sentence, where a bare id would read as a count. */
export const spoken = (name: string): string => name.replace(/^\d+$/, "node $&");

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function messageOf(thrown: unknown): string {
  const message = reworded(thrown instanceof Error ? thrown.message : String(thrown)).replace(
    /^linear-threshold: the weights into node (.*) sum to ([\d.e+]+), which is above 1\..*$/s,
    (_, node, sum) =>
      `Under linear threshold, the chances of a node’s incoming links may add up to 100% at most, and those of ${node} come to ${percent(Number(sum), 1)}. ` +
      "Lower the link chance, or choose “1 ÷ the listener’s links in”",
  );
  return /[.?!]$/.test(message) ? message : `${message}.`;
}
