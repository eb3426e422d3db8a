import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createEngine } from "crosscurrent";
import { greedyReplacePlan, rival } from "../../test/support/outbreak.mjs";
import { greedyReplace, sandIMIN } from "../peers/blockers.mjs";
import { atLeast, atMost, benchGraph, median, race, table, timed } from "../support/index.mjs";

export const title = "solves with a history or a delay, and containment beside native solvers";

async function underWay(engine, name, runs) {
  const { graph, label } = await benchGraph(engine, name);
  const cascade = { model: "independent-cascade" };
  const best = (await graph.solve({ ...cascade, k: 50 })).seeds;
  const market = { model: "competitive", rival: best.filter((_, i) => i % 2 === 0) };
  const seeds = best.filter((_, i) => i % 2 === 1);
  const rows = [];
  for (const plain of [cascade, { model: "linear-threshold" }, market]) {
    const history = (await graph.simulate({ ...plain, seeds })).filter(({ round }) => round <= 3);
    const starts = [
      [`${history.length} rows of history`, { history }],
      ["3 rounds late", plain === market ? { delay: 3 } : { delay: 3, deadline: 6 }],
    ];
    const solve = (start) => (run) => graph.solve({ ...plain, ...start, k: 50, randomSeed: 2 + run });
    const [usual, ...others] = await race([solve({}), ...starts.map(([, start]) => solve(start))], { runs });
    others.forEach(({ ms, result }, i) => {
      const proven = atLeast(result.guarantee.ratio, 0.9);
      rows.push({ model: plain.model, start: starts[i][0], proven, ms, "÷ plain": atMost(ms / usual.ms, 2) });
    });
  }
  table(`${label}, 50 further seeds. Without a rival, the late plan has a deadline of 6`, rows);
}

async function containment(engine, { quick, greedyreplace, sandimin }) {
  const { graph, label, real } = await benchGraph(engine, "facebook");
  const outbreak = { model: "containment", rival };
  const saves = async (removed, more) =>
    (await graph.evaluate({ ...outbreak, ...more, removed, runs: 200_000 })).value;
  const theirs = await saves(greedyReplacePlan);
  const rows = [];
  for (const [question, more] of [
    ["nodes", {}],
    ["edges", { remove: "edges" }],
    ["nodes, linear threshold", { diffusion: "linear-threshold" }],
    ["nodes, 3 rounds late", { delay: 3 }],
  ]) {
    const plans = [];
    const solve = async (run) =>
      plans.push(await graph.solve({ ...outbreak, ...more, k: 20, randomSeed: 2 + run }));
    const { ms } = await timed(solve, { runs: quick ? 1 : 3 });
    const proven = median(plans.map(({ guarantee }) => guarantee.ratio));
    const row = {
      removes: question,
      saves: await saves(plans[0].removed, more),
      proven: more.diffusion ? atLeast(proven, 0.9) : proven,
      ms,
    };
    if (question === "nodes" && real) {
      const values = await Promise.all(plans.map(({ removed }) => saves(removed)));
      row["the worst ÷ GreedyReplace's plan"] = atLeast((100 * Math.min(...values)) / theirs, 100, "%");
    }
    rows.push(row);
  }
  table(`${label}: 20 removals against ten sources, scored on the same 200,000 runs`, rows);

  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  const instance = { nodeCount: graph.nodeCount, arcs: await graph.arcs(), rival, k: 20 };
  const peers = [
    ["GreedyReplace", greedyreplace, greedyReplace, 10],
    ["SandIMIN", sandimin, sandIMIN, 5],
  ].flatMap(([solver, binary, run, target]) => {
    if (!binary || !real) return [];
    const { ms } = run(binary, folder, instance);
    return { solver, ms, "÷ auto": atLeast(ms / rows[0].ms, target) };
  });
  rmSync(folder, { recursive: true });
  if (peers.length > 0) table("Native solvers on the same instance, by their own clocks", peers);
}

export default async function (options) {
  const engine = await createEngine();
  for (const name of ["nethept-imm", "epinions"]) await underWay(engine, name, options.quick ? 3 : 7);
  await containment(engine, options);
}
