import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { csvParse } from "d3-dsv";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { flow, numberAfter } from "../support/page.mjs";

async function runCopied(user) {
  await user.press("Copy the JavaScript");
  return String(
    execFileSync(process.execPath, ["--input-type=module"], { input: await user.clipboard(), cwd: root }),
  );
}

flow("Explore takes a list of seeds, and gives its plan, chances, picture and script", async (visit) => {
  const user = await visit();
  await user.press("Solve");
  assert.match(await user.text(".own-plan >> nth=0"), /^The 3 starting seeds scored 15\.8/);
  await user.press("Export");
  const value = numberAfter("win", await user.verdict());
  const plan = csvParse(String(await user.download("Download the plan as CSV")));
  assert.deepEqual(
    plan.map(({ node }) => node),
    [...(await user.chips("Seeds: You")), ...(await user.chips("Seeds: Rival"))],
  );
  assert.ok(plan[0]["guarantee.ratio"] > 0.9 && Math.abs(plan[0].value - value) <= 0.05);
  assert.ok((await runCopied(user)).includes(` ${plan[0].value} `));
  const chances = csvParse(String(await user.download("Download the chances as CSV")));
  const total = (side) => chances.reduce((sum, row) => sum + Number(row[`chance.${side}`]), 0);
  assert.ok(
    Math.abs(total("You") - value) <= 0.05 &&
      Math.abs(total("Rival") - numberAfter("rival wins", await user.verdict())) <= 0.05,
  );
  assert.equal(String(await user.download("Download the picture as SVG")).match(/data-node=/g).length, 77);
  assert.equal((await user.download("Download the picture as PNG")).toString("latin1", 1, 4), "PNG");

  await user.field("List of seeds").fill("cosette, Nobody");
  await user.press("Use this list");
  assert.match(await user.problem(), /no node called "Nobody"\. The seeds are as they were/);
  await user.field("List of seeds").fill("cosette, Javert");
  await user.press("Use this list");
  await user.press("Copy the seeds");
  assert.equal(await user.clipboard(), "Cosette\nJavert");
  await user.press("Close");
  assert.deepEqual(await user.chips("Seeds: Rival"), ["Thenardier", "Myriel"]);
  await user.press("Solve");
  assert.match(
    await user.text(".own-plan >> nth=0"),
    /^This replaced your 2 seeds\./,
    "2 seeds are not compared with 3",
  );
});

flow("a change of model says which seeds it leaves out", async (visit) => {
  const user = await visit();
  await user.choose("Model", "independent-cascade");
  assert.match(await user.text(".notice"), /no rival, so Javert, Thenardier and Myriel sit out/);
  await user.find("Myriel");
  await user.choose("Model", "competitive");
  assert.match(await user.text(".notice"), /you lose Myriel to the rival/);
  await user.choose("Link chance", "same");
  await user.choose("Model", "linear-threshold");
  assert.match(await user.verdict(), /may add up to 100% at most.*Lower the link chance/);
});

flow("an experiment sweeps the link chance and the rival, with a plan of your own", async (visit) => {
  const user = await visit("#explore");
  const own = numberAfter("win", await user.verdict());
  await user.page.evaluate(() => {
    window.seen = new Set();
    const note = () => seen.add(document.querySelectorAll(".results tbody tr").length);
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
  });
  await user.follow("Experiment");
  assert.ok(
    (await user.page.evaluate(() => [...seen].filter((rows) => rows > 0 && rows < 30).length)) > 1,
    "rows arrive in turn",
  );
  await user.enter("Seeds up to", "3");
  for (const name of [/^tcim/, /^single-discount/, /^random/])
    await user.page.getByRole("checkbox", { name }).uncheck();
  await user.page.getByText("Sweeps, accuracy").click();
  await user.check("Add your own plan, from Explore");
  await user.choose("Accuracy", "rough");
  const sweep = async (over, label, upTo, column) => {
    await user.choose("Sweep", over);
    await user.enter(label, upTo);
    const brief = (csv) =>
      csvParse(String(csv).trim()).map((row) => [row.algorithm, Number(row[column]), Number(row.value)]);
    const rows = brief(await user.download("Download the table as CSV"));
    assert.deepEqual(brief(await runCopied(user)), rows);
    return rows.filter(([algorithm]) => algorithm === "your plan");
  };
  const rivals = await sweep("rival", "Rival seeds up to", "4", "rivalSize");
  assert.match(await user.clipboard(), /epsilon: 0\.3/);
  assert.ok(
    rivals.length === 4 && Math.abs(rivals[2][2] - own) < 1 && rivals[3][2] < own - 1,
    `${rivals} and ${own}`,
  );
  const chances = await sweep("probability", "Percent up to", "2", "probability");
  assert.deepEqual(
    chances.map(([, probability, value]) => [probability, value > 3 && value < 5]),
    [
      [0.01, true],
      [0.02, true],
    ],
  );
});

flow("a large network can be drawn with only the nodes reached", async (visit) => {
  const user = await visit();
  await user.page.getByRole("button", { name: /^Change the network/ }).click();
  await user.page.getByRole("button", { name: /^US flight routes/ }).click();
  await user.check("Only the nodes reached");
  const [, ours, theirs] = /You: (\d+).*Rival: (\d+)/s.exec(await user.text(".plot"));
  const drawn = async () =>
    numberAfter("network of", await user.page.getByRole("application").getAttribute("aria-label"));
  assert.equal(await drawn(), Number(ours) + Number(theirs));
  await user.check("Chances");
  await user.find("ADK");
  assert.ok((await drawn()) < 305);
  for (const side of ["You", "Rival"])
    for (const node of await user.chips(`Seeds: ${side}`)) await user.press(`Remove ${node}`);
  assert.equal(await drawn(), 305);
});
