import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { chromiumPath, launchBrowser } from "../../test/support/browser.mjs";
import { serve } from "../../test/support/server.mjs";
import { root } from "../../test/support/shared.mjs";
import { atMost, number, table } from "../support/index.mjs";

export const title = "a million nodes and ten million arcs in Chromium";

/** Ten arcs into each node, from sources that favour low numbers, so that there are hubs. */
function edgeList(nodes) {
  const pieces = [];
  let state = 1;
  for (let target = 0; target < nodes; target++) {
    let lines = "";
    for (let i = 0; i < 10; i++) {
      state = (state * 48271) % 2147483647;
      lines += `${Math.floor(nodes * (state / 2147483647) ** 2)} ${target}\n`;
    }
    pieces.push(Buffer.from(lines));
  }
  return Buffer.concat(pieces);
}

/** Runs in the page. Times each step, and the longest wait of a timer on the page's thread during it. */
async function steps() {
  const { createEngine } = await import("/index.js");
  let [tick, longest] = [performance.now(), 0];
  setInterval(() => {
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
  const engine = await createEngine();
  const graph = await step("load the edge list", () =>
    engine.loadGraph(new URL("/graph.txt", location.href)),
  );
  const classic = { model: "independent-cascade", k: 50 };
  const { seeds: rival } = await step("independent cascade, k = 50", () => graph.solve(classic));
  const market = { model: "competitive", rule: "wave", rival };
  const { seeds } = await step("wave rule, 50 rivals, k = 50", () => graph.solve({ ...market, k: 50 }));
  await step("evaluate, 20 runs", () => graph.evaluate({ ...market, seeds, runs: 20 }));
  return [graph.nodeCount, graph.arcCount];
}

export default async function ({ quick }) {
  if (!chromiumPath) return console.log("\nSkipped: no Chrome or Chromium was found.");
  const files = { "/index.html": "<!doctype html>", "/graph.txt": edgeList(quick ? 1e5 : 1e6) };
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
      peak = Math.max(
        peak,
        ...sizes
          .trim()
          .split(/\s+/)
          .map((kilobytes) => kilobytes / 1024),
      );
    };
    poll = setInterval(measure, 200);
    const rows = [];
    await page.exposeFunction("record", (step, ms, longest, stopped) => {
      measure();
      rows.push({
        step: stopped ? `${step} (${stopped})` : step,
        seconds: ms / 1000,
        "page's longest pause, ms": longest,
        "tab's peak so far": atMost(peak, 2000, " MB"),
      });
    });
    const [nodes, arcs] = await page.evaluate(steps);
    table(
      `${number(nodes)} nodes and ${number(arcs)} arcs, with default options. Memory is resident, workers included.`,
      rows,
    );
  } finally {
    clearInterval(poll);
    await Promise.all([browser.close(), server.close()]);
  }
}
