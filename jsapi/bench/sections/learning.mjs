import { appendFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine } from "crosscurrent";
import {
  cascadesOn,
  errorOf,
  logText,
  randomFrom,
  simulateLog,
  withUnevenProbabilities,
} from "../../test/support/logs.mjs";
import { sharedPath } from "../../test/support/shared.mjs";
import { atLeast, atMost, benchGraph, inChild, median, table, timed } from "../support/index.mjs";

export const title = "probabilities learnt from logs, and the coverage of calibrate's interval";

const cascade = { model: "independent-cascade" };
/** Messages, co-authors and votes, each with a mean probability at which most cascades stay short. */
const meanProbabilities = { collegemsg: 0.025, "ca-grqc": 0.06, "soc-wiki-vote": 0.05 };

async function withKnownProbabilities(engine, name) {
  const { graph, label } = await benchGraph(engine, name);
  const arcs = withUnevenProbabilities(await graph.arcs(), meanProbabilities[name], randomFrom(7));
  return { graph, label, arcs, truth: await engine.loadGraph(arcs) };
}

function leadOfAuto([auto, ...others]) {
  const named = others.filter(({ method }) => method !== "original");
  return auto.logLikelihood - Math.max(...named.map(({ logLikelihood }) => logLikelihood));
}

export async function recovery(engine, quick) {
  const [uneven, even] = [[], []];
  for (const name of Object.keys(meanProbabilities)) {
    const { graph, label, arcs, truth } = await withKnownProbabilities(engine, name);
    const wins = async (planner) => {
      const { seeds } = await planner.solve({ ...cascade, k: 20, gap: 0.02 });
      return (await truth.evaluate({ ...cascade, seeds, runs: 20_000 })).value;
    };
    const best = await wins(truth);
    const unlearnt = (100 * (await wins(graph))) / best;
    let before = await errorOf(graph, arcs);
    for (const items of quick ? [3000, 30_000] : [300, 3000, 30_000]) {
      const log = logText(simulateLog(arcs, { items }));
      const learnt = await graph.learn(log, { window: 1 });
      const error = await errorOf(learnt.graph, arcs);
      const share = (100 * (await wins(learnt.graph))) / best;
      uneven.push({
        graph: label,
        items,
        actions: learnt.evidence.actions,
        error: atMost(error, before),
        "% of best": items < 30_000 ? share : atLeast(share, 97),
        "by em": (100 * (await wins((await graph.learn(log, { window: 1, method: "em" })).graph))) / best,
        unlearnt,
        "auto's lead": atLeast(leadOfAuto(learnt.fits), 0),
      });
      before = error;
    }
    const probability = meanProbabilities[name] / 2;
    const log = logText(
      simulateLog(
        arcs.map((arc) => ({ ...arc, probability })),
        { items: 10_000 },
      ),
    );
    const learnt = await graph.learn(log, { window: 1 });
    const error = await errorOf(
      learnt.graph,
      arcs.map((arc) => ({ ...arc, probability })),
    );
    even.push({
      graph: label,
      probability,
      "error, %": atMost((100 * error) / probability, 5),
      beatsConstant: String(learnt.evidence.beatsConstant),
      "auto's lead": atLeast(leadOfAuto(learnt.fits), 0),
    });
  }
  table(
    "Uneven probabilities: the root mean square error, and what 20 seeds win. The lead is in held-out log-likelihood",
    uneven,
  );
  table("One probability for all arcs, learnt by auto from 10,000 items", even);
}

export async function realLog(engine) {
  const [edges, log] = ["edges.txt", "log.csv"].map((part) => sharedPath("data", `christianity-${part}.gz`));
  if (!existsSync(log)) return console.log("\nThe real log is absent.");
  const graph = await engine.loadGraph(pathToFileURL(edges));
  for (const window of [undefined, 7 * 86400]) {
    const { result, ms } = await timed(() => graph.learn(pathToFileURL(log), { window }), {
      runs: 1,
      warmups: 0,
    });
    const rows = result.fits.map(({ method, logLikelihood, auc }) => ({
      method,
      logLikelihood: logLikelihood.toFixed(2),
      auc,
    }));
    table(`Christianity, ${window ? "a window of a week" : "no window"}, in ${Math.round(ms)} ms`, rows);
    console.log(`\n${JSON.stringify(result.evidence)}\n${result.warnings.join("\n")}`);
  }
}

/** Campaigns that reach the same count share one calibration. */
export async function coverage(engine, quick) {
  const rows = [];
  const campaigns = quick ? 200 : 1000;
  for (const [name, scale] of [
    ["ca-netscience", 0.6],
    ["ca-netscience", 1.5],
    ["soc-wiki-vote", 0.7],
  ]) {
    const { graph, label } = await benchGraph(engine, name);
    const { seeds } = await graph.solve({ ...cascade, k: 5, algorithm: "degree" });
    const play = cascadesOn(await graph.arcs(), randomFrom(11));
    const byCount = new Map();
    const results = [];
    for (let campaign = 0; campaign < campaigns; campaign++) {
      const reached = play(seeds, scale).size;
      if (!byCount.has(reached)) {
        byCount.set(reached, await graph.calibrate({ ...cascade, seeds, reached }));
        await byCount.get(reached).graph.dispose();
      }
      results.push(byCount.get(reached));
    }
    const covered = results.filter(({ interval: [low, high] }) => low <= scale && scale <= high);
    rows.push({
      graph: label,
      "true scale": scale,
      covered: atLeast((100 * covered.length) / campaigns, 93, "%"),
      "median scale": median(results.map((result) => result.scale)),
      "median high ÷ low": median(results.map(({ interval: [low, high] }) => high / low)),
      ms: median(results.map(({ elapsedMs }) => elapsedMs)),
    });
  }
  table(`calibrate on ${campaigns} campaigns from five seeds, under weighted cascade`, rows);
}

/** Runs in a process of its own, whose peak memory is measured. */
export async function learnFile(file) {
  const engine = await createEngine({ workers: 1 });
  const { graph } = await benchGraph(engine, "collegemsg");
  const loadedMB = process.resourceUsage().maxRSS / 1024;
  const { ms, cpuMs } = await timed(() => graph.learn(pathToFileURL(file), { window: 1 }), {
    runs: 1,
    warmups: 0,
  });
  await engine.close();
  return { ms, cpuMs, loadedMB };
}

export async function scaling(engine, quick) {
  const { arcs, label } = await withKnownProbabilities(engine, "collegemsg");
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  const file = join(folder, "log.csv");
  const log = simulateLog(arcs, { items: Infinity });
  const rows = [];
  let written = 0;
  let before;
  appendFileSync(file, logText([]));
  for (const size of quick ? [50_000, 500_000] : [50_000, 500_000, 5_000_000]) {
    for (; written < size; written += 10_000) {
      const next = Array.from({ length: 10_000 }, () => log.next().value);
      appendFileSync(file, logText(next).slice(logText([]).length));
    }
    const { result, peakMB } = await inChild(import.meta.url, "learnFile", file);
    const now = {
      ms: result.ms,
      "processor ms": result.cpuMs,
      "MB more at the peak": peakMB - result.loadedMB,
    };
    const growth = (field) => before && atMost(now[field] / before[field], 13);
    rows.push({
      rows: size,
      ...now,
      "× time": growth("ms"),
      "× processor time": growth("processor ms"),
      "× memory": growth("MB more at the peak"),
    });
    before = now;
  }
  rmSync(folder, { recursive: true });
  table(`${label}: learn on a CSV file, with all four methods scored`, rows);
}

export default async function ({ quick }) {
  const engine = await createEngine();
  await recovery(engine, quick);
  await realLog(engine);
  await coverage(engine, quick);
  await scaling(engine, quick);
}
