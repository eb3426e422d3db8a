// The places where a solve can run. Each function starts one on a graph's snapshot, and gives
// `{ solve, close }`. `solve(request)` gives `{ ms, seeds }` or more, and `close()` the peak megabytes.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser } from "../../test/support/browser.mjs";
import { serve } from "../../test/support/server.mjs";
import { root } from "../../test/support/shared.mjs";
import * as plain from "./plain.mjs";
import { peakMB, runProgram } from "./resident.mjs";

/** An engine collects its garbage after a call. That must not run into a timed one, least of all a rival's. */
const restMs = 30;

/** Runs in a new Node process, and as text in a new browser. Several engines solve at once. */
async function startWasm({ module, source, workers, engines = 1, memoryLimit }) {
  const [graphs, began] = [[], performance.now()];
  while (graphs.length < engines) {
    // Creating an engine retires the idle workers of the others. The warm-up starts them again.
    const engine = await (await import(module)).createEngine({ workers, memoryLimit });
    graphs.push(await engine.loadGraph(new URL(source)));
  }
  const startMs = performance.now() - began;
  globalThis.timedSolve = async (request) => {
    const [began, helpedBefore] = [performance.now(), globalThis.helpersMs()];
    const [{ seeds, value, guarantee }] = await Promise.all(graphs.map((graph) => graph.solve(request)));
    const [ms, helpedMs] = [performance.now() - began, globalThis.helpersMs() - helpedBefore];
    return { ms, helpedMs, startMs, seeds, value, proven: guarantee?.ratio };
  };
}

/** Defines `helpersMs`, the time for which all workers but the first have been busy. */
function clockHelpersInNode() {
  const workers = [];
  process.on("worker", (worker) => workers.push(worker));
  const busy = (worker) => worker.performance.eventLoopUtilization().active;
  globalThis.helpersMs = () => workers.slice(1).reduce((sum, worker) => sum + busy(worker), 0);
}

/** The same in a page, where each worker must time its own orders. */
function clockHelpersInPage() {
  function timeOrders() {
    const clock = new BroadcastChannel("clock");
    const { set } = Object.getOwnPropertyDescriptor(MessagePort.prototype, "onmessage");
    Object.defineProperty(MessagePort.prototype, "onmessage", {
      set(handle) {
        set.call(this, (event) => {
          const began = performance.now();
          handle(event);
          if (event.data?.kind === "order") clock.postMessage(performance.now() - began);
        });
      },
    });
  }
  let total = 0;
  globalThis.clock = new BroadcastChannel("clock");
  globalThis.clock.onmessage = ({ data }) => {
    total += data;
  };
  globalThis.helpersMs = () => total;
  globalThis.Blob = class extends Blob {
    constructor(parts, options) {
      super(options?.type === "text/javascript" ? [`(${timeOrders})();`, ...parts] : parts, options);
    }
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

/** The options are `workers`, `engines`, `memoryLimit` and another built `checkout`, or `plain: true`. */
export async function inNode(file, { checkout = root, ...options }) {
  const child = fork(fileURLToPath(import.meta.url));
  const ended = once(child, "exit").then(() => Promise.reject(new Error("the solver's process ended")));
  const ask = async (message) => {
    child.send(message);
    return (await Promise.race([once(child, "message"), ended]))[0];
  };
  const module = pathToFileURL(join(checkout, "dist/index.js"));
  await ask({ start: { ...options, module, source: pathToFileURL(file) } });
  return {
    solve: ask,
    close() {
      const peak = peakMB(child.pid);
      child.kill();
      return peak;
    },
  };
}

/** The options are those of `inNode`. Helpers are timed only if `clocked` is set, since that takes messages. */
export async function inChromium(file, { checkout = root, clocked, ...options }) {
  const files = { "/index.html": "<!doctype html>", "/graph": readFileSync(file) };
  const [server, browser] = [await serve(join(checkout, "dist"), { files }), await launchBrowser()];
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.evaluate(clocked ? clockHelpersInPage : "globalThis.helpersMs = () => 0");
  await page.evaluate(startWasm, { module: "/index.js", source: `${server.url}/graph`, ...options });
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

/** Solves with another seed for at least some time, and at least once. */
async function warm(solver, request, ms) {
  const end = performance.now() + ms;
  while (!solver.cold) {
    await solver.solve({ ...request, randomSeed: 0 });
    if (performance.now() >= end) return;
  }
}

/** The solvers take turns at each random seed, so that a change in the machine's speed meets them all alike. */
export async function rotate(solvers, request, seeds) {
  const runs = Object.fromEntries(Object.keys(solvers).map((name) => [name, []]));
  for (let randomSeed = 1; randomSeed <= seeds; randomSeed++) {
    for (const [name, solver] of Object.entries(solvers)) {
      if (randomSeed > solver.mostSeeds) continue;
      // The others have emptied the processor's caches, which SUBSIM refills as it loads its graph.
      await warm(solver, request, randomSeed === 1 ? 1500 : 0);
      await setTimeout(restMs);
      runs[name].push(await solver.solve({ ...request, randomSeed }));
      await setTimeout(restMs);
    }
  }
  return runs;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  clockHelpersInNode();
  process.on("message", async ({ start, ...request }) => {
    if (start) await (start.plain ? startPlain : startWasm)(start);
    process.send(start ? {} : await globalThis.timedSolve(request));
  });
}
