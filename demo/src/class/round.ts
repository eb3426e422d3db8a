// A round's results, apart from their screen.
import type { CallOptions, Tournament } from "crosscurrent";
import type { Board } from "../game/boards.js";
import { race } from "../game/rules.js";
import { runsFor } from "../networks/load.js";
import type { Student } from "./collect.js";

export const guestNames = { solver: "The solver", equilibrium: "The equilibrium" };

export interface Player {
  name: string;
  seeds: readonly string[];
  /** How a guest came by its plan. */
  note?: string;
}

/** The solver sees the class's plans, and answers one of them drawn at random. */
async function solverOf(
  { loaded, k, majority }: Board,
  plans: string[][],
  call: CallOptions,
): Promise<Player> {
  const probability = 1 / plans.length;
  const field = majority
    ? ({
        model: "majority",
        ...majority,
        rivals: { scenarios: plans.map((seeds) => ({ rivals: [seeds], probability })) },
      } as const)
    : { ...race, rival: { scenarios: plans.map((seeds) => ({ seeds, probability })) } };
  const { seeds } = await loaded.graph.solve({ ...field, objective: "margin", k, ...call });
  return { name: guestNames.solver, seeds, note: "saw the class’s plans, and answered them" };
}

/** The equilibrium sees nothing. Like anyone who plays it, it draws one plan by lot: `lot` is from 0 to 1. */
async function equilibriumOf({ loaded, k }: Board, lot: number, call: CallOptions): Promise<Player> {
  const { ours } = await loaded.graph.equilibrium({ ...race, k, timeLimit: 20_000, ...call });
  let left = lot;
  const drawn = ours.find(({ probability }) => {
    left -= probability;
    return left < 0;
  });
  const note =
    ours.length > 1 ? `drew by lot from its ${ours.length} plans` : "needs no lot here: one plan is safe";
  return { name: guestNames.equilibrium, seeds: (drawn ?? ours[0]).seeds, note };
}

/** The engine finds equilibria only for a race. */
export const guestsOn = ({ majority }: Pick<Board, "majority">) =>
  majority ? (["solver"] as const) : (["solver", "equilibrium"] as const);

function tournamentOf({ loaded, majority }: Board, players: readonly Player[], call: CallOptions) {
  const plans = players.map(({ name, seeds }) => ({ name, seeds }));
  if (majority) return loaded.graph.tournament({ model: "majority", ...majority, plans, ...call });
  const runs = runsFor(loaded);
  return loaded.graph.tournament({ ...race, plans, ...(runs < 2000 && { runs }), ...call });
}

export interface Round extends Tournament<"competitive" | "majority"> {
  players: Player[];
  /** What `a` wins on average less what `b` does. */
  match(a: string, b: string): { margin: number; level: boolean };
}

export async function playRound(
  board: Board,
  students: readonly Student[],
  options: { guests: readonly (keyof typeof guestNames)[]; round: number } & CallOptions,
): Promise<Round> {
  const { guests, round, ...call } = options;
  const players: Player[] = students.map(({ name, plans }) => ({ name, seeds: plans[0] }));
  if (guests.includes("solver"))
    players.push(
      await solverOf(
        board,
        students.map(({ plans }) => plans[0]),
        call,
      ),
    );
  if (guests.includes("equilibrium"))
    players.push(await equilibriumOf(board, (round * 0.6180339887) % 1, call));
  const result = await tournamentOf(board, players, call);
  const rows = new Map(result.margins.map((row) => [JSON.stringify([row.a, row.b]), row]));
  const match = (a: string, b: string) => {
    const forward = rows.get(JSON.stringify([a, b]));
    const { margin = 0, interval = [0, 0] } = forward ?? rows.get(JSON.stringify([b, a])) ?? {};
    return { margin: forward ? margin : -margin, level: interval[0] <= 0 && interval[1] >= 0 };
  };
  return { ...result, players, match };
}

/** The nodes that the students chose, the most chosen first. */
export function mostChosen(students: readonly Student[]): [node: string, students: number][] {
  const counts = new Map<string, number>();
  for (const node of students.flatMap(({ plans }) => plans[0])) counts.set(node, (counts.get(node) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}
