import { createEngine } from "crosscurrent";
import { atLeast, atMost, benchGraph, inChild, race, table, timed } from "../support/index.mjs";

export const title = "multi-cascade: the cost of RR-tuples, and auto beside the sandwich";

/** The paper's market: four rivals, each with its own random share of the nodes. */
export async function fourRivals(graph, share = 0.01) {
  const k = Math.round(share * graph.nodeCount);
  // Only the seeds are wanted, so the time limit cuts their scoring short.
  const draw = { model: "independent-cascade", algorithm: "random", k, timeLimit: 1 };
  const rivals = [];
  for (const randomSeed of [101, 102, 103, 104])
    rivals.push((await graph.solve({ ...draw, randomSeed })).seeds);
  return { model: "multi-cascade", rivals };
}

async function nethept() {
  const { graph, label } = await benchGraph(await createEngine(), "nethept");
  const market = await fourRivals(graph);
  const effort = { k: 50, samples: 100_000 };
  return {
    label,
    classic: () => graph.solve({ model: "independent-cascade", ...effort }),
    sandwich: () => graph.solve({ ...market, algorithm: "reverse-sandwich", ...effort }),
  };
}

export async function sandwichAlone() {
  await (await nethept()).sandwich();
}

async function costOfTuples(runs) {
  const { label, classic, sandwich } = await nethept();
  const [sets, tuples] = await race([classic, sandwich], { runs, warmups: 3 });
  const { peakMB } = await inChild(import.meta.url, "sandwichAlone");
  table("100,000 samples, k = 50, four rivals of 1% each", [
    {
      graph: label,
      "independent cascade, ms": sets.ms,
      "reverse-sandwich, ms": tuples.ms,
      ratio: atMost(tuples.ms / sets.ms, 3, "×"),
      "peak memory": atMost(peakMB, 500, " MB"),
    },
  ]);
}

async function autoAndSandwich(runs) {
  const { graph, label } = await benchGraph(await createEngine(), "cit-hepph", { probability: 0.1 });
  const market = await fourRivals(graph);
  const rows = [];
  for (const algorithm of ["reverse-sandwich", "auto"]) {
    const { ms, result } = await timed(() => graph.solve({ ...market, k: 50, algorithm }), {
      runs,
      warmups: 0,
    });
    const { value } = await graph.evaluate({ ...market, seeds: result.seeds, runs: 1000 });
    const share = rows.length > 0 ? atLeast(value / rows[0].won, 1, "×") : "";
    const certified = result.guarantee.ratio;
    rows.push({
      algorithm,
      ms,
      tuples: result.samples,
      won: value,
      certified,
      "against the sandwich": share,
    });
  }
  table(`${label} at p = 0.1, k = 50, four rivals of 1% each`, rows);
}

export default async function ({ quick }) {
  await costOfTuples(quick ? 5 : 21);
  if (!quick) await autoAndSandwich(3);
}
