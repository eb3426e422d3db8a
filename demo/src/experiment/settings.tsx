// What an experiment varies, how carefully it solves, and whether the user's plan takes part.
import { isCertain } from "../models.js";
import { limits } from "../scenario/file.js";
import { changePart, scenario } from "../state/store.js";
import { Check, NumberField, Select } from "../ui/controls.js";
import { canSweepRival, plansSeeds, sweepOf } from "./design.js";
import { OwnPlanField } from "./own-plan.js";

const accuracies = {
  usual: "Each algorithm’s usual",
  rough: "Rough: ε = 0.3",
  fine: "Fine: ε = 0.05",
  proven: "Fine, and proven within 2%",
};

export function Design() {
  const { model, experiment } = scenario.value;
  const sweep = sweepOf(scenario.value);
  const certain = isCertain({ model });
  const sweeps = {
    budget: "The budget",
    ...(!certain && { probability: "The link chance" }),
    ...(canSweepRival(scenario.value) && { rival: "The rival’s size" }),
  };
  return (
    <details open={Boolean(sweep || experiment.own || experiment.accuracy) || undefined}>
      <summary>Sweeps, {!certain && "accuracy, "}your own plan</summary>
      <div class="stack">
        <Select<keyof typeof sweeps>
          label="Sweep"
          value={sweep?.over ?? "budget"}
          options={sweeps}
          onChange={(over) =>
            changePart("experiment", {
              sweep: over === "budget" ? undefined : { over, upTo: over === "rival" ? 10 : 30 },
            })
          }
        />
        {sweep && (
          <NumberField
            label={sweep.over === "rival" ? "Rival seeds up to" : "Percent up to"}
            value={sweep.upTo}
            min={1}
            max={sweep.over === "rival" ? limits.k : 100}
            onChange={(upTo) => changePart("experiment", { sweep: { ...sweep, upTo } })}
          />
        )}
        {!certain && (
          <Select<keyof typeof accuracies>
            label="Accuracy"
            value={experiment.accuracy ?? "usual"}
            options={accuracies}
            onChange={(accuracy) =>
              changePart("experiment", { accuracy: accuracy === "usual" ? undefined : accuracy })
            }
          />
        )}
        <Check
          label="Add your own plan, from Explore"
          value={experiment.own ?? false}
          onChange={(own) => changePart("experiment", { own: own || undefined })}
        />
        {experiment.own && plansSeeds(scenario.value) && <OwnPlanField />}
      </div>
    </details>
  );
}
