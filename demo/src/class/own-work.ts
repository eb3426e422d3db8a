// The work that a browser holds apart from any scenario, which the next person at the computer must not inherit.
import { clearAnswers } from "../lessons/progress.js";
import { forgetNetworks } from "../state/earlier.js";
import { emptying, together } from "../state/reversible.js";
import { sharedByTabs } from "../state/storage.js";
import { clearStudent } from "./student.js";
import { clearTries } from "./tries.js";

const noCodes = { round: "", homework: "" };

/** What a teacher pasted, for each kind of puzzle. It may be a whole chat. */
export const pasted = sharedByTabs("codes 1", noCodes);

/** One text below another. */
export const appended = (earlier: string, later: string): string =>
  earlier.trim() && later ? `${earlier.trimEnd()}\n${later}` : later || earlier;

const clearCodes = emptying(
  pasted,
  () => noCodes,
  (earlier, later) => ({
    round: appended(earlier.round, later.round),
    homework: appended(earlier.homework, later.homework),
  }),
);

/** The nickname, the lesson answers and the tries. */
export const clearStudentWork = together(clearStudent, clearAnswers, clearTries);

export const clearOwnWork = together(clearStudentWork, clearCodes, forgetNetworks);
