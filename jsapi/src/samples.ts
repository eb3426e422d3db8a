// A pool of samples that stays in the engine.
import { columns } from "./answers.js";
import { inNotebook } from "./display.js";
import { invalid } from "./error.js";
import { prepare } from "./request.js";
import { classOf } from "./runtime/platform.js";
import type { Pool, Scope } from "./runtime/pool.js";
import type { Answer, Stored } from "./runtime/thread.js";
import { Pacer } from "./runtime/turn.js";
import { isList } from "./source-json.js";
import type { CallOptions } from "./types/common.js";
import type { SamplePool, SampleSets } from "./types/pool.js";

type Ask = (fields: object, data?: Uint8Array) => Promise<Answer<number[]>>;
type Summary = Pick<SamplePool, "count" | "offset" | "unit" | "bytes" | "warnings">;

/** A plan as the engine takes it. `name` is what the user's call knows it as. */
function givenPlan(plan: unknown, name: string): object {
  if (isList(plan)) return { seeds: [...plan] };
  if (plan === "largest-component" || typeof (plan as { category?: unknown })?.category === "string")
    return { seeds: plan };
  if (["Object", "Map"].includes(classOf(plan))) return { allocation: plan };
  throw invalid(`${name} must be a list of seeds, or for the lattice model an allocation.`);
}

/** Plans of seeds as node numbers, each list after its length, if every seed is an id. The engine reads that far sooner. */
function numbered(plans: readonly unknown[], numbers: Map<string, number>): Uint8Array | undefined {
  if (!plans.every(Array.isArray)) return undefined;
  const words = new Uint32Array(plans.reduce((sum, plan) => sum + 1 + plan.length, 0));
  let end = 0;
  for (const plan of plans) {
    words[end++] = plan.length;
    for (const seed of plan) {
      const number = numbers.get(Number.isSafeInteger(seed) ? String(seed) : seed);
      if (number === undefined) return undefined;
      words[end++] = number;
    }
  }
  return new Uint8Array(words.buffer);
}

async function setsOf({ result, parts }: Answer<number[]>, pacer: Pacer): Promise<SampleSets> {
  const [starts, nodes, shares, weights] = await columns(parts, result, pacer);
  const sets: SampleSets = { starts: new Uint32Array(starts), nodes: new Uint32Array(nodes) };
  if (shares.byteLength > 0) sets.shares = new Float64Array(shares);
  if (weights.byteLength > 0) sets.weights = new Float64Array(weights);
  return sets;
}

/** `ids` gives those of the graph's nodes, by number. */
export async function drawPool(
  threads: Pool,
  graph: Stored,
  given: object,
  ids: (scope: Scope) => Promise<string[]>,
): Promise<SamplePool> {
  const { options, ...request } = prepare("pool", given);
  const draw = (scope: Scope) => threads.keep<Summary>(graph, { verb: "pool", ...request }, scope);
  const [kept, summary] = await inNotebook(options, (watched) => threads.run(watched, graph.id, draw));
  let numbers: Map<string, number> | undefined;

  /** Runs a call that sends its `fields`, and any data, through `ask`. */
  async function call<T>(
    verb: string,
    given: CallOptions,
    work: (ask: Ask, scope: Scope) => Promise<T>,
  ): Promise<T> {
    const { options } = prepare(verb, given);
    const run = (scope: Scope) => {
      const ask: Ask = (fields, data) => {
        const { request } = prepare(verb, { ...given, ...fields });
        return threads.askKept(kept, { verb, request, data: data && [data], ...scope });
      };
      return work(ask, scope);
    };
    return inNotebook(options, (watched) => threads.run(watched, kept, run));
  }

  function values(plans: unknown[], options: CallOptions): Promise<number[]> {
    const copies = plans.map((plan) => (isList(plan) ? [...plan] : plan));
    return call("values", options, async (ask, scope) => {
      numbers ??= new Map((await ids(scope)).map((id, number) => [id, number]));
      const data = numbered(copies, numbers);
      const nameOf = (i: number) => (plans.length > 1 ? `plans[${i}]` : "the plan");
      const fields = data ? {} : { plans: copies.map((plan, i) => givenPlan(plan, nameOf(i))) };
      return (await ask(fields, data)).result;
    });
  }

  return {
    ...summary,
    value: async (plan, options = {}) => (await values([plan], options))[0],
    async values(plans, options = {}) {
      if (!isList(plans)) throw invalid("plans must be a list of plans, such as [[1, 2], [3, 4]].");
      return values([...plans], options);
    },
    async gains(plan, options = {}) {
      const plans = [givenPlan(plan, "the plan")];
      return call("gains", options, async (ask, { signal }) => {
        const { result, parts } = await ask({ plans });
        const [gains] = await columns(parts, result, new Pacer(signal));
        return new Float64Array(gains);
      });
    },
    sets: (options = {}) =>
      call("sets", options, async (ask, { signal }) => setsOf(await ask({}), new Pacer(signal))),
    dispose: async () => threads.drop(kept.id),
  };
}
