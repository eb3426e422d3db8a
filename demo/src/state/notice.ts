import { signal } from "@preact/signals";
import { messageOf } from "../words.js";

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
  const cause = messageOf(thrown);
  notice.value = { text: `${what} ${cause[0].toUpperCase()}${cause.slice(1)}`, problem: true, action };
}
