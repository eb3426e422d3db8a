// What a click on a node or a link of Explore's picture does.
import { useState } from "preact/hooks";
import { removedNodesOf } from "../models.js";
import { cutsAfterClick } from "../networks/links.js";
import { barredIn, cutsLinks } from "../scenario/question.js";
import type { Ends } from "../scenario/scenario.js";
import { notice } from "../state/notice.js";
import { current, scenario } from "../state/store.js";
import { cycleDiscount, editPlan, toggleSeed, whyTaken } from "./actions.js";

export function toggleRemoval(node: string): void {
  const shown = scenario.peek();
  if (barredIn(shown).includes(node)) {
    const text = `${current().nameOf(node)} is a seed of the rival, and cannot be removed. Try its neighbours.`;
    notice.value = { text };
    return;
  }
  const had = removedNodesOf(shown);
  editPlan({ removed: had.includes(node) ? had.filter((other) => other !== node) : [...had, node] });
}

function toggleCut(ends: Ends): void {
  const loaded = current();
  const cut = cutsAfterClick(scenario.peek().cut ?? [], ends, loaded);
  if (cut) editPlan({ cut });
  else notice.value = { text: `No link joins ${ends.map(loaded.nameOf).join(" and ")}.` };
}

interface Picking {
  /** The node that was picked as one end of a link to cut, until the other is. */
  firstEnd?: string;
  pickNode(node: string): void;
  /** Only while links can be cut. */
  pickLink?(ends: Ends): void;
}

/** `side` is the one whose plan a click changes, ours being 0. */
export function usePicking(side: number): Picking {
  const [shown, loaded] = [scenario.value, current()];
  const [picked, setPicked] = useState<string>();
  const isCutting = side === 0 && cutsLinks(shown);
  if (!isCutting && picked !== undefined) setPicked(undefined);
  const firstEnd = isCutting && picked !== undefined && loaded.has(picked) ? picked : undefined;

  const pickLink = (ends: Ends) => {
    setPicked(undefined);
    toggleCut(ends);
  };
  const pickEnd = (node: string) => {
    if (firstEnd === undefined) setPicked(node);
    else if (firstEnd === node) setPicked(undefined);
    else pickLink([firstEnd, node]);
  };
  if (isCutting) return { firstEnd, pickNode: pickEnd, pickLink };

  const pickNode = (node: string) => {
    const text = whyTaken(node);
    if (text) notice.value = { text };
    else if (shown.model === "lattice") cycleDiscount(node);
    else if (shown.model === "containment" && side === 0) toggleRemoval(node);
    else toggleSeed(side, node);
  };
  return { pickNode };
}
