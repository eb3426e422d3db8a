// The kernel's language, without Jupyter.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { createContext, runInContext } from "node:vm";
import fc from "fast-check";
import { importModules } from "../../../demo/test/support/source.mjs";

const { Realm, faultOf, complete } = await importModules("notebooks/lite/src", [
  "realm",
  "faults",
  "complete",
]);

function notebook(confirm = () => true) {
  const globals = createContext({ setTimeout, top: "the window" });
  const load = async () => ({ one: 1, "a b": 2, default: 3 });
  const realm = new Realm({ eval: (code) => runInContext(code, globals), load, confirm });
  let count = 0;
  const run = async (source) => structuredClone(await realm.run(source, ++count));
  const fail = (source) =>
    run(source).then(assert.fail, (error) => faultOf(error, count, realm).traceback.join("\n"));
  return { realm, run, fail };
}

test("declarations last across cells, and can be run again", async () => {
  for (const [cell, probe, expected] of [
    ["const a = 1, { b, c: [d = 4, ...e] } = { b: 2, c: [] }", "[a, b, d, e]", [1, 2, 4, []]],
    ["let a; a ??= 0; a++", "a", 1],
    ["var a; a ??= 0; a++", "a", 2],
    ["const a = f()\nfunction f() { return 7 }", "[a, f.name]", [7, "f"]],
    ["class A { static n = 2 }\n[1].length", "[A.name, A.n]", ["A", 2]],
    ["for (var i = 0; i < 3; i++) { var j = i }", "[i, j]", [3, 2]],
    ["for (var { k } of [{ k: 5 }]) var m = k", "[k, m]", [5, 5]],
    ["{ const hidden = 1 } for (const i of []);", "typeof hidden + typeof i", "undefinedundefined"],
    ["const top = 1, location = 2, name = 3", "[top, location, name]", [1, 2, 3]],
    ['import d, { one as uno, "a b" as two } from "m"', "[d, uno, two]", [3, 1, 2]],
    ['import * as all from "m"; import "m"', "all.one + (await import('m')).one", 2],
    ["export const a = await Promise.resolve(1); export function f() {}", "[a, typeof f]", [1, "function"]],
    ["const f = async()=>await(1), g = await await f()", "[f.name, g]", ["f", 1]],
    ["let n = 0; outer: for (;;) do { if (++n > 2) break outer; continue outer } while (true)", "n", 3],
    ["const text = `const a = 1; ` + /await/.source // import x", "text", "const a = 1; await"],
  ]) {
    const { run } = notebook();
    await run(cell);
    await run(cell);
    assert.deepEqual(await run(probe), expected, cell);
  }
});

test("a function sees the newest version of another, and the last expression is the value", async () => {
  const { run } = notebook();
  await run("function f() { return 1 } function g() { return f() }");
  assert.equal(await run("function f() { return 2 } g(); // the last"), 2);
  assert.deepEqual(await run("{ a: 1, b: 2 }"), { a: 1, b: 2 });
  assert.equal(await run("1; const x = 2"), undefined);
  assert.equal(await run("for (const y of []) {} x"), 2);
  assert.equal(await run(""), undefined);
});

test("a program gives the same values whole in the runtime and cut into cells", async () => {
  const statements = [
    (n, m) => `const ${n} = ${m} + 1`,
    (n, m) => `let [${n} = 3] = [await ${m}]; ${n} *= 2`,
    (n, m) => `var ${n} = 0; for (let i = 0; i < 3; i++) ${n} += await ${m}`,
    (n, m) => `function f${n}(x) { while (x > 9) x -= 7; return x } const ${n} = f${n}(${m})`,
    (n, m) => `class C${n} { v = ${m} } const { v: ${n} } = new C${n}`,
  ];
  const step = fc.tuple(fc.constantFrom(...statements), fc.nat(), fc.constantFrom("\n", ";", ";\n", "\0"));
  const property = fc.asyncProperty(fc.array(step, { minLength: 1 }), async (steps) => {
    const text = steps
      .map(([write, from, end], i) => write(`v${i + 1}`, `v${from % (i + 1)}`) + end)
      .join("");
    const [program, all] = [`const v0 = 1;${text};`, `[${steps.map((_, i) => `v${i + 1}`)}]`];
    const { run } = notebook();
    for (const cell of program.split("\0")) await run(cell);
    const whole = new (async () => {}).constructor(`${program.replaceAll("\0", ";")} return ${all}`);
    assert.deepEqual(await run(all), await whole());
  });
  await fc.assert(property, { seed: 1 });
});

test("an error names its cause and the lines that led to it", async () => {
  const { run, fail } = notebook();
  await run("import {\n  one,\n} from 'm';\nfunction f() {\n  return null.x;\n}");
  assert.match(
    await fail("1;\nf();"),
    /TypeError.*Line 5 of cell \[1\].*null\.x.*Line 2 of this cell.*f\(\)/s,
  );
  assert.match(
    await fail("\nconst n: number = 1"),
    /SyntaxError.*Line 2 of this cell.*\n {9}\^\n.*TypeScript/s,
  );
  assert.match(await fail("\n\nimport { two } from 'm'"), /"m" has no "two". It has one.*Line 3/s);
  assert.match(await fail("\nawait Promise.reject({ name: 'Far', message: 'away' })"), /Far.*away.*Line 2/s);
  assert.match(await fail("throw 'text'"), /Thrown.*text/);
  assert.match(await fail("undeclared = 1"), /ReferenceError/);
});

test("an interrupt ends a wait or a loop, and keeps the variables", async () => {
  const { realm, run, fail } = notebook();
  for (const endless of [
    "await new Promise(() => {})",
    "while (true) n++",
    "for (;;) try { n++; await new Promise(() => {}) } catch {}",
    "await (async () => { for (;;) await new Promise((go) => setTimeout(go, ++n)) })()",
    "for await (const x of { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) });",
  ]) {
    setTimeout(() => realm.interrupt(), 20);
    assert.match(await fail(`let n = 1; ${endless}`), /Interrupted/);
    const n = await run("n");
    assert.ok(n >= 1);
    assert.equal(await run("await new Promise((go) => setTimeout(go, 30)); n"), n, endless);
  }
});

test("a loop in a function asks before it goes on for long", async (t) => {
  let now = 0;
  t.mock.method(Date, "now", () => (now += 1000));
  const answers = [false, true];
  const { fail } = notebook(() => answers.shift());
  assert.match(await fail("function spin() { for (;;); } spin()"), /Interrupted/);
  assert.deepEqual(answers, []);
});

test("names complete from the variables, their properties and the globals", () => {
  const variables = { graph: { solve() {}, sample() {}, nodes: new Map(), "so-so": 1 }, grand: 1 };
  const matches = (code) => complete(code, [...code].length, variables, { gray: 1 }).matches;
  assert.deepEqual(matches("f(gra"), ["graph", "grand", "gray"]);
  assert.deepEqual(matches("await graph.s"), ["solve", "sample"]);
  assert.deepEqual(matches("{ ...graph?.nodes.ha"), ["has"]);
  assert.deepEqual([matches("none.x.y"), matches("f().gra")], [[], []]);
  assert.equal(complete("'😀' + gra + 1", 9, variables, {}).cursor_start, 6);
});

test("without micromamba and Python, the installer says that both are missing", (t) => {
  const empty = mkdtempSync(join(tmpdir(), "crosscurrent-"));
  t.after(() => rmSync(empty, { recursive: true }));
  const code = `(await import("../install.mjs")).installBuilder(${JSON.stringify(empty)})`;
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    cwd: import.meta.dirname,
    env: { PATH: empty },
    encoding: "utf8",
  });
  assert.equal(status, 1);
  assert.match(stderr, /micromamba: it is not on the PATH.\n {2}pip: there is no python3/);
});
