// The life of an engine: its start, its workers, its crashes and its end.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { createEngine, datasets } from "crosscurrent";
import { engineFor, refuses, run, timeless, until, watchWorkers } from "./support/engine.mjs";
import { root } from "./support/shared.mjs";

const binaryPath = join(root, "dist/crosscurrent.wasm");
const request = { model: "competitive", rival: [0], k: 3 };
const network = { kind: "barabasi-albert", nodes: 3000 };
const endless = { model: "independent-cascade", seeds: [0, 1, 2], runs: 1e8 };
const script = (code, ...flags) =>
  run(process.execPath, [
    ...flags,
    "--input-type=module",
    "-e",
    `import { createEngine, datasets } from "crosscurrent"; ${code}`,
  ]);

/** Starts a call that does not end by itself, and waits until it is under way. */
async function busy(graph, options) {
  let call;
  await new Promise((onProgress, reject) => {
    call = graph.evaluate({ ...endless, ...options, onProgress });
    call.catch(reject);
  });
  return { call };
}

test("createEngine checks its options", async () => {
  await refuses(createEngine({ worker: 2 }), "invalid-option", /Did you mean "workers"/);
  await refuses(createEngine({ workers: -1 }), "invalid-option", /workers must be a whole number/);
  await refuses(createEngine({ memoryLimit: "1GB" }), "invalid-option", /number of bytes.*the text "1GB"/);
  await refuses(createEngine({ wasm: 5 }), "invalid-option", /wasm must be a URL/);
  await refuses(createEngine(4), "invalid-option", /object of options, not number/);
});

test("the binary may come from anywhere, but must be the script's own", async (t) => {
  const binary = readFileSync(binaryPath);
  for (const wasm of [
    binaryPath,
    pathToFileURL(binaryPath),
    binary,
    new Response(binary),
    new WebAssembly.Module(binary),
  ]) {
    const engine = await engineFor(t, { wasm, workers: 0 });
    assert.equal((await engine.loadGraph("a b")).arcCount, 1);
  }
  const other = Buffer.concat([binary.subarray(0, -8), Buffer.from("00000000")]);
  await refuses(
    createEngine({ wasm: other }),
    "load",
    /script is Crosscurrent \S+, but the binary is \S+\+00000000/,
  );
  await refuses(createEngine({ wasm: binary.subarray(0, 8) }), "load", /is another program/);
  await refuses(
    createEngine({ wasm: new Response("<html>") }),
    "load",
    /could not load the engine.*createEngine\(\{ wasm/,
  );
  await refuses(createEngine({ wasm: `${binaryPath}.absent` }), "load", /\.absent: .*no such file/);
});

test("helpers are hired only for a long call, and never beyond `workers`", async (t) => {
  const workers = watchWorkers(t);
  const engine = await engineFor(t, { workers: 3 });
  const graph = await engine.generateGraph(network);
  await graph.simulate({ model: "independent-cascade", seeds: [0] });
  assert.equal(workers.all.length, 1);
  const { call } = await busy(graph);
  await until(() => workers.all.length === 3, "two helpers start");
  await engine.close();
  await refuses(call, "closed", /engine was closed/);
  await until(() => workers.alive().length === 0, "all workers end");
  assert.equal(workers.all.length, 3);
  await refuses(graph.nodes(), "closed", /engine was closed/);
  await refuses(engine.loadGraph("a b"), "closed", /engine was closed/);
  await engine.close();
});

for (const [how, crash] of Object.entries({
  "a dead worker": (lead) => lead.terminate(),
  "a Go panic": (lead) => lead.postMessage({ kind: "nonsense" }),
})) {
  test(`after ${how}, pending calls reject and the graphs live on`, async (t) => {
    const workers = watchWorkers(t);
    const engine = await engineFor(t, { workers: 2 });
    const graph = await engine.generateGraph(network);
    const before = timeless(await graph.solve(request));
    const pending = [await busy(graph), await busy(graph)];
    await until(() => workers.all.length === 2, "a helper starts");
    const crashed = [...workers.all];
    crash(crashed[0]);
    const cause =
      how === "a Go panic" ? /panic: unknown message nonsense.*intact/ : /worker was ended.*intact/;
    const [error] = await Promise.all(pending.map(({ call }) => refuses(call, "internal", cause)));
    if (how === "a Go panic") assert.match(error.cause, /crosscurrent\/wasm\/.*\.go:\d+/);
    assert.deepEqual(timeless(await graph.solve(request)), before);
    await until(() => !workers.alive().some((worker) => crashed.includes(worker)), "the old workers end");
  });
}

test("a dead helper changes nothing", async (t) => {
  const workers = watchWorkers(t);
  const graph = await (await engineFor(t, { workers: 2 })).generateGraph(network);
  const call = { ...endless, runs: 40_000 };
  const before = timeless(await graph.evaluate(call));
  const after = await graph.evaluate({ ...call, onProgress: () => workers.all[1].terminate() });
  assert.deepEqual(timeless(after), before);
  await graph.evaluate(call);
  assert.equal(workers.all.length, 3, "another is hired");
});

test("a graph that will need helpers has some before its first solve, unless memory is short", async (t) => {
  const workers = watchWorkers(t);
  const text = Array.from({ length: 30_000 }, (_, i) => `${i % 4999} ${(i * i) % 5003}`).join("\n");
  const cramped = await (await engineFor(t, { workers: 8, memoryLimit: 128 * 2 ** 20 })).loadGraph(text);
  await cramped.nodes();
  assert.equal(workers.all.length, 1);
  const graph = await (await engineFor(t, { workers: 8 })).loadGraph(text);
  await until(() => workers.all.length === 5, "a second lead and three helpers start");
  const solve = { model: "independent-cascade", k: 10 };
  assert.deepEqual(timeless(await graph.solve(solve)), timeless(await cramped.solve(solve)));
});

test("a helper that dies with its shard changes nothing", async (t) => {
  const workers = watchWorkers(t);
  const graph = await (await engineFor(t, { workers: 2 })).generateGraph(network);
  const call = { model: "competitive", rule: "wave", rival: [0], k: 5, samples: 3e6 };
  const before = timeless(await graph.solve(call));
  const onProgress = ({ done }) => done > 100_000 && workers.all[1].terminate();
  assert.deepEqual(timeless(await graph.solve({ ...call, onProgress })), before);
  await until(() => !workers.alive().includes(workers.all[1]), "the helper has died");
});

test("a re-run cell leaks no worker, and the graphs of earlier runs still work", async (t) => {
  const workers = watchWorkers(t);
  const graphs = [];
  for (let i = 0; i < 4; i++)
    graphs.push(await (await engineFor(t, { workers: 1 })).loadGraph(datasets.karate));
  await until(() => workers.alive().length === 1, "only the last engine has a worker");
  assert.deepEqual(timeless(await graphs[0].solve(request)), timeless(await graphs[3].solve(request)));
});

test("a new engine leaves a busy one alone", async (t) => {
  const graph = await (await engineFor(t, { workers: 1 })).generateGraph(network);
  const controller = new AbortController();
  const { call } = await busy(graph, { signal: controller.signal });
  await engineFor(t, { workers: 0 });
  controller.abort("mine");
  await assert.rejects(call, (reason) => reason === "mine");
});

test("idle workers retire after a minute, and come back on demand", async (t) => {
  const workers = watchWorkers(t);
  const timers = t.mock.method(globalThis, "setTimeout");
  const graph = await (await engineFor(t, { workers: 1 })).loadGraph("a b\na b\nb b");
  const [described, arcs] = [JSON.stringify(graph), await graph.arcs()];
  const [retire, delay] = timers.mock.calls.at(-1).arguments;
  assert.equal(delay, 60_000);
  retire();
  await until(() => workers.alive().length === 0, "the worker ends");
  assert.deepEqual(await graph.arcs(), arcs);
  assert.equal(JSON.stringify(graph), described);
});

test("an idle engine lets the process end, and a busy one does not", async () => {
  for (const workers of [0, 2]) {
    const printed = await script(`
      const graph = await (await createEngine({ workers: ${workers} })).generateGraph(${JSON.stringify(network)});
      await graph.evaluate({ ...${JSON.stringify(endless)}, signal: AbortSignal.timeout(50) }).catch(() => {});
      graph.evaluate(${JSON.stringify({ ...endless, runs: 20_000 })}).then(({ runs }) => {
        const idle = performance.now();
        process.on("exit", () => console.log(runs, performance.now() - idle < 30_000));
      });`);
    assert.equal(printed, "20000 true\n");
  }
});

test("graphs count against the memory limit until they are disposed of", async (t) => {
  const engine = await engineFor(t, { workers: 1, memoryLimit: 16 * 2 ** 20 });
  const large = { kind: "grid", rows: 160, columns: 160 };
  const graph = await engine.generateGraph(large);
  await refuses(engine.generateGraph(large), "limit", /memory limit is free/);
  await engineFor(t, { workers: 0 }); // which retires the first engine's worker
  await refuses(engine.generateGraph(large), "limit", /memory limit is free/);
  const { call } = await busy(graph);
  await graph.dispose();
  await refuses(call, "closed", /disposed/);
  await refuses(graph.save(), "closed", /disposed/);
  await graph.dispose();
  assert.equal((await engine.generateGraph(large)).nodeCount, 25_600);
});

test("a graph that nothing refers to frees its memory", async () => {
  const printed = await script(
    `const engine = await createEngine({ workers: 1, memoryLimit: 16 * 2 ** 20 });
    const make = () => engine.generateGraph({ kind: "grid", rows: 160, columns: 160 }).then(() => true, () => false);
    for (let i = 0; i < 3; i++) {
      let tries = 0;
      while (!(await make()) && ++tries < 50) gc();
      console.log(tries < 50);
    }`,
    "--expose-gc",
  );
  assert.equal(printed, "true\ntrue\ntrue\n");
});

test("helpers' copies count too, and give way to a graph that needs the room", async (t) => {
  const workers = watchWorkers(t);
  const engine = await engineFor(t, { workers: 8, memoryLimit: 120 * 2 ** 20 });
  const graph = await engine.generateGraph(network);
  await graph.evaluate({ ...endless, runs: 60_000 });
  assert.equal(workers.all.length, 2, "there is room for one helper");
  assert.equal((await engine.generateGraph({ kind: "grid", rows: 470, columns: 470 })).nodeCount, 220_900);
  await until(() => workers.alive().length === 1, "the helper is dismissed");
});
