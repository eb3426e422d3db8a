// Planning from a paused run, starting late, and containment.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { csvParse } from "d3-dsv";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { flow, numberAfter } from "../support/page.mjs";

flow(
  "on a phone, the button that plans from a round covers none of the picture or its legend",
  async (visit) => {
    const user = await visit("", { viewport: { width: 390, height: 844 } });
    await user.page.getByRole("slider", { name: "Round" }).fill("1");
    const button = await user.button("Plan from round 1").boundingBox();
    const picture = await user.page.locator(".picture").boundingBox();
    assert.ok(button.y >= picture.y + picture.height);
  },
);

flow("a paused run is planned from, stored, and left again", async (visit) => {
  const user = await visit();
  const atStart = await user.verdict();
  await user.page.getByRole("slider", { name: "Round" }).fill("1");
  await user.press("Plan from round 1");
  const idle = numberAfter("If you do nothing more, you win", await user.verdict());
  await user.click("Marius");
  assert.match(await user.text(".notice"), /Marius joined you in round 0/);
  await user.press("Solve");
  const solved = await user.verdict();
  assert.match(solved, /3 new seeds add .* of the best possible gain/);
  assert.equal(
    (idle + numberAfter("add", solved)).toFixed(1),
    numberAfter("In all you win", solved).toFixed(1),
  );
  await user.reload();
  assert.equal(await user.verdict(), solved);
  await user.press("Share");
  assert.match(await user.text("dialog"), /who has joined in the paused run/);
  await user.press("Close");
  await user.press("Back to the start");
  assert.equal(await user.verdict(), atStart);

  await user.page.getByText("Who counts, what it costs, by when").click();
  await user.choose("You start", "2");
  assert.ok(
    numberAfter("2 rounds late, your 3 seeds win", await user.verdict()) < numberAfter("win", atStart),
  );
});

flow("nodes are removed and links cut, in Explore, its files and Experiment", async (visit) => {
  const user = await visit();
  await user.choose("Model", "containment");
  await user.click("Valjean");
  assert.match(await user.verdict(), /^Your 1 removal keeps/);
  await user.click("Javert");
  assert.match(await user.text(".notice"), /Javert is a seed of the rival/);

  await user.choose("You may", "edges");
  await user.find("Myriel");
  await user.find("Valjean");
  assert.deepEqual(await user.chips("Cut links"), ["Myriel – Valjean"]);
  const ends = await Promise.all(["Myriel", "Napoleon"].map((id) => user.node(id).boundingBox()));
  const middle = (at, size) => ends.reduce((sum, box) => sum + box[at] + box[size] / 2, 0) / 2;
  await user.page.mouse.click(middle("x", "width"), middle("y", "height"));
  await user.settle();
  assert.match((await user.chips("Cut links"))[1], /Napoleon/);

  await user.press("Solve");
  const kept = numberAfter("The solver’s 3 cuts keep", await user.verdict());
  await user.press("Export");
  const rows = csvParse(String(await user.download("Download the plan as CSV")).trim());
  const cuts = rows.filter(({ action }) => action === "cut").map(({ node, target }) => `${node} – ${target}`);
  await user.press("Copy the JavaScript");
  const printed = execFileSync(process.execPath, ["--input-type=module"], {
    input: await user.clipboard(),
    cwd: root,
  });
  assert.equal(Number(/^\] ([\d.]+)/m.exec(printed)[1]).toFixed(1), kept.toFixed(1));
  await user.press("Close");
  assert.deepEqual(cuts, await user.chips("Cut links"));

  await user.page.getByRole("link", { name: "Experiment" }).first().click();
  await user.enter("Cuts up to", "1");
  await user.page.getByText("Sweeps, accuracy, your own plan").click();
  await user.check("Add your own plan, from Explore");
  assert.match(await user.text(".results"), /Nodes kept from the rival.*3\s+your plan.*neighbors/is);
});
