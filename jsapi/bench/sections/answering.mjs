import { createEngine, datasets } from "crosscurrent";
import { atMost, benchGraph, race, table } from "../support/index.mjs";

export const title = "equilibria, first moves and tournaments, beside a default solve or evaluation";

const game = { model: "competitive" };

/** The default solve is that of k seeds against the best k of a campaign that is alone. */
async function equilibria(graph, label, k, [share, times], runs) {
  const rival = (await graph.solve({ model: "independent-cascade", k })).seeds;
  const rows = [];
  for (const rule of ["wave", "distance", "campaign-oblivious"]) {
    const solve = () => graph.solve({ ...game, rule, rival, k });
    await race([solve]);
    const [plain, both, first] = await race(
      [
        solve,
        () => graph.equilibrium({ ...game, rule, k }),
        () => graph.solve({ ...game, rule, k, rivalK: k }),
      ],
      { runs, warmups: 0 },
    );
    const { ours, margin, regret, reach, stopped } = both.result;
    rows.push({
      rule,
      plans: ours.length,
      margin,
      reach,
      "regret ÷ reach": atMost((100 * regret) / reach, share, "%"),
      seconds: both.ms / 1000,
      "÷ solve": atMost(both.ms / plain.ms, times),
      "first move": first.result.margin,
      "its seconds": first.ms / 1000,
      stopped: stopped ?? first.result.stopped ?? "no",
    });
  }
  table(`${label}, ${k} seeds a side, within the default memory limit`, rows);
}

/** Plans drawn from the hubs overlap most, which is the dear case. */
async function tournaments(graph, runs) {
  const hubs = (await graph.solve({ model: "independent-cascade", k: 10, algorithm: "degree" })).seeds;
  const trios = hubs.flatMap((a, i) =>
    hubs.slice(0, i).flatMap((b, j) => hubs.slice(0, j).map((c) => [a, b, c])),
  );
  const plans = Object.fromEntries(trios.slice(0, 100).map((seeds) => [seeds.join(" "), seeds]));
  const rows = [];
  for (const rule of ["wave", "distance", "campaign-oblivious"]) {
    const [one, all] = await race(
      [
        () => graph.evaluate({ ...game, rule, seeds: hubs.slice(0, 3), rival: hubs.slice(3, 6) }),
        () => graph.tournament({ ...game, rule, plans }),
      ],
      { runs },
    );
    rows.push({
      rule,
      runs: all.result.runs,
      seconds: all.ms / 1000,
      "÷ evaluation": atMost(all.ms / one.ms, 200),
    });
  }
  table("Les Misérables, a tournament of 100 plans of 3 hubs", rows);
}

export default async function ({ quick }) {
  const engine = await createEngine();
  const small = await engine.loadGraph(datasets.lesMiserables);
  await equilibria(small, "Les Misérables", 3, [2, 50], quick ? 1 : 5);
  await tournaments(small, quick ? 1 : 5);
  const { graph, label } = await benchGraph(engine, "nethept-imm");
  await equilibria(graph, label, 10, [5, 200], quick ? 1 : 3);
}
