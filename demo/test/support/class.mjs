// Codes as a class would send them, made without a browser.
import { importSource } from "./source.mjs";

export const source = await importSource(
  "class/code",
  "class/collect",
  "class/find",
  "game/boards",
  "networks/load",
  "scenario/link",
);

/** For a round's link: its board, and a function that gives a student's code. */
export async function roundOf(link) {
  const puzzle = await source.readPuzzleLink(new URL(link).hash);
  const board = await source.boardOf(puzzle);
  const key = source.keyFor(board, puzzle.round);
  const code = (nickname, seeds, more) =>
    source.writeCode({
      kind: "round",
      mark: key.mark,
      device: 7,
      nickname,
      seeds: source.placesOf(seeds, key),
      ...more,
    });
  return { board, code };
}
