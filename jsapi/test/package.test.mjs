// Installs the package outside the checkout, and runs each start in docs/embedding.md as it is written there.
import assert from "node:assert/strict";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchBrowser, withoutBrowser } from "./support/browser.mjs";
import { run } from "./support/engine.mjs";
import { codeBlocks } from "./support/markdown.mjs";
import { serve } from "./support/server.mjs";
import { root } from "./support/shared.mjs";

const scratch = mkdtempSync(join(tmpdir(), "crosscurrent-"));
const project = join(scratch, "from-tarball");
const dist = join(project, "node_modules/crosscurrent/dist");
const tool = (name) => join(root, "node_modules/.bin", name);
const start = (heading) => codeBlocks("docs/embedding.md").find((block) => block.heading === heading).code;
const readme = codeBlocks("README.md").find(({ language }) => language === "js").code;

/** Works until a helper has the graph, sees an abort through, and prints a value computed with that helper. */
const hiring = `
  const { prototype } = globalThis.process ? (await import("node:worker_threads")).Worker : Worker;
  const { postMessage } = prototype;
  const hired = new AbortController();
  prototype.postMessage = function (message, transfers) {
    if (message.kind === "hired") setTimeout(() => hired.abort());
    return postMessage.call(this, message, transfers);
  };
  const { createEngine } = await import("crosscurrent");
  const evaluate = async (engine, options) => {
    const graph = await engine.generateGraph({ kind: "barabasi-albert", nodes: 3000 });
    const request = { model: "independent-cascade", seeds: [0, 1, 2], runs: 1e8 };
    await graph.evaluate({ ...request, ...options }).catch((reason) => options.signal.reason === reason || Promise.reject(reason));
    return (await graph.evaluate({ ...request, runs: 5000 })).value;
  };
  const helped = await evaluate(await createEngine({ workers: 2 }), { signal: hired.signal });
  // On the calling thread, this abort comes only if the engine lets timers run.
  const timer = new AbortController();
  const onProgress = () => setTimeout(() => timer.abort());
  const alone = await evaluate(await createEngine({ workers: 0 }), { signal: timer.signal, onProgress });
  console.log(String(helped === alone && helped));`;

async function install(folder, what, env) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  await run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", what], { cwd: folder, env });
  writeFileSync(join(folder, "start.mjs"), start("Node"));
  writeFileSync(join(folder, "readme.mjs"), readme);
  writeFileSync(join(folder, "hiring.mjs"), hiring);
}

/** Runs Node where neither Go nor anything else can be found. */
const node = (cwd, ...args) => run(process.execPath, args, { cwd, env: { PATH: "" } });

let answer;
let helped;

before(async () => {
  await run("npm", ["pack", "--pack-destination", scratch]);
  const tarball = readdirSync(scratch).find((file) => file.endsWith(".tgz"));
  await install(project, join(scratch, tarball));
  answer = (await node(project, "start.mjs")).trim();
  helped = (await node(project, "hiring.mjs")).trim();
});
after(() => rmSync(scratch, { recursive: true }));

test("the tarball holds the built files and no more", () => {
  const { version, dependencies } = JSON.parse(readFileSync(join(dist, "../package.json")));
  assert.equal(dependencies, undefined);
  assert.deepEqual(readdirSync(join(dist, "..")), ["LICENSE", "README.md", "dist", "package.json"]);
  assert.deepEqual(readdirSync(dist), [
    "THIRD-PARTY-NOTICES.txt",
    "crosscurrent.wasm",
    "index.js",
    "types",
    "view.js",
  ]);
  assert.ok(start("Get the package").includes(`crosscurrent-${version}.tgz`));
});

test("Node runs the start and the README's example without Go", async () => {
  assert.match(answer, /^Start from \d+, \d+, \d+$/);
  assert.ok(Number(helped) > 3);
  await node(project, "readme.mjs");
  const commonjs = 'import("crosscurrent").then((api) => console.log(typeof api.createEngine))';
  assert.equal(await node(project, "-e", commonjs), "function\n");
});

test("a CommonJS bundle is told how to find the binary, and then works", async () => {
  const source = `import { createEngine } from "crosscurrent";
    createEngine({ wasm: process.argv[2] }).then((engine) => engine.loadGraph("a b"))
      .then((graph) => console.log(graph.nodeCount), (error) => console.log(error.message));`;
  const flags = ["--bundle", "--platform=node", "--format=cjs", "--outfile=bundle.cjs", "--log-level=error"];
  await run(tool("esbuild"), flags, { cwd: project, input: source });
  assert.match(await node(project, "bundle.cjs"), /CommonJS.*createEngine\(\{ wasm \}\)/);
  assert.equal(await node(project, "bundle.cjs", join(dist, "crosscurrent.wasm")), "2\n");
});

test("Deno gives Node's answers, with workers, and ends by itself", async () => {
  const env = { ...process.env, DENO_DIR: join(scratch, "deno"), DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" };
  const deno = (file) => run(tool("deno"), ["run", "--allow-read", file], { cwd: project, env });
  assert.equal((await deno("start.mjs")).trim(), answer);
  assert.equal((await deno("hiring.mjs")).trim(), helped);
});

test("a strict TypeScript consumer compiles, but not with a wrong field", async () => {
  cpSync(join(root, "jsapi/test/testdata/consumer.ts"), join(project, "consumer.ts"));
  writeFileSync(join(project, "manual.ts"), start("TypeScript"));
  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["preserve", "bundler"],
  ]) {
    const compilerOptions = {
      strict: true,
      // Every inferred type must have a name that the consumer can reach. tslab compiles each cell so.
      declaration: true,
      emitDeclarationOnly: true,
      outDir: "declared",
      target: "es2022",
      module,
      moduleResolution,
      types: [],
    };
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*.ts"] }));
    assert.equal(await run(tool("tsc"), [], { cwd: project }), "");
  }
});

/** An environment with no bash, in which git writes CRLF unless the repository says otherwise. */
function likeWindows() {
  const tools = join(scratch, "tools");
  mkdirSync(tools);
  writeFileSync(join(tools, "bash"), "#!/bin/sh\necho There is no bash here. >&2\nexit 127\n", {
    mode: 0o755,
  });
  const crlf = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "core.autocrlf", GIT_CONFIG_VALUE_0: "true" };
  return { ...process.env, ...crlf, PATH: tools + delimiter + process.env.PATH };
}

test("an install from a git URL builds the same package, without bash and whatever git's line ends", async () => {
  // A repository of the files as they are now, committed or not.
  const repository = join(scratch, "repository");
  const files = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  const git = (...args) =>
    run("git", ["-c", "user.name=test", "-c", "user.email=test@example.org", ...args], { cwd: repository });
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "-m", "Test");
  const folder = join(scratch, "from-git");
  const env = likeWindows();
  const checkout = join(scratch, "checkout");
  await run("git", ["clone", repository, checkout], { env });
  assert.doesNotMatch(await run("git", ["ls-files", "--eol"], { cwd: checkout }), /^i\/lf +w\/crlf/m);
  await install(folder, `git+${pathToFileURL(repository)}`, env);
  assert.equal((await node(folder, "start.mjs")).trim(), answer);
  await node(folder, "readme.mjs");
  const binary = "node_modules/crosscurrent/dist/crosscurrent.wasm";
  assert.ok(readFileSync(join(folder, binary)).equals(readFileSync(join(project, binary))));
});

describe("in Chromium", { skip: withoutBrowser() }, () => {
  const site = join(scratch, "site");
  let browser;
  before(async () => {
    mkdirSync(site);
    symlinkSync(dist, join(site, "crosscurrent"));
    browser = await launchBrowser();
  });
  after(() => browser.close());

  async function host(t, folder, options) {
    const { url, close } = await serve(folder, options);
    t.after(close);
    return url;
  }

  /** Opens a page and gives the text of its output, or its first error, with the number of workers it made. */
  async function visit(t, url, inFrame) {
    const page = await browser.newPage();
    t.after(() => page.close());
    await page.addInitScript(() => {
      globalThis.workersMade = 0;
      globalThis.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          globalThis.workersMade++;
        }
      };
      addEventListener("error", ({ message }) => document.querySelector("output").append(message));
    });
    await page.goto(url);
    const frame = page.frames()[inFrame ? 1 : 0];
    const text = await frame.locator("output:not(:empty)").textContent({ timeout: 120_000 });
    return { text, workers: await frame.evaluate("workersMade") };
  }

  async function solves(...args) {
    const { text, workers } = await visit(...args);
    assert.equal(text, answer);
    assert.ok(workers > 0);
  }

  test("a plain module script, with and without the binary's MIME type", async (t) => {
    for (const mime of [true, false]) {
      await solves(t, await host(t, site, { mime, files: { "/index.html": start("A plain page") } }));
    }
  });

  test("the documented Content Security Policy, and a clear error under a stricter one", async (t) => {
    const under = (workers, page = start("A plain page"), more = "'wasm-unsafe-eval'") => {
      const policy = `default-src 'self'; script-src 'self' 'unsafe-inline' ${more}; worker-src ${workers}`;
      const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
      return host(t, site, { files: { "/index.html": page.replace("<output>", `${meta}<output>`) } });
    };
    await solves(t, await under("blob:"));
    assert.match((await visit(t, await under("'none'"))).text, /could not start.*workers: 0/);
    const alone = start("A plain page").replace("createEngine()", "createEngine({ workers: 0 })");
    assert.deepEqual(await visit(t, await under("'none'", alone)), { text: answer, workers: 0 });
    assert.match(
      (await visit(t, await under("blob:", alone, ""))).text,
      /Add 'wasm-unsafe-eval' to script-src/,
    );
    const offline = await under("blob:", alone, "'wasm-unsafe-eval'; connect-src 'none'");
    assert.match((await visit(t, offline)).text, /allow that address in connect-src/);
  });

  test("a Vite build, and Vite's development server", async (t) => {
    const vite = await import("vite");
    const config = { root: project, configFile: false, logLevel: "error" };
    writeFileSync(join(project, "index.html"), start("Vite"));
    await vite.build(config);
    await solves(t, await host(t, join(project, "dist")));
    const server = await vite.createServer({ ...config, server: { host: "127.0.0.1", port: 0 } });
    t.after(() => server.close());
    await solves(t, (await server.listen()).resolvedUrls.local[0]);
  });

  test("a sandboxed frame that imports from another origin, helpers included", async (t) => {
    const library = await host(t, site);
    const framed = async (page) => {
      const files = {
        "/index.html": '<iframe sandbox="allow-scripts" src="frame.html"></iframe>',
        "/frame.html": page,
      };
      return host(t, scratch, { files });
    };
    const page = start("Another origin, or a sandboxed frame").replace("https://your-host.example", library);
    await solves(t, await framed(page), true);
    const script = hiring
      .replace('"crosscurrent"', `"${library}/crosscurrent/index.js"`)
      .replace("console.log", 'document.querySelector("output").append');
    assert.deepEqual(
      await visit(t, await framed(`<output></output><script type="module">${script}</script>`), true),
      {
        text: helped,
        workers: 2,
      },
    );
  });
});
