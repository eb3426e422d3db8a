import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";

/** The most that a process has had resident, in megabytes. It is 0 where the system does not say. */
export function peakMB(pid) {
  try {
    return /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1024;
  } catch {
    return 0;
  }
}

/** Runs a program. With `watch`, it also polls for the peak memory, which costs time. */
export async function runProgram(file, args, { input = "", watch = false, ...options } = {}) {
  const running = promisify(execFile)(file, args, { maxBuffer: 2 ** 28, ...options });
  running.child.stdin.on("error", () => {}).end(input);
  let peak = 0;
  const look = () => {
    peak = Math.max(peak, peakMB(running.child.pid));
  };
  const poll = watch ? setInterval(look, 1) : undefined;
  try {
    return { stdout: (await running).stdout, peakMB: peak };
  } finally {
    clearInterval(poll);
  }
}
