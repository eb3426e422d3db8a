import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createEngine } from "crosscurrent";
import { chromiumPath } from "../../test/support/browser.mjs";
import { root } from "../../test/support/shared.mjs";
import { bySubsim, inChromium, inNode, natively, rotate } from "../peers/hosts.mjs";
import * as plain from "../peers/plain.mjs";
import { subsim } from "../peers/subsim.mjs";
import { atLeast, benchGraph, median, table } from "../support/index.mjs";

export const title = "wasm, native Go, plain JavaScript and SUBSIM (--subsim=PATH), side by side";

const classic = { model: "independent-cascade", k: 50 };
const works = {
  "opim-c, ε = 0.1": { ...classic, algorithm: "opim-c", epsilon: 0.1 },
  "opim-c, ε = 0.01": { ...classic, algorithm: "opim-c", epsilon: 0.01 },
  "a million samples": { ...classic, samples: 1e6 },
  auto: classic,
};
const cores = Math.min(availableParallelism(), 8);
const plainName = "plain JavaScript";
const wasmName = (host, workers) => `wasm in ${host}, ${workers} worker${workers > 1 ? "s" : ""}`;

async function start(file, native, peer, request) {
  const all = {};
  if (peer && (request.samples || request.algorithm)) all.SUBSIM = bySubsim(peer, request);
  for (const workers of new Set([1, cores])) {
    all[wasmName("Node", workers)] = await inNode(file, { workers });
    if (chromiumPath) all[wasmName("Chromium", workers)] = await inChromium(file, { workers });
    all[`native Go, ${workers} thread${workers > 1 ? "s" : ""}`] = natively(native, file, workers);
  }
  if (request.samples)
    all[plainName] = { ...(await inNode(file, { plain: true })), cold: true, mostSeeds: 3 };
  return all;
}

/** The median spread of the runs' plans, each by its own simulation. */
async function spread(graph, runs, known) {
  if (!runs[0].seeds) return undefined;
  const values = [];
  for (const { seeds } of runs) {
    const request = {
      model: classic.model,
      seeds,
      runs: Math.round(1.5e7 / graph.nodeCount),
      randomSeed: 99,
    };
    if (!known.has(`${seeds}`)) known.set(`${seeds}`, (await graph.evaluate(request)).value);
    values.push(known.get(`${seeds}`));
  }
  return median(values);
}

function targets(work, { samples }, ms) {
  const row = { work };
  for (const host of chromiumPath ? ["Node", "Chromium"] : ["Node"]) {
    if (ms.SUBSIM) row[`SUBSIM ÷ ${host}`] = atLeast(ms.SUBSIM / ms[wasmName(host, cores)], samples ? 8 : 5);
  }
  return Object.keys(row).length > 1 ? [row] : [];
}

export default async function ({ quick, subsim: subsimPath }) {
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  const [native, file] = [join(folder, "native"), join(folder, "graph")];
  try {
    execFileSync("go", ["build", "-o", native, "./wasm/internal/native"], { cwd: root, stdio: "inherit" });
    for (const name of ["nethept-imm", "epinions"]) {
      const { graph, label } = await benchGraph(await createEngine(), name);
      writeFileSync(file, await graph.save());
      const peer =
        subsimPath && (await subsim(resolve(subsimPath), folder, await plain.adjacency(graph, "source")));
      const [rows, ratios, known] = [[], [], new Map()];
      for (const [work, request] of Object.entries(works)) {
        const solvers = await start(file, native, peer, request);
        const runs = await rotate(solvers, request, request.algorithm ? (quick ? 9 : 21) : quick ? 3 : 9);
        const ms = {};
        for (const [solver, { close }] of Object.entries(solvers)) {
          ms[solver] = median(runs[solver].map((run) => run.ms));
          const [peak, value] = [await close(), await spread(graph, runs[solver], known)];
          rows.push({ work, solver, ms: ms[solver], "peak MB": peak || undefined, spread: value });
        }
        ratios.push(...targets(work, request, ms));
      }
      table(`${label}, weighted cascade, k = 50: medians over random seeds, without loading`, rows);
      table(`${label}: the targets`, ratios);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
