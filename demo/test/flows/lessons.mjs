import assert from "node:assert/strict";
import { flow, numberAfter } from "../support/page.mjs";

flow("every lesson asks first, then explains, and leads to the next", async (visit) => {
  const user = await visit("#lessons");
  const titles = await user.page.locator(".card h2").allInnerTexts();
  assert.equal(titles.length, 15);
  await user.follow(titles[0]);
  const rulings = new Set();
  for (const title of titles) {
    assert.equal(await user.text("h1"), title);
    for (let more = true; more; ) {
      assert.equal(await user.text(".finding"), "", "nothing is given away before the prediction");
      assert.ok(await user.button("Predict to go on").isDisabled());
      await user.page.locator(".choices button").first().click();
      rulings.add((await user.text(".ruling small")).split(/[:.]/)[0]);
      assert.doesNotMatch(await user.text(".finding"), /NaN|undefined|\*/);
      more = await user.button("Next question").isVisible();
      if (more) await user.press("Next question");
    }
    await user.follow(/Next lesson|Now beat the solver/);
  }
  assert.deepEqual([...rulings].sort(), ["Just as you predicted", "You predicted"]);
  assert.match(user.page.url(), /#game$/);

  await user.page.goBack();
  await user.reload();
  assert.match(await user.text(".finding"), /The best total can leave a group with nothing/);
  await user.follow("Lessons");
  assert.equal(await user.page.locator(".done").count(), 15);
  await user.press("Clear the answers");
  assert.equal(await user.page.locator(".done").count(), 0);
});

flow("reverse sampling is animated, set by set, up to the counts that the text gives", async (visit) => {
  const user = await visit("#lessons/sampling", { reducedMotion: "no-preference" });
  await user.button("They are equally likely").click();
  await user.page.getByText(/^Set [2-5]: Jo/).waitFor();
  await user.press("Skip to the end");
  await user.press("Next question");
  await user.button("Ada, with two arrows").click();
  await user.press("Skip to the end");
  const count = numberAfter("Ada", await user.text(".scores"));
  assert.match(
    await user.page.locator(".picture").textContent(),
    new RegExp(String(count).replace(/(...)$/, ",?$1")),
  );
});
