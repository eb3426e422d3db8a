import assert from "node:assert/strict";
import { join } from "node:path";
import axe from "axe-core";
import { roundOf } from "../support/class.mjs";
import { flow } from "../support/page.mjs";

/** No serious finding, nothing wider than the window, and the screen's main button in sight. */
async function inspect({ page }, what) {
  const faults = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"] });
    const found = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    for (const box of document.querySelectorAll("html, .scrolls:not(.wide), dialog")) {
      if (box.scrollWidth > box.clientWidth) found.push(`${box.className || box.tagName} scrolls sideways`);
    }
    const action = document.querySelector(".action")?.getBoundingClientRect();
    if (action && action.bottom > innerHeight + 1) found.push("the main button is out of sight");
    return found;
  });
  assert.deepEqual(faults, [], what);
}

/** A folder for a picture of every screen, to look at. */
const pictures = process.env.CROSSCURRENT_SCREENSHOTS;

const [projector, laptop, phone] = [
  { width: 1920, height: 1080 },
  { width: 1366, height: 768 },
  { width: 390, height: 844 },
];

flow("every screen passes axe and fits, at three sizes, light and dark", async (visit) => {
  const user = await visit("", { prepare: (page) => page.addInitScript(axe.source) });
  const settings = [
    [projector, "dark"],
    [phone, "light"],
    ...(pictures
      ? [
          [projector, "light"],
          [phone, "dark"],
          [laptop, "dark"],
        ]
      : []),
    [laptop, "light"],
  ];
  const inspectAll = async (what) => {
    for (const [size, colorScheme] of settings) {
      await user.page.setViewportSize(size);
      await user.page.emulateMedia({ colorScheme });
      await user.settle();
      if (pictures)
        await user.page.screenshot({ path: join(pictures, `${what}, ${size.width} ${colorScheme}.png`) });
      await inspect(user, `${what}, ${size.width} wide, ${colorScheme}`);
    }
  };
  await inspectAll("explore");
  await user.page.getByRole("button", { name: /^Change the network/ }).click();
  await inspectAll("the networks");
  await user.press("Close");
  await user.follow("Beat the solver");
  for (const node of ["Pazzi", "Ginori", "Strozzi"]) await user.click(node);
  await user.press("See my score");
  await inspectAll("a score");
  await user.follow("Lessons");
  await inspectAll("the lessons");
  await user.follow(/biggest hubs/);
  await user.press("Ada");
  await inspectAll("a lesson");
  await user.follow("Experiment");
  await user.page.getByText("Sweeps, accuracy").click();
  await user.check("Add your own plan, from Explore");
  await inspectAll("an experiment");

  await user.go("#draw");
  await user.click("Myriel");
  await user.enter("Name", "A name that is as long as a name can be");
  await inspectAll("the sheet");
  await user.press("Done");
  await inspectAll("a drawing");
  await user.press("Export");
  await inspectAll("the export");
  await user.press("Close");
  await user.press("Share");
  await user.check("For a class");
  await inspectAll("sharing with a class");
  await user.page.getByRole("button", { name: /^Run a class round/ }).click();
  await user.settle();
  const link = await user.field("Puzzle link").inputValue();
  const { board, code } = await roundOf(link);
  const codes = Array.from({ length: 8 }, (_, i) =>
    code(`${"W".repeat(2 * i + 4)} ${i}`, board.loaded.hubs.slice(i, i + 3)),
  );
  await user.field("Codes").fill([...codes, codes[0], codes[1].slice(0, -3)].join("\n"));
  await inspectAll("an invitation");
  await user.press("Show the results");
  for (const view of ["Leaderboard", "All matches", "Most chosen", "The final"]) {
    await user.check(view);
    await inspectAll(view);
  }
  await user.go(new URL(link).hash);
  for (const node of ["Valjean", "Joly", "Marius"]) await user.find(node);
  await inspectAll("a student's round");
  await user.press("Get my code");
  await user.field("Nickname").fill("Ada");
  await inspectAll("a code");
  await user.press("Close");
  await user.follow("Lessons");
  await user.press("Hand in");
  const homework = await user.text(".code");
  await user.press("Close");
  await user.go("#class");
  await user.check("Homework");
  await user.field("Codes").fill(homework);
  await user.press("Show the results");
  await inspectAll("homework");

  await user.press("Show the link");
  await user.choose("Rule", "majority");
  const homeworkLink = await user.field("Puzzle link").inputValue();
  await user.check("A round");
  await user.choose("Rule", "majority");
  const lists = board.loaded.hubs.slice(0, 6).map((_, i, hubs) => `Team ${i + 1}: ${hubs.slice(i, i + 3)}`);
  await user.field("Codes").fill([...lists, "Late: Valjean, Maris, Joly"].join("\n"));
  await inspectAll("lists of seeds");
  await user.press("Show the results");
  for (const view of ["Leaderboard", "All matches", "The final"]) {
    await user.check(view);
    await inspectAll(`${view} by majority`);
  }
  await user.go(new URL(homeworkLink).hash);
  for (const node of ["Valjean", "Joly", "Marius"]) await user.find(node);
  await user.press("See my score");
  await inspectAll("a score by majority");
  await user.choose("Network", "florentine");
  await user.choose("Rule", "outbreak");
  for (const node of ["Medici", "Strozzi"]) await user.find(node);
  await user.press("See my score");
  await inspectAll("a score against an outbreak");

  await user.go("#explore");
  await user.choose("Model", "fixed-threshold");
  await inspectAll("groups that hold out");
  await user.choose("Model", "majority");
  await user.check("The end");
  await inspectAll("the majority rule");
});

flow(
  "the keyboard alone places seeds, reduced motion stills the run, and the theme is kept",
  async (visit) => {
    const user = await visit();
    const { keyboard } = user.page;
    assert.match(await user.text(".picture"), /Round ([1-9]\d*) of \1/, "the run shows its end at once");
    assert.ok(await user.button("Play").isVisible());

    const tabTo = async (selector) => {
      for (let presses = 0; !(await user.page.locator(`${selector}:focus`).count()); presses++) {
        assert.ok(presses < 40, `Tab never reaches ${selector}`);
        await keyboard.press("Tab");
      }
    };
    const before = await user.chips("Seeds: You");
    await tabTo(".picture *");
    await keyboard.press("ArrowLeft");
    await keyboard.press("Enter");
    await user.settle();
    assert.notDeepEqual(await user.chips("Seeds: You"), before);

    await tabTo(".side input");
    await keyboard.press("ArrowDown");
    await tabTo(".search input");
    await keyboard.type("child");
    await keyboard.press("ArrowDown");
    await keyboard.press("Enter");
    assert.ok((await user.chips("Seeds: Rival")).includes("Child2"));

    const paper = () => user.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await paper();
    await user.press("Switch to the dark theme");
    await user.reload();
    assert.notEqual(await paper(), light);
  },
);
