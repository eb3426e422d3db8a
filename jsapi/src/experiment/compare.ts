// A comparison that may take several calls of the engine: one with repeats, responses, or algorithms that are objects.
import { invalid } from "../error.js";
import { checkCallOptions, copyOf } from "../request.js";
import { compareResponses } from "../responses.js";
import type { Scope } from "../runtime/pool.js";
import type { CallOptions } from "../types/common.js";
import { entriesOf, planNames } from "./entries.js";
import { type Asked, type Bench, compareInStages, type Row } from "./stages.js";

interface Host extends Bench {
  /** Makes some work one call of the API, which rejects as soon as it is aborted. */
  run<T>(options: CallOptions, work: (scope: Scope) => Promise<T>): Promise<T>;
}

const mostRepeats = 10_000;
const reportEveryMs = 50;

function checkRepeats(repeats: unknown): void {
  if (
    repeats == null ||
    (Number.isInteger(repeats) && Number(repeats) >= 1 && Number(repeats) <= mostRepeats)
  )
    return;
  const found = typeof repeats === "number" ? repeats : `a ${typeof repeats}`;
  throw invalid(`repeats must be a whole number from 1 to ${mostRepeats}, not ${found}.`);
}

function markGiven(rows: Row[], names: Set<string>): Row[] {
  for (const row of rows) if (names.has(row.algorithm)) row.given = true;
  return rows;
}

/** Reports how many of the repeats are done, no more often than the engine would. */
function reporter({ onProgress }: Scope, total: number): (done: number) => void {
  let due = 0;
  return (done) => {
    if (performance.now() < due) return;
    due = performance.now() + reportEveryMs;
    onProgress({ phase: "comparing", done, total });
  };
}

export async function compare({ repeats, ...given }: Asked, host: Host): Promise<Row[]> {
  checkRepeats(repeats);
  const entries = entriesOf(given.algorithms, given.plans);
  const names = planNames(given.plans);
  if (!entries && repeats == null && given.responses == null) return markGiven(await host.send(given), names);
  if (entries && given.responses != null)
    throw invalid("responses takes only names as algorithms. Compare your own with one response at a time.");
  checkCallOptions(given);
  const request = copyOf(entries ? { ...given, algorithms: undefined } : given);

  function once(asked: Asked & Scope, report: (share: number) => void): Promise<Row[]> {
    if (entries) return compareInStages(asked, entries, host, report);
    const watched = repeats == null ? asked : { ...asked, onProgress: () => report(0) };
    return asked.responses == null ? host.send(watched) : compareResponses(host.graph, watched as never);
  }

  return host.run(request, async (scope) => {
    const report = reporter(scope, repeats ?? 1);
    const all: Row[] = [];
    for (let done = 0; done < (repeats ?? 1); done++) {
      const randomSeed = done === 0 ? request.randomSeed : all[0].randomSeed + done;
      report(done);
      const rows = await once({ ...request, ...scope, randomSeed }, (share) => report(done + share));
      for (const row of rows) all.push(repeats == null ? row : { ...row, repeat: done + 1 });
    }
    return markGiven(all, names);
  });
}
