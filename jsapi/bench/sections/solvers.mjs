import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine } from "crosscurrent";
import { chromiumPath, launchBrowser } from "../../test/support/browser.mjs";
import { serve } from "../../test/support/server.mjs";
import { root } from "../../test/support/shared.mjs";
import * as plain from "../peers/plain.mjs";
import { peakMB, runProgram } from "../peers/resident.mjs";
import { subsim } from "../peers/subsim.mjs";
import { atLeast, benchGraph, inChild, median, table } from "../support/index.mjs";

export const title = "wasm, native Go, plain JavaScript and SUBSIM (--subsim=PATH), side by side";

const classic = { model: "independent-cascade", k: 50 };
const works = {
  "opim-c, ε = 0.1": { ...classic, algorithm: "opim-c", epsilon: 0.1 },
  "opim-c, ε = 0.01": { ...classic, algorithm: "opim-c", epsilon: 0.01 },
  "a million samples": { ...classic, samples: 1e6 },
  auto: classic,
};
const cores = Math.min(availableParallelism(), 8);
const warmUpMs = 1000;

// A runner takes requests that differ in their seed, and gives `{ runs: [{ ms, seeds }], peakMB }`.

/** Runs in a new Node process, and as text in a new browser. The engine is warm, as after its first solves. */
export async function inWasm({ module, source, workers, requests, warmUpMs }) {
  const graph = await (await (await import(module)).createEngine({ workers })).loadGraph(new URL(source));
  for (const end = performance.now() + warmUpMs; performance.now() < end; ) await graph.solve(requests[0]);
  const runs = [];
  for (const request of requests) {
    const began = performance.now();
    const { seeds } = await graph.solve(request);
    runs.push({ ms: performance.now() - began, seeds });
  }
  return runs;
}

export async function inPlainJavaScript(file, requests) {
  const graph = await (await createEngine({ workers: 0 })).loadGraph(pathToFileURL(file));
  const reverse = await plain.adjacency(graph, "target");
  return requests.map(({ k, samples }) => {
    const began = performance.now();
    const seeds = plain.solve(reverse, k, samples);
    return { ms: performance.now() - began, seeds };
  });
}

async function inNode(name, ...args) {
  const { result, peakMB } = await inChild(import.meta.url, name, ...args);
  return { runs: result, peakMB };
}

async function inChromium(file, workers, requests) {
  const files = { "/index.html": "<!doctype html>", "/graph": readFileSync(file) };
  const [server, browser] = [await serve(join(root, "dist"), { files }), await launchBrowser()];
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const options = { module: "/index.js", source: `${server.url}/graph`, workers, requests, warmUpMs };
    const runs = await page.evaluate(inWasm, options);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const tabs = processInfo.filter(({ type }) => type === "renderer");
    return { runs, peakMB: Math.max(...tabs.map(({ id }) => peakMB(id))) };
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

async function natively(binary, file, workers, requests) {
  const run = (requests, watch) =>
    runProgram(binary, [file], {
      input: JSON.stringify(requests.map((request) => ["solve", request])),
      env: { GOMAXPROCS: workers },
      watch,
    });
  const plans = JSON.parse((await run([requests[0], ...requests])).stdout).slice(1);
  const runs = plans.map(({ elapsedMs, seeds }) => ({ ms: elapsedMs, seeds }));
  return { runs, peakMB: (await run(requests.slice(0, 3), true)).peakMB };
}

/** SUBSIM cannot be given a number of samples, so that time is its time per sample at ε = 0.01. */
async function bySubsim(solve, requests) {
  const [{ k, epsilon = 0.01, samples }] = requests;
  const runs = [];
  for (const _ of requests) runs.push(await solve({ k, epsilon }));
  if (samples) return { runs: runs.map((run) => ({ ms: (run.ms * samples) / run.samples })) };
  return { runs, peakMB: (await solve({ k, epsilon }, true)).peakMB };
}

const wasmName = (host, workers) => `wasm in ${host}, ${workers} worker${workers > 1 ? "s" : ""}`;

function runners(file, native, peer, { samples, algorithm }) {
  const all = {};
  if (peer && (samples || algorithm)) all.SUBSIM = (requests) => bySubsim(peer, requests);
  for (const workers of new Set([1, cores])) {
    const options = { module: "crosscurrent", source: pathToFileURL(file), workers, warmUpMs };
    all[wasmName("Node", workers)] = (requests) => inNode("inWasm", { ...options, requests });
    if (chromiumPath) all[wasmName("Chromium", workers)] = (requests) => inChromium(file, workers, requests);
    all[`native Go, ${workers} thread${workers > 1 ? "s" : ""}`] = (requests) =>
      natively(native, file, workers, requests);
  }
  if (samples) all["plain JavaScript"] = (requests) => inNode("inPlainJavaScript", file, requests);
  return all;
}

/** The median spread of the runs' plans, each by its own simulation. */
async function spread(graph, runs, known) {
  if (!runs[0].seeds) return undefined;
  const values = [];
  for (const { seeds } of runs) {
    const request = { model: classic.model, seeds, runs: Math.round(3e7 / graph.nodeCount), randomSeed: 99 };
    if (!known.has(`${seeds}`)) known.set(`${seeds}`, (await graph.evaluate(request)).value);
    values.push(known.get(`${seeds}`));
  }
  return median(values);
}

function targets(work, { samples }, ms) {
  const row = { work };
  for (const host of chromiumPath ? ["Node", "Chromium"] : ["Node"]) {
    const [one, all] = [ms[wasmName(host, 1)], ms[wasmName(host, cores)]];
    if (ms.SUBSIM) row[`SUBSIM ÷ ${host}`] = atLeast(ms.SUBSIM / all, samples ? 4 : 3);
    if (samples && cores > 1) row[`${host}, 1 worker ÷ ${cores}`] = atLeast(one / all, 1.6);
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
        const length = quick ? 3 : request.algorithm ? 15 : 9;
        const requests = Array.from({ length }, (_, i) => ({ ...request, randomSeed: i + 1 }));
        const ms = {};
        for (const [solver, run] of Object.entries(runners(file, native, peer, request))) {
          const { runs, peakMB } = await run(requests);
          ms[solver] = median(runs.map((run) => run.ms));
          const value = await spread(graph, runs, known);
          rows.push({ work, solver, ms: ms[solver], "peak MB": peakMB || undefined, spread: value });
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
