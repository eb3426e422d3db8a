import { useState } from "preact/hooks";
import { setSeeds } from "../explore/actions.js";
import { rivalsOf, seedsOf } from "../models.js";
import { current, scenario } from "../state/store.js";
import { CopyButton } from "../ui/buttons.js";
import { messageOf } from "../words.js";
import { readSeeds, writeSeeds } from "./seeds.js";

/** One side's seeds, to copy, or to replace with a pasted list. */
export function SeedList({ side, label }: { side: number; label: string }) {
  const shown = scenario.value;
  const text = writeSeeds([seedsOf(shown), ...rivalsOf(shown)][side]);
  const [draft, setDraft] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const use = () => {
    try {
      setSeeds(side, readSeeds(draft ?? text, current()));
      setDraft(undefined);
    } catch (error) {
      setProblem(`${messageOf(error)} The seeds are as they were.`);
    }
  };
  return (
    <div class="stack">
      <textarea
        aria-label={label}
        placeholder="Paste names or ids, in any kind of list"
        rows={3}
        spellcheck={false}
        value={draft ?? text}
        onInput={(event) => {
          setDraft(event.currentTarget.value);
          setProblem(undefined);
        }}
      />
      {problem && (
        <p class="fault" role="alert">
          {problem}
        </p>
      )}
      <div class="row end">
        <CopyButton text={text} label="Copy the seeds" />
        <button type="button" class="primary" disabled={draft === undefined} onClick={use}>
          Use this list
        </button>
      </div>
    </div>
  );
}
