import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { createEngine } from "crosscurrent";
import { chromiumPath } from "../../test/support/browser.mjs";
import { inChromium, inNode, rotate } from "../peers/hosts.mjs";
import { atLeast, atMost, benchGraph, median, table } from "../support/index.mjs";

export const title = "what further workers gain, what only the lead can do, and a new engine's first solve";

const request = { model: "independent-cascade", k: 50 };
const hosts = { Node: inNode, ...(chromiumPath && { Chromium: inChromium }) };

/** While its one helper is idle, the lead does what only it can, or waits for a message. */
const leadShare = ({ ms, helpedMs }) => (ms - helpedMs) / (ms + helpedMs);

const amdahl = (serial, cores) => 1 / (serial + (1 - serial) / cores);

async function sharing(start, file, other, seeds) {
  const solvers = {
    one: await start(file, { workers: 1 }),
    two: await start(file, { workers: 2 }),
    clocked: await start(file, { workers: 2, clocked: true }),
    // What the cores give when they share no work at all. Two threads of one core give far less than 2.
    apart: await start(file, { workers: 1, engines: 2 }),
    ...(other && { other: await start(file, { workers: 2, checkout: resolve(other) }) }),
  };
  const runs = await rotate(solvers, request, seeds);
  for (const { close } of Object.values(solvers)) await close();
  const ms = (name) => median(runs[name].map((run) => run.ms));
  const [gain, limit] = [ms("one") / ms("two"), (2 * ms("one")) / ms("apart")];
  const serial = median(runs.clocked.map(leadShare));
  return {
    "1 worker, ms": ms("one"),
    "2 workers": ms("two"),
    proven: median(runs.two.map((run) => run.proven)),
    ...(other && { "other ÷ ours": atLeast(ms("other") / ms("two"), 2) }),
    gain,
    "two engines' gain": limit,
    "share of that": atLeast((100 * gain) / limit, 90, "%"),
    "lead only": atMost(100 * serial, 15, "%"),
    "projected on 4 cores": amdahl(serial, 4),
    "on 8": amdahl(serial, 8),
  };
}

/** Each trial starts a process or a browser, loads text, waits for some time, and solves. */
async function firstSolve(start, file, options, waitMs, trials) {
  const times = [];
  while (times.length < trials) {
    const solver = await start(file, options);
    await setTimeout(waitMs);
    const first = await solver.solve(request);
    const { warm } = await rotate({ warm: solver }, request, 3);
    await solver.close();
    times.push({ ...first, ratio: first.ms / median(warm.map((run) => run.ms)) });
  }
  const middle = (key) => median(times.map((time) => time[key]));
  return {
    "start and load, ms": middle("startMs"),
    "first solve": middle("ms"),
    "÷ warm": atMost(middle("ratio"), 1.5),
  };
}

async function eightWorkers(file) {
  const memoryLimit = 512 * 2 ** 20;
  const results = [];
  for (const workers of [1, 8]) {
    const solver = await inNode(file, { workers, memoryLimit });
    const plans = [];
    for (const more of [{}, { model: "competitive", rule: "wave", rival: [0, 1, 2] }, { samples: 12e6 }]) {
      const { seeds, value, proven } = await solver.solve({ ...request, ...more });
      plans.push({ seeds, value, proven });
    }
    results.push({ workers, plans, peak: await solver.close() });
  }
  const rows = results.map(({ workers, plans, peak }) => ({
    workers,
    "same results": isDeepStrictEqual(plans, results[0].plans) ? "yes" : { met: false, text: "NO" },
    "peak MB of the process": peak,
  }));
  table("Three solves in Node, the last on 12 million samples, under a memoryLimit of 512 MB", rows);
}

export default async function ({ quick, other }) {
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  const [snapshot, text] = [join(folder, "snapshot"), join(folder, "text")];
  const [shared, firsts] = [[], []];
  try {
    for (const name of ["nethept-imm", "epinions"]) {
      const { graph, label } = await benchGraph(await createEngine({ workers: 1 }), name);
      writeFileSync(snapshot, await graph.save());
      writeFileSync(text, (await graph.arcs()).map(({ source, target }) => `${source} ${target}\n`).join(""));
      for (const [host, start] of Object.entries(hosts)) {
        const where = { graph: label, host };
        shared.push({ ...where, ...(await sharing(start, snapshot, other, quick ? 9 : 15)) });
        const trials = quick ? 1 : 3;
        for (const waitMs of [0, 1000]) {
          firsts.push({
            ...where,
            "wait, ms": waitMs,
            ...(await firstSolve(start, text, { workers: 2 }, waitMs, trials)),
          });
        }
        if (!other) continue;
        const theirs = await firstSolve(start, text, { workers: 2, checkout: resolve(other) }, 0, trials);
        firsts.push({
          ...where,
          host: `${host}, other build`,
          "wait, ms": 0,
          ...theirs,
          "÷ warm": theirs["÷ warm"].text.split(" ")[0],
        });
      }
    }
    table("A default solve for 50 seeds: medians over random seeds", shared);
    table("A new engine's first solve, at once or a while after its graph has loaded", firsts);
    await eightWorkers(snapshot);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
