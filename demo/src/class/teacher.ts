// The teacher's side: the puzzle that is set, and the text with the codes.
import { signal } from "@preact/signals";
import { boardOf, gameBoard, puzzleOf } from "../game/boards.js";
import { looksLikeScenario } from "../scenario/file.js";
import { essence } from "../scenario/link.js";
import type { LevelName, NamedFile, Puzzle } from "../scenario/scenario.js";
import { linkIn, openFiles, openText, readFiles } from "../state/files.js";
import { complain, notice, offerUndo } from "../state/notice.js";
import { dialog, leaveTrail } from "../state/opening.js";
import { remembered, sharedByTabs } from "../state/storage.js";
import { change, current, scenario } from "../state/store.js";
import { findCodes } from "./find.js";
import { collectLists } from "./lists/collect.js";
import { appended, pasted } from "./own-work.js";
import { randomBelow } from "./student.js";

/** Who joins the students in a round. */
export const guests = remembered("guests 1", { solver: false, equilibrium: false });

/** Whether a list with fewer seeds than the puzzle asks for counts. */
export const shorterLists = remembered("shorter lists 1", false);

/** Where students open the page, if not where the teacher does. */
export const publicAddress = remembered("address 1", "");

export const newRound = (): number => 1000 + randomBelow(9000);

/** The puzzle that was left for one of the other kind. Its network may not have loaded yet, so it may not have been noted. */
let leftBehind: Puzzle | undefined;

/** Changes what is set. Codes for the puzzle before no longer count, so that can be undone. */
export function setPuzzle(puzzle: Puzzle): void {
  const { puzzle: before, game } = scenario.peek();
  if (before?.kind !== puzzle.kind) leftBehind = before;
  change({ puzzle, game: game.level === "puzzle" ? { ...game, picks: [], finished: false } : game });
  if (before?.kind !== puzzle.kind || findCodes(pasted.peek()[puzzle.kind]).length === 0) return;
  offerUndo("The puzzle has changed, and so has its link.", () => change({ puzzle: before, game }));
}

/** The puzzles that were set or collected for here, the latest first, so that late codes can find theirs. */
export const earlierPuzzles = sharedByTabs<{ mark: number; title: string; puzzle: Puzzle }[]>(
  "puzzles 1",
  [],
);

/** They share the browser's small storage with everything else. */
const [mostEarlier, mostLetters] = [40, 1_000_000];

export function notePuzzle(puzzle: Puzzle, mark: number, title: string): void {
  if (leftBehind?.kind === puzzle.kind) leftBehind = undefined;
  const all = [{ mark, title, puzzle }, ...earlierPuzzles.peek().filter((other) => other.mark !== mark)];
  let letters = 0;
  earlierPuzzles.value = all.slice(0, mostEarlier).filter((each) => {
    letters += JSON.stringify(each).length;
    return letters <= mostLetters;
  });
}

function latestOf(kind: Puzzle["kind"]): Puzzle | undefined {
  const noted = earlierPuzzles.peek().map(({ puzzle }) => puzzle);
  return [scenario.peek().puzzle, leftBehind, ...noted].find((puzzle) => puzzle?.kind === kind);
}

/** Plans cannot meet each other in an outbreak, so a round on its network is a race. */
const asKind = (puzzle: Puzzle, kind: Puzzle["kind"]): Puzzle =>
  kind === "round" ? { ...puzzle, kind, outbreak: undefined } : { ...puzzle, kind };

/** A round and homework each keep their own puzzle. The first of a kind starts from the other's. */
export function switchKind(puzzle: Puzzle, kind: Puzzle["kind"]): void {
  const known = latestOf(kind);
  if (known !== puzzle) setPuzzle(known ?? { ...asKind(puzzle, kind), round: puzzle.round ?? newRound() });
}

/** How many puzzles are waiting for their networks. */
export const beingSet = signal(0);

/** Sets a puzzle on one of the game's networks, and shows the class screen. A round keeps its number. */
export async function setFrom(level: LevelName, kind: Puzzle["kind"]): Promise<void> {
  const now = scenario.peek();
  beingSet.value = beingSet.peek() + 1;
  try {
    if (level === "puzzle" && now.puzzle) switchKind(now.puzzle, kind);
    else {
      const board = await gameBoard({ ...now, game: { ...now.game, level } }, current());
      const before = latestOf(kind);
      const puzzle = { ...asKind(puzzleOf(board), kind), round: before?.round ?? newRound() };
      const settings = (each?: Puzzle) => each && JSON.stringify(essence(each));
      if (settings(puzzle) !== settings(now.puzzle)) setPuzzle(puzzle);
    }
    if (now.screen !== "class") leaveTrail();
    change({ screen: "class" });
    dialog.value = null;
  } catch (error) {
    complain("The puzzle could not be set.", error);
  } finally {
    beingSet.value = beingSet.peek() - 1;
  }
}

export function nextRound(puzzle: Puzzle): void {
  const codes = pasted.peek().round;
  pasted.value = { ...pasted.peek(), round: "" };
  let round = newRound();
  while (round === puzzle.round) round = newRound();
  setPuzzle({ ...puzzle, round });
  offerUndo("A new round, with a new link.", () => {
    const now = pasted.peek();
    pasted.value = { ...now, round: appended(codes, now.round) };
    change({ puzzle });
  });
}

export function setPasted(text: string): void {
  pasted.value = { ...pasted.peek(), [scenario.peek().puzzle?.kind ?? "round"]: text };
}

/** A puzzle's link or file opens its game. A teacher wants to collect for it instead. */
async function stayToCollect(opening: Promise<void>): Promise<void> {
  await opening;
  const { screen, game } = scenario.peek();
  if (screen === "game" && game.level === "puzzle") change({ screen: "class" });
}

/** A chat log may hold the puzzle's link beside the codes, and then it is the codes that are meant. */
export const isOnlyLink = (text: string): boolean =>
  Boolean(linkIn(text)) && findCodes(text).every(({ code }) => typeof code === "string");

/** Whether a text holds a code, or a list with a node of the puzzle's network. */
async function holdsEntries(text: string): Promise<boolean> {
  const { puzzle } = scenario.peek();
  if (findCodes(text).length > 0) return true;
  const board = puzzle && (await boardOf(puzzle).catch(() => undefined));
  return board !== undefined && collectLists(text, [], board, true).namesNodes;
}

function addEntries(text: string): void {
  const kind = scenario.peek().puzzle?.kind ?? "round";
  const before = pasted.peek()[kind];
  const isLists = findCodes(text).length === 0;
  // A blank line parts lists from the name or the table above them.
  const after = appended(before, isLists && before.trim() ? `\n${text}` : text);
  setPasted(after);
  notice.value = null;
  if (!isLists) return;
  // A network's links look like lists too.
  offerUndo("That is read as lists of seeds.", () => {
    const now = pasted.peek();
    pasted.value = { ...now, [kind]: now[kind].replace(after, () => before) };
  });
}

/** Text pasted on the class screen. */
export async function takeText(text: string): Promise<void> {
  if (isOnlyLink(text)) {
    await stayToCollect(openText(text));
  } else if (!(await holdsEntries(text))) {
    notice.value = {
      text: "That holds no code, which starts with CC, and no list of this network’s nodes. To open a network, go to Explore.",
      problem: true,
    };
  } else addEntries(text);
}

function textOf(data: Uint8Array): string {
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[data[0]];
  if (encoding) return new TextDecoder(encoding).decode(data);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(data);
  } catch {
    return new TextDecoder("windows-1252").decode(data);
  }
}

/** A file's text. Lists that have no names of their own take the file's. */
function entriesIn({ name, data }: NamedFile): string {
  const text = textOf(data);
  const isLists = findCodes(text).length === 0 && !linkIn(text);
  return isLists ? `${name.replace(/\.\w+$/, "")}:\n${text.trim()}` : text;
}

export async function takeFiles(files: readonly File[]): Promise<void> {
  const read = await readFiles(files);
  if (read.length === 1 && looksLikeScenario(read[0].data)) return stayToCollect(openFiles(files));
  const zipped = read.find(({ data }) => data[0] === 0x50 && data[1] === 0x4b && data[2] === 3);
  if (zipped)
    return complain(
      `${zipped.name} is a workbook or an archive.`,
      "Save its answers as CSV, or copy and paste its cells.",
    );
  if (read.length > 0) await takeText(read.map(entriesIn).join("\n\n"));
}
