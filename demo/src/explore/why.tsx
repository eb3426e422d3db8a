// Why one of our seeds is in the plan, and who could take its place.
import type { Role } from "crosscurrent";
import { useEffect, useState } from "preact/hooks";
import { pickName, planRequest, seedsOf } from "../models.js";
import { isBalanced, questionOf } from "../scenario/question.js";
import { offerUndo } from "../state/notice.js";
import { current, scenario } from "../state/store.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { Prose } from "../ui/prose.js";
import { spoken } from "../words.js";
import { edit, editPlan, keyOf } from "./actions.js";
import { budgetOf } from "./budget.js";
import { roleSentence, rolesOf, signed } from "./roles.js";

/** A seed stays selected for as long as it is in the plan. */
export function useSelectedSeed(): [string | undefined, (seed?: string) => void] {
  const shown = scenario.value;
  const [seed, select] = useState<string>();
  const isInPlan = seed !== undefined && pickName(shown) === "seed" && seedsOf(shown).includes(seed);
  useEffect(() => void (isInPlan || select(undefined)), [isInPlan]);
  return [isInPlan ? seed : undefined, select];
}

function swap(seed: string, substitute: string): void {
  const { network, seeds, k, question } = scenario.peek();
  const { nameOf } = current();
  editPlan({ seeds: seeds.map((node) => (node === seed ? substitute : node)) });
  offerUndo(`${nameOf(substitute)} has taken the place of ${nameOf(seed)}.`, () => {
    if (scenario.peek().network === network) edit({ seeds, k, question });
  });
}

function Substitutes({ role, onSwap }: { role: Role; onSwap(substitute: string): void }) {
  const { nameOf } = current();
  if (role.substitutes.length === 0) return <p class="muted">No other node can take its place.</p>;
  return (
    <table>
      <thead>
        <tr>
          <th>Best in its place</th>
          <th class="figure">Change in score</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {role.substitutes.map(({ node, change }) => (
          <tr key={node}>
            <td>{nameOf(node)}</td>
            <td class="figure">{signed(scenario.value, change)}</td>
            <td class="figure">
              <button
                type="button"
                class="text"
                aria-label={`Swap in ${nameOf(node)}`}
                onClick={() => onSwap(node)}
              >
                Swap
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function WhySeed({ seed, onSelect }: { seed: string; onSelect(seed?: string): void }) {
  const [shown, loaded] = [scenario.value, current()];
  const roles = useAnswer(
    (signal) => rolesOf(shown, loaded, signal),
    [keyOf(planRequest(shown), shown), budgetOf(shown), loaded],
  );
  const role = roles.pending ? undefined : roles.value?.find((row) => row.seed === seed);
  const isKept = questionOf(shown).keep?.includes(seed);
  const swapIn = (substitute: string) => {
    swap(seed, substitute);
    onSelect(substitute);
  };
  return (
    <div class="stack why" aria-busy={roles.pending}>
      <div class="row">
        <h3 class="grow">Why {spoken(loaded.nameOf(seed))}?</h3>
        <button
          type="button"
          class="quiet round"
          aria-label="Close the explanation"
          onClick={() => onSelect()}
        >
          <Icon name="close" />
        </button>
      </div>
      <p role="status">
        {roles.pending && "Trying the plan without it…"}
        {roles.problem}
        {isKept && !roles.pending && "You keep this seed, so every plan has it."}
        {role && <Prose text={roleSentence(shown, role)} />}
      </p>
      {role && <Substitutes role={role} onSwap={swapIn} />}
      {role && isBalanced(shown) && (
        <p class="muted">These figures are of your score in all, not of its worst case.</p>
      )}
    </div>
  );
}
