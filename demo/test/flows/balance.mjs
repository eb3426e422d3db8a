// Plans that leave no group behind, and plans that hold up if the chances are wrong.
import assert from "node:assert/strict";
import { createEngine, datasets } from "crosscurrent";
import { townAndVillage, village } from "../support/groups.mjs";
import { paste, unfold } from "../support/own-data.mjs";
import { flow, numberAfter } from "../support/page.mjs";
import { runExportedScript } from "../support/script.mjs";

const question = "Who counts, what it costs, by when";
const [fair, robust] = ["Leave no group behind", "What if the chances are wrong?"];

flow(
  "a fair plan names its worst-off group and its price, in a link, a script and an experiment",
  async (visit) => {
    const user = await visit();
    await unfold(user, question);
    assert.equal(await user.field(fair).count(), 0);
    await paste(user, townAndVillage);
    await user.press("Open the network");
    await user.choose("Model", "independent-cascade");
    await user.enter("Seeds", "2");
    await unfold(user, question);
    await user.check(fair);
    assert.equal(await user.field("Groups by").inputValue(), "home");
    await user.press("Solve");

    assert.deepEqual((await user.chips("Seeds: You")).sort(), ["Ada", "Cleo"]);
    const [verdict, shares] = [await user.verdict(), await user.text(".balance")];
    assert.match(
      verdict,
      /reach 9\.0 of 14 nodes on average \(.*\)\. In the worst-off group your share is 55%, which is/,
    );
    assert.match(shares, /town \(11 nodes\)\s+Plain best plan: 100%\s+55%/);
    assert.ok(shares.includes(`${village} (3 nodes)`));
    assert.match(shares, /costs 2\.0, or 18\.2%: the plain best plan scores 11\.0, with a share of 0%/);
    assert.match(await runExportedScript(user), /'Cleo'.* 9 .*'town'.*0\.5/s);

    await user.press("Share");
    assert.doesNotMatch(await user.text(".own-data"), /secret/);
    const reader = await visit(await user.field("Link").inputValue());
    assert.deepEqual([await reader.verdict(), await reader.text(".balance")], [verdict, shares]);
    await reader.experimentUpTo(2);
    assert.match(await reader.text("table.results"), /Share of the worst-off group.*auto\s+0\.5\d\d/s);
  },
);

flow("a plan for wrong chances is the engine's, and gives way to other aims and models", async (visit, t) => {
  const user = await visit();
  const rival = await user.chips("Seeds: Rival");
  await unfold(user, question);
  await user.check("Find the cheapest plan that is enough");
  await user.check(robust);
  assert.equal(await user.field("Find the cheapest plan that is enough").isChecked(), false);
  await user.press("Solve");

  const engine = await createEngine({ workers: 0 });
  t.after(() => engine.close());
  const graph = await engine.loadGraph(datasets.lesMiserables);
  const plan = await graph.solve({ model: "competitive", rival, k: 3, scale: [0.5, 1, 2] });
  const [verdict, shares] = [await user.verdict(), await user.text(".balance")];
  assert.deepEqual(await user.chips("Seeds: You"), plan.seeds);
  assert.equal(numberAfter("you still get", verdict), Math.round(100 * plan.value));
  assert.match(shares, /half as likely.*as you set them.*twice as likely.*plain best plan/s);
  await user.reload();
  assert.deepEqual([await user.verdict(), await user.text(".balance")], [verdict, shares]);

  await user.choose("Model", "benefit");
  assert.equal(await user.field(robust).count(), 0);
  assert.equal(await user.page.locator(".balance").count(), 0);
  await user.choose("Model", "multi-cascade");
  await user.press("Find out");
  assert.match(await user.verdict(), /^Your 3 seeds.*you still get \d+%/);
});
