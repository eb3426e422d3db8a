// Codes as a class would send them, and the moves that lead to one.
import { importSource } from "./source.mjs";

export const source = await importSource(
  "class/code",
  "class/collect",
  "class/find",
  "game/boards",
  "game/puzzle-file",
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

/** Presses the button that gives a student's code, and copies it. */
export async function handIn(student, button, nickname) {
  await student.press(button);
  await student.field("Nickname").fill(nickname);
  await student.press("Copy the code");
  await student.press("Close");
  return student.clipboard();
}

export const contentOf = (code) => source.findCodes(code)[0].code;

/** Homework as a teacher would hand it out: as the fragment of a link, and as a file. */
export async function homeworkOn(name, k, rival) {
  const puzzle = { kind: "homework", network: { kind: "dataset", name }, k, rival };
  const board = await source.boardOf(puzzle);
  const link = await source.writePuzzleLink(puzzle, "");
  return { link, file: source.writePuzzleFile(puzzle), board, key: source.keyFor(board) };
}

/** Opens a link in a tab that has the page open already. */
export async function openLink(user, fragment) {
  await user.go(fragment);
  await user.page.waitForURL(/#\w+(\/\w+)?$/);
  await user.settle();
}

/** Makes a try of these seeds. */
export async function tryPlan(student, seeds) {
  if (await student.button("Try again").isVisible()) await student.press("Try again");
  for (const node of await student.chips("Your seeds")) await student.press(`Remove ${node}`);
  for (const node of seeds) await student.find(node);
  await student.press("See my score");
}
