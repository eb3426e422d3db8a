// The ways to chances that are learnt from a log, and back.
import { signal } from "@preact/signals";
import type { NamedFile, NetworkSource } from "../scenario/scenario.js";
import { notice } from "../state/notice.js";
import { dialog, reopenNetwork } from "../state/opening.js";

/** The last log that was given. It is in no scenario and no storage, so nothing can share it. */
export const log = signal<NamedFile | null>(null);

/** Shows what can be learnt from a log, or else from the last one. */
export function lookOverLog(file = log.peek()): void {
  notice.value = null;
  log.value = file;
  dialog.value = "learn";
}

export async function adopt(learnt: NetworkSource): Promise<void> {
  if (await reopenNetwork(learnt, "The links now have the learnt chances.")) dialog.value = null;
}

export const unlearn = (earlier: NetworkSource): Promise<boolean> =>
  reopenNetwork(earlier, "The earlier chances are back.");
