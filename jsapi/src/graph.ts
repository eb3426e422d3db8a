import version from "made:version";
import { arcRows, centralityRows, evaluation, type Finish, rows, text, whole } from "./answers.js";
import { displayable, inNotebook } from "./display.js";
import { blame, invalid } from "./error.js";
import { compare } from "./experiment/compare.js";
import { addWarnings, asColumns, isRows } from "./history.js";
import { checkObject, prepare } from "./request.js";
import { byteLength } from "./runtime/messages.js";
import { classOf } from "./runtime/platform.js";
import type { Pool, Scope } from "./runtime/pool.js";
import { noOptions, type Stored } from "./runtime/thread.js";
import { Pacer } from "./runtime/turn.js";
import { drawPool } from "./samples.js";
import { readSource } from "./source.js";
import { isList } from "./source-json.js";
import type { CallOptions, HistoryRow, NodeSet } from "./types/common.js";
import type { Graph } from "./types/engine.js";
import type { Learning, LearnOptions } from "./types/learning.js";
import type { Changes } from "./types/sources.js";

/** What the engine says of a new graph. */
export interface Summary
  extends Pick<
    Graph,
    | "nodeCount"
    | "arcCount"
    | "directed"
    | "format"
    | "sourceFormat"
    | "probability"
    | "readAs"
    | "warnings"
    | "unmatched"
  > {
  bytes: number;
}

/** What every request may hold that this thread looks at. */
interface Asked extends CallOptions {
  history?: HistoryRow[];
}

interface ReadHistory {
  rows: HistoryRow[] | null;
  warnings: string[] | null;
}

/** `randomSeed` is the one that the graph's probabilities were drawn with, if any was given. */
export function createGraph(
  pool: Pool,
  stored: Stored,
  { bytes: _, ...summary }: Summary,
  randomSeed?: number,
): Graph {
  let knownIds: string[] | undefined;

  async function ids(scope: Scope): Promise<string[]> {
    knownIds ??= await rows<string>(
      await pool.ask(stored, { verb: "ids", request: noOptions, ...scope }),
      new Pacer(scope.signal),
    );
    return knownIds;
  }

  /** Does a call's work under the caller's options, and shows its progress in a notebook. */
  function run<T>(options: CallOptions, work: (scope: Scope) => Promise<T>): Promise<T> {
    return inNotebook(options, (watched) => pool.run(watched, stored.id, work));
  }

  /** Sends a request, and any data that goes with it, to the engine. */
  async function call<R, T>(
    verb: string,
    given: unknown,
    finish: Finish<R, T>,
    source?: unknown,
  ): Promise<T> {
    const { options, ...request } = prepare(verb, given);
    const work = async (scope: Scope) => {
      const data =
        source === undefined
          ? undefined
          : await readSource(source, pool.settings.memoryLimit, scope, "nodes");
      const answer = await pool.ask<R>(stored, { verb, ...request, data, ...scope });
      return finish(answer, new Pacer(scope.signal), () => ids(scope));
    };
    return run(options, work);
  }

  /** Runs a verb on a request whose history, if it has one, has been read into rows. */
  async function withHistory<T>(
    verb: string,
    given: unknown = {},
    answer: (request: Asked) => Promise<T>,
  ): Promise<T> {
    checkObject(verb, given);
    const request: Asked = { ...(given as object) };
    let warnings: string[] = [];
    if (request.history != null && !isRows(request.history)) {
      const { signal, onProgress } = request;
      const table = await call("history", { signal, onProgress }, whole<ReadHistory>, request.history).catch(
        blame("history"),
      );
      request.history = table.rows ?? [];
      warnings = table.warnings ?? [];
    }
    const result = await answer(request);
    addWarnings(result, warnings);
    if (["solve", "certify", "evaluate", "compare"].includes(verb)) {
      for (const item of [result].flat())
        Object.assign(item as object, { madeWith: { version, probability: summary.probability } });
    }
    return displayable(result, { verb, graph, request: { ...request, signal: null, onProgress: null } });
  }

  /** Sends a request whose history is rows. */
  function send<R, T>(verb: string, request: Asked, finish: Finish<R, T>): Promise<T> {
    return call(verb, withColumns(request, verb), finish);
  }

  function ask<R, T>(verb: string, given: unknown, finish: Finish<R, T>): Promise<T> {
    return withHistory(verb, given, (request) => send(verb, request, finish));
  }

  async function edit(given: Changes = {}): Promise<Graph> {
    checkObject("edit", given);
    const { addNodes, addEdges, removeEdges, ...rest } = given;
    for (const [name, list] of Object.entries({ addNodes, addEdges, removeEdges })) {
      if (list != null && !isList(list)) throw invalid(`${name} must be a list.`);
    }
    const seed = rest.randomSeed ?? randomSeed;
    const { options, request } = prepare("edit", { ...rest, randomSeed: seed });
    const [nodes, links, removed] = [addNodes, addEdges, removeEdges].map((list) => [...(list ?? [])]);
    const work = async (scope: Scope) => {
      const { memoryLimit } = pool.settings;
      const data = await readSource({ nodes, links }, memoryLimit, scope);
      const split = byteLength(data);
      data.push(...(await readSource(removed, memoryLimit, scope)));
      const made = await pool.make<Summary>({ verb: "edit", request, data, split, ...scope }, stored);
      return createGraph(pool, ...made, seed);
    };
    return run(options, work);
  }

  /** Runs a verb whose result has a new graph. */
  async function derive<T>(
    verb: string,
    given: unknown,
    read?: (scope: Scope) => Promise<Uint8Array[]>,
  ): Promise<T> {
    const { options, ...request } = prepare(verb, given);
    const work = async (scope: Scope) => {
      const data = await read?.(scope);
      const [made, { result, ...summary }] = await pool.make<Summary & { result: T }>(
        { verb, ...request, data, ...scope },
        stored,
      );
      return { graph: createGraph(pool, made, summary, randomSeed), ...result };
    };
    return run(options, work);
  }

  async function subgraph(nodes: NodeSet, given: CallOptions = {}): Promise<Graph> {
    checkObject("subgraph", given);
    const { options, request } = prepare("subgraph", { ...given, nodes });
    const work = async (scope: Scope) => {
      const made = await pool.make<Summary>({ verb: "subgraph", request, ...scope }, stored);
      return createGraph(pool, ...made, randomSeed);
    };
    return run(options, work);
  }

  async function learn(log: unknown, options?: LearnOptions): Promise<Learning> {
    const read = (scope: Scope) =>
      readSource(log, pool.settings.memoryLimit, scope, "rows").catch(blame("log"));
    return displayable(await derive<Learning>("learn", options, read), { verb: "learn", graph, request: {} });
  }

  const graph: Graph = {
    ...summary,
    nodes: (options) => ask("nodes", options, rows<never>),
    arcs: (options) => ask("arcs", options, arcRows),
    save: () => pool.run({}, stored.id, ({ signal }) => new Pacer(signal).join(stored.snapshot)),
    async export(format, options = {}) {
      checkObject("export", options);
      return ask("export", { ...options, format }, text);
    },
    edit,
    learn,
    calibrate: (request) =>
      withHistory("calibrate", request, (read) => derive<never>("calibrate", withColumns(read, "calibrate"))),
    subgraph,
    describe: (options) => ask("describe", options, whole<never>),
    async centrality(kind, options = {}) {
      if (typeof kind !== "string")
        throw invalid('centrality takes the name of a kind first, as in graph.centrality("betweenness").');
      checkObject("centrality", options);
      return ask("centrality", { ...options, kind }, centralityRows);
    },
    async dispose() {
      knownIds = undefined;
      pool.drop(stored.id);
    },
    solve: (request: unknown) => ask("solve", request, whole<never>),
    certify: (request) => ask("certify", request, whole<never>),
    evaluate: (request: unknown) => ask("evaluate", request, evaluation) as Promise<never>,
    simulate: (request) => ask("simulate", request, rows<never>),
    sample: (request) => ask("sample", request, rows<never>),
    compare: (request: object) =>
      withHistory("compare", request, (read) =>
        compare(read, {
          graph,
          send: (stage) => send("compare", stage, rows<never>),
          run,
        }),
      ) as Promise<never>,
    pool: (request) =>
      withHistory("pool", request, (read) => drawPool(pool, stored, withColumns(read, "pool"), ids)),
    explain: (request) => ask("explain", request, rows<never>),
    equilibrium: (request) => ask("equilibrium", request, whole<never>),
    tournament: async (request) => ask("tournament", withListedPlans(request), whole<never>),
  };
  return displayable(graph, { verb: "graph", graph, request: {} });
}

function withColumns(request: Asked, verb: string): object {
  return request.history ? { ...request, history: asColumns(request.history, verb) } : request;
}

/** An object's order is lost on the way to the engine, and a list's is not. */
function withListedPlans(request: { plans?: unknown } = {}): object {
  checkObject("tournament", request);
  const { plans } = request;
  if (!["Object", "Map"].includes(classOf(plans))) return request;
  const entries =
    classOf(plans) === "Map" ? [...(plans as Map<unknown, unknown>)] : Object.entries(plans as object);
  return { ...request, plans: entries.map(([name, seeds]) => ({ name, seeds })) };
}
