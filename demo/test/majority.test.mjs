// Rounds, homework and the duel under the majority rule.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { naiveMajority } from "./support/majority.mjs";
import { importSource } from "./support/source.mjs";

const source = await importSource(
  "class/code",
  "class/collect",
  "class/round",
  "game/boards",
  "game/puzzle-file",
  "game/rules",
  "scenario/file",
  "scenario/link",
  "scenario/scenario",
);
const { boardOf, collect, gameBoard, keyFor, opening, readScenario, writeScenario } = source;
const golden = JSON.parse(readFileSync(new URL("testdata/puzzle-v2.json", import.meta.url), "utf8"));
const majority = { loyalty: 1.5 };
const karate = await boardOf(golden[0].puzzle);

test("version 2 puzzle links, their files and their codes open whole, and are written the same", async () => {
  for (const { link, puzzle, file, code, holds, plans } of golden) {
    assert.deepEqual(await source.readPuzzleLink(link), puzzle);
    const [, payload] = (await source.writePuzzleLink(puzzle, "")).split("#p=2.");
    assert.deepEqual(JSON.parse(inflateSync(Buffer.from(payload, "base64url"))), puzzle);
    assert.deepEqual(source.puzzleAlone(readScenario(JSON.stringify(file))), puzzle);
    assert.deepEqual(JSON.parse(source.writePuzzleFile(puzzle)), { ...file, version: 7 });
    assert.equal(source.writeCode(holds), code);
    const board = await boardOf(puzzle);
    const { students } = collect(code, puzzle.kind, board, keyFor(board, puzzle.round));
    assert.deepEqual(students, [{ name: holds.nickname, code: holds, plans }]);
  }
});

test("a game's rule needs version 7, and a loyalty below 0 is refused", () => {
  const withRule = (majority) => writeScenario({ ...opening, game: { ...opening.game, majority } });
  assert.deepEqual([JSON.parse(withRule(majority)).version, JSON.parse(withRule()).version], [7, 1]);
  assert.deepEqual(readScenario(withRule(majority)).game.majority, majority);
  assert.throws(
    () => readScenario(withRule({ loyalty: -1 })),
    /game\.majority\.loyalty must be a number from 0/,
  );
});

test("a code for one rule or loyalty does not count for another", () => {
  const marks = [undefined, { loyalty: 0 }, majority].map(
    (majority) => keyFor({ ...karate, majority }, 1).mark,
  );
  assert.equal(new Set(marks).size, 3);
});

test("a puzzle takes the rule of the screen that it is made on", async () => {
  const base = { ...opening, model: "majority", loyalty: 2, game: { ...opening.game, level: "explore" } };
  const ruleOn = async (fields) => (await gameBoard({ ...base, ...fields }, karate.loaded)).majority;
  assert.deepEqual(await ruleOn({ screen: "explore" }), { loyalty: 2 });
  assert.equal(await ruleOn({ screen: "game" }), undefined);
  assert.deepEqual(await ruleOn({ screen: "class", puzzle: golden[0].puzzle }), majority);
});

test("a round's matches are those of the rule played naively, and the solver leads the class", async () => {
  const { students } = collect("Al: 0 33\nBo: 0 1\nCy: 32 33\nDi: 2 8", "round", karate, keyFor(karate));
  const round = await source.playRound(karate, students, { guests: ["solver"], round: 1 });
  assert.equal(round.margins.length, 10);
  const seedsOf = (name) => round.players.find((player) => player.name === name).seeds;
  for (const { a, b, margin } of round.margins) {
    const [ours, theirs] = naiveMajority(karate.loaded.network, [a, b].map(seedsOf), 1.5);
    assert.equal(margin, ours - theirs, `${a} against ${b}`);
  }
  const leadOf = (name) => students.reduce((sum, other) => sum + round.match(name, other.name).margin, 0);
  for (const { name } of students) assert.ok(leadOf("The solver") >= leadOf(name), name);
});

test("on the small levels the biggest free hubs lose to the solver", async () => {
  for (const level of ["florentine", "karate", "lesMiserables"]) {
    const board = await gameBoard({ ...opening, screen: "game", game: { ...opening.game, level, majority } });
    const { graph, network } = board.loaded;
    const { student, solver, degree } = await source.contest(graph, board, board.rival, { runs: 10 });
    assert.equal(student.evaluation.value, 0, "the same seeds cancel each other");
    assert.equal(degree.picks.filter((seed) => !board.rival.includes(seed)).length, board.k);
    assert.equal(source.leader(solver.evaluation, degree.evaluation), 1, level);
    assert.equal(solver.evaluation.value, naiveMajority(network, [solver.picks, board.rival], 1.5)[0]);
  }
});

test("the computer's last pick in a duel is the best that there is", async () => {
  const { graph, hubs, network } = karate.loaded;
  const picks = ["33", "0", "2"];
  const pick = await source.computerPick(graph, hubs, karate, picks);
  const endWith = (node) => naiveMajority(network, source.hands([...picks, node]), 1.5);
  const leads = hubs
    .filter((node) => !picks.includes(node))
    .map(endWith)
    .map(([blue, orange]) => orange - blue);
  const { scores } = await source.duel(graph, [...picks, pick], { runs: 10 }, majority);
  assert.deepEqual(scores, endWith(pick));
  assert.equal(scores[1] - scores[0], Math.max(...leads));
});
