// Plays seeded random sequences of real actions in two tabs, against a model of the student's work.
// CROSSCURRENT_SEQUENCES=7,8,9 plays other seeds.
import fc from "fast-check";
import { homeworkOn } from "../support/class.mjs";
import { flow, keepNotices } from "../support/page.mjs";
import { actions } from "../support/sequences/actions.mjs";
import { checkDrawings, checkFigures, checkWork } from "../support/sequences/checks.mjs";
import { Work } from "../support/sequences/model.mjs";

const seeds = (process.env.CROSSCURRENT_SEQUENCES ?? "1,2").split(",").map(Number);
const steps = 32;

// The first is also a level of free play. Each has fewer plans than a code holds, so none may be missing from it.
const homework = [
  {
    ...(await homeworkOn("florentine", 3, ["Medici"])),
    plans: [
      ["Acciaiuoli", "Ginori", "Pazzi"],
      ["Albizzi", "Guadagni", "Strozzi"],
      ["Bischeri", "Pazzi", "Ridolfi"],
    ],
  },
  { ...(await homeworkOn("lesMiserables", 1, ["Valjean"])), plans: [["Marius"], ["Myriel"], ["Cosette"]] },
];

/** Gives a function that picks an item of a list, the same ones in turn for a seed. */
function picker(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 10 * steps });
  return (items) => items[numbers.pop() % items.length];
}

/** An action that has not been played yet is far likelier, so that a short sequence has most of them. */
async function nextAction(tab, world) {
  const lots = [];
  for (const [name, { weight = 1, when }] of Object.entries(actions)) {
    if (when && !(await when(tab, world))) continue;
    const isNew = !world.trail.some((step) => step.endsWith(name));
    lots.push(...Array(isNew ? 5 * weight : weight).fill(name));
  }
  return world.pick(lots);
}

const noticeOn = async ({ user }) => String(await user.page.locator(".notice p").allInnerTexts());

async function play(tabs, world) {
  let tab = tabs[0];
  for (let step = 0; step < steps; step++) {
    const previous = tab;
    tab = world.pick([tab, tab, ...tabs]);
    if (tab !== previous) await tab.user.catchUpWith(previous.user);
    const name = await nextAction(tab, world);
    world.trail.push(`tab ${tabs.indexOf(tab) + 1}: ${name}`);
    const notice = await noticeOn(tab);
    const undo = await actions[name].run(tab, world);
    await tab.user.settle();
    // An Undo is on offer for as long as its notice.
    if (undo || notice !== (await noticeOn(tab))) tab.undo = undo;
    await checkFigures(tab.user, world);
  }

  world.trail.push("look in the last tab, and in a new one");
  for (const user of [tab.user, await tab.user.newTab()]) {
    await checkWork(user, world.work);
    await checkDrawings(user, world.drawings);
  }
}

for (const seed of seeds) {
  flow(`sequence ${seed} loses no work, and shows only the figures of the plan on show`, async (visit, t) => {
    const first = await visit("", { prepare: keepNotices });
    const tabs = [{ user: first }, { user: await first.newTab() }];
    const world = { pick: picker(seed), work: new Work(), homework, saved: [], drawings: [], trail: [] };
    try {
      await play(tabs, world);
    } finally {
      t.diagnostic(world.trail.join("; "));
    }
  });
}
