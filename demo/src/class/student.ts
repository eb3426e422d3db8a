// Who the student is, as their codes say. None of it is in a scenario, so no link carries it.
import { emptying } from "../state/reversible.js";
import { sharedByTabs } from "../state/storage.js";
import type { Code } from "./code.js";

export const randomBelow = (limit: number): number => crypto.getRandomValues(new Uint32Array(1))[0] % limit;

const newStudent = () => ({ nickname: "", device: randomBelow(2 ** 16) });

export const student = sharedByTabs("student 1", newStudent());

export const clearStudent = emptying(student, newStudent, (earlier) => earlier);

/** For each kind of code, the work that the latest one held. */
const issued = sharedByTabs<{ [Kind in Code["kind"]]?: { work: string; revision: number } }>("issued 1", {});

/** The number by which a teacher's page tells the latest code. It rises whenever `work` has changed. */
export function revisionOf(work: Pick<Code, "kind">): number {
  const latest = issued.peek()[work.kind];
  const text = JSON.stringify(work);
  if (latest?.work === text) return latest.revision;
  const revision = latest ? latest.revision + 1 : 0;
  issued.value = { ...issued.peek(), [work.kind]: { work: text, revision } };
  return revision;
}
