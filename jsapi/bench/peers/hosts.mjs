// The places where a solve can run. Each function starts one on a graph's snapshot, and gives
// `{ solve, close }`. `solve(request)` gives `{ ms, seeds }`, and `close()` the peak megabytes.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser } from "../../test/support/browser.mjs";
import { serve } from "../../test/support/server.mjs";
import { root } from "../../test/support/shared.mjs";
import * as plain from "./plain.mjs";
import { peakMB, runProgram } from "./resident.mjs";

/** Runs in a new Node process, and as text in a new browser. Several engines solve at once. */
async function startWasm({ module, source, workers, engines = 1 }) {
  const graphs = [];
  while (graphs.length < engines) {
    // Creating an engine retires the idle workers of the others. The warm-up starts them again.
    const engine = await (await import(module)).createEngine({ workers });
    graphs.push(await engine.loadGraph(new URL(source)));
  }
  globalThis.timedSolve = async (request) => {
    const began = performance.now();
    const [{ seeds }] = await Promise.all(graphs.map((graph) => graph.solve(request)));
    return { ms: performance.now() - began, seeds };
  };
}

async function startPlain({ module, source }) {
  const engine = await (await import(module)).createEngine({ workers: 0 });
  const reverse = await plain.adjacency(await engine.loadGraph(new URL(source)), "target");
  globalThis.timedSolve = ({ k, samples }) => {
    const began = performance.now();
    const seeds = plain.solve(reverse, k, samples);
    return { ms: performance.now() - began, seeds };
  };
}

/** The options are `workers` and `engines`, or `plain: true`. */
export async function inNode(file, options) {
  const child = fork(fileURLToPath(import.meta.url));
  const ended = once(child, "exit").then(() => Promise.reject(new Error("the solver's process ended")));
  const ask = async (message) => {
    child.send(message);
    return (await Promise.race([once(child, "message"), ended]))[0];
  };
  await ask({ start: { ...options, module: "crosscurrent", source: pathToFileURL(file) } });
  return {
    solve: ask,
    close() {
      const peak = peakMB(child.pid);
      child.kill();
      return peak;
    },
  };
}

export async function inChromium(file, workers) {
  const files = { "/index.html": "<!doctype html>", "/graph": readFileSync(file) };
  const [server, browser] = [await serve(join(root, "dist"), { files }), await launchBrowser()];
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.evaluate(startWasm, { module: "/index.js", source: `${server.url}/graph`, workers });
  return {
    solve: (request) => page.evaluate((request) => globalThis.timedSolve(request), request),
    async close() {
      const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
      const tabs = processInfo.filter(({ type }) => type === "renderer");
      const peak = Math.max(...tabs.map(({ id }) => peakMB(id)));
      await Promise.all([browser.close(), server.close()]);
      return peak;
    },
  };
}

/** Each solve is the second of a new process, since the first also builds the graph's tables. */
export function natively(binary, file, workers) {
  let last;
  const run = (watch) => {
    const input = JSON.stringify([0, 1].map(() => ["solve", last]));
    return runProgram(binary, [file], { input, env: { GOMAXPROCS: workers }, watch });
  };
  return {
    cold: true,
    async solve(request) {
      last = request;
      const { elapsedMs, seeds } = JSON.parse((await run()).stdout)[1];
      return { ms: elapsedMs, seeds };
    },
    close: async () => (await run(true)).peakMB,
  };
}

/** SUBSIM cannot be given a number of samples, so that time is its time per sample at ε = 0.01. */
export function bySubsim(solve, { k, epsilon = 0.01, samples }) {
  return {
    cold: true,
    async solve() {
      const run = await solve({ k, epsilon });
      return samples ? { ms: (run.ms * samples) / run.samples } : run;
    },
    close: async () => (samples ? 0 : (await solve({ k, epsilon }, true)).peakMB),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  process.on("message", async ({ start, ...request }) => {
    if (start) await (start.plain ? startPlain : startWasm)(start);
    process.send(start ? {} : await globalThis.timedSolve(request));
  });
}
