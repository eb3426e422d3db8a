// Thresholds and majorities on the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { csvParse } from "d3-dsv";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { flow } from "../support/page.mjs";

const aboutChance = /chance|interval|confidence|samples|simulated|another run|accuracy|on average/i;

const runScript = async (user) =>
  String(
    execFileSync(process.execPath, ["--input-type=module"], { input: await user.clipboard(), cwd: root }),
  );

async function slide(user, label, value) {
  await user.field(label).fill(String(value));
  await user.settle();
}

async function openLesson(visit, id) {
  const user = await visit(`#lessons/${id}`);
  await user.press("Open this in Explore");
  await user.press("Dismiss");
  return user;
}

flow(
  "payoffs decide whether a cluster holds out, in Explore, its files, Experiment and on the sheet",
  async (visit) => {
    const user = await openLesson(visit, "clusters");
    assert.equal(await user.verdict(), "Your 2 seeds win 5 of 10 nodes.");
    assert.match(await user.text(".holdouts"), /more than 25% .* takes 40%.*Fay, Gus and 3 more\s+75%/s);
    assert.match(await user.text(".picture"), /density 75%/);
    assert.doesNotMatch(await user.text("main"), aboutChance);

    await user.press("Export");
    const sides = csvParse(String(await user.download("Download the sides as CSV")).trim());
    assert.deepEqual(
      sides.map(({ side, group, density }) => [side, group, density].join()),
      [...Array(5).fill("You,,"), ...Array(5).fill(",1,0.75")],
    );
    await user.press("Copy the JavaScript");
    assert.match(await runScript(user), /^\[ 'Ada', 'Ben' \] 5 .*density: 0\.75/s);
    await user.press("Close");

    await slide(user, "Yours pays", 6);
    assert.equal(await user.verdict(), "Your 2 seeds win 10 of 10 nodes.");
    assert.equal(await user.page.locator('.holdouts, [data-part="holdouts"]').count(), 0);
    await user.choose("Switches if", "threshold");
    assert.equal(await user.field("Share").inputValue(), "0.25");
    await user.choose("Switches if", "needs");
    await user.press("Solve");
    const verdict = await user.verdict();
    assert.match(verdict, /^The solver’s 2 seeds win \d+ of 10 nodes, which is the best possible\.$/);
    await user.reload();
    assert.equal(await user.verdict(), verdict);

    await user.experimentUpTo(2);
    await user.page.getByText("Sweeps, your own plan").click();
    await user.page.getByRole("checkbox", { name: /^exhaustive/ }).check();
    await user.press("Run");
    assert.doesNotMatch(await user.text("main"), aboutChance);
    const best = /win (\d+)/.exec(verdict)[1];
    assert.match(await user.text(".results"), new RegExp(`exhaustive\\s+${best}\\s+100%`));
    await user.press("Copy the JavaScript");
    assert.equal(csvParse((await runScript(user)).trim()).length, 2 * 5);

    await user.go("#draw");
    assert.doesNotMatch(await user.text("main"), /chance|%/i);
  },
);

flow("under the majority rule, nodes change sides round by round, and a cycle is named", async (visit) => {
  const user = await openLesson(visit, "turning");
  assert.equal(await user.verdict(), "Your 3 seeds win 9 of 9 nodes, while the rival wins 0.");
  assert.doesNotMatch(await user.text("main"), aboutChance);
  await slide(user, "Round", 1);
  assert.match(
    await user.text(".plot"),
    /You: 5.*Rival: 4.*Round 1: (Dev and Eli|Eli and Dev) change sides\./s,
  );
  const shapesOf = (id) =>
    user
      .node(id)
      .locator('[fill^="#"]')
      .evaluateAll((paths) => paths.map((path) => path.getAttribute("fill")));
  const [[ours], [theirs]] = [await shapesOf("Ada"), await shapesOf("Ivo")];
  assert.deepEqual(await shapesOf("Dev"), [ours, theirs]);

  await slide(user, "Loyalty", 1.5);
  await user.page.getByText("More settings").click();
  await user.choose("Goal", "margin");
  assert.equal(await user.verdict(), "Your 3 seeds trail the rival by 3 nodes.");
  // Dev starts undecided, and then follows two of his three friends.
  await user.click("Dev");
  assert.ok((await user.chips("Seeds: Rival")).includes("Dev"));
  assert.equal(await user.verdict(), "Your 4 seeds trail the rival by 1 node.");

  const star = {
    kind: "drawing",
    name: "Star",
    nodes: [..."abc"].map((id) => ({ id })),
    links: [..."bc"].map((target) => ({ source: "a", target, twoWay: true })),
  };
  const scenario = {
    format: "crosscurrent-scenario",
    version: 7,
    network: star,
    model: "majority",
    seeds: ["a"],
    rivals: [["b", "c"]],
  };
  await user.drop("star.json", JSON.stringify(scenario));
  assert.match(await user.verdict(), /wins 1\.5 of 3 nodes.*a cycle of 2 rounds/);
  assert.match(await user.text(".picture"), /never settles: round 2 is round 0 again/);
  await user.check("The end");
  assert.match(await user.text(".picture"), /Not always on one side/);
  assert.match(await user.text(".scores"), /You\s+1\.5\s+Rival\s+1\.5\s+Undecided\s+0/);
});
