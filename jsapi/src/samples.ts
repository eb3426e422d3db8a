// A pool of samples that stays in the engine.
import { columns } from "./answers.js";
import { inNotebook } from "./display.js";
import { invalid } from "./error.js";
import { checkObject, prepare } from "./request.js";
import { classOf } from "./runtime/platform.js";
import type { Pool, Scope } from "./runtime/pool.js";
import type { Answer, Stored } from "./runtime/thread.js";
import { Pacer } from "./runtime/turn.js";
import { isList } from "./source-json.js";
import type { CallOptions } from "./types/common.js";
import type { SamplePool, SampleSets } from "./types/pool.js";

type Summary = Pick<SamplePool, "count" | "offset" | "unit" | "bytes" | "warnings">;

/** A plan as the engine takes it. `name` is what the user's call knows it as. */
function givenPlan(plan: unknown, name: string): object {
  if (isList(plan)) return { seeds: [...plan] };
  if (["Object", "Map"].includes(classOf(plan))) return { allocation: plan };
  throw invalid(`${name} must be a list of seeds, or for the lattice model an allocation.`);
}

async function setsOf({ result, parts }: Answer<number[]>, pacer: Pacer): Promise<SampleSets> {
  const [starts, nodes, shares, weights] = await columns(parts, result, pacer);
  const sets: SampleSets = { starts: new Uint32Array(starts), nodes: new Uint32Array(nodes) };
  if (shares.byteLength > 0) sets.shares = new Float64Array(shares);
  if (weights.byteLength > 0) sets.weights = new Float64Array(weights);
  return sets;
}

export async function drawPool(threads: Pool, graph: Stored, given: object): Promise<SamplePool> {
  const { options, ...request } = prepare("pool", given);
  const draw = (scope: Scope) => threads.keep<Summary>(graph, { verb: "pool", ...request }, scope);
  const [kept, summary] = await inNotebook(options, (watched) => threads.run(watched, graph.id, draw));

  function ask<R, T>(
    verb: string,
    plans: object[],
    callOptions: CallOptions,
    finish: (answer: Answer<R>, pacer: Pacer) => Promise<T>,
  ): Promise<T> {
    checkObject(verb, callOptions);
    const { options, request } = prepare(verb, { ...callOptions, plans });
    const work = async (scope: Scope) =>
      finish(await threads.askKept<R>(kept, { verb, request, ...scope }), new Pacer(scope.signal));
    return inNotebook(options, (watched) => threads.run(watched, kept, work));
  }

  const pool: SamplePool = {
    ...summary,
    value: async (plan, options = {}) =>
      ask(
        "values",
        [givenPlan(plan, "the plan")],
        options,
        async ({ result }: Answer<number[]>) => result[0],
      ),
    async values(plans, options = {}) {
      if (!isList(plans)) throw invalid("plans must be a list of plans, such as [[1, 2], [3, 4]].");
      const listed = [...plans].map((plan, i) => givenPlan(plan, `plans[${i}]`));
      return ask("values", listed, options, async ({ result }: Answer<number[]>) => result);
    },
    gains: async (plan, options = {}) =>
      ask(
        "gains",
        [givenPlan(plan, "the plan")],
        options,
        async ({ result, parts }: Answer<number[]>, pacer) => {
          const [gains] = await columns(parts, result, pacer);
          return new Float64Array(gains);
        },
      ),
    sets: async (options = {}) => ask("sets", [], options, setsOf),
    dispose: async () => threads.drop(kept.id),
  };
  return pool;
}
