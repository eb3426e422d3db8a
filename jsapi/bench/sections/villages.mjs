import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { createEngine } from "crosscurrent";
import { sharedPath } from "../../test/support/shared.mjs";
import { table } from "../support/index.mjs";

export const title = "the villages' real leaders, beside the best and the fairest plan";

const cascade = { model: "independent-cascade" };

export default async function () {
  const [edges, households] = ["edges.txt", "households.csv"].map((part) =>
    sharedPath("data", `villages-${part}.gz`),
  );
  if (!existsSync(edges)) return console.log("\nThe villages are absent.");
  const engine = await createEngine();
  const villages = await engine.loadGraph(pathToFileURL(edges), {
    directed: false,
    nodes: pathToFileURL(households),
  });
  const nodes = await villages.nodes();
  const has = (node, name) => Number(node.attributes?.[name] ?? node.categories?.[name]) === 1;
  const leaders = nodes.filter((node) => has(node, "leader")).map(({ id }) => id);
  const others = nodes.filter((node) => !has(node, "leader"));
  const reached = others.filter((node) => has(node, "loan")).length;
  const targets = others.map(({ id }) => id);
  const { graph, scale, interval } = await villages.calibrate({
    ...cascade,
    seeds: leaders,
    targets,
    reached,
  });
  table(`${nodes.length} households. Of the ${others.length} that were not leaders, ${reached} took a loan`, [
    { leaders: leaders.length, scale, from: interval[0], to: interval[1] },
  ]);

  const k = leaders.length;
  const plans = [["the real leaders", await graph.certify({ ...cascade, seeds: leaders })]];
  plans.push(["the best", await graph.solve({ ...cascade, k })]);
  for (const fairTo of ["religion", "village"])
    plans.push([`the fairest by ${fairTo}`, await graph.solve({ ...cascade, k, fairTo })]);
  const rows = [];
  for (const [plan, { seeds, guarantee, elapsedMs }] of plans) {
    const row = { plan };
    for (const byCategory of ["religion", "village"]) {
      const evaluation = await graph.evaluate({ ...cascade, seeds, byCategory });
      const groups = evaluation.byCategory.filter(({ is }) => is !== "");
      const [least] = groups.sort((a, b) => a.share - b.share);
      row.reached = evaluation.value;
      row[`least ${byCategory}`] = `${least.is} (${least.nodes}): ${(100 * least.share).toFixed(1)}%`;
    }
    rows.push({ ...row, proven: guarantee?.ratio, ms: elapsedMs });
  }
  table(`${k} seeds on the calibrated graph`, rows);
}
