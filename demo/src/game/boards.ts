// The networks that games and puzzles are played on, apart from the one in Explore.
import { drawingOf } from "../networks/drawing.js";
import { type Loaded, load } from "../networks/load.js";
import type { Puzzle, Scenario } from "../scenario/scenario.js";
import { count, number } from "../words.js";
import { outbreakLevels } from "./outbreak-levels.js";
import { barred, type Level, levels, majorityLevels, type Rule } from "./rules.js";
import { wordsFor } from "./solo-words.js";

export interface Board extends Level {
  loaded: Loaded;
}

/** The latest last. */
const held = new Map<string, Promise<Loaded>>();
const mostHeld = 8;

function loadOnce(source: Puzzle["network"]): Promise<Loaded> {
  const key = JSON.stringify(source);
  const loading = held.get(key) ?? load(source);
  held.delete(key);
  held.set(key, loading);
  loading.catch(() => held.delete(key));
  for (const [old, loaded] of [...held].slice(0, -mostHeld)) {
    held.delete(old);
    loaded.then(({ graph }) => graph.dispose()).catch(() => {});
  }
  return loading;
}

export const noSource = "An outbreak has to start somewhere. Give the rival a seed in Explore.";

export async function boardOf(puzzle: Puzzle): Promise<Board> {
  const { kind, network, k, rival: given, majority, outbreak } = puzzle;
  const loaded = await loadOnce(network);
  const rival = kind === "round" ? [] : given;
  if (outbreak && rival.length === 0) throw new Error(noSource);
  const stranger = rival.find((node) => !loaded.has(node));
  if (stranger !== undefined)
    throw new Error(`The puzzle names the node "${stranger}", which ${loaded.title} does not have.`);
  const free = loaded.hubs.length - barred({ rival, majority }).length;
  if (k > free)
    throw new Error(
      `The puzzle asks for ${count(k, wordsFor(puzzle).pick)}, and ${loaded.title} has ${count(free, "free node")}.`,
    );
  return { loaded, k, rival, majority, outbreak };
}

/** The rule that the game's own controls are set to. */
export function gameRule({ level, majority, outbreak }: Scenario["game"]): Rule {
  return outbreak || level === "villages" ? { outbreak: true } : { majority };
}

/** The game and the class screen each have their own rule. A puzzle that is made elsewhere takes the model of Explore. */
function ruleOf({ screen, game, puzzle, model, loyalty = 0 }: Scenario): Rule {
  if (screen === "class" && puzzle) return { majority: puzzle.majority, outbreak: puzzle.outbreak };
  if (screen === "game" || game.level !== "explore") return gameRule(game);
  if (model === "containment") return { outbreak: true };
  return model === "majority" ? { majority: { loyalty } } : {};
}

/** The game's board. `own` is the network in Explore. */
export async function gameBoard(shown: Scenario, own: Loaded): Promise<Board> {
  const { game, puzzle, k, rivals } = shown;
  const { majority, outbreak } = ruleOf(shown);
  if (game.level === "explore") return { loaded: own, k, rival: rivals[0], majority, outbreak };
  if (game.level === "puzzle") {
    if (!puzzle) throw new Error("There is no puzzle to play. Open its link, or choose a network.");
    return boardOf(puzzle);
  }
  if (outbreak || game.level === "villages")
    return boardOf({ kind: "homework", ...outbreakLevels[game.level], outbreak: true });
  const level = (majority ? majorityLevels : levels)[game.level];
  return { loaded: await loadOnce({ kind: "dataset", name: game.level }), ...level, majority };
}

/** Even as a file, a puzzle is kept in the browser's small storage. */
const mostArcs = 20_000;

/** A board as homework. A file gives only its names, places and links: its other columns stay with the teacher. */
export function puzzleOf({ loaded, k, rival, majority, outbreak }: Board): Puzzle {
  const { source, graph, hubs } = loaded;
  const free = hubs.length - barred({ rival, majority }).length;
  if (free < 1) throw new Error(`${loaded.title} has no free node, so it cannot be a puzzle.`);
  if (outbreak && rival.length === 0) throw new Error(noSource);
  const puzzle = {
    kind: "homework" as const,
    k: Math.max(1, Math.min(k, free)),
    rival: [...rival],
    ...(majority && { majority }),
    ...(outbreak && { outbreak }),
  };
  if (source.kind === "dataset" || source.kind === "generated") return { ...puzzle, network: source };
  if (Math.max(graph.arcCount, graph.nodeCount) > mostArcs)
    throw new Error(
      `${loaded.title} is too large for a puzzle, which holds up to ${number(mostArcs)} nodes and one-way links.`,
    );
  const drawing = drawingOf(loaded);
  return {
    ...puzzle,
    network: { ...drawing, nodes: drawing.nodes.map(({ id, label, x, y }) => ({ id, label, x, y })) },
  };
}
