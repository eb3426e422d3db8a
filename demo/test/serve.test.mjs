import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { root } from "../../jsapi/test/support/shared.mjs";

const serve = (port) => [process.execPath, ["demo/serve.mjs", port], { cwd: root, encoding: "utf8" }];

test("the demo server serves the site on loopback, and nothing beside it", async (t) => {
  execFileSync(process.execPath, ["demo/build.mjs"], { cwd: root });
  const server = spawn(...serve("0"));
  t.after(() => server.kill());
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec((await once(server.stdout, "data"))[0]);

  assert.match(await (await fetch(`${url}?from=class`)).text(), /<title>Crosscurrent/);
  const binary = await fetch(`${url}assets/crosscurrent.wasm`, { method: "HEAD" });
  assert.equal(binary.headers.get("content-type"), "application/wasm");
  const notices = await (await fetch(`${url}THIRD-PARTY-NOTICES.txt`)).text();
  for (const name of ["The Go Authors", "\npreact ", "Open Font License"])
    assert.ok(notices.includes(name), name);
  assert.equal((await fetch(`${url}assets`, { redirect: "manual" })).headers.get("location"), "assets/");
  for (const path of ["missing.js", "..%2findex.js", "%"])
    assert.equal((await fetch(url + path)).status, 404);

  assert.match(spawnSync(...serve(port)).stderr, /Cannot serve on port \d+ \(EADDRINUSE\)/);
  assert.match(spawnSync(...serve("eighty")).stderr, /"eighty" is not a port/);
});
