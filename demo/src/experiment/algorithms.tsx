// Which algorithms an experiment compares.
import { ableAmong, comparableIn } from "../models.js";
import { centralities } from "../scenario/scenario.js";
import { changePart, scenario } from "../state/store.js";
import { algorithmsOf } from "./design.js";
import { Fold } from "./fold.js";

const descriptions: Record<string, string> = {
  auto: "the solver",
  exhaustive: "every plan, slow",
  "opim-c": "sampling, self-checking",
  imm: "sampling",
  tcim: "sampling",
  celf: "simulation, slow",
  "celf++": "simulation, slow",
  "single-discount": "hubs, kept apart",
  neighbors: "next to the rival",
  degree: "the biggest hubs",
  pagerank: "the most central",
  betweenness: "bridges",
  closeness: "near to all",
  eigenvector: "well-linked friends",
  core: "the densest part",
  random: "pure luck",
  "reverse-sandwich": "between two bounds",
  "nr-greedy": "greedy",
  "max-inf": "most reach",
  "inf-max": "most reach",
  "modular-modular": "improving bounds",
  greedy: "best next seed",
  "imm-prr": "sampling",
  "imm-vsn": "sampling, virtual nodes",
  "uniform-discount": "one discount for all chosen",
  "coordinate-descent": "pairwise trades",
  "high-degree": "the biggest hubs",
  "monte-carlo-greedy": "simulation, slow",
  "activation-dominance": "most newly convinced",
  "balanced-truncation": "most progress",
  "surrogate-greedy": "capped chances",
};

export const isSlow = (algorithm: string): boolean => descriptions[algorithm].endsWith("slow");

const isCentrality = (name: string) => (centralities as readonly string[]).includes(name);

export function Algorithms() {
  const all = ableAmong(comparableIn(scenario.value.model), scenario.value);
  const chosen = algorithmsOf(scenario.value);
  const toggle = (name: string) =>
    changePart("experiment", {
      algorithms: all.filter((other) => chosen.includes(other) !== (other === name)),
    });
  const box = (name: string) => (
    <label key={name} class="check">
      <input
        type="checkbox"
        checked={chosen.includes(name)}
        disabled={chosen.length === 1 && chosen[0] === name}
        onChange={() => toggle(name)}
      />
      {name} <small>{descriptions[name]}</small>
    </label>
  );
  return (
    <fieldset class="checks">
      <legend class="eyebrow">Algorithms</legend>
      {all.filter((name) => !isCentrality(name)).map(box)}
      {all.some(isCentrality) && (
        <Fold summary="More centralities" isInUse={chosen.some(isCentrality)}>
          {all.filter(isCentrality).map(box)}
        </Fold>
      )}
    </fieldset>
  );
}
