import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { roundOf, source } from "./support/class.mjs";
import { importSource } from "./support/source.mjs";

const {
  boardOf,
  collect,
  findCodes,
  keyFor,
  lessonIds,
  readPuzzleLink,
  tidyNickname,
  writeCode,
  writePuzzleLink,
} = source;
const goldenOf = (version) =>
  JSON.parse(readFileSync(new URL(`testdata/class-v${version}.json`, import.meta.url), "utf8"));
const golden = goldenOf(1);

test("version 1 puzzle links and codes open whole, and are written the same", async () => {
  for (const { link, puzzle, code, holds, plans } of golden) {
    assert.deepEqual(await readPuzzleLink(link), puzzle);
    const [, payload] = (await writePuzzleLink(puzzle, "")).split("#p=1.");
    assert.deepEqual(JSON.parse(inflateSync(Buffer.from(payload, "base64url"))), puzzle);
    assert.equal(writeCode(holds), code);
    const board = await boardOf(puzzle);
    assert.deepEqual(collect(code, puzzle.kind, board, keyFor(board, puzzle.round)), {
      students: [{ name: holds.nickname, code: holds, plans }],
      skipped: [],
      notes: [],
    });
  }
  await assert.rejects(readPuzzleLink(golden[0].link.replace("=1.", "=4.")), /version 4.*newer release/);
  await assert.rejects(
    boardOf({ ...golden[1].puzzle, k: 4 }),
    /asks for 4 seeds, and Our class has 3 free nodes/,
  );
});

test("version 2 codes open whole, and are written the same", () => {
  for (const { code, holds } of goldenOf(2)) {
    assert.deepEqual(findCodes(code)[0].code, holds);
    assert.equal(writeCode(holds), code);
  }
});

test("codes have room for every lesson's answers", async () => {
  const { lessons } = await importSource("lessons/content/index");
  for (const { id, questions } of lessons) {
    assert.ok(lessonIds.includes(id), `add ${id} to the end of lessonIds`);
    assert.ok(questions.length <= 10 && questions.every(({ choices }) => choices.length <= 4), id);
  }
});

const seeds = fc.array(fc.nat(500_000), { maxLength: 6 });
const signed = {
  mark: fc.nat(2 ** 24 - 1),
  device: fc.nat(2 ** 16 - 1),
  nickname: fc.string({ unit: "binary" }).map(tidyNickname),
};
const keys = lessonIds.flatMap((id) => [0, 1, 2].map((step) => `${id}/${step}`));
const answers = fc
  .subarray(keys)
  .chain((some) => fc.tuple(...some.map((key) => fc.tuple(fc.constant(key), fc.nat(3)))));
const codes = fc
  .oneof(
    fc.record({ kind: fc.constant("round"), ...signed, seeds }),
    fc.record({
      kind: fc.constant("homework"),
      ...signed,
      answers,
      count: fc.nat(300),
      tries: fc.array(seeds, { maxLength: 5 }),
      sawSolver: fc.boolean(),
    }),
  )
  .chain((code) => fc.nat(300).map((revision) => ({ ...code, ...(revision % 2 && { revision }) })));

const messes = [
  (code) => code,
  (code) => `[10:02, 24/12/2026] +1 555-0100: mine is ${code.toLowerCase()}!!`,
  (code) => `"2026-12-24 10:02:11","a@b.example","${code}",3`,
  (code) => `> ${code.slice(0, 17)}\r\n> ${code.slice(17)} thanks`,
  (code) => `**${code.replaceAll("-", "–")}**`,
  (code) => `code:${code.replaceAll("-", " ")} sorry I am late`,
  (code) => `${code.slice(0, 3)}${code.slice(3).replaceAll("0", "O").replaceAll("1", "l")}-thanks`,
  (code) => code.replaceAll("-", ""),
];

test("any codes are found in any mess", () => {
  const property = fc.property(
    fc.array(fc.tuple(codes, fc.constantFrom(...messes)), { maxLength: 5 }),
    fc.constantFrom("\n", " ", "\t", ";"),
    (sent, between) => {
      const text = sent.map(([code, mess]) => mess(writeCode(code))).join(between);
      assert.deepEqual(
        findCodes(text).map(({ code }) => code),
        sent.map(([code]) => code),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
  assert.deepEqual(
    findCodes("cc1 me, CC2 is room 5. ID 123e4567-e89b-12d3-a456-426614174000, well-known-state-of-the-art"),
    [],
  );
});

test("every wrong, missing or swapped letter is noticed, and the next code is still read", () => {
  const { code: next, holds } = golden[1];
  const sound = [golden[0].code, goldenOf(2)[0].code];
  const typos = sound.flatMap((code) =>
    [...code].flatMap((letter, i) => {
      if (letter === "-") return [];
      const around = (middle, skip = 1) => code.slice(0, i) + middle + code.slice(i + skip);
      const swapped = /\w/.test(code[i + 1] ?? "") ? [around(code[i + 1] + letter, 2)] : [];
      return [..."0123456789ABCDEFGHJKMNPQRSTUVWXYZ", ""].map((other) => around(other)).concat(swapped);
    }),
  );
  for (const typo of typos.filter((typo) => !sound.includes(typo))) {
    const [first, second, ...more] = findCodes(`Zoë: ${typo}\nBen: ${next}`);
    assert.deepEqual(
      [typeof first.code, first.line, second?.line, second?.code, more],
      ["string", 1, 2, holds, []],
      typo,
    );
  }
});

test("repeated, replaced, foreign and unfair codes are named, and namesakes both play", async () => {
  const { board, code } = await roundOf(`http://host/${golden[0].link}`);
  const lines = [
    code("Al", ["1", "2"]),
    code("Al", ["1", "2"]),
    code("Al", ["3", "4"], { device: 8 }),
    code("Al", ["5", "6"]),
    code("Bo", ["1", "2"], { mark: keyFor(board, 4822).mark }),
    code("Cy", ["1", "2", "3"]),
    code("Di", ["1", "1"]),
    golden[1].code,
    code("The solver", ["7", "8"]),
    code("Ed", ["1", "2"]).replace("CC1", "CC3"),
  ];
  const { students, skipped } = collect(lines.join("\n"), "round", board, keyFor(board, 4821), [
    "The solver",
  ]);
  assert.deepEqual(
    students.map(({ name, plans }) => `${name} ${plans}`),
    ["Al 5,6", "Al (2) 3,4", "The solver (2) 7,8"],
  );
  const reasons = [
    /^1 Al .*line 4, replaces/,
    /^2 Al .*repeats line 1/,
    /^5 Bo .*another round/,
    /^6 Cy .*break the rules/,
    /^7 Di .*break the rules/,
    /^8 Ben .*homework/,
    /^10 .*newer release/,
  ];
  assert.equal(skipped.length, reasons.length);
  for (const [i, { line, nickname, reason }] of skipped.entries())
    assert.match(`${line} ${nickname} ${reason}`, reasons[i]);
});

test("later homework without tries keeps the earlier tries and answers", async () => {
  const { puzzle, code, holds, plans } = golden[1];
  const board = await boardOf(puzzle);
  const later = writeCode({
    ...holds,
    mark: 0,
    count: 0,
    tries: [],
    answers: [
      ["cascade/0", 3],
      ["hubs/0", 0],
    ],
  });
  const [student] = collect(`${code} ${later} ${later}`, "homework", board, keyFor(board)).students;
  assert.deepEqual([student.plans, student.code.count], [plans, 3]);
  assert.deepEqual(student.code.answers, [["cascade/0", 3], ...holds.answers.slice(1), ["hubs/0", 0]]);
});

test("a student's latest code counts, wherever a reply quotes an earlier one", async () => {
  const { board, code } = await roundOf(`http://host/${golden[0].link}`);
  const played = (...codes) =>
    String(collect(codes.join("\n> "), "round", board, keyFor(board, 4821)).students[0].plans);
  const [first, second] = [code("Al", ["1", "2"]), code("Al", ["3", "4"], { revision: 1 })];
  assert.equal(played(first, second, first), "3,4");
  assert.equal(played(second, first), "3,4");
  assert.equal(played(first, second, code("Al", ["1", "2"], { revision: 2 }), second), "1,2");
  assert.equal(played(first, code("Al", ["3", "4"]), first), "3,4", "version 1 has no revisions");

  const { puzzle, holds, plans } = golden[1];
  const homework = await boardOf(puzzle);
  const early = writeCode({ ...holds, count: 1, tries: holds.tries.slice(0, 1) });
  const noTries = writeCode({ ...holds, mark: 0, count: 0, tries: [] });
  for (const late of [writeCode(holds), writeCode({ ...holds, revision: 1 })]) {
    for (const text of [`${late}\n> ${early}`, `${early} ${late} ${early}`, `${late} ${noTries} ${early}`]) {
      const [student] = collect(text, "homework", homework, keyFor(homework)).students;
      assert.deepEqual([student.plans, student.code.count], [plans, 3]);
    }
  }
});

test("the lesson answers of a code for another puzzle count, and its tries do not", async () => {
  const { puzzle, code, holds } = golden[1];
  const board = await boardOf({ ...puzzle, k: 2 });
  const { students, skipped } = collect(code, "homework", board, keyFor(board));
  assert.deepEqual(
    [students[0].code.answers, students[0].code.count, students[0].plans],
    [holds.answers, 0, []],
  );
  assert.match(skipped[0].reason, /another puzzle\. Only its lesson answers count/);
  assert.equal(skipped[0].mark, holds.mark);
});

test("a puzzle's mark follows its chances, budget and rival, but not the order of its links", async () => {
  const { puzzle } = golden[1];
  const markOf = async (changes, drawn) =>
    keyFor(await boardOf({ ...puzzle, ...changes, network: { ...puzzle.network, ...drawn } })).mark;
  const marks = [
    await markOf(),
    await markOf({ k: 2 }),
    await markOf({ rival: ["Ada"] }),
    await markOf({}, { probability: 0.4 }),
  ];
  assert.equal(new Set(marks).size, 4);
  assert.equal(
    await markOf({}, { links: puzzle.network.links.toReversed(), nodes: puzzle.network.nodes.toReversed() }),
    marks[0],
  );
});
