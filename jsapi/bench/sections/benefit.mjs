import { createEngine } from "crosscurrent";
import { paperMarket } from "../../test/support/benefit.mjs";
import { atLeast, atMost, benchGraph, inChild, race, table, timed } from "../support/index.mjs";

export const title = "the cost of modular-modular, and what auto certifies";

const k = 20;

async function bitcoin(engine) {
  const { graph, label } = await benchGraph(engine, "bitcoin-alpha");
  const market = await paperMarket(graph);
  const effort = { k, samples: 20_000 };
  return {
    label,
    classic: () => graph.solve({ model: "independent-cascade", ...effort }),
    modular: (upperBound) => graph.solve({ ...market, algorithm: "modular-modular", upperBound, ...effort }),
  };
}

export async function modularAlone(upperBound) {
  await (await bitcoin(await createEngine())).modular(upperBound);
}

async function costOfModular(engine, runs) {
  const { label, classic, modular } = await bitcoin(engine);
  const [sets, ...variants] = await race([classic, () => modular(1), () => modular(2)], { runs, warmups: 3 });
  const rows = [];
  for (const [i, { ms }] of variants.entries()) {
    const { peakMB } = await inChild(import.meta.url, "modularAlone", i + 1);
    rows.push({
      algorithm: `modular-modular ${i + 1}`,
      ms,
      "independent cascade, ms": sets.ms,
      ratio: atMost(ms / sets.ms, 20, "×"),
      "peak memory": atMost(peakMB, 500, " MB"),
    });
  }
  table(`${label}, θ = 20,000, k = ${k}, 20 random rival seeds`, rows);
}

async function certificates(engine, runs) {
  const rows = [];
  for (const name of ["ca-netscience", "soc-wiki-vote", "bitcoin-alpha"]) {
    const { graph, label } = await benchGraph(engine, name);
    const market = await paperMarket(graph);
    const { ms, result } = await timed(() => graph.solve({ ...market, k }), { runs, warmups: 0 });
    const { samples, value, guarantee } = result;
    rows.push({ graph: label, ms, samples, value, certified: atLeast(guarantee.ratio, 0.6) });
  }
  table(`auto with the paper's weights, k = ${k}, 20 random rival seeds`, rows);
}

export default async function ({ quick }) {
  const engine = await createEngine();
  await costOfModular(engine, quick ? 5 : 21);
  await certificates(engine, quick ? 1 : 5);
}
