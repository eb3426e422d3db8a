// What of a scenario still holds when its network has been edited or read in another way.
import { atStart, nodesInHistory } from "../scenario/history.js";
import type { Ends, Scenario } from "../scenario/scenario.js";
import { existingLinks } from "./links.js";
import type { Loaded } from "./load.js";
import { questionOn } from "./question.js";

const folded = (name: string): string => name.trim().replace(/\s+/g, " ").toLowerCase();

/** The id that a node has now, as a list that is empty if it is gone. One that was merged follows its new name. */
function successor(node: string, { source, has, hubs }: Loaded): string[] {
  if (has(node)) return [node];
  const { mergeCase, corrections } = (source.kind === "file" && source.options) || {};
  const isSame = (other: string) => (mergeCase ? folded(other) === folded(node) : other === node);
  const merged = Object.entries(corrections?.merge ?? {}).find(([name]) => isSame(name));
  const found = merged ? String(merged[1]) : hubs.find(isSame);
  return found !== undefined && has(found) ? [found] : [];
}

/** A history holds only while all of its nodes are there, under the same names. */
const losesHistory = (now: Scenario, { has }: Loaded): boolean => !nodesInHistory(now).every(has);

export function carriedOver(before: Scenario, graph: Loaded): Scenario {
  const now = losesHistory(before, graph) ? atStart(before) : before;
  const { history } = now;
  const { question, preferences, experiment, game } = now;
  const carried = (nodes: string[]) => [...new Set(nodes.flatMap((node) => successor(node, graph)))];
  const carriedPairs = <T>(pairs: [string, T][]) => [
    ...new Map(pairs.flatMap(([node, value]) => successor(node, graph).map((id) => [id, value] as const))),
  ];
  const carriedLinks = (links: Ends[]) => {
    const renamed = links.map(carried).filter((ends): ends is Ends => ends.length === 2);
    return existingLinks(renamed, graph);
  };
  const keep = question?.keep && carried(question.keep);
  const gameHolds = game.level !== "explore" || game.picks.every(graph.has);
  return {
    ...now,
    question: questionOn({ ...now, question: { ...question, keep } }, graph),
    seeds: carried(now.seeds),
    rivals: now.rivals.map(carried),
    removed: now.removed && carried(now.removed),
    cut: now.cut && carriedLinks(now.cut),
    history: history && {
      ...history,
      start: { ...history.start, cut: history.start.cut && carriedLinks(history.start.cut) },
    },
    discounts: carriedPairs(now.discounts),
    preferences: preferences && { ...preferences, byNode: carriedPairs(preferences.byNode) },
    experiment: { ...experiment, plan: experiment.plan && carried(experiment.plan) },
    game: gameHolds ? game : { ...game, picks: [], finished: false },
    solved: false,
  };
}

const questionParts = {
  targets: "who counts",
  worth: "the worths",
  cost: "the prices",
  fairTo: "the groups to be fair to",
  colour: "the colours",
} as const;

/** What `carriedOver` has to leave behind, in words. */
export function leftBehind(now: Scenario, graph: Loaded): string[] {
  const held = questionOn(now, graph);
  const parts = Object.keys(questionParts) as (keyof typeof questionParts)[];
  const seeds = new Set([...now.seeds, ...now.rivals.flat()]);
  const { removed = [], cut = [] } = carriedOver(now, graph);
  const losesRemovals = removed.length < (now.removed?.length ?? 0) || cut.length < (now.cut?.length ?? 0);
  return [
    ...(losesHistory(now, graph) ? ["the paused run"] : losesRemovals ? ["some removals"] : []),
    ...parts.filter((part) => now.question?.[part] && !held?.[part]).map((part) => questionParts[part]),
    ...[...seeds].filter((node) => successor(node, graph).length === 0).map((node) => `the seed ${node}`),
  ];
}
