// What a notebook adds for the models that leave nothing to chance: how the process ends, and who holds out.
import type { Holdout } from "../../types/models/certain.js";
import type { Evaluation, Plan } from "../../types/verbs.js";
import { isCertain } from "../origin.js";
import { campaignName, count, number, percent } from "../text.js";
import type { Network, NetworkLayers } from "../types.js";
import type { Part } from "./figures.js";

interface Ending {
  rounds?: number;
  cycle?: number;
  holdouts?: Holdout[];
  byScenario?: unknown;
}

type Result = Pick<Plan | Evaluation, "model" | "details"> & { campaigns?: number[] };

const mostGroups = 10;

export const holdoutsOf = ({ details }: Result): Holdout[] | undefined => (details as Ending).holdouts;

/** A plan has no chances, but every node that does not hold out has joined it. */
export function holdoutLayers(plan: Result, network: Network | undefined): NetworkLayers {
  const holdouts = holdoutsOf(plan);
  if (!holdouts || !network) return {};
  const out = new Set(holdouts.flatMap(({ nodes }) => nodes));
  const joined = network.nodes.filter(({ id }) => !out.has(id));
  return { holdouts, tints: new Map(joined.map(({ id }) => [id, { campaign: 0 }])) };
}

function sizeWords({ model, campaigns = [], details }: Result): string {
  if (model !== "majority" || campaigns.length < 2) return "";
  const { cycle, byScenario } = details as Ending;
  const sizes = campaigns.map((size, i) => `${campaignName(i, campaigns.length)} ${number(size)}`);
  return `Nodes held${cycle || byScenario ? " on average" : ""}: ${sizes.join(", ")}.`;
}

function holdoutWords(holdouts: Holdout[]): string {
  if (holdouts.length === 0) return "No node holds out.";
  const nodes = holdouts.reduce((sum, group) => sum + group.nodes.length, 0);
  const shown = holdouts.length > mostGroups ? ` The table has the largest ${mostGroups}.` : "";
  return (
    `That leaves out ${count(nodes, "node")}, in ${count(holdouts.length, "group")}. ` +
    `A group's density is the least share of neighbours that a member has inside it.${shown}`
  );
}

/** A paragraph, or nothing under another model. A cycle has the engine's warning. */
export function endingWords(result: Result): string[] {
  if (!isCertain(result.model)) return [];
  const { rounds, cycle, holdouts } = result.details as Ending;
  const last = rounds ? `The last change is in round ${number(rounds)}.` : "Nothing changes after the start.";
  const words = [
    sizeWords(result),
    rounds !== undefined && !cycle && last,
    holdouts && holdoutWords(holdouts),
  ];
  return [words.filter(Boolean).join(" ")].filter(Boolean);
}

export function holdoutTable(result: Result): Part[] {
  const rows = holdoutsOf(result)
    ?.slice(0, mostGroups)
    .map(({ nodes, density }, i) => ({
      Group: i + 1,
      Nodes: nodes.length,
      Density: percent(density),
      Members: nodes.slice(0, 100),
    }));
  return rows?.length ? [rows] : [];
}
