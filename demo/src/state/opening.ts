// The ways in: a network, a saved scenario or a link. Each reports its own failure and offers Undo.
import { signal } from "@preact/signals";
import { CrosscurrentError } from "crosscurrent";
import { clearOwnWork } from "../class/own-work.js";
import { boardOf } from "../game/boards.js";
import { puzzleAlone } from "../game/puzzle-file.js";
import { inPageWords } from "../import/messages.js";
import { adoptAnswers } from "../lessons/progress.js";
import { carriedOver, leftBehind } from "../networks/carry.js";
import type { Loaded } from "../networks/load.js";
import { readScenario } from "../scenario/file.js";
import { essence, readLink, readPuzzleLink } from "../scenario/link.js";
import {
  defaults,
  type FileSource,
  latestRules,
  type NamedFile,
  type NetworkSource,
  opening,
  type Puzzle,
  type Scenario,
} from "../scenario/scenario.js";
import { listed, messageOf } from "../words.js";
import { complain, type Notice, notice, offerUndo } from "./notice.js";
import type { Reversible } from "./reversible.js";
import { change, current, open, openScenario, scenario } from "./store.js";

/** The dialog on show. */
export const dialog = signal<"choose" | "about" | "share" | "import" | "learn" | "export" | "hand-in" | null>(
  null,
);

/** The file that the import dialog shows, with the choices made so far. */
export const draft = signal<FileSource | null>(null);

/** Shows a file's table, and lets the user say how to read it. */
export function lookOver(source: FileSource): void {
  if (notice.peek()?.problem) notice.value = null;
  draft.value = { ...source, rules: latestRules };
  dialog.value = "import";
}

/** Gives the rivals every other hub and us some lesser ones, so that a race is on and can be improved. */
export function withPlayers(base: Scenario, { hubs }: Loaded): Scenario {
  const k = Math.max(1, Math.min(Math.floor(hubs.length / 10), hubs.length > 2000 ? 10 : 3));
  const dealt = (hand: number, from: number) =>
    hubs.slice(from * k, (from + 2) * k).filter((_, rank) => rank % 2 === hand);
  const seeds = dealt(1, 0);
  return {
    ...base,
    k,
    question: undefined,
    preferences: undefined,
    history: undefined,
    removed: undefined,
    cut: undefined,
    seeds,
    rivals: base.rivals.map((_, rival) => dealt(rival === 2 ? 1 : 0, rival === 0 ? 0 : 2)),
    discounts: seeds.map((seed) => [seed, 1]),
    solved: false,
    game: base.game.level === "explore" ? { ...base.game, picks: [], finished: false } : base.game,
    experiment: {
      ...base.experiment,
      plan: undefined,
      budget: Math.min(base.experiment.budget, Math.ceil(hubs.length / 3) || base.experiment.budget),
    },
  };
}

interface Attempt {
  /** What is being opened. */
  what: string;
  /** What to say on success, beside Undo. */
  done?: string | (() => string);
  /** A way out of a failure, if there is one. */
  remedy?(cause: string): Notice["action"];
  /** What else changes on success. Undo takes that back too. */
  also?: Reversible;
}

async function attempt(
  { what, done, remedy, also }: Attempt,
  work: () => Promise<boolean>,
): Promise<boolean> {
  const before = scenario.peek();
  try {
    if (!(await work())) return false;
    const back = { what: "Your earlier work", done: "Your earlier work is back.", also: also?.() };
    const undo = () => attempt(back, () => openScenario(before));
    const text = typeof done === "function" ? done() : done;
    if (text) notice.value = { text, action: { label: "Undo", run: undo } };
    else if (notice.peek()?.problem) notice.value = null;
    return true;
  } catch (error) {
    const cause = error instanceof CrosscurrentError ? inPageWords(error.message) : error;
    complain(`${what} could not be opened, so nothing has changed.`, cause, remedy?.(messageOf(error)));
    return false;
  }
}

/** Moves to another network, with new seeds on it. */
export async function openNetwork(source: NetworkSource): Promise<boolean> {
  const { screen } = scenario.peek();
  const isFile = source.kind === "file";
  // The engine names an option to load with, which a visitor has no other way to give.
  const remedy = (cause: string) =>
    cause.includes('probability: "proportional"') && !source.probability
      ? { label: "Read as weights", run: () => openNetwork({ ...source, probability: "proportional" }) }
      : isFile && /load with|set the option|columns: /i.test(cause)
        ? { label: "Choose how to read it", run: () => lookOver(source) }
        : undefined;
  const what = isFile ? source.name : "The network";
  const opened = await attempt({ what, done: "New network, new seeds.", remedy }, () =>
    open(source, (graph) => ({
      ...withPlayers(scenario.peek(), graph),
      screen: screen === "experiment" ? screen : "explore",
    })),
  );
  if (opened) dialog.value = isFile && dialog.peek() !== "import" ? "about" : null;
  return opened;
}

/** Reads the same network with other options, and keeps the seeds that it still has. `done` is said beside Undo. */
export const reopenNetwork = (source: NetworkSource, done?: string): Promise<boolean> =>
  attempt({ what: "The network with that setting", done }, () =>
    open(source, (graph) => carriedOver(scenario.peek(), graph)),
  );

/** Reads the open file in another way. The plan and the question stay as far as they fit, and what does not is named. */
export async function rereadFile(source: FileSource): Promise<boolean> {
  const before = scenario.peek();
  const done = () => {
    const lost = leftBehind(before, current());
    return lost.length > 0
      ? `Read again, without ${listed(lost)}.`
      : "Read again. The seeds and settings stay.";
  };
  return attempt({ what: source.name, done }, () => open(source, (graph) => carriedOver(before, graph)));
}

/** Only the game changes: the student's own network stays. `done` is said unless there is more to say. */
async function openPuzzle(puzzle: Puzzle, done?: string): Promise<boolean> {
  await boardOf(puzzle);
  const now = scenario.peek();
  const known = now.puzzle && JSON.stringify(essence(now.puzzle)) === JSON.stringify(essence(puzzle));
  // The same link again, as from a second scan, finds the picks as they were left.
  const game =
    known && now.game.level === "puzzle" ? now.game : { ...defaults.game, level: "puzzle" as const };
  change({ screen: "game", puzzle: known ? now.puzzle : puzzle, game });
  if (now.puzzle && !known) {
    const undo = () => change({ screen: now.screen, puzzle: now.puzzle, game: now.game });
    offerUndo("This puzzle takes the place of the one before.", undo);
  } else if (done) notice.value = { text: done };
  return true;
}

export async function openSaved({ name, data }: NamedFile): Promise<void> {
  const done = `Opened ${name}.`;
  const opened = await attempt({ what: name }, async () => {
    const saved = readScenario(new TextDecoder().decode(data));
    const puzzle = puzzleAlone(saved);
    if (puzzle) return openPuzzle(puzzle, done);
    return attempt({ what: name, done, also: adoptAnswers }, () => openScenario(saved));
  });
  if (opened) dialog.value = null;
}

export const openLink = (fragment: string): Promise<boolean> =>
  attempt({ what: "The link", done: "Opened the shared scenario.", also: adoptAnswers }, async () =>
    openScenario(await readLink(fragment)),
  );

export const openPuzzleLink = (fragment: string): Promise<boolean> =>
  attempt({ what: "The link" }, async () => openPuzzle(await readPuzzleLink(fragment)));

/** Before a button leads to another screen, so that Back returns to this one. */
export const leaveTrail = (): void => history.pushState(null, "", location.href);

/** Opens a network of the page's own making, with what goes with it. */
export async function openMade(
  done: string,
  fields: Partial<Scenario> & Pick<Scenario, "network">,
): Promise<void> {
  const { game, lessons, puzzle, experiment } = scenario.peek();
  if (scenario.peek().screen !== (fields.screen ?? defaults.screen)) leaveTrail();
  const kept = { game, lessons, puzzle, experiment: { ...experiment, algorithms: [] } };
  if (await attempt({ what: "The network", done }, () => openScenario({ ...defaults, ...kept, ...fields })))
    dialog.value = null;
}

export async function startOver(): Promise<void> {
  const fresh = () => openScenario(opening);
  const done = "Started over. Lesson answers, tries and pasted codes are cleared too.";
  if (await attempt({ what: "The first scenario", done, also: clearOwnWork }, fresh)) dialog.value = null;
}
