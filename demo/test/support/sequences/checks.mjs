// What must hold whatever was done: the work is all there, and each figure is that of the plan on show.
import assert from "node:assert/strict";
import { contentOf, handIn, source } from "../class.mjs";
import { numberAfter } from "../visitor.mjs";

export const village = {
  name: "village.csv",
  text: "source,target\nAl,Bo\nAl,Cy\nBo,Di\nCy,Di\nDi,Ed\nEd,Flo\nFlo,Al\nFlo,Gil\n",
};

const graphs = {
  "Les Misérables": await source.graphOf({ kind: "dataset", name: "lesMiserables" }),
  [village.name]: await (await source.engine()).loadGraph(village.text),
};

export const openNetworks = (user) => user.page.getByRole("button", { name: /^Change the network/ }).click();

const assertShows = (shown, value, text) => assert.ok(Math.abs(shown - value) < 0.0501, `${value}: ${text}`);

/** The question that Explore's controls show, and its graph. A drawing has none here. */
export async function planOnShow(user) {
  const graph = graphs[await user.text(".network-title span")];
  const [seeds, rival] = [await user.chips("Seeds: You"), await user.chips("Seeds: Rival")];
  const rule = await user.field("Ties go to").inputValue();
  return { graph, seeds, market: { model: "competitive", rule, rival } };
}

async function checkExplore(user) {
  const { graph, seeds, market } = await planOnShow(user);
  const verdict = await user.verdict();
  if (seeds.length === 0) return assert.match(verdict, /^Click a node/);
  if (!graph) return;
  const { value, campaigns } = await graph.evaluate({ ...market, seeds });
  assert.equal(numberAfter("", verdict), seeds.length, verdict);
  assertShows(numberAfter("seeds? win", verdict), value, verdict);
  if (market.rival.length > 0) assertShows(numberAfter("rival wins", verdict), campaigns[1], verdict);

  // Any plan of the same size shows how good the best is at least. The margin is for the noise of two scores.
  if (verdict.includes("best possible") && seeds.length + market.rival.length < graph.nodeCount) {
    const claimed = verdict.includes("at least") ? numberAfter("at least", verdict) / 100 : 1;
    const other = await graph.solve({ ...market, k: seeds.length });
    assert.ok(claimed <= value / other.value + 0.05, `${other.value}: ${verdict}`);
  }

  const story = (await user.page.locator(".answer").allInnerTexts()).join();
  if (story.includes("cost you")) {
    const left = numberAfter("Before:", story) - numberAfter("cost you", story);
    assertShows(left, value, story);
  }
}

async function checkGame(user, { homework }) {
  const verdict = await user.verdict();
  if (!verdict.startsWith("You win")) return;
  const seeds = (await user.text(".score small >> nth=0")).split(/, | and /);
  const { loaded, rival } = homework.find(({ board }) => board.loaded.has(seeds[0])).board;
  const { value } = await loaded.graph.evaluate({ model: "competitive", rival, seeds });
  assertShows(numberAfter("You win", verdict), value, verdict);
  assertShows(numberAfter("You", await user.text(".scores")), value, verdict);
}

export async function checkFigures(user, world) {
  if (await user.page.locator("main.explore").isVisible()) await checkExplore(user);
  else if (await user.page.locator("main.game").isVisible()) await checkGame(user, world);
}

/** Reads the work out of the code that the student would hand in. */
export async function checkWork(user, { answers, tries, lastHomework }) {
  await user.go("#lessons");
  const plans = tries.get(lastHomework) ?? [];
  if (answers.size === 0 && plans.length === 0) return assert.ok(await user.button("Hand in").isHidden());
  const code = contentOf(await handIn(user, "Hand in", "Zoë"));
  assert.deepEqual(new Map(code.answers), answers);
  assert.equal(code.count, plans.length);
  const handedIn = code.tries.map((plan) => plan.map((node) => lastHomework.key.nodes[node]));
  assert.deepEqual(handedIn[0], plans[0]);
  assert.deepEqual(new Set(handedIn.map(String)), new Set(plans.map(String)));
}

/** Every drawing is on show or on offer, in any tab. Each is known by its number of people. */
export async function checkDrawings(user, drawings) {
  await user.go("#explore");
  const found = [await user.text(".network-title")];
  await openNetworks(user);
  await user.settle();
  found.push(...(await user.field("Earlier drawings").locator("option").allTextContents()));
  const isOffered = await user.button("Your last drawing").isVisible();
  await user.press(isOffered ? "Your last drawing" : "Close");
  found.push(await user.text(".network-title"));
  for (const people of drawings)
    assert.match(found.join("; "), new RegExp(`\\b${people} (nodes|people), 0 links`));
}
