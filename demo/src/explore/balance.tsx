// The shares of the plan on show, by group or by scale, and what it gives up for them.
import { seedsOf } from "../models.js";
import { questionOf } from "../scenario/question.js";
import { current, scenario } from "../state/store.js";
import { useAnswer } from "../ui/hooks.js";
import { Prose } from "../ui/prose.js";
import { Scores } from "../ui/scores.js";
import { percent } from "../words.js";
import { proof, solveKey } from "./actions.js";
import type { Scored } from "./score.js";
import { priceSentence } from "./sentence.js";
import { type Case, casesOf, plainBest } from "./shares.js";

const mostGroups = 6;

/** `plain` has the same cases, in the same order. */
function Bars({ cases, plain }: { cases: Case[]; plain?: Case[] }) {
  const scores = cases.map(({ label, share }, i) => ({
    label,
    value: share,
    shown: percent(share),
    note: plain && `Plain best plan: ${percent(plain[i].share)}`,
  }));
  if (questionOf(scenario.value).scale) return <Scores whole={1} scores={scores} />;
  return <Scores whole={1} scores={scores.sort((a, b) => a.value - b.value).slice(0, mostGroups)} />;
}

function heading(fairTo: string | undefined, groups: number): string {
  if (fairTo === undefined) return "Your share of each case’s best";
  return `Your share, by ${fairTo}${groups > mostGroups ? `: the lowest ${mostGroups}` : ""}`;
}

/** `scored` is missing while the plan on show is being scored. */
export function Balance({ scored }: { scored?: Scored }) {
  const [shown, loaded] = [scenario.value, current()];
  const { fairTo } = questionOf(shown);
  const comparison = useAnswer(
    async (signal) => (shown.solved ? plainBest(shown, loaded, signal) : undefined),
    [solveKey(shown), shown.solved],
  );
  const cases = fairTo === undefined ? casesOf(proof(shown)) : scored?.groups;
  const plain = comparison.pending ? undefined : comparison.value;
  const differs =
    plain && JSON.stringify(plain.seeds.toSorted()) !== JSON.stringify(seedsOf(shown).toSorted());
  const invitation =
    fairTo === undefined
      ? "Solve now seeks the plan that holds up best if links are less or more likely to convince than you set."
      : "Solve now seeks the plan that does most for the group that gets least.";
  return (
    <section class="stack balance" aria-busy={comparison.pending}>
      {cases && <h2 class="eyebrow">{heading(fairTo, cases.length)}</h2>}
      {cases && <Bars cases={cases} plain={differs ? plain.cases : undefined} />}
      <p class="small" role="status">
        {!shown.solved && invitation}
        {shown.solved && comparison.pending && "Comparing with the plain best plan…"}
        {comparison.problem}
        {plain && !differs && "The plain best plan has the same seeds, so this costs nothing."}
        {differs && scored && <Prose text={priceSentence(shown, scored.evaluation.value, plain, cases)} />}
      </p>
    </section>
  );
}
