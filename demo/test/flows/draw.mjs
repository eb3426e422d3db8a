import assert from "node:assert/strict";
import { flow, numberAfter } from "../support/page.mjs";

const near = async (user, value) => {
  const verdict = await user.verdict();
  assert.ok(Math.abs(numberAfter("wins?", verdict) - value) < 0.08, `${value}: ${verdict}`);
};

async function startDrawing(user, button) {
  await user.page.getByRole("button", { name: /^Change the network/ }).click();
  await user.press(button);
}

const middle = async (user, id) => {
  const { x, y, width, height } = await user.node(id).boundingBox();
  return [x + width / 2, y + height / 2];
};

flow("a network is drawn by mouse, scored at each edit, undone, shared and exported", async (visit) => {
  const user = await visit();
  const { mouse } = user.page;
  const drag = async (from, to) => {
    await mouse.move(...from);
    await mouse.down();
    await mouse.move(...to, { steps: 4 });
    await mouse.up();
    await user.settle();
  };
  await startDrawing(user, "Blank sheet");
  for (const x of [200, 450, 700]) await mouse.click(x, 400);
  await user.click("Ada");
  await user.check("You");
  await near(user, 1);
  await user.check("Links");
  await drag(await middle(user, "Ada"), await middle(user, "Ben"));
  await near(user, 1.5);
  await user.click("Ben");
  await user.click("Cleo");
  await near(user, 1.75);
  await mouse.click(325, 400);
  for (const chance of ["80", "100"]) await user.field("Chance").fill(chance);
  await user.settle();
  await near(user, 2.5);
  await user.choose("Runs", "back");
  await near(user, 1);
  await user.press("Undo the last edit");
  await user.press("Undo the last edit");
  await near(user, 1.75);
  await user.press("Redo");
  await mouse.click(575, 400);
  await user.press("Cut this link");
  await near(user, 2);

  await user.check("People");
  await drag(await middle(user, "Ada"), [250, 550]);
  assert.deepEqual(
    (await middle(user, "Ada")).map((at) => Math.round(at / 10)),
    [25, 55],
  );
  await user.enter("Name", "Ben");
  assert.match(await user.problem(), /Someone is called Ben already/);
  const name = "=<b>Zoë</b>";
  await user.enter("Name", name);
  await user.click("Cleo");
  await user.press("Delete this person");
  await user.reload();
  assert.match(await user.verdict(), /^Your 1 seed wins 2\.0 of 2 nodes/);
  await user.press("Done");
  assert.deepEqual(await user.chips("Seeds: You"), [name]);
  await user.press("Export");
  assert.equal(String(await user.download("Download the network as CSV")).split("\n")[1], `'${name},Ben,1`);
  await user.press("Close");
  await user.press("Share");
  const other = await visit(await user.field("Link").inputValue());
  assert.equal(await other.verdict(), await user.verdict());

  await user.press("Close");
  await user.go("#lessons/hubs");
  await user.press("Open this in Explore");
  await user.page.goBack();
  await user.button("Open this in Explore").waitFor();
  await user.follow("Explore");
  await startDrawing(user, "Your last drawing");
  assert.equal(await user.verdict(), await other.verdict());
});

flow("the keyboard alone draws, and undoing every edit gives the dataset back", async (visit) => {
  const user = await visit("#draw");
  const type = async (...keys) => {
    for (const key of keys) await user.page.keyboard.press(key);
    await user.settle();
  };
  const [before, verdict] = [await user.save(), await user.verdict()];
  await user.field("The drawing").focus();
  await type("n", "Shift+ArrowUp", "Shift+ArrowUp", "Enter", "ArrowLeft", "Enter");
  assert.match(await user.text(".network-title"), /78 nodes, 255 links/);
  await type("Delete");
  assert.match(await user.text(".network-title"), /78 nodes, 254 links/);
  await type("ArrowRight", "F2", "Z", "Enter");
  assert.equal(await user.node("Z").count(), 1);
  await user.field("The drawing").focus();
  await type(...Array(5).fill("Control+z"));
  assert.ok(await user.button("Undo the last edit").isDisabled());
  assert.deepEqual([await user.save(), await user.verdict()], [before, verdict]);
});

flow("a finger draws on a phone", async (visit) => {
  const user = await visit("", { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  await startDrawing(user, "Blank sheet");
  const touch = await user.page.context().newCDPSession(user.page);
  const drag = async (...points) => {
    for (const [i, [x, y]] of points.entries())
      await touch.send("Input.dispatchTouchEvent", {
        type: i ? "touchMove" : "touchStart",
        touchPoints: [{ x, y }],
      });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await user.settle();
  };
  for (const x of [100, 280]) await drag([x, 350]);
  await drag([280, 350], [280, 400], [280, 450]);
  assert.ok(Math.abs((await middle(user, "Ben"))[1] - 450) < 2);
  await user.check("Links");
  await drag([100, 350], [200, 400], [280, 450]);
  assert.match(await user.text(".network-title"), /2 nodes, 1 link/);
});

flow("a drawing outlives edits of other networks, whether they are undone or not", async (visit) => {
  const user = await visit();
  const editKarate = async () => {
    await user.page.getByRole("button", { name: /^Change the network/ }).click();
    await user.page.getByRole("button", { name: /karate club \d/ }).click();
    await user.settle();
    await startDrawing(user, "Edit this network");
    await user.press("Add a person");
  };
  const title = () => user.text(".network-title");
  await startDrawing(user, "Blank sheet");
  for (let person = 0; person < 3; person++) await user.press("Add a person");
  await editKarate();
  await user.press("Undo the last edit");
  await startDrawing(user, "Your last drawing");
  assert.match(await title(), /My drawing\s+3 nodes/);

  await user.reload();
  await user.press("Add a person");
  await editKarate();
  await startDrawing(user, "Blank sheet");
  await user.page.getByRole("button", { name: /^Change the network/ }).click();
  const earlier = await user.field("Earlier drawings").locator("option").allInnerTexts();
  assert.deepEqual(earlier, ["Choose one", "My drawing: 4 people, 0 links"]);
  await user.choose("Earlier drawings", { label: earlier[1] });
  assert.match(await title(), /My drawing\s+4 nodes/);
  await startDrawing(user, "Your last drawing");
  assert.match(await title(), /karate club\s+35 nodes/);
});
