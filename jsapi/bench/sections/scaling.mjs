import { createEngine } from "crosscurrent";
import { atMost, benchGraph, inChild, table, timed } from "../support/index.mjs";

export const title = "ten times the samples, ten times the arcs, and samples of thousands of nodes";

const classic = { model: "independent-cascade", k: 50 };

export async function solve(source, request, runs) {
  const engine = await createEngine();
  const graph = source.kind
    ? await engine.generateGraph(source)
    : (await benchGraph(engine, source.name, source.options)).graph;
  const { ms, result } = await timed(() => graph.solve({ ...classic, ...request }), {
    runs,
    warmups: +(runs > 1),
  });
  return { ms, plan: result };
}

async function tenfold(what, [small, large]) {
  const [before, after] = [
    await inChild(import.meta.url, "solve", ...small, 3),
    await inChild(import.meta.url, "solve", ...large, 3),
  ];
  return {
    "ten times the": what,
    "from, ms": before.result.ms,
    "to, ms": after.result.ms,
    time: atMost(after.result.ms / before.result.ms, 13),
    "from, MB": before.peakMB,
    "to, MB": after.peakMB,
    memory: atMost(after.peakMB / before.peakMB, 13),
  };
}

export default async function ({ quick }) {
  const [samples, nodes] = quick ? [1e5, 1e4] : [1e6, 5e4];
  const both = (make) => [1, 10].map(make);
  const rows = [];
  for (const name of ["nethept-imm", "epinions"]) {
    rows.push(
      await tenfold(
        `samples on ${name}`,
        both((times) => [{ name }, { samples: times * samples }]),
      ),
    );
  }
  const generated = (times) => ({ kind: "barabasi-albert", nodes: times * nodes, edgesPerNode: 5 });
  rows.push(
    await tenfold(
      "arcs of a generated graph",
      both((times) => [generated(times), { samples }]),
    ),
  );
  table(
    `From ${samples.toLocaleString("en-US")} samples, and from ${(10 * nodes).toLocaleString("en-US")} arcs`,
    rows,
  );

  const dense = [];
  for (const [name, probability, request] of [
    ["cit-hepph", 0.1, {}],
    ["cit-hepph", 0.3, {}],
    ["epinions", 0.1, {}],
    ["epinions", 0.1, { algorithm: "imm" }],
  ].slice(0, quick ? 1 : undefined)) {
    const { result, peakMB } = await inChild(
      import.meta.url,
      "solve",
      { name, options: { probability } },
      request,
      1,
    );
    const { algorithm, samples, value, guarantee, stopped } = result.plan;
    dense.push({
      graph: `${name}, p = ${probability}`,
      algorithm: stopped ? `${algorithm} (${stopped})` : algorithm,
      seconds: result.ms / 1000,
      samples,
      value,
      certified: guarantee?.ratio,
      "whole process": atMost(peakMB, 1024, " MB"),
    });
  }
  table("Large samples under the default memory limit, k = 50", dense);
}
