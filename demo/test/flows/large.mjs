import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { sharedPath, withoutShared } from "../../../jsapi/test/support/shared.mjs";
import { flow, numberAfter } from "../support/page.mjs";

flow(
  "NetHEPT is dropped in, drawn and solved, and the page answers while a solve runs",
  async (visit) => {
    const user = await visit();
    await user.choose("Model", "independent-cascade");
    await user.drop("nethept.txt.gz", readFileSync(sharedPath("data/nethept-imm.txt.gz")));
    assert.match(await user.text("dialog"), /15,229\s+One-way links\s+62,752/);
    await user.press("Done");
    assert.ok((await user.page.locator(".picture canvas").count()) > 0);
    await user.enter("Seeds", "50");
    await user.press("Solve");
    const verdict = await user.verdict();
    // The best spread known for 50 seeds is about 967.
    assert.ok(Math.abs(numberAfter("reach", verdict) - 960) < 40, verdict);

    // This algorithm needs minutes here, so it is still running at every step below.
    const seeds = await user.chips("Seeds: You");
    await user.page.getByText("More settings").click();
    await user.choose("Algorithm", "celf");
    await user.button("Solve").click();
    await user.page.locator("progress[value]").waitFor();
    await user.page.getByRole("combobox", { name: /by name/ }).fill("1234");
    await user.page.getByRole("option", { name: /^1234 / }).waitFor();
    await user.press("Cancel");
    assert.deepEqual(await user.chips("Seeds: You"), seeds);
    assert.equal(await user.page.getByRole("alert").count(), 0);
  },
  { skip: withoutShared() },
);

flow("a graph too large to draw is solved, and the page says what it leaves out", async (visit) => {
  const user = await visit();
  // Positions in the file spare the test a layout.
  const side = 150;
  const nodes = Array.from({ length: side * side }, (_, id) => ({
    id,
    x: id % side,
    y: Math.floor(id / side),
  }));
  const links = nodes.filter(({ x }) => x % 5 > 0).map(({ id }) => ({ source: id - 1, target: id }));
  await user.drop("rows.json", JSON.stringify({ nodes, links }));
  await user.press("Done");
  assert.match(await user.text(".picture"), /20,000.* of 22,500 nodes/);
  await user.press("Solve");
  assert.match(await user.verdict(), /^The solver’s 10 seeds win [\d.]+ of 22,500 nodes/);
});
