// Drives GreedyReplace (Xie, Zhang, Wang, Liu, Lin and Zhang) and SandIMIN (Wang and others, 2024), which the user has built.
// Both take the Facebook graph under weighted cascade, whose ids are its numbers from 0.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** It draws its sources by a fixed seed of its own, so a first run finds those, and the nodes are numbered to match. */
export function greedyReplace(binary, folder, { nodeCount, arcs, rival, k }) {
  for (const name of ["src", "data", "results"]) mkdirSync(join(folder, name), { recursive: true });
  function run(lines, budget) {
    writeFileSync(join(folder, "data/arcs"), `${[`${nodeCount} ${lines.length}`, ...lines].join("\n")}\n`);
    const input = `arcs\n0\n1\n${rival.length}\n${budget}\n`;
    return execFileSync(binary, { cwd: join(folder, "src"), input, encoding: "utf8" });
  }
  const drawn = /source: (.*)/.exec(run([], 0))[1].match(/\d+/g).map(Number);
  const all = Array.from({ length: nodeCount }, (_, node) => node);
  const firstOf = (nodes) => [...nodes, ...all.filter((node) => !nodes.includes(node))];
  const theirs = firstOf(drawn);
  const numbers = new Map(firstOf(rival).map((node, i) => [String(node), theirs[i]]));
  run(
    arcs.map(({ source, target }) => `${numbers.get(source)} ${numbers.get(target)}`),
    k,
  );
  const [, left, seconds] = readFileSync(join(folder, "results/GR-IC-WC-arcs"), "utf8").trim().split(/\s+/);
  return { ms: 1000 * seconds, left: Number(left) };
}

export function sandIMIN(binary, folder, { nodeCount, arcs, rival, k }) {
  for (const name of ["graph", "results"]) mkdirSync(join(folder, name), { recursive: true });
  const records = Buffer.alloc(16 * arcs.length);
  arcs.forEach(({ source, target, probability }, i) => {
    records.writeInt32LE(Number(source), 16 * i);
    records.writeInt32LE(Number(target), 16 * i + 4);
    records.writeDoubleLE(probability, 16 * i + 8);
  });
  writeFileSync(join(folder, "graph/graph_ic.inf"), records);
  writeFileSync(join(folder, "graph/attribute.txt"), `n=${nodeCount}\nm=${arcs.length}\n`);
  writeFileSync(join(folder, `graph/rumorSet_${rival.length}.txt`), `${rival.join("\n")}\n`);
  const options = `-dataset graph -k ${k} -rumorNum ${rival.length} -algo SandIMIN -epsilon 0.2 -gamma 0.1 -beta 0.1`;
  const stdout = execFileSync(binary, options.split(" "), { cwd: folder, encoding: "utf8" });
  return { ms: 1000 * /^time:(\S+)/m.exec(stdout)[1] };
}
