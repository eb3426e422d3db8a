import { signal } from "@preact/signals";
import { capitalized, messageOf } from "../words.js";

export interface Notice {
  text: string;
  /** A problem stays until it is dismissed. */
  problem?: boolean;
  /** A button beside the text. */
  action?: { label: string; run(): void };
}

/** The one message on show. */
export const notice = signal<Notice | null>(null);

/** Says what failed, and why. */
export function complain(what: string, thrown: unknown, action?: Notice["action"]): void {
  notice.value = { text: `${what} ${capitalized(messageOf(thrown))}`, problem: true, action };
}

/** An action after which its notice goes. */
export const once = (run: () => void) => (): void => {
  notice.value = null;
  run();
};

/** Says what was done, beside a button that takes it back. */
export function offerUndo(text: string, undo: () => void): void {
  notice.value = { text, action: { label: "Undo", run: once(undo) } };
}
