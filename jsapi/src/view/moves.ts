// A run's steps, read as moves between the campaigns.
import type { ModelName, Step } from "../types/verbs.js";

export interface Move extends Step {
  /** The campaign that the node leaves by this step. */
  left?: number;
}

/** Under `majority`, a node's further step takes it from its campaign. Elsewhere it stays in both. */
export function movesOf(steps: readonly Step[], model?: ModelName): readonly Move[] {
  if (model !== "majority") return steps;
  const sides = new Map<string, number>();
  return [...steps]
    .sort((a, b) => a.round - b.round)
    .map((step) => {
      const left = sides.get(step.node);
      sides.set(step.node, step.campaign);
      return { ...step, left };
    });
}

/** The latest earlier round that ends just as the last one does, if the run goes in a circle. */
export function repeatedRound(moves: readonly Move[]): number | undefined {
  const finalSides = new Map<string, number>();
  let differing = 0;
  // Takes the moves back, and counts the nodes that are then not where they end.
  for (let i = moves.length - 1; i > 0; i--) {
    const { node, campaign, left, round } = moves[i];
    if (left === undefined) return undefined;
    const final = finalSides.get(node) ?? campaign;
    finalSides.set(node, final);
    differing += Number(left !== final) - Number(campaign !== final);
    if (differing === 0 && moves[i - 1].round < round) return moves[i - 1].round;
  }
  return undefined;
}
