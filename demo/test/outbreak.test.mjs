// The game of stopping an outbreak, and its homework.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { importSource } from "./support/source.mjs";

const source = await importSource(
  "class/code",
  "class/collect",
  "game/boards",
  "game/outbreak-levels",
  "game/puzzle-file",
  "game/rules",
  "scenario/file",
  "scenario/link",
  "scenario/scenario",
);
const { boardOf, collect, contest, gameBoard, keyFor, leader, opening, readScenario, writeScenario } = source;
const golden = JSON.parse(readFileSync(new URL("testdata/puzzle-v3.json", import.meta.url), "utf8"));
const scoring = { runs: 10_000 };

const inGame = (fields) => ({ ...opening, screen: "game", game: { ...opening.game, ...fields } });
const villages = await gameBoard(inGame({ level: "villages", outbreak: true }));

test("a version 3 puzzle link, its file and its code open whole, and are written the same", async () => {
  const { link, puzzle, file, code, holds, plans } = golden;
  assert.deepEqual(await source.readPuzzleLink(link), puzzle);
  const [, payload] = (await source.writePuzzleLink(puzzle, "")).split("#p=3.");
  assert.deepEqual(JSON.parse(inflateSync(Buffer.from(payload, "base64url"))), puzzle);
  assert.deepEqual(source.puzzleAlone(readScenario(JSON.stringify(file))), puzzle);
  assert.deepEqual(JSON.parse(source.writePuzzleFile(puzzle)), { ...file, version: 8 });
  assert.equal(source.writeCode(holds), code);
  const board = await boardOf(puzzle);
  const { students } = collect(code, "homework", board, keyFor(board));
  assert.deepEqual(students, [{ name: holds.nickname, code: holds, plans }]);
});

test("only an outbreak needs the new versions", async () => {
  const versionOf = (fields) => JSON.parse(writeScenario(inGame(fields))).version;
  assert.deepEqual(
    [{ outbreak: true }, { level: "villages" }, { outbreak: undefined }].map(versionOf),
    [8, 8, 1],
  );
  assert.match(await source.writePuzzleLink({ ...golden.puzzle, outbreak: undefined }, ""), /^#p=1\./);
});

test("an outbreak is refused in a round, under the majority rule and without a source", async () => {
  for (const fields of [{ kind: "round" }, { majority: { loyalty: 1 } }]) {
    const check = () => source.checkPuzzle({ ...golden.puzzle, ...fields }, "puzzle");
    assert.throws(check, /puzzle\.outbreak must be left out of a round/);
  }
  await assert.rejects(boardOf({ ...golden.puzzle, rival: [] }), /has to start somewhere/);
  assert.throws(() => source.puzzleOf({ ...villages, rival: [] }), /has to start somewhere/);
});

test("removals do not count as seeds on the same board, and the source cannot be removed", async () => {
  const race = await boardOf({ ...golden.puzzle, outbreak: undefined });
  assert.match(collect(golden.code, "homework", race, keyFor(race)).skipped[0].reason, /for another puzzle/);
  const lists = "Zed: Jo, Kai\nYan: Ada, Jo\nXia: Jo, Kai, Mia";
  const { students, skipped } = collect(lists, "homework", villages, keyFor(villages));
  assert.deepEqual(students, [{ name: "Zed", plans: [["Jo", "Kai"]] }]);
  assert.deepEqual(
    skipped.map(({ reason }) => reason),
    ["Ada is where the outbreak starts.", "It has 3 removals, not 2."],
  );
});

test("a puzzle that is made in Explore under containment is an outbreak", async () => {
  const shown = {
    ...inGame({ level: "explore" }),
    screen: "explore",
    model: "containment",
    rivals: [["Ada"]],
  };
  assert.equal(source.puzzleOf(await gameBoard(shown, villages.loaded)).outbreak, true);
});

test("on every board the biggest hubs lose clearly to the solver, and equal plans tie", async () => {
  for (const level of Object.keys(source.outbreakLevels)) {
    const board = await gameBoard(inGame({ level, outbreak: true }));
    const picks = await source.solverPicks(board.loaded.graph, board, {});
    const { student, solver, degree } = await contest(board.loaded.graph, board, picks.toReversed(), scoring);
    assert.equal(student.evaluation.value, solver.evaluation.value, level);
    assert.equal(leader(solver.evaluation, degree.evaluation), 1, level);
  }
});

test("the two bridges between the villages matter only together, and the solver finds them", async () => {
  const { graph } = villages.loaded;
  const saved = async (...picks) => (await source.scoreOf(graph, villages, picks, scoring)).value;
  const [jo, kai, ben] = [await saved("Jo"), await saved("Kai"), await saved("Ben")];
  assert.ok(Math.max(jo, kai) < ben / 2, "the best single removal is no bridge");
  assert.ok((await saved("Jo", "Kai")) > 4 * (jo + kai));
  const { student, solver } = await contest(graph, villages, ["Ben", "Eli"], scoring);
  assert.deepEqual(solver.picks.toSorted(), ["Jo", "Kai"]);
  const lost = source.losses(student, solver, villages);
  assert.equal(
    lost
      .map(({ node }) => node)
      .sort()
      .join(" "),
    "Jo Kai Lea Max Mia Noa Omar Pia Raj Sam",
  );
  assert.ok(lost.every(({ theirs }) => theirs === 1));
});
