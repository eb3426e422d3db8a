// Drives SUBSIM (Guo, Wang, Wei and Chen, 2020), which the user has built.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { runProgram } from "./resident.mjs";

/** Writes a graph, given as plain.mjs's arcs by source, in SUBSIM's format. Returns a solver for weighted cascade, or for one probability. */
export async function subsim(binary, folder, { ids, start, ends }, probability) {
  const lines = [`${ids.length} ${ends.length}`];
  for (let node = 0; node < ids.length; node++) {
    for (const end of ends.subarray(start[node], start[node + 1])) lines.push(`${node} ${end}`);
  }
  writeFileSync(join(folder, "arcs"), `${lines.join("\n")}\n`);
  const run = (args, watch) =>
    runProgram(binary, ["-dir=.", "-gname=arcs", "-outpath=result", ...args], {
      cwd: folder,
      watch,
      timeout: 60_000,
    });
  await run(["-func=format", ...(probability ? ["-pdist=uniform", `-pedge=${probability}`] : ["-pdist=wc"])]);
  const lastSecond = new Map();

  return async ({ k, epsilon, hist = 0 }, watch) => {
    // Its random seed is the clock's second.
    while (Math.floor(Date.now() / 1000) === lastSecond.get(epsilon)) await setTimeout(20);
    rmSync(join(folder, "result"), { recursive: true, force: true });
    const { stdout, peakMB } = await run(
      ["-func=im", `-seedsize=${k}`, `-eps=${epsilon}`, `-hist=${hist}`],
      watch,
    );
    lastSecond.set(epsilon, Math.floor(Date.now() / 1000));
    const [file] = readdirSync(join(folder, "result/seed"));
    const seeds = readFileSync(join(folder, "result/seed", file), "utf8").match(/\d+/g);
    return {
      ms: 1000 * (hist ? /\|Time \(sec\): (\S+)/ : /Influence via R2: .*time: (\S+)/).exec(stdout)[1],
      samples: Number(/\|#RR sets: (\d+)/.exec(stdout)[1]), // of both its pools
      seeds: seeds.map((node) => ids[node]),
      peakMB,
    };
  };
}
