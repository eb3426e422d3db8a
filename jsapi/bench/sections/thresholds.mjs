import { createEngine } from "crosscurrent";
import { withoutShared } from "../../test/support/shared.mjs";
import { classGames, targetSets, winAll } from "../../test/support/thresholds.mjs";
import { atLeast, atMost, benchGraph, race, table } from "../support/index.mjs";

export const title = "the fewest seeds that win all, a class tournament, and the cost of a certain run";

async function searches(engine, quick) {
  const { graph: nethept } = await benchGraph(engine, "nethept-imm");
  const ordinary = () => nethept.solve({ model: "independent-cascade", k: 50 });
  const beside = async (solve) => {
    const [plain, own] = await race([ordinary, solve], { runs: quick ? 1 : 3, warmups: 1 });
    return { plan: own.result, seconds: own.ms / 1000, ratio: own.ms / plain.ms };
  };
  const sets = [];
  for (const { name, published, most, load } of targetSets) {
    const graph = await load(engine);
    const { plan, seconds, ratio } = await beside(() => graph.solve(winAll(graph)));
    sets.push({
      graph: name,
      seeds: atMost(plan.seeds.length, most),
      published,
      "proven least": plan.details.seedsAtLeast,
      seconds,
      "÷ an ordinary solve": atMost(ratio, 100),
    });
  }
  table("The fewest seeds that win all at the threshold 1/2", sets);

  const games = [];
  for (const { graph: name, contest, hubsEnd, foundEnd, load } of classGames()) {
    const graph = await load(engine);
    const { value, elapsedMs } = await graph.solve({ ...contest, k: 10 });
    const margin = atLeast(value, foundEnd[0] - foundEnd[1]);
    games.push({ graph: name, margin, "the hubs'": hubsEnd[0] - hubsEnd[1], seconds: elapsedMs / 1000 });
  }
  table("Ten seeds against twelve, under the majority rule", games);
}

/** A run that takes the whole graph, and one that stops at once, at two sizes. */
async function runs(engine) {
  const sizes = [1e4, 1e5];
  const graphs = await Promise.all(
    sizes.map((nodes) => engine.generateGraph({ kind: "barabasi-albert", nodes, edgesPerNode: 5 })),
  );
  const rows = [];
  for (const [run, request] of [
    ["fixed-threshold, all join", { model: "fixed-threshold", needs: 1, seeds: [0] }],
    ["majority, all take a side", { model: "majority", rivals: [[2, 3]], loyalty: 1.5, seeds: [0, 1] }],
  ]) {
    const [small, large] = await race(graphs.map((graph) => () => graph.evaluate(request)));
    rows.push({
      run,
      "100,000 arcs, ms": small.ms,
      "a million, ms": large.ms,
      ratio: atMost(large.ms / small.ms, 13),
    });
  }
  table("One evaluation, with its row for each node", rows);

  // The largest ids of such a graph have the fewest neighbours, so each of these matches touches a few dozen arcs.
  const entrants = (nodes) =>
    Array.from({ length: 300 }, (_, i) => ({ name: `${i}`, seeds: [nodes - 1 - i] }));
  const [small, large] = await race(
    graphs.map(
      (graph, i) => () => graph.tournament({ model: "majority", deadline: 1, plans: entrants(sizes[i]) }),
    ),
  );
  table("Runs that touch few arcs", [
    {
      runs: `${small.result.margins.length} matches of one round`,
      "100,000 arcs, ms": small.ms,
      "a million, ms": large.ms,
      ratio: atMost(large.ms / small.ms, 2),
    },
  ]);
}

export default async function ({ quick }) {
  const engine = await createEngine();
  if (!withoutShared()) await searches(engine, quick);
  await runs(engine);
}
