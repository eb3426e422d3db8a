import {
  ableAmong,
  algorithmOf,
  budgetLabel,
  guides,
  isCertain,
  isWithinBudget,
  pickCount,
  pickName,
  planField,
} from "../models.js";
import { limits } from "../scenario/file.js";
import { questionOf } from "../scenario/question.js";
import { opening, type Scenario } from "../scenario/scenario.js";
import { withPlayers } from "../state/opening.js";
import { current, scenario } from "../state/store.js";
import { JobButton } from "../ui/buttons.js";
import { NumberField, Select, Stepper } from "../ui/controls.js";
import { count, number, percent } from "../words.js";
import {
  askAlso,
  edit,
  proof,
  prove,
  proven,
  prover,
  replaced,
  type Score,
  sharpGap,
  solve,
  solveKey,
  solver,
} from "./actions.js";
import { budgetOf, mostPicks, spentBy } from "./budget.js";
import { figure } from "./sentence.js";

/** After a solve, the way back to the plan before. Its score is given with its price, or where it was no smaller. */
export function OwnPlan() {
  const shown = scenario.value;
  const own = replaced.value;
  if (!shown.solved || own?.key !== solveKey(shown)) return null;
  const before = { ...shown, ...own.plan };
  const size = (plan: Scenario) =>
    plan.model === "lattice"
      ? plan.discounts.reduce((sum, [, discount]) => sum + discount, 0)
      : pickCount(plan);
  if (size(before) === 0) return null;
  const planOf = ({ seeds, discounts, removed, cut }: Scenario) =>
    JSON.stringify(planField({ ...shown, seeds, discounts, removed, cut }));
  const dealt = [opening, withPlayers(shown, current())].some((start) => planOf(start) === planOf(before));
  const what = count(pickCount(before), `${dealt ? "starting " : ""}${pickName(shown)}`);
  const price = questionOf(shown).cost && own.score?.cost;
  const comparable = own.score && (price || size(before) > size(shown) - 1e-6);
  const isOverBudget = isWithinBudget(shown) && spentBy(before, current()) > budgetOf(shown);
  return (
    <p class="own-plan">
      {comparable ? (
        <span>
          {dealt ? "The" : "Your own"} {what}
          {isOverBudget && ", over budget,"} scored <b>{figure(shown, own.score?.value ?? 0)}</b>
          {price ? `, for ${number(price, 2)}` : ""}.
        </span>
      ) : (
        `This replaced ${dealt ? "the" : "your"} ${what}.`
      )}
      <button type="button" class="text" onClick={() => edit(own.plan)}>
        Bring it back
      </button>
    </p>
  );
}

/** Offers a proof for a plan that has none, and a sharper one for the solver's. */
export function ProofBar() {
  const shown = scenario.value;
  const ratio = proof(shown)?.guarantee?.ratio;
  const empty = pickCount(shown) === 0;
  if (empty || proven(shown) || solver.progress.value || (ratio ?? 0) >= 1 - sharpGap) return null;
  // Without chance there are no samples, of which more could sharpen a proof.
  if (isCertain(shown) && ratio !== undefined) return null;
  const busy = prover.progress.value !== null;
  const [question, action] =
    ratio === undefined
      ? ["How near the best is this plan?", "Find out"]
      : [`Is it within ${percent(sharpGap)} of the best?`, "Try to prove it"];
  return (
    <p class="own-plan" aria-busy={busy}>
      {busy ? "Proving…" : question}
      <button type="button" class="text" onClick={() => (busy ? prover.cancel() : prove())}>
        {busy ? "Stop" : action}
      </button>
    </p>
  );
}

function Goal() {
  const { k } = scenario.value;
  const { cost, budget = k, atLeast } = questionOf(scenario.value);
  const range = { min: 0.01, max: limits.amount, step: "any" } as const;
  if (atLeast !== undefined)
    return (
      <Stepper label="At least" value={atLeast} {...range} onChange={(atLeast) => askAlso({ atLeast })} />
    );
  if (cost)
    return <Stepper label="Budget" value={budget} {...range} onChange={(budget) => askAlso({ budget })} />;
  return (
    <Stepper
      label={budgetLabel(scenario.value)}
      value={k}
      min={1}
      max={mostPicks(scenario.value, current())}
      onChange={(k) => edit({ k })}
    />
  );
}

/** `score` is that of the plan on show. */
export function SolveBar({ score }: { score?: Score }) {
  return (
    <div class="action">
      <Goal />
      <JobButton
        label="Solve"
        progress={solver.progress.value}
        start={() => solve(score)}
        cancel={() => solver.cancel()}
      />
    </div>
  );
}

/** The settings that few need. `algorithm` is left out where several are compared. */
export function MoreSettings(props: { algorithm?: boolean }) {
  const { model, objective, margin, randomSeed } = scenario.value;
  const algorithms = ableAmong(guides[model].algorithms, scenario.value);
  return (
    <details>
      <summary>More settings</summary>
      <div class="stack">
        {props.algorithm && (
          <Select
            label="Algorithm"
            value={algorithmOf(scenario.value)}
            options={Object.fromEntries(algorithms.map((name) => [name, name]))}
            onChange={(algorithm) => edit({ algorithm })}
          />
        )}
        {model === "competitive" && (
          <Select
            label="Goal"
            value={objective}
            options={{ win: "Win nodes", block: "Keep nodes from the rival" }}
            onChange={(objective) => edit({ objective })}
          />
        )}
        {model === "majority" && (
          <Select
            label="Goal"
            value={margin ? "margin" : "win"}
            options={{ win: "Win nodes", margin: "Lead the strongest rival" }}
            onChange={(goal) => edit({ margin: goal === "margin" || undefined })}
          />
        )}
        <NumberField
          label="Random seed"
          value={randomSeed}
          min={0}
          max={limits.randomSeed}
          onChange={(randomSeed) => edit({ randomSeed })}
        />
      </div>
    </details>
  );
}
