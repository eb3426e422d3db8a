import { createEngine } from "crosscurrent";
import { paperMarket } from "../../test/support/benefit.mjs";
import { atLeast, atMost, benchGraph, otherBuild, race, table, timed } from "../support/index.mjs";
import { rules, strongRival } from "./competitive.mjs";
import { fourRivals } from "./multicascade.mjs";

export const title = "what the default solve and a gap prove, and time and value beside another build";

/** Gives [name, model, goal, least certificate, whether gap must be reached] for each question on a graph. */
async function questionsOn(graph, name) {
  const seeds = { k: 50 };
  if (name === "cit-hepph") {
    const market = await fourRivals(graph);
    return [
      ["neighbor-priority", { ...market, activation: "neighbor-priority" }, seeds, 0.9],
      ["random activation", { ...market, activation: "random" }, seeds, 0.78],
    ];
  }
  const rival = await strongRival(graph);
  return [
    ...["independent-cascade", "linear-threshold"].map((model) => [model, { model }, seeds, 0.9, true]),
    ...rules.map((rule) => [rule, { ...rival, rule }, seeds, 0.9, true]),
    ["personalized lattice", { model: "lattice", strategies: "personalized" }, { budget: 50 }, 0.85],
    ["benefit", await paperMarket(graph), { k: 20 }],
  ];
}

/** The other build's time, and both builds' mean values over some random seeds on the same samples. */
async function beside(graphs, model, goal, quick) {
  const plans = graphs.map(() => []);
  const solve = (graph, i) => async (run) => {
    const { seeds, allocation } = await graph.solve({ ...model, ...goal, randomSeed: 2 + run });
    plans[i].push(seeds ?? allocation);
  };
  const [ours, theirs] = await race(graphs.map(solve), { runs: quick ? 3 : 9 });
  const named = Object.fromEntries(
    plans.flatMap((list, i) => list.map((plan, run) => [`${i} ${run}`, plan])),
  );
  const rows = await graphs[0].compare({ ...model, ...goal, algorithms: [], plans: named, randomSeed: 99 });
  const total = (i) =>
    rows.reduce((sum, { algorithm, value }) => sum + (algorithm[0] === `${i}` ? value : 0), 0);
  return {
    "time ÷ other": atMost(ours.ms / theirs.ms, 1.3),
    // Chance moves this mean by about a thousandth.
    "value − other": atLeast(100 * (total(0) / total(1) - 1), -0.2, "%"),
  };
}

export default async function ({ quick, other }) {
  const builds = [{ createEngine }];
  if (other) builds.push(await otherBuild(other));
  const rows = [];
  for (const name of quick ? ["nethept-imm"] : ["nethept-imm", "epinions", "cit-hepph"]) {
    const engines = await Promise.all(builds.map((build) => build.createEngine()));
    const options = name === "cit-hepph" ? { probability: 0.1 } : {};
    const loaded = await Promise.all(engines.map((engine) => benchGraph(engine, name, options)));
    const [{ graph, label }] = loaded;
    for (const [question, model, goal, least, withGap] of await questionsOn(graph, name)) {
      const solve = (effort) => () => graph.solve({ ...model, ...goal, ...effort });
      const plain = await timed(solve(), { runs: 3 });
      const sharp = withGap && (await timed(solve({ gap: 0.03 }), { runs: 1, warmups: 0 }));
      const { ratio } = plain.result.guarantee;
      rows.push({
        question: `${label}, ${question}`,
        proven: least ? atLeast(ratio, least) : ratio.toFixed(3),
        ms: plain.ms,
        ...(sharp && { "gap 0.03": atLeast(sharp.result.guarantee.ratio, 0.97), "its ms": sharp.ms }),
        ...(other &&
          (await beside(
            loaded.map(({ graph }) => graph),
            model,
            goal,
            quick,
          ))),
      });
    }
    await Promise.all(engines.map((engine) => engine.close()));
  }
  table("Weighted cascade, but p = 0.1 on cit-hepph. 50 seeds or a budget of 50, and 20 for benefit.", rows);
}
