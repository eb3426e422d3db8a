// The teacher's side: the puzzle that is set, and the text with the codes.
import { boardOf, gameBoard, puzzleOf } from "../game/boards.js";
import { looksLikeScenario } from "../scenario/file.js";
import type { LevelName, Puzzle } from "../scenario/scenario.js";
import { linkIn, openFiles, openText, readFiles } from "../state/files.js";
import { complain, notice, once } from "../state/notice.js";
import { dialog } from "../state/opening.js";
import { remembered } from "../state/storage.js";
import { change, current, scenario } from "../state/store.js";
import { findCodes } from "./find.js";
import { randomBelow } from "./student.js";

/** What was pasted, for each kind of puzzle. It may be a whole chat, so it is no part of the scenario. */
export const pasted = remembered("codes 1", { round: "", homework: "" });

/** Who joins the students in a round. */
export const guests = remembered("guests 1", { solver: false, equilibrium: false });

/** Where students open the page, if not where the teacher does. */
export const publicAddress = remembered("address 1", "");

export const newRound = (): number => 1000 + randomBelow(9000);

/** Changes what is set. Codes for the puzzle before no longer count, so that can be undone. */
export function setPuzzle(puzzle: Puzzle): void {
  const { puzzle: before, game } = scenario.peek();
  change({ puzzle, game: game.level === "puzzle" ? { ...game, picks: [], finished: false } : game });
  if (before?.kind !== puzzle.kind || findCodes(pasted.peek()[puzzle.kind]).length === 0) return;
  const action = { label: "Undo", run: once(() => change({ puzzle: before, game })) };
  notice.value = { text: "The link has changed, and the codes so far are for the one before.", action };
}

/** Sets a puzzle on one of the game's networks, and shows the class screen. */
export async function setFrom(level: LevelName, kind: Puzzle["kind"]): Promise<void> {
  const now = scenario.peek();
  try {
    const puzzle = {
      ...puzzleOf(await gameBoard({ ...now, game: { ...now.game, level } }, current())),
      kind,
    };
    await boardOf(puzzle);
    const settings = ({ network, k, rival }: Puzzle) => JSON.stringify([network, k, rival]);
    const same = now.puzzle && settings(now.puzzle) === settings(puzzle);
    const round = (same && now.puzzle?.round) || newRound();
    if (same) change({ puzzle: { ...puzzle, round } });
    else setPuzzle({ ...puzzle, round });
    change({ screen: "class" });
    dialog.value = null;
  } catch (error) {
    complain("The puzzle could not be set.", error);
  }
}

export function nextRound(puzzle: Puzzle): void {
  const before = pasted.peek();
  pasted.value = { ...before, round: "" };
  let round = newRound();
  while (round === puzzle.round) round = newRound();
  setPuzzle({ ...puzzle, round });
  const undo = () => {
    pasted.value = before;
    change({ puzzle });
  };
  notice.value = { text: "A new round, with a new link.", action: { label: "Undo", run: once(undo) } };
}

export function setPasted(text: string): void {
  pasted.value = { ...pasted.peek(), [scenario.peek().puzzle?.kind ?? "round"]: text };
}

/** Text pasted on the class screen. A puzzle's link opens that puzzle, to collect for. */
export async function takeText(text: string): Promise<void> {
  if (linkIn(text)) {
    await openText(text);
    if (scenario.peek().screen === "game") change({ screen: "class" });
  } else if (findCodes(text).length === 0) {
    notice.value = {
      text: "That holds no code. A code starts with CC1. To open a network, go to Explore.",
      problem: true,
    };
  } else {
    const before = pasted.peek()[scenario.peek().puzzle?.kind ?? "round"];
    setPasted(before.trim() ? `${before.trimEnd()}\n${text}` : text);
    notice.value = null;
  }
}

export async function takeFiles(files: readonly File[]): Promise<void> {
  const read = await readFiles(files);
  if (read.length === 1 && looksLikeScenario(read[0].data)) return openFiles(files);
  const zipped = read.find(({ data }) => data[0] === 0x50 && data[1] === 0x4b && data[2] === 3);
  if (zipped)
    return complain(
      `${zipped.name} is a workbook or an archive.`,
      "Save its answers as CSV, or copy and paste its cells.",
    );
  // Codes are ASCII, so they survive any other encoding.
  const textOf = (data: Uint8Array) =>
    new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[data[0]] ?? "utf-8").decode(data);
  if (read.length > 0) await takeText(read.map(({ data }) => textOf(data)).join("\n"));
}
