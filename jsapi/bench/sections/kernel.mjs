import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createEngine } from "crosscurrent";
import { root } from "../../test/support/shared.mjs";
import * as plain from "../peers/plain.mjs";
import { atLeast, atMost, benchGraph, median, race, table } from "../support/index.mjs";

export const title = "reverse sampling in wasm and native Go, and simulation beside plain JavaScript";

const go = (args, env) =>
  execFileSync("go", args, { cwd: root, env: { ...process.env, ...env }, encoding: "utf8" });

/** Compiles the kernel's Go benchmark for both targets, and returns their command lines. */
function compile(folder) {
  const [native, wasm] = [join(folder, "native"), join(folder, "wasm")];
  go(["test", "-c", "-o", native, "./engine/cascade"]);
  go(["test", "-c", "-o", wasm, "./engine/cascade"], { GOOS: "js", GOARCH: "wasm" });
  const loader = join(go(["env", "GOROOT"]).trim(), "lib/wasm/wasm_exec_node.js");
  return { native: [native], wasm: [process.execPath, loader, wasm] };
}

/** Runs the builds in turn, and gives a function from build, scheme and unit to the median. */
function sample(commands, file, rounds) {
  const lines = [];
  const flags = ["-test.run=^$", "-test.bench=Sets", "-test.benchtime=500ms", "-test.cpu=1"];
  for (let round = 0; round < rounds; round++) {
    for (const [build, [program, ...args]] of Object.entries(commands)) {
      const options = { env: { CROSSCURRENT_GRAPH: file }, encoding: "utf8" };
      lines.push(
        ...execFileSync(program, [...args, ...flags], options)
          .split("\n")
          .map((line) => `${build} ${line}`),
      );
    }
  }
  return (build, scheme, unit) => {
    const pattern = new RegExp(`^${build} BenchmarkSets/${scheme}\\s.*\\s(\\S+) ns/${unit}`);
    return median(lines.flatMap((line) => pattern.exec(line)?.[1] ?? []).map(Number));
  };
}

async function simulate(graph, runs) {
  const model = "independent-cascade";
  const [{ seeds }, forward] = [await graph.solve({ model, k: 50 }), await plain.adjacency(graph, "source")];
  const [ours, theirs] = await race(
    [
      async () => (await graph.evaluate({ model, seeds, runs })).value,
      () => plain.evaluate(forward, seeds, runs),
    ],
    { runs: graph.arcCount > 2e5 ? 1 : 5, warmups: graph.arcCount > 2e5 ? 0 : 1 },
  );
  return {
    "evaluate, ms": ours.ms,
    spread: ours.result,
    "plain JavaScript, ms": theirs.ms,
    "its spread": theirs.result,
    "speed-up": atLeast(theirs.ms / ours.ms, 5),
  };
}

export default async function ({ quick }) {
  const folder = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  const [file, runs, sampling, simulation] = [join(folder, "graph"), quick ? 1000 : 10_000, [], []];
  try {
    const commands = compile(folder);
    for (const name of ["nethept-imm", "epinions"]) {
      const { graph, label } = await benchGraph(await createEngine(), name);
      writeFileSync(file, await graph.save());
      const ns = sample(commands, file, quick ? 1 : 5);
      const perNode = (scheme) => atMost(ns("wasm", scheme, "node") / ns("wasm", "equal", "node"), 2);
      sampling.push({
        graph: label,
        "native, million a second": 1000 / ns("native", "equal", "sample"),
        wasm: 1000 / ns("wasm", "equal", "sample"),
        "wasm ÷ native": atLeast(
          (100 * ns("native", "equal", "sample")) / ns("wasm", "equal", "sample"),
          85,
          "%",
        ),
        "trivalency ÷ equal, per node": perNode("trivalency"),
        "given ÷ equal": perNode("given"),
      });
      simulation.push({ graph: label, ...(await simulate(graph, runs)) });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  table("Reverse sets under weighted cascade, on one thread", sampling);
  table(`${runs.toLocaleString("en-US")} runs from 50 seeds. The engine has every core.`, simulation);
}
