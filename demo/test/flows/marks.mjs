// A student's work reaches the teacher whole, and as that student's.
import assert from "node:assert/strict";
import { contentOf, handIn, homeworkOn, openLink, tryPlan } from "../support/class.mjs";
import { flow, keepNotices } from "../support/page.mjs";

const florence = await homeworkOn("florentine", 3, ["Medici"]);
const lastWeek = await homeworkOn("lesMiserables", 1, ["Valjean"]);
const poor = ["Acciaiuoli", "Ginori", "Lamberteschi"];
const better = ["Albizzi", "Guadagni", "Strozzi"];

async function answer(student, lesson, choice) {
  await student.go(`#lessons/${lesson}`);
  await student.press(choice);
}

/** The number of lesson answers and of tries in a student's code. */
async function amounts(student, nickname) {
  const { answers, count } = contentOf(await handIn(student, "Hand in", nickname));
  return [answers.length, count];
}

flow(
  "answers from any tab are handed in, and outlive a puzzle's file and a teacher's link",
  async (visit) => {
    const teacher = await visit();
    await answer(teacher, "ties", "You");
    await teacher.go("#explore");
    await teacher.press("Share");
    const shared = new URL(await teacher.field("Link").inputValue()).hash;

    const homework = await visit(florence.link);
    const lessons = await homework.newTab();
    await answer(lessons, "hubs", "Ben");
    await homework.catchUpWith(lessons);
    await tryPlan(homework, poor);
    assert.deepEqual(await amounts(homework, "Zoë"), [1, 1]);

    await openLink(lessons, shared);
    await lessons.find("Napoleon");
    await lessons.dropPuzzle(florence.file);
    await lessons.go("#explore");
    assert.ok(
      (await lessons.chips("Seeds: You")).includes("Napoleon"),
      "a puzzle's file changes only the game",
    );
    const later = await lessons.newTab("#lessons");
    assert.deepEqual(await amounts(later, "Zoë"), [1, 1]);
  },
);

flow("free play does not touch homework on the same level", async (visit) => {
  const student = await visit("#game");
  await tryPlan(student, poor);
  await student.press("Show the solver’s seeds");
  await openLink(student, florence.link);
  await tryPlan(student, better);
  assert.ok(await student.button("Show the solver’s seeds").isVisible());
  const { count, tries, sawSolver } = contentOf(await handIn(student, "Hand in", "Zoë"));
  assert.deepEqual([count, tries[0].map((node) => florence.key.nodes[node]), sawSolver], [1, better, false]);
});

flow("the solver's seeds, seen in an earlier release's free play, drop no homework try", async (visit) => {
  const value = JSON.stringify({ [florence.key.mark]: { count: 0, kept: [], sawSolver: true } });
  const storage = { localStorage: [{ name: "crosscurrent:/site/:tries 1", value }] };
  const student = await visit("#game", { storage });
  await tryPlan(student, poor);
  assert.ok(await student.button("Show the solver’s seeds").isHidden(), "free play remembers it");
  await openLink(student, florence.link);
  await tryPlan(student, better);
  assert.deepEqual(await amounts(student, "Zoë"), [0, 1]);
});

flow("a quoted code does not undo later work, and last week's puzzle costs no answers", async (visit) => {
  const student = await visit(florence.link);
  await tryPlan(student, poor);
  const first = await handIn(student, "Hand in", "Zoë");
  await tryPlan(student, better);
  const second = await handIn(student, "Hand in", "Zoë");

  const late = await visit(lastWeek.link);
  await tryPlan(late, ["Marius"]);
  await answer(late, "hubs", "Ada");
  await late.go("#lessons");
  const stale = await handIn(late, "Hand in", "Tim");

  const teacher = await visit("#class");
  await teacher.dropPuzzle(florence.file);
  await teacher.field("Codes").fill(`${second}\n\nOn Monday Zoë wrote:\n> ${first}\n${stale}`);
  await teacher.press("Show the results");
  assert.equal(await teacher.text(".tally"), "2 codes count, 1 skipped");
  assert.match(
    await teacher.text(".skipped"),
    /Tim: It is for another puzzle\. Only its lesson answers count/,
  );
  const [, firstTry, bestTry] = /Zoë\s+2\s+(\d+)%\s+(\d+)%\s+Tim\s+1 of 1\s*$/.exec(
    await teacher.text(".homework"),
  );
  assert.ok(Number(bestTry) > Number(firstTry));
});

flow("the next person at a computer inherits no work, and Undo brings it back", async (visit) => {
  const user = await visit(florence.link, { prepare: keepNotices });
  await tryPlan(user, poor);
  await answer(user, "hubs", "Ben");
  await user.go("#game");
  const code = await handIn(user, "Hand in", "Zoë");
  const teacher = await user.newTab("#class");
  await teacher.field("Codes").fill(code);
  await user.catchUpWith(teacher);

  await user.press("Share");
  await user.press("Start over");
  await teacher.catchUpWith(user);
  assert.equal(await teacher.field("Codes").inputValue(), "");
  await user.press("Undo");
  await teacher.catchUpWith(user);
  assert.equal(await teacher.field("Codes").inputValue(), code);
  assert.equal(await handIn(user, "Hand in", "Zoë"), code);

  await user.press("I am someone else");
  assert.deepEqual(await user.chips("Your seeds"), []);
  await tryPlan(user, better);
  assert.deepEqual(await amounts(user, "Tim"), [0, 1]);

  await user.press("Share");
  await user.press("Start over");
  await openLink(user, florence.link);
  await tryPlan(user, poor);
  await user.press("Hand in");
  assert.equal(await user.field("Nickname").inputValue(), "");
  await user.press("Close");
  assert.deepEqual(await amounts(user, "Al"), [0, 1]);
});
