import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../jsapi/test/support/shared.mjs";
import { importSource } from "./support/source.mjs";

const { inPageWords } = await importSource("import/messages");

test("advice names a control, and the user's own text stays", () => {
  assert.equal(
    inPageWords(
      'Read line 1 as a header: "an edge. To load with", "b". If it is an edge, load with header: false.',
    ),
    'Read line 1 as a header: "an edge. To load with", "b". If it is a link, change “The first row is”.',
  );
  assert.equal(
    inPageWords(
      'line 3: "x" in column "w" is not a number. Correct it, or leave the column out with columns: { weight: false }.',
    ),
    'line 3: "x" in column "w" is not a number. Correct it.',
  );
});

/** The strings in Go code. Those that are added together count as one. */
function textsIn(code) {
  const literal = /`.*?`|"(?:[^"\\\n]|\\.)*"/g;
  const sums =
    code.match(new RegExp(`(?:${literal.source})(?:\\s*\\+\\s*(?:${literal.source}))*`, "g")) ?? [];
  const unquoted = (text) => text.slice(1, -1).replaceAll('\\"', '"');
  return sums.map((sum) => sum.match(literal).map(unquoted).join(""));
}

test("no message in the reader's source keeps advice about options", () => {
  const texts = ["engine/read", "engine/graph", "engine/job"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((file) => /(?<!_test|edit)\.go$/.test(file))
      .flatMap((file) => textsIn(readFileSync(join(root, folder, file), "utf8"))),
  );
  const code = /load with|\boptions?\b|columns[:.] ?[{a-z]|\w: (true|false)|memoryLimit|graph\.\w+\(/i;
  const messages = texts.filter((text) => /\w \w.*\.$/.test(text) && code.test(text));
  assert.ok(messages.length > 60);
  assert.deepEqual(
    messages.map(inPageWords).filter((text) => code.test(text)),
    [],
  );
});
