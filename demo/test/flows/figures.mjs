// What the page says of a plan agrees with the figures beside it.
import assert from "node:assert/strict";
import { flow, numberAfter } from "../support/page.mjs";

const unfold = (user, summary) => user.page.getByText(summary).click();
const ourFigure = async (user) => numberAfter("seeds? (?:win|keep)", await user.verdict());
const tenths = (value) => Math.round(10 * value);

flow("a proof says which plans it measured against when seeds are kept", async (visit) => {
  const user = await visit();
  await unfold(user, "Who counts");
  const own = await ourFigure(user);
  await user.press("Solve");
  const best = await ourFigure(user);
  await user.press("Bring it back");
  await user.check("Keep my seeds for free, and add more");
  await user.press("Find out");
  assert.ok(numberAfter("at least", await user.verdict()) <= (100 * own) / best + 1, await user.verdict());
  await user.press("Solve");
  assert.match(await user.verdict(), /best possible with your 3 kept seeds/);
  await user.experimentUpTo(1);
  assert.match(await user.text(".stage"), /Every plan also has your 3 kept seeds/);
});

flow("Solve gets as many seeds as the plan has taken, unless it is given fewer", async (visit) => {
  const user = await visit();
  await user.click("Valjean");
  await user.click("Napoleon");
  await user.press("Remove Napoleon");
  assert.equal(await user.field("Seeds").inputValue(), "4");
  const own = await ourFigure(user);
  await user.press("Solve");
  assert.match(await user.verdict(), /^The solver’s 4 seeds/);
  assert.ok((await ourFigure(user)) >= own);

  await user.press("Bring it back");
  await user.enter("Seeds", "2");
  await user.press("Solve");
  assert.match(
    await user.text(".own-plan >> nth=0"),
    new RegExp(`4 seeds, over budget, scored ${own.toFixed(1)}`),
  );
});

flow("discounts spend what the headline calls their price", async (visit) => {
  const user = await visit();
  await user.choose("Model", "lattice");
  await unfold(user, "Who counts");
  await user.choose("A seed’s price", { label: "1, plus 1 for each link" });
  await user.click("Valjean");
  const spent = numberAfter("Spent:", await user.text(".panel"));
  assert.equal(spent, numberAfter("a price of", await user.verdict()));
  assert.ok(Number(await user.field("Budget").inputValue()) >= spent);
});

flow("the rival's answer is told in the headline's own figures", async (visit) => {
  const user = await visit();
  const headline = async () =>
    [await ourFigure(user), numberAfter("rival wins", await user.verdict())].map(tenths);
  const answerAgrees = async (ours) => {
    const before = await headline();
    await user.press("Let the rival answer");
    const after = await headline();
    const story = await user.text(".answer span");
    const told = [numberAfter(ours, story), numberAfter("the rival", story)].map(tenths);
    assert.deepEqual(told, [Math.abs(after[0] - before[0]), Math.abs(after[1] - before[1])], story);
    const earlier = story
      .split("Before:")[1]
      .match(/\d+\.\d/g)
      .map(tenths);
    assert.deepEqual(earlier, before, story);
    await user.press("Move it back");
  };
  await user.click("Napoleon");
  await answerAgrees("cost you");
  await unfold(user, "More settings");
  await user.choose("Goal", "block");
  await answerAgrees("You keep");

  await user.choose("Goal", "win");
  await unfold(user, "Who counts");
  await user.choose("A node’s worth", { label: "1, plus 1 for each link" });
  await answerAgrees("cost you");
});

flow("Experiment scores the list on show, and leaves Explore alone", async (visit) => {
  const user = await visit();
  await user.experimentUpTo(1);
  await unfold(user, "Sweeps, accuracy");
  await user.check("Add your own plan, from Explore");
  const type = async (text) => {
    await user.field("Your plan’s seeds").fill(text);
    await user.settle();
    return user.text(".results");
  };
  assert.ok(numberAfter("your plan", await type("napoleon")) < 3);
  await user.reload();
  assert.equal(await user.field("Your plan’s seeds").inputValue(), "Napoleon");
  assert.doesNotMatch(await type("Napoleon, Nobody"), /your plan/);
  assert.match(await user.problem(), /left out.*no node called "Nobody"/);
  assert.doesNotMatch(await type("Javert, Valjean"), /your plan/);
  assert.match(await user.problem(), /left out.*The rival holds Javert/);
  await user.press("Use the plan from Explore");
  assert.ok(numberAfter("your plan", await user.text(".results")) > 10);

  await user.follow("Explore");
  assert.deepEqual(await user.chips("Seeds: You"), ["Marius", "Fantine", "Enjolras"]);
  assert.deepEqual(await user.chips("Seeds: Rival"), ["Javert", "Thenardier", "Myriel"]);
});

/** Serves the real library, with an engine that has little memory. */
const withLittleMemory = (page) =>
  page.route(/assets\/index\.js$/, (route) =>
    route.fulfill({
      contentType: "text/javascript",
      body: `import * as real from "./index.js?real"; export * from "./index.js?real";
        export const createEngine = (options) => real.createEngine({ ...options, workers: 1, memoryLimit: 2 ** 21 });`,
    }),
  );

flow("Experiment marks the searches that the memory limit ended", async (visit) => {
  const user = await visit("", { prepare: withLittleMemory });
  await user.experimentUpTo(2);
  await unfold(user, "Sweeps, accuracy");
  await user.choose("Accuracy", "fine");
  const marked = (await user.text(".results")).match(/†/g);
  assert.match(await user.text(".stopped"), new RegExp(`^The memory limit ended ${marked?.length} search`));
});

flow(
  "a double-click presses one button, and an impossible question names the page's control",
  async (visit) => {
    const user = await visit();
    await user.button("Solve").dblclick();
    await user.settle();
    assert.match(await user.verdict(), /^The solver’s 3 seeds/);
    await user.button("One more").dblclick();
    assert.equal(await user.field("Seeds").inputValue(), "5", "a button that stays counts both clicks");

    await unfold(user, "Who counts");
    await user.check("Find the cheapest plan that is enough");
    await user.enter("At least", "500");
    await user.press("Solve");
    assert.match(await user.problem(), /“At least” is 500, .* Lower it\.$/m);

    await user.follow("Beat the solver");
    for (const node of ["Albizzi", "Guadagni", "Strozzi"]) await user.click(node);
    await user.button("See my score").dblclick({ position: { x: 20, y: 10 } });
    await user.settle();
    assert.match(await user.verdict(), /^You win/);
  },
);
