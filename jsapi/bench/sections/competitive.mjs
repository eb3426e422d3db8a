import { createEngine } from "crosscurrent";
import { atLeast, atMost, benchGraph, race, table } from "../support/index.mjs";

export const title = "the competitive rules beside independent cascade, and auto beside tcim";

export const rules = ["campaign-oblivious", "distance", "wave"];
const classic = { model: "independent-cascade", k: 50 };

/** The rival takes the best seeds, as in Lin and Lui's experiments. */
export async function strongRival(graph, k = 50) {
  return { model: "competitive", rival: (await graph.solve({ ...classic, k })).seeds };
}

export default async function ({ quick }) {
  const rows = [];
  for (const name of ["nethept-imm", "epinions"]) {
    const { graph, label } = await benchGraph(await createEngine(), name);
    const [rival, samples] = [await strongRival(graph), quick ? 2e5 : 1e6];
    const runs = Math.round((quick ? 3e7 : 3e8) / graph.nodeCount);
    for (const rule of rules) {
      const market = { ...rival, rule };
      const solve = (request) => () => graph.solve({ k: 50, ...request });
      const [alone, contested] = await race([solve({ ...classic, samples }), solve({ ...market, samples })]);
      const [auto, tcim] = await race([solve(market), solve({ ...market, algorithm: "tcim" })], {
        runs: quick ? 1 : 3,
        warmups: 0,
      });
      const value = async ({ result }) =>
        (await graph.evaluate({ ...market, seeds: result.seeds, runs })).value;
      rows.push({
        graph: label,
        rule,
        "÷ independent cascade": atMost(contested.ms / alone.ms, 2),
        "auto, ms": auto.ms,
        "tcim, ms": tcim.ms,
        "tcim ÷ auto": atLeast(tcim.ms / auto.ms, 5),
        "auto's share of tcim's value": atLeast((100 * (await value(auto))) / (await value(tcim)), 99, "%"),
        "auto certifies": auto.result.guarantee.ratio,
      });
    }
  }
  table("50 seeds against the best 50. The first ratio is at equal samples; values are simulated.", rows);
}
