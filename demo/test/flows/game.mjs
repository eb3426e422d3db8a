import assert from "node:assert/strict";
import { flow, numberAfter } from "../support/page.mjs";

flow("a student loses to the solver, sees where, and then matches it", async (visit) => {
  const user = await visit("#game");
  await user.click("Medici");
  assert.match(await user.text(".notice"), /Medici is the rival’s seed/);
  assert.ok(await user.button("See my score").isDisabled());
  const poor = ["Acciaiuoli", "Ginori", "Lamberteschi"];
  for (const node of poor) await user.click(node);
  await user.press("See my score");

  await user.press("Show the solver’s seeds");
  const board = await user.text(".scores");
  const [student, solver, hubs] = ["You", "The solver", "The biggest hubs"].map((who) =>
    numberAfter(who, board),
  );
  assert.ok(student < hubs && hubs < solver, board);
  assert.ok(Math.abs(numberAfter("which is", await user.verdict()) - (100 * student) / solver) < 3);
  const best = (await user.page.locator(".score small").nth(1).innerText()).split(/, | and /);
  assert.match(await user.text("table"), new RegExp(`(${best.join("|")})\\s+\\d+%\\s+100%`));

  await user.reload();
  assert.equal(await user.text(".scores"), board);
  await user.press("Try again");
  assert.deepEqual(await user.chips("Your seeds"), poor);
  for (const node of best) await user.find(node);
  await user.press("See my score");
  assert.match(await user.verdict(), /You matched it/);
  await user.press("Next network");
  assert.deepEqual(await user.chips("The rival’s seeds"), ["0", "33"]);
});

flow("two students draft in turn", async (visit) => {
  const user = await visit("#game");
  await user.check("2 players");
  await user.click("Pazzi");
  assert.match(await user.verdict(), /Orange, it is your turn/);
  await user.click("Pazzi");
  assert.match(await user.text(".notice"), /Pazzi is taken/);
  await user.click("Ridolfi");
  await user.press("Take back");
  for (const node of ["Medici", "Ginori", "Strozzi", "Acciaiuoli", "Guadagni"]) await user.click(node);
  assert.deepEqual(await user.chips("Blue’s seeds"), ["Pazzi", "Ginori", "Acciaiuoli"]);
  assert.deepEqual(await user.chips("Orange’s seeds"), ["Medici", "Strozzi", "Guadagni"]);
  assert.match(await user.verdict(), /^Orange wins, by/);
  const run = await user.text(".scene-bar");
  assert.ok(numberAfter("Orange", run) > numberAfter("Blue", run), run);
  const runs = new Set([run]);
  for (let i = 0; i < 3; i++) runs.add(await user.press("Another run").then(() => user.text(".scene-bar")));
  assert.ok(runs.size > 1);
  await user.press("New draft");
  assert.match(await user.verdict(), /Blue, it is your turn.*seed 1 of 3/);
});

flow("a student drafts against the computer", async (visit) => {
  const user = await visit("#game");
  await user.check("2 players");
  await user.check("The computer");
  await user.click("Pazzi");
  assert.deepEqual(await user.chips("Orange’s seeds"), ["Medici"]);
  await user.click("Strozzi");
  await user.press("Take back");
  await user.reload();
  assert.deepEqual(
    [await user.chips("Blue’s seeds"), await user.chips("Orange’s seeds")],
    [["Pazzi"], ["Medici"]],
  );
  for (const node of ["Ginori", "Acciaiuoli"]) await user.click(node);
  assert.match(await user.verdict(), /^Orange wins, by/);
});
