import assert from "node:assert/strict";
import { flow, numberAfter } from "../support/page.mjs";

flow("the first screen says what to do, with no more controls than a newcomer needs", async (visit) => {
  const user = await visit();
  assert.match(await user.text(".welcome"), /race to win people over.*press Solve/);
  const controls = user.page.locator(":is(a, button, input, select, summary):visible");
  assert.ok((await controls.count()) <= 36, `${await controls.count()}`);

  await user.choose("Link chance", "same");
  await user.field("Each link").focus();
  await user.page.keyboard.press("Home");
  await user.settle();
  assert.match(await user.verdict(), /^Your 3 seeds win 3\.0 of 77/);
  assert.equal(await user.page.locator("input:focus").count(), 1, "the slider keeps the focus");
  await user.follow(/lesson 1/);
  assert.equal(await user.text("h1"), "How a cascade spreads");
});

flow("arrows, Space and a clicker step through the lessons", async (visit) => {
  const user = await visit("#lessons");
  const place = async (...keys) => {
    for (const key of keys) {
      await user.page.keyboard.press(key);
      await user.settle();
    }
    const [, lesson, question] = /(\d+) of 15.*question (\d)/is.exec(await user.text("main"));
    return `${lesson}.${question}${(await user.text(".finding")) ? " answered" : ""}`;
  };
  assert.equal(await place("PageDown"), "1.1");
  assert.equal(await place("Space"), "1.1 answered");
  await user.press("Another run");
  await user.click("Gus");
  assert.equal(await place("ArrowRight"), "1.2");
  assert.equal(await place("b"), "1.2 answered");
  assert.match(await user.text(".ruling"), /Just as you predicted/);
  assert.equal(await place("PageDown", "PageDown", "Space"), "2.1");
  assert.equal(await place("ArrowRight", "ArrowLeft"), "2.1");
  assert.equal(await place("PageUp"), "1.3");
  assert.deepEqual(JSON.parse(await user.save()).lessons.answers, [["cascade/1", 1]]);
});

flow("each lesson opens in Explore, which gives the lesson's own figure", async (visit) => {
  const user = await visit();
  // The presses from the lesson's start, and the value by arithmetic.
  const cases = {
    cascade: [1, 1 + 1.5 + 0.25 + 0.125 + 1.5 * (1 - 0.75 ** 2)],
    hubs: [1, 5.8],
    ties: [3, 4 + 6 / 3],
    sampling: [3, 1 + 1.6 + 6 * 0.64],
    hurts: [1, 8],
    overlap: [1, 10 + 3 * 8],
    discounts: [1, 0.75 * (2 + 8 * 0.8)],
    exposure: [3, 7],
    price: [1, 3 + 6 * 0.8],
    answers: [1, 6],
    clusters: [3, 10],
    bridges: [1, 12],
    turning: [5, 3],
  };
  for (const [id, [presses, value]] of Object.entries(cases)) {
    await user.go(`#lessons/${id}`);
    for (let i = 0; i < presses; i++) await user.page.keyboard.press("PageDown").then(() => user.settle());
    await user.press("Open this in Explore");
    const verdict = await user.verdict();
    assert.ok(
      Math.abs(numberAfter("(?:win|reach|earn|convince)", verdict) / value - 1) < 0.03,
      `${id}, ${value}: ${verdict}`,
    );
  }
});

flow("Explore is offered only for a question that it can ask", async (visit) => {
  const user = await visit("#lessons/answers");
  for (const choice of ["Ada", "The rival"]) {
    assert.ok(await user.button("Open this in Explore").isVisible());
    await user.press(choice);
    await user.press("Next question");
  }
  assert.ok(await user.button("Open this in Explore").isHidden());
});

/** Goes through the lessons with a clicker. Gives the number of presses that each closing line took to be whole on show. */
async function pressesToClosingLines(user) {
  const closingLine = () => {
    const [line, buttons] = [".moral", ".action"].map((part) =>
      document.querySelector(part)?.getBoundingClientRect(),
    );
    return (
      line && { title: document.querySelector("h1").textContent, isWhole: line.bottom <= buttons.top + 1 }
    );
  };
  const presses = new Map();
  const seen = new Set();
  while (!user.page.url().endsWith("#game")) {
    await user.page.keyboard.press("PageDown");
    await user.settle();
    const { title, isWhole } = (await user.page.evaluate(closingLine)) ?? {};
    if (title && !seen.has(title)) presses.set(title, (presses.get(title) ?? 0) + Number(!isWhole));
    if (isWhole) seen.add(title);
  }
  assert.deepEqual([...seen], [...presses.keys()], "no closing line is passed over");
  return [...presses.values()];
}

flow(
  "every closing line fits a laptop's window, and a clicker scrolls to it in a smaller one",
  async (visit) => {
    const user = await visit("#lessons", { viewport: { width: 1366, height: 650 } });
    assert.deepEqual(await pressesToClosingLines(user), Array(15).fill(0));
    for (const width of [1024, 800]) {
      await user.page.setViewportSize({ width, height: 480 });
      await user.go("#lessons/answers");
      assert.ok((await pressesToClosingLines(user))[0] > 0);
      await user.go("#lessons");
    }
  },
);
