// The names that match no row, each with the choice to keep, merge or drop it.
import { useState } from "preact/hooks";
import { count } from "../words.js";
import { Pick, type Picker, withOptions } from "./pickers.js";
import type { Corrections, Trial } from "./trial.js";

/** The id to merge a name with, or else whether to keep it. */
type Decision = string | boolean;

const namesAtFirst = 60;

function decisionsIn({ merge = {}, remove = [] }: Corrections = {}): Map<string, Decision> {
  return new Map<string, Decision>([
    ...Object.entries(merge).map(([name, row]) => [name, String(row)] as const),
    ...remove.map((name) => [String(name), false] as const),
  ]);
}

function correctionsFor(decisions: [string, Decision][]): Corrections {
  const merged = decisions.filter((entry): entry is [string, string] => typeof entry[1] === "string");
  const dropped = decisions.filter(([, decision]) => decision === false);
  return { merge: Object.fromEntries(merged), remove: dropped.map(([name]) => name) };
}

function choicesFor(suggestion: string | undefined, rows: string[]): [Decision, string][] {
  const others = rows.filter((row) => row !== suggestion);
  const merging = (row: string): [Decision, string] => [row, `Merge with ${row}`];
  if (suggestion === undefined) return [[true, "Keep"], [false, "Drop"], ...others.map(merging)];
  return [
    [true, `Keep (is it ${suggestion}?)`],
    merging(suggestion),
    [false, "Drop"],
    ...others.map(merging),
  ];
}

export function UnmatchedNames({ source, onChange, trial }: Picker & { trial: Trial }) {
  const { unmatched, rows } = trial;
  const [showsAll, setShowsAll] = useState(false);
  if (unmatched.length === 0) return null;
  const decisions = decisionsIn(source.options?.corrections);
  const decide = (more: [string, Decision][]) =>
    onChange(withOptions(source, { corrections: correctionsFor([...new Map([...decisions, ...more])]) }));
  const suggested = unmatched.flatMap(({ id, suggestion }): [string, Decision][] =>
    suggestion === undefined || decisions.has(id) ? [] : [[id, suggestion]],
  );
  const shown = showsAll ? unmatched : unmatched.slice(0, namesAtFirst);
  return (
    <section class="unmatched stack" aria-label="Names that match no row">
      <div class="row wrap">
        <h3 class="grow">{count(unmatched.length, "name matches", "names match")} no row</h3>
        <button type="button" disabled={suggested.length === 0} onClick={() => decide(suggested)}>
          Merge as suggested
        </button>
      </div>
      <div class="columns">
        {shown.map(({ id, suggestion }) => (
          <Pick<Decision>
            key={id}
            label={id}
            value={decisions.get(id) ?? true}
            choices={choicesFor(suggestion, rows)}
            onChange={(decision) => decide([[id, decision]])}
          />
        ))}
      </div>
      {shown.length < unmatched.length && (
        <button type="button" class="text end" onClick={() => setShowsAll(true)}>
          Show the other {count(unmatched.length - shown.length, "name")}
        </button>
      )}
    </section>
  );
}
