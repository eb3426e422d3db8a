import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { CrosscurrentError, createEngine } from "crosscurrent";
import { root } from "./shared.mjs";

/** An engine that is closed when the test ends. */
export async function engineFor(t, options) {
  const engine = await createEngine(options);
  t.after(() => engine.close());
  return engine;
}

/** Asserts that a call rejects with a code and a message, and gives the error. */
export async function refuses(call, code, message) {
  const error = await call.then(
    () => assert.fail(`expected the error ${code}: ${message}`),
    (error) => error,
  );
  assert.ok(error instanceof CrosscurrentError, `not a CrosscurrentError: ${error?.stack}`);
  assert.equal(error.code, code, error.message);
  assert.match(error.message, message);
  return error;
}

/** The workers that this process starts from now on, in order. `alive()` lists those that have not ended. */
export function watchWorkers(t) {
  const all = [];
  const ended = new Set();
  const note = (worker) => {
    all.push(worker);
    worker.on("exit", () => ended.add(worker));
  };
  process.on("worker", note);
  t.after(() => process.off("worker", note));
  return { all, alive: () => all.filter((worker) => !ended.has(worker)) };
}

/** Waits for something that happens in the background. */
export async function until(holds, what) {
  const deadline = performance.now() + 30_000;
  while (!(await holds())) {
    assert.ok(performance.now() < deadline, `still waiting until ${what}`);
    await sleep(5);
  }
}

/** Runs a program to its end and gives what it printed. A failure's message has its output. */
export function run(program, args, { input, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const settings = { cwd: root, timeout: 600_000, maxBuffer: 2 ** 26, ...options };
    const child = execFile(program, args, settings, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

/** A result without its timings, which alone may differ between runs. */
export function timeless(result) {
  return JSON.parse(JSON.stringify(result, (key, value) => (key.endsWith("Ms") ? undefined : value)));
}
