// A quick look at the page in a real browser. page.test.mjs has the full flows.
import assert from "node:assert/strict";
import { flow } from "./support/page.mjs";

flow("the page opens, draws its network, solves, and shows every screen", async (visit) => {
  const user = await visit();
  assert.ok(await user.node("Valjean").isVisible());
  await user.press("Solve");
  assert.match(await user.verdict(), /^The solver’s 3 seeds win .* of the best possible/);
  for (const screen of ["game", "lessons", "draw", "class", "experiment"]) {
    await user.go(`#${screen}`);
    assert.notEqual(await user.text("main"), "", screen);
    assert.equal(await user.page.getByRole("alert").count(), 0, screen);
  }
});
