import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromiumPath, launchBrowser } from "../../test/support/browser.mjs";
import { serve } from "../../test/support/server.mjs";
import { root } from "../../test/support/shared.mjs";
import { atMost, inChild, number, table, writeLikeLiveJournal } from "../support/index.mjs";

export const title = "a text file of LiveJournal's size, in Node and in Chromium";

const mostMB = 2560;

/** Runs in Node, and as text in a page. Times each step, and the longest wait of a timer on the caller's thread during it. */
async function steps({ module, source }) {
  const { createEngine } = await import(module);
  let [tick, longest] = [performance.now(), 0];
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - tick);
    tick = performance.now();
  }, 4);
  async function step(name, work) {
    const began = performance.now();
    longest = 0;
    const result = await work();
    await globalThis.record(name, performance.now() - began, longest, result.stopped);
    return result;
  }
  const engine = await createEngine({ memoryLimit: 2 ** 31 });
  const graph = await step("load the edge list", () => engine.loadGraph(new URL(source)));
  const classic = { model: "independent-cascade", k: 50 };
  const { seeds: rival } = await step("the rival's 50, by degree", () =>
    graph.solve({ ...classic, algorithm: "degree" }),
  );
  const market = { model: "competitive", rule: "wave", rival };
  const { guarantee } = await step("wave rule, k = 50", () => graph.solve({ ...market, k: 50 }));
  clearInterval(timer);
  return [graph.nodeCount, graph.arcCount, guarantee.ratio];
}

export async function inNode(file) {
  const rows = [];
  globalThis.record = (...step) => rows.push([process.resourceUsage().maxRSS / 1024, ...step]);
  return { sizes: await steps({ module: "crosscurrent", source: pathToFileURL(file) }), rows };
}

async function inChromium(file) {
  const files = { "/index.html": "<!doctype html>", "/graph.txt": readFileSync(file) };
  const server = await serve(join(root, "dist"), { files });
  const browser = await launchBrowser();
  let poll;
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const tabs = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    let peak = 0;
    const measure = () => {
      const sizes = execFileSync("ps", ["-o", "rss=", "-p", tabs.join()], { encoding: "utf8" });
      peak = Math.max(peak, ...sizes.match(/\d+/g).map((kilobytes) => kilobytes / 1024));
      return peak;
    };
    poll = setInterval(measure, 200);
    const rows = [];
    await page.exposeFunction("record", (...step) => rows.push([measure(), ...step]));
    return {
      sizes: await page.evaluate(steps, { module: "/index.js", source: `${server.url}/graph.txt` }),
      rows,
    };
  } finally {
    clearInterval(poll);
    await Promise.all([browser.close(), server.close()]);
  }
}

function report(host, { sizes: [nodes, arcs, proven], rows }) {
  table(
    `${host}: ${number(nodes)} nodes and ${number(arcs)} arcs, with memoryLimit at 2 GiB. The solve proves ${number(proven)}.`,
    rows.map(([peak, step, ms, longest, stopped]) => ({
      step: stopped ? `${step} (${stopped})` : step,
      seconds: ms / 1000,
      "caller's longest pause, ms": longest,
      "resident peak so far, workers included": atMost(peak, mostMB, " MB"),
    })),
  );
}

export default async function ({ quick }) {
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  try {
    const file = join(folder, "graph.txt");
    writeLikeLiveJournal(file, quick);
    report("Node", (await inChild(import.meta.url, "inNode", file)).result);
    if (chromiumPath) report("Chromium", await inChromium(file));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
