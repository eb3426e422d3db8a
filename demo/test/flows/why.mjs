// Why a seed is in the plan.
import assert from "node:assert/strict";
import { townAndVillage } from "../support/groups.mjs";
import { paste, unfold } from "../support/own-data.mjs";
import { flow, keepNotices, numberAfter } from "../support/page.mjs";

flow(
  "a seed's name tells why it is there, a substitute swaps in, and a click still toggles",
  async (visit) => {
    const user = await visit("", { prepare: keepNotices });
    await paste(user, townAndVillage);
    await user.press("Open the network");
    await user.choose("Model", "independent-cascade");
    await user.enter("Seeds", "2");
    await user.press("Solve");
    await user.press("Why Ben?");
    assert.deepEqual(await user.chips("Seeds: You"), ["Ada", "Ben"]);
    const why = await user.text(".why");
    const near = (figure, truth) => assert.ok(Math.abs(figure - truth) <= 0.2, why);
    near(numberAfter("Alone it wins", why), 5);
    near(numberAfter("the plan loses", why), 5);
    near(numberAfter("Change in score\\s+Cleo\\s+−", why), 2);

    await user.press("Swap in Cleo");
    assert.match(await user.verdict(), /^Your 2 seeds reach 9\.0/);
    assert.match(await user.text(".why"), /^Why Cleo\?.*Ben\s+\+/s);
    await user.press("Undo");
    assert.deepEqual(await user.chips("Seeds: You"), ["Ada", "Ben"]);

    await user.click("Dev");
    await user.press("Why Dev?");
    assert.match(await user.text(".why"), /the plan loses nothing/);
    await user.click("Dev");
    assert.equal(await user.page.locator(".why").count(), 0);
    await unfold(user, "Who counts, what it costs, by when");
    await user.check("Keep my seeds for free, and add more");
    await user.press("Why Ada?");
    assert.match(await user.text(".why"), /You keep this seed/);
  },
);

flow("a seed is explained under every model that has seeds", async (visit) => {
  const user = await visit();
  assert.equal(await user.button("Why Marius?").count(), 0);
  await user.click("Valjean");
  await user.press("Why Marius?");
  const rivalled = ["competitive", "multi-cascade", "benefit", "fixed-threshold", "majority"];
  for (const model of [...rivalled, "cumulative", "linear-threshold"]) {
    await user.choose("Model", model);
    assert.match(await user.text(".why"), /Alone it (wins|loses) \d.*Best in its place/s, model);
  }
  await user.choose("Model", "containment");
  assert.equal(await user.page.locator(".why").count(), 0);
});
