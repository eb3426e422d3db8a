// How a process without chance ends: the groups that hold out, or what each side holds.
import { current } from "../state/store.js";
import { Prose } from "../ui/prose.js";
import { Scores } from "../ui/scores.js";
import { listed, number, percent } from "../words.js";
import { sideNames } from "./actions.js";
import { stopOf, whyItStops } from "./holdouts.js";
import type { Scored } from "./score.js";

const mostGroups = 4;

export function Holdouts(scored: Scored) {
  const stop = stopOf(scored);
  if (!stop) return null;
  const { holdouts } = stop;
  return (
    <section class="stack holdouts">
      <h2 class="eyebrow">Why it stops</h2>
      <p>
        <Prose text={whyItStops(scored.shown, stop)} />
      </p>
      <Scores
        whole={1}
        scores={holdouts.slice(0, mostGroups).map(({ nodes, density }) => ({
          label: listed(nodes.map(current().nameOf), 3),
          value: density,
          shown: percent(density),
          campaign: "both",
        }))}
      />
      <p class="small muted">
        {holdouts.length > mostGroups && `These are the largest ${mostGroups}. `}A bar is a group’s density:
        the least share of friends that a member has inside it.
      </p>
    </section>
  );
}

export function FinalSides({ shown, evaluation: { campaigns, chances } }: Scored) {
  const sides = sideNames(shown).map((label, i) => ({ label, value: campaigns[i] ?? 0, campaign: i }));
  const decided = campaigns.reduce((sum, size) => sum + size, 0);
  const undecided = { label: "Undecided", value: chances.length - decided, campaign: "both" as const };
  return (
    <section class="stack">
      <h2 class="eyebrow">Nodes at the end</h2>
      <Scores
        whole={chances.length}
        scores={[...sides, undecided].map((row) => ({ ...row, shown: number(row.value) }))}
      />
    </section>
  );
}
