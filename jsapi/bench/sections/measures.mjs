import { createEngine } from "crosscurrent";
import { benchGraph, table, timed } from "../support/index.mjs";

export const title = "describing a graph, and its centralities";

export default async function ({ quick }) {
  const engine = await createEngine({ workers: 1 });
  const repeats = { runs: quick ? 1 : 3, warmups: 1 };
  const rows = [];
  for (const name of ["nethept-imm", "epinions"]) {
    const { graph, label } = await benchGraph(engine, name);
    const row = { graph: label, describe: (await timed(() => graph.describe(), repeats)).ms };
    for (const kind of ["pagerank", "betweenness", "closeness", "eigenvector", "core"]) {
      const { result, ms } = await timed(() => graph.centrality(kind), repeats);
      row[kind] = ms;
      row.samples ??= result[0].samples;
    }
    rows.push(row);
  }
  table("milliseconds for one call, on one thread", rows);
}
