import assert from "node:assert/strict";
import { join } from "node:path";
import { createEngine, datasets } from "crosscurrent";
import { serve } from "../../../jsapi/test/support/server.mjs";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { flow, numberAfter } from "../support/page.mjs";

flow("it opens on two campaigns spreading, and a run can be paused, stepped and scrubbed", async (visit) => {
  const user = await visit("", { reducedMotion: "no-preference" });
  const round = () => user.field("Round").inputValue();
  await user.page.getByText(/^Round [1-9]\d* of/).waitFor();
  assert.match(
    await user.verdict(),
    /^Your 3 seeds win [\d.]+ of 77 nodes .* while the rival wins [\d.]+\.$/,
  );

  await user.field("Round").fill("0");
  assert.match(await user.text(".plot"), /You: 3.*Rival: 3.*Round 0: the seeds start/s);
  await user.press("Step forward");
  assert.equal(await round(), "1");
  assert.match(await user.text(".plot"), /Round 1: \d+ join, and \S+ convinces/);
  assert.ok(
    numberAfter("You:", await user.text(".plot")) + numberAfter("Rival:", await user.text(".plot")) > 6,
  );
  await user.press("Step back");
  assert.equal(await round(), "0");

  await user.page.clock.install();
  await user.page.clock.pauseAt(Date.now() + 60_000);
  await user.button("Play").dispatchEvent("click");
  await user.button("Pause").dispatchEvent("click");
  await user.page.clock.runFor(5000);
  assert.equal(await round(), "0");
});

flow("seeds are placed by click and by name, and Solve gives the engine's own answer", async (visit, t) => {
  const user = await visit();
  const [ours, theirs] = [await user.chips("Seeds: You"), await user.chips("Seeds: Rival")];
  await user.click("Napoleon");
  await user.press(`Remove ${ours[0]}`);
  await user.check("Rival");
  await user.find("jondr");
  await user.click(ours[1]);
  const rival = [...theirs, "Jondrette", ours[1]];
  assert.deepEqual(await user.chips("Seeds: You"), [ours[2], "Napoleon"]);
  assert.deepEqual(await user.chips("Seeds: Rival"), rival);

  await user.choose("Ties go to", "distance");
  await user.press("One more");
  await user.press("Solve");
  const engine = await createEngine({ workers: 0 });
  t.after(() => engine.close());
  const graph = await engine.loadGraph(datasets.lesMiserables);
  const market = { model: "competitive", rule: "distance", rival };
  const { seeds, guarantee } = await graph.solve({ ...market, k: 4 });
  const { value, interval, campaigns } = await graph.evaluate({ ...market, seeds });
  assert.deepEqual(await user.chips("Seeds: You"), seeds);
  assert.equal(
    await user.verdict(),
    `The solver’s 4 seeds win ${value.toFixed(1)} of 77 nodes on average ` +
      `(95% interval ${interval[0].toFixed(1)} to ${interval[1].toFixed(1)}), ` +
      `which is at least ${Math.floor(100 * guarantee.ratio)}% of the best possible, with 99% confidence. ` +
      `The rival wins ${campaigns[1].toFixed(1)}.`,
  );

  await user.reload();
  await user.press("Bring it back");
  assert.deepEqual(await user.chips("Seeds: You"), [ours[2], "Napoleon"]);
  await user.press("Solve");
  await user.check("Chances");
  assert.match(await user.text(".plot"), /Nodes won.*10,000 simulated runs/s);
  await user.press(`Remove ${seeds[0]}`);
  assert.match(await user.verdict(), /^Your 3 seeds/, "the guarantee goes once the plan is edited");
});

flow("every model has its own controls and picture, and solves", async (visit) => {
  const user = await visit();
  const solved = async (model, words) => {
    await user.choose("Model", model);
    assert.match(await user.verdict(), /^Your /);
    await user.press("Solve");
    assert.match(await user.verdict(), /^The solver’s .*\(95% interval .*best possible/);
    assert.match(await user.verdict(), words);
  };
  const value = async (words) => numberAfter(words, await user.verdict());
  await solved("independent-cascade", /3 seeds reach/);
  await solved("linear-threshold", /3 seeds reach/);

  await solved("multi-cascade", /3 seeds win/);
  await user.press("Add a rival");
  await user.click("Napoleon");
  assert.deepEqual(await user.chips("Seeds: Rival 3"), ["Napoleon"]);
  await user.choose("Ties go to", "dominant");
  const dominant = await value("win");
  await user.choose("Ties go to", "dominated");
  assert.ok((await value("win")) < dominant);

  await solved("benefit", /earns? a benefit/);
  await user.check("Chances");
  assert.ok(numberAfter("Hear both sides", await user.text(".plot")) > 0);
  const disturbed = await value("benefit of");
  await user.page.getByRole("slider").fill("1");
  await user.settle();
  assert.ok((await value("benefit of")) > disturbed);

  await solved("lattice", /discounts reach/);
  assert.match(await user.text(".panel"), /Spent: 3\b/);
  await user.click("Napoleon");
  assert.equal(await user.field("Discount for Napoleon").inputValue(), "50");
  await user.choose("Discount for Napoleon", "20");
  assert.match(await user.text(".panel"), /Spent: 3\.2\b/);

  // The discounts have outgrown the budget of 3.
  await solved("cumulative", /4 seeds convince/);
  assert.match(await user.text(".plot"), /threshold/i);
  const demanding = await value("convince");
  await user.field("Threshold").fill("0.1");
  await user.settle();
  assert.ok((await value("convince")) > demanding);
});

flow("it works from a host that sends the binary without its type", async (visit, t) => {
  const host = await serve(join(root, "dist/site"), { mime: false });
  t.after(() => host.close());
  const user = await visit(`${host.url}/`);
  await user.press("Solve");
  assert.match(await user.verdict(), /^The solver’s 3 seeds/);
});

flow("the opening plan can be proven, and the solver's is proven nearly optimal", async (visit) => {
  const user = await visit();
  const proven = async () => numberAfter("at least", await user.verdict());
  await user.press("Find out");
  const own = await proven();
  assert.match(
    await user.verdict(),
    /^Your 3 seeds .* of the best possible, with 99% confidence\. The rival wins [\d.]+$/,
  );
  await user.press("Solve");
  assert.ok((await proven()) >= 99 && own < 95, await user.verdict());
  assert.equal(await user.button("Try to prove it").count(), 0);
  await user.click("Napoleon");
  assert.doesNotMatch(await user.verdict(), /best possible/);
});

flow("a plan that was solved within a frame can then be proven within 1%", async (visit) => {
  const user = await visit();
  const proven = async () => numberAfter("at least", await user.verdict());
  await user.page.getByRole("button", { name: /^Change the network/ }).click();
  await user.page.getByRole("button", { name: /karate club/ }).click();
  await user.settle();
  await user.press("Solve");
  assert.ok((await proven()) < 99, await user.verdict());
  await user.press("Try to prove it");
  assert.ok((await proven()) >= 99, await user.verdict());
});

flow("the rival answers a plan, and the page says what that cost", async (visit) => {
  const user = await visit();
  await user.click("Napoleon");
  const [seeds, rival] = [await user.chips("Seeds: You"), await user.chips("Seeds: Rival")];
  const before = numberAfter("win", await user.verdict());
  await user.press("Let the rival answer");
  const reply = await user.chips("Seeds: Rival");
  assert.ok(reply.length === rival.length && reply.includes("Valjean"), reply.join());
  assert.deepEqual(await user.chips("Seeds: You"), seeds);
  await user.reload();
  const lost = numberAfter("cost you", await user.text(".answer"));
  assert.ok(lost > 1 && Math.abs(before - lost - numberAfter("win", await user.verdict())) < 0.16, `${lost}`);
  await user.press("Move it back");
  assert.deepEqual(await user.chips("Seeds: Rival"), rival);
});
