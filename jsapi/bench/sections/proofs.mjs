import { createEngine } from "crosscurrent";
import { paperMarket } from "../../test/support/benefit.mjs";
import { atLeast, atMost, benchGraph, otherBuild, race, table, timed } from "../support/index.mjs";
import { rules, strongRival } from "./competitive.mjs";
import { fourRivals } from "./multicascade.mjs";

export const title = "what the default solve and a gap prove, and time and value beside another build";

/** Gives [name, model, goal, least certificate] for each question on a graph. */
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
  const least = name === "epinions" ? 0.98 : 0.95;
  return [
    ...["independent-cascade", "linear-threshold"].map((model) => [model, { model }, seeds, least]),
    ...rules.map((rule) => [rule, { ...rival, rule }, seeds, least]),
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
    "time ÷ other": atMost(ours.ms / theirs.ms, 1.2),
    // Chance moves this mean by about a thousandth.
    "value − other": atLeast(100 * (total(0) / total(1) - 1), -0.2, "%"),
  };
}

/** What a gap of 1% proves on a graph, and the time that each build takes for it. */
async function onePercent(loaded) {
  const request = { model: "independent-cascade", k: 50, gap: 0.01 };
  const [ours, theirs] = await race(
    loaded.map(
      ({ graph }) =>
        () =>
          graph.solve(request),
    ),
    { runs: 1, warmups: 0 },
  );
  const row = { graph: loaded[0].label, proven: atLeast(ours.result.guarantee.ratio, 0.99), ms: ours.ms };
  if (!theirs) return row;
  return { ...row, "other proves": theirs.result.guarantee.ratio, "time ÷ other": ours.ms / theirs.ms };
}

/** The default plans' mean value over that of a plan from far more samples, on graphs of a few thousand nodes. */
async function besideBestKnown() {
  const [engine, request, rows] = [await createEngine(), { model: "independent-cascade", k: 50 }, []];
  for (const name of ["collegemsg", "bitcoin-alpha", "facebook", "ca-grqc", "wiki-vote"]) {
    const { graph, label } = await benchGraph(engine, name);
    const plans = { best: (await graph.solve({ ...request, samples: 8e6 })).seeds };
    for (const randomSeed of [2, 3, 4])
      plans[randomSeed] = (await graph.solve({ ...request, randomSeed })).seeds;
    const totals = { best: 0, default: 0 };
    for (let randomSeed = 100; randomSeed < 120; randomSeed++) {
      for (const { algorithm, value } of await graph.compare({
        ...request,
        algorithms: [],
        plans,
        randomSeed,
      }))
        totals[algorithm === "best" ? "best" : "default"] += value;
    }
    const loss = 100 * (1 - totals.default / 3 / totals.best);
    rows.push({ graph: label, nodes: graph.nodeCount, "below the best known": atMost(loss, 0.3, "%") });
  }
  table(
    "Three default plans of 50 seeds beside one from 8 million samples, all scored on the same samples",
    rows,
  );
}

export default async function ({ quick, other }) {
  const builds = [{ createEngine }];
  if (other) builds.push(await otherBuild(other));
  const [rows, gaps] = [[], []];
  for (const name of quick ? ["nethept-imm"] : ["nethept-imm", "epinions", "cit-hepph"]) {
    const engines = await Promise.all(builds.map((build) => build.createEngine()));
    const options = name === "cit-hepph" ? { probability: 0.1 } : {};
    const loaded = await Promise.all(engines.map((engine) => benchGraph(engine, name, options)));
    const [{ graph, label }] = loaded;
    for (const [question, model, goal, least] of await questionsOn(graph, name)) {
      const plain = await timed(() => graph.solve({ ...model, ...goal }), { runs: 3 });
      const { ratio } = plain.result.guarantee;
      rows.push({
        question: `${label}, ${question}`,
        proven: least ? atLeast(ratio, least) : ratio.toFixed(3),
        ms: plain.ms,
        ...(other &&
          (await beside(
            loaded.map(({ graph }) => graph),
            model,
            goal,
            quick,
          ))),
      });
    }
    if (name !== "cit-hepph" && !quick) gaps.push(await onePercent(loaded));
    await Promise.all(engines.map((engine) => engine.close()));
  }
  table("Weighted cascade, but p = 0.1 on cit-hepph. 50 seeds or a budget of 50, and 20 for benefit.", rows);
  if (!quick) table("Independent cascade, 50 seeds, gap: 0.01", gaps);
  if (!quick) await besideBestKnown();
}
