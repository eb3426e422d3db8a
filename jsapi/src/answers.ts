// How the engine's answers become what the user gets.
import type { Answer } from "./runtime/thread.js";
import type { Pacer } from "./runtime/turn.js";
import { decodeAll } from "./runtime/wire.js";
import type { CentralityRow } from "./types/measures.js";
import type { ArcRow } from "./types/sources.js";
import type { Evaluation } from "./types/verbs.js";

/** Turns an answer into what the user gets. `ids` gives the ids of the nodes, by number. */
export type Finish<R, T> = (answer: Answer<R>, pacer: Pacer, ids: () => Promise<string[]>) => Promise<T>;

export async function whole<T>({ result }: Answer<T>): Promise<T> {
  return result;
}

export async function rows<T>({ parts }: Answer, pacer: Pacer): Promise<T[]> {
  const all: T[] = [];
  for (const part of parts) {
    for (const row of decodeAll<T>(part)) all.push(row);
    await pacer.breathe();
  }
  return all;
}

export async function text({ parts }: Answer, pacer: Pacer): Promise<string> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let all = "";
  for (const part of parts) {
    all += decoder.decode(part, { stream: true });
    await pacer.breathe();
  }
  return all;
}

/** Joins parts into columns, given how many parts each took. */
export async function columns(parts: Uint8Array[], counts: number[], pacer: Pacer): Promise<ArrayBuffer[]> {
  const buffers = [];
  for (const count of counts) buffers.push((await pacer.join(parts.splice(0, count))).buffer);
  return buffers;
}

export const arcRows: Finish<number[], ArcRow[]> = async ({ result, parts }, pacer, ids) => {
  const names = await ids();
  const buffers = await columns(parts, result, pacer);
  const [start, target] = buffers.slice(0, 2).map((buffer) => new Uint32Array(buffer));
  const [probability, weight, rival] = buffers.slice(2).map((buffer) => new Float64Array(buffer));
  const arcs: ArcRow[] = [];
  let source = 0;
  await pacer.repeat(target.length, (arc) => {
    while (start[source + 1] <= arc) source++;
    const row: ArcRow = { source: names[source], target: names[target[arc]], probability: probability[arc] };
    if (weight.length) row.weight = weight[arc];
    if (rival.length) row.rivalProbability = rival[arc];
    arcs.push(row);
  });
  return arcs;
};

export const centralityRows: Finish<object, CentralityRow[]> = async ({ result, parts }, pacer, ids) => {
  const names = await ids();
  const scores = new Float64Array((await pacer.join(parts)).buffer);
  const all: CentralityRow[] = [];
  await pacer.repeat(names.length, (node) => {
    all.push({ node: names[node], score: scores[node], ...result });
  });
  return all;
};

export const evaluation: Finish<[Evaluation, number[]], Evaluation> = async (
  { result, parts },
  pacer,
  ids,
) => {
  const [rest, counts] = result;
  const names = await ids();
  const campaigns = (await columns(parts, counts, pacer)).map((buffer) => new Float64Array(buffer));
  const chances: Evaluation["chances"] = [];
  await pacer.repeat(names.length, (node) => {
    chances.push({ node: names[node], chance: campaigns.map((chance) => chance[node]) });
  });
  return { ...rest, chances };
};
