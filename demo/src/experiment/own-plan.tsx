// The plan that an experiment measures beside the algorithms'. Editing it changes nothing in Explore.
import { useState } from "preact/hooks";
import { readSeeds, writeSeeds } from "../export/seeds.js";
import { changePart, current, scenario } from "../state/store.js";
import { listed, messageOf } from "../words.js";
import { heldByRival, ownSeeds } from "./design.js";

export function OwnPlanField() {
  const [shown, loaded] = [scenario.value, current()];
  const { plan } = shown.experiment;
  // The text as it was typed, which holds for as long as the plan is the one read from it.
  const [typed, setTyped] = useState<{ text: string; plan: string[]; problem?: string }>();
  const draft = typed?.plan === plan ? typed : undefined;

  const type = (text: string) => {
    const read: NonNullable<typeof typed> = { text, plan: [] };
    try {
      read.plan = readSeeds(text, loaded);
    } catch (error) {
      read.problem = messageOf(error);
    }
    setTyped(read);
    changePart("experiment", { plan: read.plan });
  };

  const taken = heldByRival(shown).map(loaded.nameOf);
  const refusal = shown.history
    ? `The paused run has reached ${listed(taken)} already. Choose others.`
    : `The rival holds ${listed(taken)}. Choose others, or move the rival in Explore.`;
  const problem = draft?.problem ?? (taken.length > 0 && refusal);
  return (
    <div class="stack">
      <textarea
        aria-label="Your plan’s seeds"
        placeholder="Paste names or ids, in any kind of list"
        rows={3}
        spellcheck={false}
        value={draft?.text ?? writeSeeds(ownSeeds(shown))}
        onInput={(event) => type(event.currentTarget.value)}
      />
      {problem && (
        <p class="fault" role="alert">
          Your plan is left out. {problem}
        </p>
      )}
      {plan && (
        <button type="button" class="text end" onClick={() => changePart("experiment", { plan: undefined })}>
          Use the plan from Explore
        </button>
      )}
    </div>
  );
}
