// Sorts the codes in a text into those that count and those that are skipped, each with its reason.
import type { Board } from "../game/boards.js";
import type { Loaded } from "../networks/load.js";
import { type Code, hash } from "./code.js";
import { type Found, findCodes } from "./find.js";

/** A board as codes know it. */
export interface Key {
  /** Differs with the network, its chances, the budget, the rival and the round. Never 0. */
  mark: number;
  /** The ids, sorted. */
  nodes: readonly string[];
}

const hashOf = (value: unknown) => hash(new TextEncoder().encode(JSON.stringify(value)));
const networks = new WeakMap<Loaded, Key>();

export function keyFor({ loaded, k, rival }: Board, round?: number): Key {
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
  return { nodes: known.nodes, mark: hashOf([known.mark, k, rival.toSorted(), round ?? null]) || 1 };
}

export const placesOf = (seeds: readonly string[], { nodes }: Key): number[] =>
  seeds.map((seed) => nodes.indexOf(seed)).sort((a, b) => a - b);

export interface Student {
  /** The nickname, with a number after it if another student has it too. */
  name: string;
  code: Code;
  /** The round's one plan, or the homework's tries. */
  plans: string[][];
}

export interface Skipped extends Omit<Found, "code"> {
  nickname?: string;
  reason: string;
  /** The mark of the other puzzle that it is for. */
  mark?: number;
}

/** A tournament takes 500 plans, and two are the guests'. */
export const mostStudents = 498;

const unread = {
  mistyped: "It is mistyped or cut short.",
  newer: "It is mistyped, or from a newer release.",
};

type Work = Omit<Student, "name">;

/** Later homework keeps the answers and tries of the earlier where it has none, as when it came from another tab. */
function merged({ code: old, plans }: Work, later: Work): Work {
  if (old.kind === "round" || later.code.kind === "round") return later;
  const answers = [...new Map([...old.answers, ...later.code.answers])];
  return later.plans.length > 0
    ? { ...later, code: { ...later.code, answers } }
    : { plans, code: { ...old, answers } };
}

/** Students whose codes came from one browser: a shared phone, or one student under two names. */
export function sharingDevices(students: readonly Student[]): string[][] {
  const names = new Map<number, string[]>();
  for (const { name, code } of students) names.set(code.device, [...(names.get(code.device) ?? []), name]);
  return [...names.values()].filter((group) => group.length > 1);
}

/** `reserved` holds names that no student gets. */
export function collect(
  text: string,
  kind: Code["kind"],
  board: Board,
  key: Key,
  reserved: readonly string[] = [],
) {
  const skipped: Skipped[] = [];
  const counted = new Map<string, Work & Omit<Found, "code"> & { sent: string }>();
  for (const { code, ...place } of findCodes(text)) {
    if (typeof code === "string") {
      skipped.push({ ...place, reason: unread[code] });
      continue;
    }
    const skip = (reason: string, { line, text, before } = place) =>
      skipped.push({ line, text, before, nickname: code.nickname, reason });
    const plans = (code.kind === "round" ? [code.seeds] : code.tries).map((plan) =>
      plan.map((node) => key.nodes[node]),
    );
    const allowed = (plan: string[]) =>
      plan.length === board.k &&
      new Set(plan).size === board.k &&
      plan.every((node) => node !== undefined && !board.rival.includes(node));
    const who = `${code.device} ${code.nickname}`;
    const earlier = counted.get(who);
    if (code.kind !== kind)
      skip(kind === "round" ? "It is homework, not a plan for a round." : "It is for a round, not homework.");
    else if (code.mark !== key.mark && plans.length > 0)
      skipped.push({
        ...place,
        nickname: code.nickname,
        mark: code.mark,
        reason: `It is for another ${kind === "round" ? "round" : "puzzle"}.`,
      });
    else if (!plans.every(allowed)) skip("Its seeds break the rules of this puzzle.");
    else if (earlier?.sent === JSON.stringify(code)) skip(`It repeats line ${earlier.line}.`);
    else if (!earlier && counted.size >= mostStudents) skip(`There is room for ${mostStudents} students.`);
    else {
      if (earlier) skip(`A later code, on line ${place.line}, replaces it.`, earlier);
      counted.set(who, {
        ...place,
        sent: JSON.stringify(code),
        ...(earlier ? merged(earlier, { code, plans }) : { code, plans }),
      });
    }
  }

  const taken = new Set(reserved);
  const students = [...counted.values()].map(({ code, plans }): Student => {
    const nickname = code.nickname || "No name";
    let name = nickname;
    for (let n = 2; taken.has(name); n++) name = `${nickname} (${n})`;
    taken.add(name);
    return { name, code, plans };
  });
  return { students, skipped: skipped.sort((a, b) => a.line - b.line) };
}
