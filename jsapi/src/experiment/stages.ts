// One repeat of a comparison whose algorithms choose in turn, and are then scored together. See models/stage.go.
import { blame, CrosscurrentError, invalid, messageOf } from "../error.js";
import { classOf } from "../runtime/platform.js";
import type { Scope } from "../runtime/pool.js";
import { plainCopy } from "../runtime/wire.js";
import { isList } from "../source-json.js";
import type { RandomOptions } from "../types/common.js";
import type { Graph } from "../types/engine.js";
import type { ComparisonRow, ModelName, OwnAlgorithm } from "../types/verbs.js";
import type { Entry, Named } from "./entries.js";

export type Row = ComparisonRow<ModelName, string>;

/** What this thread looks at in a request to compare. */
export interface Asked extends RandomOptions {
  model?: string;
  algorithms?: unknown;
  plans?: unknown;
  responses?: unknown;
  repeats?: number;
  gap?: number;
}

export interface Bench {
  graph: Graph;
  /** Has the engine compare. */
  send(request: Asked): Promise<Row[]>;
}

/** A plan for the goal of this number, with what its search said of it. */
interface Chosen extends Partial<Pick<Row, "guarantee" | "samples" | "stopped" | "warnings" | "details">> {
  name: string;
  goal: number;
  plan: unknown;
  elapsedMs: number;
  gap?: number;
  order?: number[];
}

interface Stage {
  check?: boolean;
  part?: boolean;
  shared?: string[];
  chosen?: Chosen[];
}

const planOf = (row: Row) => ("seeds" in row ? row.seeds : "removed" in row ? row.removed : row.allocation);

/** A copy of what a user's function returned, which may go on to change it. */
function returnedPlan(plan: unknown, model: string | undefined): unknown {
  const kind = classOf(plan);
  const allocates = model === "lattice";
  if (allocates ? kind === "Object" || kind === "Map" : isList(plan))
    return plainCopy(plan, "plan", ({ run }) => run);
  const wanted = allocates ? "an allocation by strategy" : "a list of nodes";
  const found = plan == null ? String(plan) : `a value of the type ${kind}`;
  const field = kind === "Object" && ["seeds", "removed"].find((name) => name in (plan as object));
  const remedy = field ? ` Return its ${field}.` : "";
  throw invalid(`solve must return ${wanted}, not ${found}.${remedy}`);
}

/** Calls a user's function, and times it. */
async function timed(entry: OwnAlgorithm, turn: Parameters<OwnAlgorithm["solve"]>[0]) {
  turn.signal.throwIfAborted();
  const began = performance.now();
  try {
    const plan: unknown = await entry.solve(turn);
    return { plan, elapsedMs: performance.now() - began };
  } catch (cause) {
    turn.signal.throwIfAborted();
    throw new CrosscurrentError("invalid-option", `solve threw: ${messageOf(cause)}.`, { cause });
  }
}

/** `report` is told the share of the work that is done. */
export async function compareInStages(
  request: Asked & Scope,
  entries: readonly Entry[],
  { graph, send }: Bench,
  report: (share: number) => void,
): Promise<Row[]> {
  const named = entries.filter((entry) => "algorithm" in entry);
  const apart = entries.filter((entry) => "solve" in entry || entry.options);
  const shared = Object.keys(request);
  let done = 0;
  const onProgress = () => report(done / (apart.length + 1));
  const ask = (algorithms: string[], $stage: Stage, options?: object) =>
    send({ ...request, ...options, algorithms, onProgress, $stage } as Asked);

  function askAlone({ name, algorithm, options = {} }: Named, stage: Stage): Promise<Row[]> {
    const others = shared.filter((option) => !(option in options));
    const asking = ask([algorithm], { ...stage, part: true, shared: others }, options);
    return asking.catch(blame(`the algorithm "${name}"`));
  }

  async function byEngine(entry: Named): Promise<Chosen[]> {
    const gap = entry.algorithm === "auto" ? (entry.options?.gap ?? request.gap) : undefined;
    return (await askAlone(entry, {})).map((row, goal) => {
      const { elapsedMs, guarantee, samples, stopped, warnings } = row;
      const { order, ...details } = row.details as { order?: number[] };
      const search = { elapsedMs, gap, guarantee, samples, stopped, warnings, details, order };
      return { name: entry.name, goal, plan: planOf(row), ...search };
    });
  }

  async function byUser(
    entry: OwnAlgorithm,
    { budget, randomSeed, details }: Row,
    goal: number,
  ): Promise<Chosen> {
    const { k } = details as { k: number };
    const { plan, elapsedMs } = await timed(entry, { graph, k, budget, randomSeed, signal: request.signal });
    const chosen = { name: entry.name, goal, plan: returnedPlan(plan, request.model), elapsedMs };
    await ask([], { check: true, part: true, shared, chosen: [chosen] });
    return chosen;
  }

  // Whatever can be refused is refused before any algorithm runs.
  for (const entry of named) if (entry.options) await askAlone(entry, { check: true });
  const goals = await ask([...new Set(named.map(({ algorithm }) => algorithm))], { check: true });

  const chosen: Chosen[] = [];
  for (const entry of apart) {
    if ("solve" in entry) {
      for (const [i, goal] of goals.entries()) {
        onProgress();
        chosen.push(
          await byUser(entry, goal, i).catch(blame(`the algorithm "${entry.name}" at budget ${goal.budget}`)),
        );
        done += 1 / goals.length;
      }
    } else {
      chosen.push(...(await byEngine(entry)));
      done++;
    }
  }
  const plain = named.filter(({ options }) => !options).map(({ name }) => name);
  const rows = await ask(plain, { shared, chosen });
  const places = new Map(entries.map(({ name }, i) => [name, i]));
  const placeOf = ({ algorithm }: Row) => places.get(algorithm) ?? entries.length;
  return rows.sort((a, b) => placeOf(a) - placeOf(b));
}
