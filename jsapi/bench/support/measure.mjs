import { execFile } from "node:child_process";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { root } from "../../test/support/shared.mjs";

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

async function once(work, run) {
  const [began, before] = [performance.now(), process.cpuUsage()];
  const result = await work(run);
  const { user, system } = process.cpuUsage(before);
  return { ms: performance.now() - began, cpuMs: (user + system) / 1000, result };
}

/**
 * Times several functions in rotation, so that a change in the machine's load meets them all alike.
 * Gives `{ ms, cpuMs, result }` for each: the medians of wall and processor time, and the last result.
 */
export async function race(works, { runs = 5, warmups = 1 } = {}) {
  const timings = works.map(() => []);
  for (let run = -warmups; run < runs; run++) {
    for (const [i, work] of works.entries()) {
      const timing = await once(work, run);
      if (run >= 0) timings[i].push(timing);
    }
  }
  return timings.map((all) => ({
    ms: median(all.map(({ ms }) => ms)),
    cpuMs: median(all.map(({ cpuMs }) => cpuMs)),
    result: all.at(-1).result,
  }));
}

/** `race` for one function. */
export async function timed(work, options) {
  return (await race([work], options))[0];
}

/**
 * Calls an export of a module in a new process: `inChild(import.meta.url, "name", …args)`.
 * Arguments and result are JSON. Gives `{ result, ms, peakMB }`, the last being the
 * process's peak resident memory, Node and all workers included.
 */
export async function inChild(module, name, ...args) {
  const script = `
    const [module, name, args] = JSON.parse(process.argv[1]);
    const work = (await import(module))[name];
    const began = performance.now();
    const result = await work(...args);
    const ms = performance.now() - began;
    console.log("\\n" + JSON.stringify({ result, ms, peakMB: process.resourceUsage().maxRSS / 1024 }));`;
  const words = ["--input-type=module", "-e", script, JSON.stringify([module, name, args])];
  const { stdout } = await promisify(execFile)(process.execPath, words, { cwd: root, maxBuffer: 2 ** 28 });
  return JSON.parse(stdout.trimEnd().split("\n").at(-1));
}

/** The package as another checkout has built it. */
export const otherBuild = (checkout) => import(pathToFileURL(join(resolve(checkout), "dist/index.js")));
