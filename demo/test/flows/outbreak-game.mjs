import assert from "node:assert/strict";
import { csvParse } from "d3-dsv";
import { handIn } from "../support/class.mjs";
import { flow, numberAfter } from "../support/page.mjs";

flow("an outbreak is set as homework, played, replayed, handed in and marked", async (visit) => {
  const teacher = await visit("#game");
  await teacher.choose("Rule", "outbreak");
  await teacher.choose("Network", "villages");
  await teacher.press("Share");
  await teacher.page.getByRole("button", { name: /^Set homework/ }).click();
  await teacher.settle();
  assert.match(await teacher.verdict(), /pick 2 removals on Two villages/);

  const student = await visit(new URL(await teacher.field("Puzzle link").inputValue()).hash);
  await student.click("Ada");
  assert.match(await student.text(".notice"), /Ada is where the outbreak starts/);
  for (const node of ["Ben", "Jo"]) await student.click(node);
  await student.press("See my score");
  assert.match(await student.verdict(), /^You save [\d.]+ nodes on average, which is \d+% of the solver’s/);
  const unchecked = numberAfter("the same run reaches", await student.text(".scene-bar"));
  await student.press("Try again");
  await student.click("Kai");
  assert.deepEqual(await student.chips("Your removals"), ["Jo", "Kai"]);
  await student.press("See my score");
  assert.match(await student.verdict(), /You matched it/);
  const run = await student.text(".scene-bar");
  assert.equal(numberAfter("the same run reaches", run), unchecked);
  assert.ok(numberAfter("This run reaches", run) <= unchecked - 8, run);

  await teacher.field("Codes").fill(await handIn(student, "Hand in", "Zed"));
  await teacher.press("Show the results");
  const [marks] = csvParse(String(await teacher.download("Download the homework as CSV")).trim());
  assert.deepEqual([marks.name, marks.tries, marks.bestRemovals], ["Zed", "2", "Jo; Kai"]);
  assert.equal(marks.best, marks.solver);
  assert.ok(Number(marks.first) < marks.best / 2);

  await teacher.check("A round");
  assert.equal(await teacher.field("Rule").inputValue(), "race");
  assert.match(await teacher.field("Puzzle link").inputValue(), /#p=1\./);
});
