// What a student may do next. Each action gets the tab and the world, acts on the page, and keeps the model in step.
// One that offers an Undo of the student's work returns the model's side of it.
import assert from "node:assert/strict";
import { openLink, tryPlan } from "../class.mjs";
import { numberAfter } from "../visitor.mjs";
import { checkDrawings, checkWork, openNetworks, planOnShow, village } from "./checks.mjs";

const lessons = ["cascade", "hubs", "ties", "sampling", "hurts", "overlap", "discounts", "exposure"];

const offers =
  (button) =>
  ({ user }) =>
    user.button(button).isVisible();
const inExplore = ({ user }) => user.page.locator("main.explore").isVisible();

async function clickAnyNode(user, { pick }) {
  const nodes = await user.page
    .locator(".picture [data-node]")
    .evaluateAll((all) => all.map((node) => node.dataset.node));
  await user.find(pick(nodes.sort()));
}

const undoButton = ({ user }) => user.page.locator(".notice").getByRole("button", { name: "Undo" });

async function pressUndo(tab) {
  await undoButton(tab).click();
  await tab.user.settle();
  return tab.undo?.();
}

const schoolwork = {
  "answer a question": {
    weight: 4,
    async run({ user }, { pick, work }) {
      const lesson = pick(lessons);
      await user.go("#lessons");
      await user.go(`#lessons/${lesson}`);
      const choices = user.page.locator(".choices button");
      const isOpen = !work.answers.has(`${lesson}/0`);
      assert.equal((await choices.count()) > 0, isOpen);
      if (!isOpen) return;
      const choice = pick([0, 1]);
      await choices.nth(choice).click();
      work.answers.set(`${lesson}/0`, choice);
    },
  },
  "try homework": {
    weight: 3,
    async run({ user }, world) {
      const homework = world.pick(world.homework);
      await (world.pick([true, false]) ? openLink(user, homework.link) : user.dropPuzzle(homework.file));
      const plan = world.pick(homework.plans);
      await tryPlan(user, plan);
      world.work.noteTry(homework, plan);
    },
  },
  "see the solver's seeds in free play": {
    async run({ user }, { pick, homework }) {
      await user.go("#game");
      await user.choose("Network", "florentine");
      await tryPlan(user, pick(homework[0].plans));
      if (await user.button("Show the solver’s seeds").isVisible())
        await user.press("Show the solver’s seeds");
    },
  },
  "hand in": { weight: 2, run: ({ user }, { work }) => checkWork(user, work) },
};

const planning = {
  "go to Explore": {
    weight: 5,
    when: async (tab) => !(await inExplore(tab)),
    run: ({ user }) => user.go("#explore"),
  },
  "move a seed": {
    weight: 3,
    when: inExplore,
    async run({ user }, world) {
      await user.check(world.pick(["You", "You", "Rival"]));
      await clickAnyNode(user, world);
    },
  },
  "change the tie rule": {
    when: inExplore,
    run: ({ user }, { pick }) => user.choose("Ties go to", pick(["wave", "distance", "campaign-oblivious"])),
  },
  solve: { weight: 3, when: offers("Solve"), run: ({ user }) => user.press("Solve") },
  "solve, and remove a seed before it ends": {
    weight: 2,
    when: async (tab) => (await inExplore(tab)) && (await tab.user.chips("Seeds: You")).length > 0,
    async run({ user }) {
      const seeds = await user.chips("Seeds: You");
      // Both in one task, so that the solver cannot finish in between.
      await user.button("Solve").evaluate((solve) => {
        solve.click();
        document.querySelector(".chip > button").click();
      });
      await user.settle();
      assert.deepEqual(await user.chips("Seeds: You"), seeds.slice(1));
    },
  },
  "find out": { weight: 2, when: offers("Find out"), run: ({ user }) => user.press("Find out") },
  "let the rival answer": {
    weight: 2,
    when: offers("Let the rival answer"),
    run: ({ user }) => user.press("Let the rival answer"),
  },
  "bring the plan back": {
    weight: 4,
    when: offers("Bring it back"),
    async run({ user }) {
      const promised = await user.text(".own-plan >> nth=0");
      await user.press("Bring it back");
      if (promised.includes("scored"))
        assert.equal(numberAfter("seeds? win", await user.verdict()), numberAfter("scored", promised));
    },
  },
  "measure the plan in Experiment": {
    when: inExplore,
    async run({ user }) {
      const { graph, seeds, market } = await planOnShow(user);
      if (!graph || seeds.length === 0) return;
      await user.experimentUpTo(1);
      const own = user.field("Add your own plan, from Explore");
      if (await own.isHidden()) await user.page.getByText("Sweeps, accuracy").click();
      await user.check("Add your own plan, from Explore");
      // The experiment has samples of its own, so the two scores agree only within their intervals.
      const { value, interval } = await graph.evaluate({ ...market, seeds });
      const row = /your plan\s+(\S+)\s+(\S+) to (\S+)/.exec(await user.text(".results"));
      const [shown, low, high] = row.slice(1).map(Number);
      assert.ok(
        Math.abs(shown - value) <= high - low + interval[1] - interval[0] + 0.1,
        `${value}: ${row[0]}`,
      );
    },
  },
};

const drawing = {
  draw: {
    weight: 2,
    // The page keeps ten.
    when: async (tab, { drawings }) => drawings.length < 10 && (await inExplore(tab)),
    async run({ user }, { drawings }) {
      await openNetworks(user);
      await user.press("Blank sheet");
      const people = 2 + drawings.length;
      for (let i = 0; i < people; i++) {
        await user.page.mouse.click(150 + 110 * (i % 6), 330 + 90 * Math.floor(i / 6));
        await user.settle();
      }
      drawings.push(people);
    },
  },
  "edit another network, and take that back": {
    when: async (tab) => (await inExplore(tab)) && (await planOnShow(tab.user)).graph,
    async run({ user }) {
      await openNetworks(user);
      await user.press("Edit this network");
      for (const key of ["n", "Control+z"]) {
        await user.page.getByRole("application").press(key);
        await user.settle();
      }
    },
  },
  "go back to a drawing": {
    when: (_, { drawings }) => drawings.length > 0,
    run: ({ user }, { drawings }) => checkDrawings(user, drawings),
  },
};

const opening = {
  reload: { weight: 2, run: ({ user }) => user.reload() },
  "drop a network": {
    async run({ user }) {
      await user.go("#explore");
      await user.drop(village.name, village.text);
      await user.press("Done");
    },
  },
  "share and save": {
    weight: 2,
    async run({ user }, world) {
      await user.press("Share");
      await user.check("Everything");
      const link = new URL(await user.field("Link").inputValue()).hash;
      const file = await user.download("Save as a file");
      await user.press("Close");
      world.saved.push({ link, file, answers: new Map(world.work.answers) });
    },
  },
  "open a shared link": {
    weight: 2,
    when: (_, { saved }) => saved.length > 0,
    run: ({ user }, { pick, saved }) => openLink(user, pick(saved).link),
  },
  "open a saved file": {
    weight: 2,
    when: (_, { saved }) => saved.length > 0,
    async run({ user }, world) {
      const { file, answers } = world.pick(world.saved);
      // A new name tells the page's answer to this file from its answer to the last.
      await user.drop(`saved-${world.trail.length}.json`, file);
      return world.work.adopt(answers);
    },
  },
  "start over": {
    async run({ user }, { work }) {
      await checkWork(user, work);
      await user.press("Share");
      await user.press("Start over");
      return work.clear();
    },
  },
  undo: { weight: 4, when: async (tab) => !tab.undo && (await undoButton(tab).isVisible()), run: pressUndo },
  "undo a change to the work": { weight: 12, when: (tab) => tab.undo, run: pressUndo },
};

export const actions = { ...schoolwork, ...planning, ...drawing, ...opening };
