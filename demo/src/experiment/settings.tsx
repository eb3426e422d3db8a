// What an experiment varies, how carefully it solves, how often and where it runs, and whether the user's plan takes part.
import { datasets } from "crosscurrent";
import { guides, isCertain } from "../models.js";
import { limits, mostRepeats } from "../scenario/file.js";
import type { DatasetName } from "../scenario/scenario.js";
import { type EarlierNetwork, tickedEarlier } from "../state/earlier.js";
import { changePart, current, scenario } from "../state/store.js";
import { Check, NumberField, Select } from "../ui/controls.js";
import { canSweepRival, plansSeeds, sweepOf } from "./design.js";
import { Fold } from "./fold.js";
import { offeredEarlier, offeredNetworks, otherEarlier, otherNetworks, withSize } from "./networks.js";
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

function EarlierCheck({ network, all }: { network: EarlierNetwork; all: EarlierNetwork[] }) {
  const { id, title, nodes, links } = network;
  const hasNamesake =
    title === current().title || all.some((other) => other.id !== id && other.title === title);
  const others = tickedEarlier.value.filter((other) => other !== id);
  return (
    <Check
      label={hasNamesake ? withSize(title, nodes, links) : title}
      value={tickedEarlier.value.includes(id)}
      onChange={(isTicked) => (tickedEarlier.value = isTicked ? [...others, id] : others)}
    />
  );
}

export function Replication() {
  const { model, experiment } = scenario.value;
  const offered = offeredNetworks(scenario.value);
  const chosen = otherNetworks(scenario.value);
  const earlier = offeredEarlier(scenario.value, current());
  const hasEarlier = otherEarlier(scenario.value, current()).length > 0;
  const hasOthers = hasEarlier || chosen.length > 0;
  const toggle = (name: DatasetName) => {
    const networks = offered.filter((other) => chosen.includes(other) !== (other === name));
    changePart("experiment", { networks: networks.length > 0 ? networks : undefined });
  };
  return (
    <Fold
      summary={offered.length > 0 ? "Repeats, more networks" : "Repeats"}
      isInUse={experiment.repeats !== undefined || hasOthers}
    >
      <div class="stack">
        <NumberField
          label="Repeats"
          value={experiment.repeats ?? 1}
          min={1}
          max={mostRepeats}
          onChange={(repeats) => changePart("experiment", { repeats: repeats > 1 ? repeats : undefined })}
        />
        {offered.length > 0 && (
          <fieldset class="checks networks">
            <legend class="eyebrow">Also run on</legend>
            {earlier.map((network) => (
              <EarlierCheck key={network.id} network={network} all={earlier} />
            ))}
            {offered.map((name) => (
              <Check
                key={name}
                label={datasets[name].title}
                value={chosen.includes(name)}
                onChange={() => toggle(name)}
              />
            ))}
          </fieldset>
        )}
        {offered.length > 0 && earlier.length === 0 && !hasOthers && (
          <p class="muted small">Networks that you open or generate are listed here too.</p>
        )}
        {hasEarlier && (
          <p class="muted small">
            Your own networks keep their link chances. A link or a saved file leaves them out.
          </p>
        )}
        {hasOthers && guides[model].rivals > 0 && (
          <p class="muted small">
            On the others, a rival has as many seeds as here, and takes the biggest hubs.
          </p>
        )}
      </div>
    </Fold>
  );
}
