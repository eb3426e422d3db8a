// A course's own tournament, homework and the duel, under the majority rule.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { csvParse } from "d3-dsv";
import { sharedPath, withoutShared } from "../../../jsapi/test/support/shared.mjs";
import { handIn, roundOf, source, tryPlan } from "../support/class.mjs";
import { naiveMajority } from "../support/majority.mjs";
import { flow, numberAfter } from "../support/page.mjs";

const table = async (user, what) =>
  csvParse(String(await user.download(`Download the ${what} as CSV`)).trim());

async function addFiles(user, files) {
  const chosen = files.map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) }));
  await user.page.locator("input[type=file]").setInputFiles(chosen);
  await user.page.getByText("That is read as lists of seeds.").waitFor();
  await user.settle();
}

flow("a round under the majority rule takes a student's code, pasted lists and files", async (visit) => {
  const teacher = await visit("#class");
  await teacher.choose("Rule", "majority");
  await teacher.choose("Network", "karate");
  assert.equal(await teacher.field("Loyalty").inputValue(), "1.5");
  await teacher.field("Codes").fill("Bo: 0, 1\n<b id=bad>Cy</b>,32,33\n2 8\nDi: 5, 77");
  await teacher.press("Make it 2 seeds each");
  assert.equal(await teacher.text(".tally"), "3 lists count, 1 skipped");
  assert.equal(await teacher.text(".skipped"), 'Line 4, Di: The network has no node called "77".');
  assert.equal(await teacher.field("The equilibrium plays too").count(), 0);

  const link = await teacher.field("Puzzle link").inputValue();
  const student = await visit(link);
  assert.match(await student.text(".panel"), /loyalty of 1\.5, it changes sides once the other leads by 2/);
  for (const node of ["0", "33"]) await student.click(node);
  const code = await handIn(student, "Get my code", "Al");
  await teacher.field("Codes").fill(`${await teacher.field("Codes").inputValue()}\n${code}`);
  const files = [
    ["ed.txt", "3\n13\n"],
    ["flo.json", '["23", "27"]'],
  ];
  await addFiles(teacher, files);
  await teacher.press("Undo");
  assert.match(await teacher.text(".tally"), /^1 code and 3 lists count/);
  await addFiles(teacher, files);
  await teacher.reload();
  assert.match(await teacher.text(".tally"), /^1 code and 5 lists count/);

  await teacher.check("The solver plays too");
  await teacher.press("Show the results");
  assert.equal(await teacher.page.locator("#bad").count(), 0);
  const ranking = await table(teacher, "leaderboard");
  const plans = new Map(ranking.map(({ name, seeds }) => [name, seeds.split("; ")]));
  assert.deepEqual([...plans.keys()].sort(), [
    "<b id=bad>Cy</b>",
    "Al",
    "Bo",
    "Entry 3",
    "The solver",
    "ed",
    "flo",
  ]);
  const { network } = (await roundOf(link)).board.loaded;
  const endOf = (...names) =>
    naiveMajority(
      network,
      names.map((name) => plans.get(name)),
      1.5,
    );
  await teacher.check("All matches");
  const matches = await table(teacher, "matches");
  assert.equal(matches.length, 21);
  for (const { a, b, margin } of matches) assert.equal(Number(margin), endOf(a, b)[0] - endOf(a, b)[1]);
  await teacher.page.getByRole("button", { name: /^Al against Bo/ }).click();
  await teacher.settle();
  const [al, bo] = endOf("Al", "Bo");
  assert.equal((await teacher.text(".scene-bar")).trim(), `It ends: Al ${al}, Bo ${bo}`);

  await teacher.press("Show the link");
  await teacher.enter("Loyalty", "0");
  assert.match(await teacher.text(".skipped"), /Al: It is for another round/);
});

flow(
  "Caltech's tournament ends as its own simulator says, with 10 seeds against 12",
  async (visit) => {
    const [game] = JSON.parse(readFileSync(sharedPath("cases/majority.json"), "utf8"));
    const fileOf = (ending) => readFileSync(sharedPath("data/pandemaniac", game.graph + ending));
    const teacher = await visit();
    await teacher.drop("course.json", fileOf(".json"));
    await teacher.page.keyboard.press("Escape");
    await teacher.go("#class");
    await teacher.choose("Rule", "majority");
    await teacher.enter("Seeds each", "12");
    await addFiles(teacher, [
      ["staff.txt", fileOf(".plans.txt")],
      ["ours.txt", game.found.join("\n")],
    ]);
    assert.equal(await teacher.text(".tally"), "50 lists count, 1 skipped");
    await teacher.check("Lists with fewer seeds count too");
    await teacher.press("Show the results");
    await teacher.check("All matches");
    const { margin } = (await table(teacher, "matches")).find(({ a, b }) => a === "staff" && b === "ours");
    assert.equal(Number(margin), game.foundEnd[1] - game.foundEnd[0]);
  },
  { skip: withoutShared() },
);

flow("homework under the majority rule lets a student cancel a rival's seed", async (visit) => {
  const teacher = await visit("#game");
  await teacher.choose("Rule", "majority");
  await teacher.press("Share");
  const link = await teacher.field("Puzzle link").inputValue();
  await teacher.page.getByRole("button", { name: /^Set homework/ }).click();
  const { loaded, rival } = await source.boardOf(await source.readPuzzleLink(new URL(link).hash));

  const student = await visit(link);
  assert.equal(await student.field("Rule").count(), 0);
  const seeds = ["Medici", "Albizzi", "Peruzzi"];
  await tryPlan(student, seeds);
  const [won] = naiveMajority(loaded.network, [seeds, rival], 1.5);
  assert.equal(numberAfter("You win", await student.verdict()), won);
  await teacher.field("Codes").fill(`${await handIn(student, "Hand in", "Al")}\nBo: ${rival}`);
  await teacher.press("Show the results");
  assert.deepEqual(
    (await table(teacher, "homework")).map(({ name, best }) => `${name} ${best}`),
    [`Al ${won}`, "Bo 0"],
  );
});

flow("the computer drafts a duel under the majority rule", async (visit) => {
  const user = await visit("#game");
  await user.check("2 players");
  await user.choose("Rule", "majority");
  await user.check("The computer");
  const { loaded } = await source.boardOf({
    network: { kind: "dataset", name: "florentine" },
    k: 1,
    rival: [],
  });
  const hands = async () => [await user.chips("Blue’s seeds"), await user.chips("Orange’s seeds")];
  for (let turn = 0; turn < 3; turn++) {
    const taken = (await hands()).flat();
    await user.click(loaded.hubs.findLast((node) => !taken.includes(node)));
  }
  await user.reload();
  for (const loyalty of [1.5, 0]) {
    await user.enter("Loyalty", String(loyalty));
    const [blue, orange] = naiveMajority(loaded.network, await hands(), loyalty);
    assert.equal(await user.verdict(), `Orange wins, by ${orange} nodes to ${blue}.`);
  }
});
