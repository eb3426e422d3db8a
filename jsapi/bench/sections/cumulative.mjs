import { createEngine, datasets } from "crosscurrent";
import { atLeast, atMost, benchGraph, inChild, table, timed } from "../support/index.mjs";

export const title = "Repeated exposure: the cost of activation dominance, and its lead over max-inf";

const market = { model: "cumulative", threshold: 0.7 };
const theta = 1000;

/** Solves once, between two timings of plain reverse sets on the same workers. */
export async function dominance(name, k) {
  const { graph, label } = await benchGraph(await createEngine(), name, { probability: "proportional" });
  // Scoring one random seed draws some two million sets, and keeps none.
  const msPerSet = async () => {
    const draw = () => graph.solve({ model: "independent-cascade", k: 1, algorithm: "random" });
    const { ms, result } = await timed(draw, { runs: 3 });
    return ms / result.details.scoringSamples;
  };
  const before = await msPerSet();
  const plan = await graph.solve({ ...market, k, algorithm: "activation-dominance", samples: theta });
  const drawMs = ((before + (await msPerSet())) / 2) * graph.nodeCount * theta;
  const classic = await graph.solve({ ...market, k, algorithm: "max-inf" });
  return { label, ms: plan.elapsedMs, drawMs, value: plan.value, classic: classic.value };
}

export default async function ({ quick }) {
  const [name, k] = quick ? ["ca-netscience", 20] : ["netphy", 500];
  const { result, peakMB } = await inChild(import.meta.url, "dominance", name, k);
  table(`Activation dominance on ${result.label}: threshold 0.7, k = ${k}, θ = ${theta}`, [
    {
      targets: result.value,
      "max-inf": result.classic,
      lead: result.value / result.classic,
      "paper's lead on NetPHY": 1.9,
      ms: result.ms,
      "drawing n·θ sets, ms": result.drawMs,
      ratio: quick ? result.ms / result.drawMs : atMost(result.ms / result.drawMs, 4, "×"),
      "peak memory": atMost(peakMB, 1500, " MB"),
    },
  ]);

  const engine = await createEngine();
  const { graph, label, real } = await benchGraph(engine, "nethept-imm");
  const rows = [];
  for (const algorithm of quick ? ["auto"] : ["auto", "activation-dominance", "max-inf"]) {
    const { seeds, elapsedMs } = await graph.solve({ ...market, k: 100, algorithm });
    const { value } = await graph.evaluate({ ...market, seeds, randomSeed: 2 });
    const targets = real && algorithm !== "max-inf" ? atLeast(value, 425) : value;
    rows.push({ algorithm, "targets, by separate simulation": targets, ms: elapsedMs });
  }
  table(`${label}, threshold 0.7, k = 100`, rows);

  const karate = await engine.loadGraph(datasets.karate);
  const goals = [];
  for (const [goal, size] of Object.entries({ k: 3, atLeast: 20 })) {
    const { ms, cpuMs } = await timed(() => karate.solve({ ...market, threshold: 0.4, [goal]: size }), {
      warmups: 5,
    });
    goals.push({ goal: `${goal} = ${size}`, ms, "processor, ms": cpuMs });
  }
  table("auto on the karate club, threshold 0.4", goals);
  await engine.close();
}
