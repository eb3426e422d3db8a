// Sorts the codes and the lists of seeds in a text into those that count and those that are skipped, each with its reason.
import type { Board } from "../game/boards.js";
import { barred } from "../game/rules.js";
import { wordsFor } from "../game/solo-words.js";
import type { Loaded } from "../networks/load.js";
import { type Code, hash } from "./code.js";
import { type Found, findCodes } from "./find.js";
import { collectLists } from "./lists/collect.js";

/** A board as codes know it. */
export interface Key {
  /** Differs with the network, its chances, the budget, the rival, the round and the rule. Never 0. */
  mark: number;
  /** The ids, sorted. */
  nodes: readonly string[];
}

const hashOf = (value: unknown) => hash(new TextEncoder().encode(JSON.stringify(value)));
const networks = new WeakMap<Loaded, Key>();

export function keyFor({ loaded, k, rival, majority, outbreak }: Board, round?: number): Key {
  let known = networks.get(loaded);
  if (!known) {
    const { nodes, arcs } = loaded.network;
    const ids = nodes.map(({ id }) => id).sort();
    // A sum, so that the order of the arcs does not matter.
    const sum = arcs.reduce(
      (sum, { source, target, probability = 0 }) =>
        sum + hashOf([source, target, Math.round(1e6 * probability)]),
      0,
    );
    known = { nodes: ids, mark: hashOf([ids, sum]) };
    networks.set(loaded, known);
  }
  const rule = [...(majority ? [majority.loyalty] : []), ...(outbreak ? ["outbreak"] : [])];
  const settings = [known.mark, k, rival.toSorted(), round ?? null, ...rule];
  return { nodes: known.nodes, mark: hashOf(settings) || 1 };
}

export const placesOf = (seeds: readonly string[], { nodes }: Key): number[] =>
  seeds.map((seed) => nodes.indexOf(seed)).sort((a, b) => a - b);

export interface Student {
  /** The nickname, with a number after it if another student has it too. */
  name: string;
  /** A plain list of seeds has none. */
  code?: Code;
  /** The round's one plan, or the homework's tries. */
  plans: string[][];
}

export interface Skipped extends Omit<Found, "code"> {
  nickname?: string;
  reason: string;
  /** The mark of the other puzzle that it is for. */
  mark?: number;
  /** Only its tries are skipped. */
  partly?: boolean;
  /** How many seeds it has, if only that is wrong with a list. */
  size?: number;
}

/** A tournament takes 500 plans, and two are the guests'. */
export const mostStudents = 498;

const noRoom = `There is room for ${mostStudents} students.`;

const unread = {
  mistyped: "It is mistyped or cut short.",
  newer: "It is mistyped, or from a newer release.",
};

type Place = Omit<Found, "code">;

/** A code that counts, and where it was found. */
interface Sent extends Omit<Student, "name"> {
  code: Code;
  place: Place;
}

/**
 * Orders one student's codes from the oldest to the latest. A mail may quote an old code below a new one,
 * so the place in the text decides only between codes without a revision.
 */
const byAge = ({ code: a }: Sent, { code: b }: Sent) => (a.revision ?? 0) - (b.revision ?? 0);

/** Later homework keeps the answers and tries of the earlier where it has none. */
function merged(earlier: Sent, later: Sent): Sent {
  if (earlier.code.kind === "round" || later.code.kind === "round") return later;
  // Without a revision, the count of tries still tells a quoted code.
  const hasFewerTries = later.code.count > 0 && later.code.count < earlier.code.count;
  if (hasFewerTries && !later.code.revision) return merged(later, earlier);
  const answers = [...new Map([...earlier.code.answers, ...later.code.answers])];
  return later.plans.length > 0
    ? { ...later, code: { ...later.code, answers } }
    : { ...earlier, code: { ...earlier.code, answers } };
}

/** Why a code's plans cannot count, if they cannot. */
function flawOf({ code, plans }: Sent, board: Board, key: Key): Pick<Skipped, "reason" | "mark"> | undefined {
  if (code.mark !== key.mark && plans.length > 0)
    return { mark: code.mark, reason: `It is for another ${code.kind === "round" ? "round" : "puzzle"}.` };
  const { k } = board;
  const isAllowed = (plan: string[]) =>
    plan.length === k &&
    new Set(plan).size === k &&
    plan.every((node) => node !== undefined && !barred(board).includes(node));
  return plans.every(isAllowed)
    ? undefined
    : { reason: `Its ${wordsFor(board).pick}s break the rules of this puzzle.` };
}

/** What is left of a code whose plans cannot count, if anything is. */
function answersAlone({ code, place }: Sent): Sent | undefined {
  if (code.kind === "round" || code.answers.length === 0) return undefined;
  return { place, plans: [], code: { ...code, mark: 0, count: 0, tries: [], sawSolver: false } };
}

/** Students whose codes came from one browser: a shared phone, or one student under two names. */
export function sharingDevices(students: readonly Student[]): string[][] {
  const names = new Map<number, string[]>();
  for (const { name, code } of students) {
    if (code) names.set(code.device, [...(names.get(code.device) ?? []), name]);
  }
  return [...names.values()].filter((group) => group.length > 1);
}

/** `reserved` holds names that no student gets. With `shorter`, a list may have fewer seeds than the puzzle asks for. */
export function collect(
  text: string,
  kind: Code["kind"],
  board: Board,
  key: Key,
  reserved: readonly string[] = [],
  shorter = false,
) {
  const skipped: Skipped[] = [];
  const skip = ({ place, code }: Sent, reason: string, more?: Partial<Skipped>) =>
    skipped.push({ ...place, nickname: code.nickname, reason, ...more });
  const firstLines = new Map<string, number>();
  const byStudent = new Map<string, Sent[]>();

  function take(sent: Sent): void {
    const flaw = flawOf(sent, board, key);
    const counting = flaw ? answersAlone(sent) : sent;
    const who = `${sent.code.device} ${sent.code.nickname}`;
    const others = byStudent.get(who) ?? [];
    if (flaw && !counting) skip(sent, flaw.reason, flaw);
    else if (others.length === 0 && byStudent.size >= mostStudents) skip(sent, noRoom);
    else if (counting) {
      if (flaw)
        skip(sent, `${flaw.reason} Only its lesson answers count.`, { mark: flaw.mark, partly: true });
      byStudent.set(who, [...others, counting]);
    }
  }

  const found = findCodes(text);
  for (const { code, ...place } of found) {
    if (typeof code === "string") {
      skipped.push({ ...place, reason: unread[code] });
      continue;
    }
    const plans = (code.kind === "round" ? [code.seeds] : code.tries).map((plan) =>
      plan.map((node) => key.nodes[node]),
    );
    const sent = { code, plans, place };
    const firstLine = firstLines.get(JSON.stringify(code));
    firstLines.set(JSON.stringify(code), firstLine ?? place.line);
    if (code.kind !== kind)
      skip(
        sent,
        kind === "round" ? "It is homework, not a plan for a round." : "It is for a round, not homework.",
      );
    else if (firstLine !== undefined) skip(sent, `It repeats line ${firstLine}.`);
    else take(sent);
  }

  const counted = [...byStudent.values()].map((codes) => {
    const { line } = codes.sort(byAge)[codes.length - 1].place;
    const reason =
      kind === "round" ? `A later code, on line ${line}, replaces it.` : `It is combined with line ${line}.`;
    for (const sent of codes.slice(0, -1)) skip(sent, reason);
    return codes.reduce(merged);
  });

  const taken = new Set(reserved);
  const nameFor = (nickname: string) => {
    let name = nickname;
    for (let n = 2; taken.has(name); n++) name = `${nickname} (${n})`;
    taken.add(name);
    return name;
  };
  const students = counted.map(
    ({ code, plans }): Student => ({ name: nameFor(code.nickname || "No name"), code, plans }),
  );

  const { entries, faults, notes } = collectLists(text, found, board, shorter);
  for (const { line, nickname, seeds } of entries) {
    if (students.length < mostStudents) students.push({ name: nameFor(nickname), plans: [seeds] });
    else skipped.push({ line, text: "", before: "", nickname, reason: noRoom });
  }
  return { students, skipped: skipped.concat(faults).sort((a, b) => a.line - b.line), notes };
}
