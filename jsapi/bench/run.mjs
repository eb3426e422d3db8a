// Runs the benchmark's sections or the papers' experiments: node run.mjs sections|papers [NAME…]
//
// Each file in sections/ and papers/ exports a one-line `title` and a default async function, and does
// nothing when imported. Each runs in a process of its own, so that none inherits another's heap.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { fileURLToPath } from "node:url";

const [folder, ...words] = process.argv.slice(2);
const command = `./build.sh ${folder === "papers" ? "papers [MODEL…]" : "bench [NAME…]"}`;
const base = new URL(`${folder}/`, import.meta.url);
const names = (existsSync(base) ? readdirSync(base) : [])
  .filter((file) => file.endsWith(".mjs"))
  .map((file) => file.slice(0, -".mjs".length))
  .sort();
const load = (name) => import(new URL(`${name}.mjs`, base));
const flags = words.filter((word) => word.startsWith("-"));
const asked = words.filter((word) => !word.startsWith("-"));

async function usage() {
  const width = Math.max(...names.map((name) => name.length), "--strict".length);
  const line = (name, text) => `  ${name.padEnd(width)}  ${text}`;
  return [
    `${command} runs these, or all of them:`,
    ...(await Promise.all(names.map(async (name) => line(name, (await load(name)).title)))),
    "",
    line("--quick", "smaller inputs and fewer repeats, where a section has them"),
    line("--strict", "fail when a target is missed"),
    ...(folder === "sections"
      ? [
          "  --subsim=PATH  also time this SUBSIM binary",
          "  --pacim=PATH   also time this PaC-IM binary",
          "  --greedyreplace=PATH, --sandimin=PATH  also time these binaries, in underway",
          "  --other=PATH   also time this built checkout, in cores, load, proofs, reading, regimes and sweep",
        ]
      : []),
  ].join("\n");
}

const peers = ["subsim", "pacim", "greedyreplace", "sandimin", "other"];
const paths = flags.filter((flag) => peers.some((peer) => flag.startsWith(`--${peer}=`)));
const pathOf = (name) => paths.find((flag) => flag.startsWith(`--${name}=`))?.replace(/^.*?=/, "");
const unknown = words.find((word) => ![...names, "--quick", "--strict", "--child", ...paths].includes(word));
if (flags.includes("--help") || flags.includes("-h")) {
  console.log(await usage());
} else if (unknown) {
  console.error(`There is no "${unknown}".\n\n${await usage()}`);
  process.exitCode = 2;
} else if (flags.includes("--child")) {
  const { title, default: run } = await load(asked[0]);
  const { missed } = await import("./support/report.mjs");
  console.log(`\n## ${asked[0]}: ${title}`);
  await run({
    quick: flags.includes("--quick"),
    ...Object.fromEntries(peers.map((peer) => [peer, pathOf(peer)])),
  });
  if (missed.length > 0) console.log(`\nMissed: ${missed.join("; ")}.`);
  if (missed.length > 0 && flags.includes("--strict")) process.exitCode = 1;
} else {
  const machine = `${cpus()[0]?.model ?? "Unknown processor"}, ${availableParallelism()} cores`;
  console.log(`${machine}, load ${loadavg()[0].toFixed(1)}, Node ${process.versions.node}`);
  const failed = (asked.length > 0 ? asked : names).filter((name) => {
    const args = [...process.execArgv, fileURLToPath(import.meta.url), folder, name, "--child", ...flags];
    return spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0;
  });
  if (failed.length > 0) {
    console.error(`\nFailed: ${failed.join(", ")}.`);
    process.exitCode = 1;
  }
}
