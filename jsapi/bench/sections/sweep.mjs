import { createEngine } from "crosscurrent";
import { kinds, overDegree, relatives, underWay } from "../../test/support/sweep.mjs";
import { atLeast, atMost, benchGraph, median, otherBuild, race, table } from "../support/index.mjs";

export const title = "graphs and questions unlike the papers', beside an ordinary solve and the hubs";

const cascade = { model: "independent-cascade" };

const real = (name, probability, request, what = "") => ({
  name: `${name}, p = ${probability}${what}`,
  request,
  load: async (engine) => (await benchGraph(engine, name, { probability })).graph,
});

const realGraphs = [
  real("ca-grqc", 0.3, { ...cascade, k: 50 }),
  real("facebook", 0.05, { ...cascade, k: 20 }),
  real("facebook", 0.02, { model: "competitive", rival: [107, 1684], k: 20 }, ", two rival hubs"),
  real("wiki-vote", 0.1, { model: "competitive", rival: [30, 3, 25], k: 50 }, ", three rivals"),
  real("cit-hepph", 0.3, { ...cascade, k: 50 }),
];

/** Each solve of a case follows an ordinary one, so that a change in the machine's load meets both. */
async function measure(engine, other, ordinary, instance, runs) {
  const graph = await instance.load(engine);
  const plans = [];
  const solve = async (run) => plans.push(await graph.solve({ ...instance.request, randomSeed: 1 + run }));
  const [usual, ours] = await race([ordinary, solve], { runs, warmups: 0 });
  const [time, proven] = [ours.ms / usual.ms, median(plans.map(({ guarantee }) => guarantee?.ratio ?? 0))];
  const row = { case: instance.name, estimator: plans[0].details.estimator, "÷ ordinary": atMost(time, 5) };
  if (!instance.hopeless) {
    const share = await overDegree(graph, instance, plans);
    Object.assign(row, {
      "value ÷ degree's": atLeast(100 * share, 99.5, "%"),
      proven: atLeast(proven, 0.85),
    });
  }
  await graph.dispose();
  if (other) {
    const theirs = await instance.load(other);
    const before = await theirs
      .solve({ ...instance.request, signal: AbortSignal.timeout(20_000) })
      .catch(() => null);
    row["other build ÷ this"] = before ? before.elapsedMs / ours.ms : `over ${Math.floor(20_000 / ours.ms)}`;
    await theirs.dispose();
  }
  return row;
}

export default async function ({ quick, other }) {
  const engine = await createEngine();
  const otherEngine = other && (await (await otherBuild(other)).createEngine());
  const { graph, label } = await benchGraph(engine, "nethept-imm");
  const ordinary = () => graph.solve({ ...cascade, k: 50 });
  await race([ordinary]);
  const rows = [];
  for (const instance of quick ? kinds : [...kinds, ...relatives, ...underWay, ...realGraphs])
    rows.push(await measure(engine, otherEngine, ordinary, instance, quick ? 1 : 3));
  table(
    `Medians over random seeds, but the least of the values. An ordinary solve is 50 seeds on ${label}.`,
    rows,
  );
}
