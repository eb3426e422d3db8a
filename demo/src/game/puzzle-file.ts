// A puzzle that is too large for a link travels as a scenario file that holds nothing else.
import { readScenario, writeScenario } from "../scenario/file.js";
import { essence } from "../scenario/link.js";
import { defaults, opening, type Puzzle, type Scenario } from "../scenario/scenario.js";

export function writePuzzleFile(puzzle: Puzzle): string {
  const game = { ...defaults.game, level: "puzzle" as const };
  return writeScenario({ ...opening, screen: "game", game, puzzle: essence(puzzle) });
}

/** The puzzle of a scenario that was read from such a file. It opens as its link would, changing only the game. */
export function puzzleAlone(saved: Scenario): Puzzle | undefined {
  const { puzzle } = saved;
  if (!puzzle) return undefined;
  // Reading puts the fields in one order.
  const bare = readScenario(writePuzzleFile(puzzle));
  return writeScenario(saved) === writeScenario(bare) ? puzzle : undefined;
}
