import type { ComponentChildren } from "preact";
import { guides, modelNames } from "../models.js";
import type { Scenario } from "../scenario/scenario.js";
import { scenario } from "../state/store.js";
import { Select, Slider } from "../ui/controls.js";
import { percent } from "../words.js";
import { chooseModel, edit } from "./actions.js";
import { JoiningRule, Loyalty } from "./rules.js";

const titles = Object.fromEntries(modelNames.map((name) => [name, guides[name].title]));

const rules: Record<Scenario["rule"], string> = {
  wave: "A random messenger",
  distance: "A random nearest seed",
  "campaign-oblivious": "You, always",
};

const activations: Record<Scenario["activation"], string> = {
  random: "A random campaign",
  majority: "The majority",
  "weighted-majority": "The weighted majority",
  "cascade-priority": "The node’s favourite campaign",
  "neighbor-priority": "The node’s best friend",
  dominant: "You, always",
  dominated: "A rival, always",
};

/** The one setting that makes each model what it is. */
function Setting({
  model,
  rule,
  activation,
  preferences,
  benefit,
  disturbedBenefit,
  diffusion,
  threshold,
  joining,
  loyalty,
  remove,
}: Scenario) {
  switch (model) {
    case "competitive":
      return <Select label="Ties go to" value={rule} options={rules} onChange={(rule) => edit({ rule })} />;
    case "multi-cascade":
      return (
        <Select<Scenario["activation"] | "own">
          label="Ties go to"
          value={preferences ? "own" : activation}
          options={{ ...(preferences && { own: "Each node’s given order" }), ...activations }}
          onChange={(activation) => activation !== "own" && edit({ activation, preferences: undefined })}
        />
      );
    case "containment":
      return (
        <Select
          label="You may"
          value={remove ?? "nodes"}
          options={{ nodes: "Remove nodes", edges: "Cut links" }}
          onChange={(remove) => edit({ remove: remove === "edges" ? remove : undefined })}
        />
      );
    case "benefit":
      return (
        <Slider
          label="Then it pays"
          value={disturbedBenefit}
          shown={percent(disturbedBenefit / benefit)}
          min={-benefit}
          max={benefit}
          step={benefit / 10}
          onChange={(disturbedBenefit) => edit({ disturbedBenefit })}
        />
      );
    case "lattice":
      return (
        <Select
          label="Spreads by"
          value={diffusion}
          options={{ "independent-cascade": "Independent cascade", "linear-threshold": "Linear threshold" }}
          onChange={(diffusion) => edit({ diffusion })}
        />
      );
    case "cumulative":
      return (
        <Slider
          label="Threshold"
          value={threshold}
          shown={percent(threshold)}
          min={0.05}
          max={1}
          step={0.05}
          onChange={(threshold) => edit({ threshold })}
        />
      );
    case "fixed-threshold":
      return <JoiningRule joining={joining} />;
    case "majority":
      return <Loyalty loyalty={loyalty} />;
    default:
      return null;
  }
}

export function ModelChoice({ children }: { children?: ComponentChildren }) {
  const { model } = scenario.value;
  return (
    <section class="stack">
      <Select heading label="Model" value={model} options={titles} onChange={chooseModel} />
      <p class="muted">{guides[model].story}</p>
      <Setting {...scenario.value} />
      {children}
    </section>
  );
}
