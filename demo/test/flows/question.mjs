import assert from "node:assert/strict";
import { createEngine, datasets } from "crosscurrent";
import { flow, numberAfter } from "../support/page.mjs";

const unfold = (user) => user.page.getByText("Who counts, what it costs, by when").click();

flow(
  "prices, a deadline and kept seeds give the engine's own answer, and survive a reload",
  async (visit, t) => {
    const user = await visit();
    const [keep, rival] = [await user.chips("Seeds: You"), await user.chips("Seeds: Rival")];
    await unfold(user);
    await user.choose("A seed’s price", { label: "1, plus 1 for each link" });
    await user.choose("Time is up", { label: "After 2 rounds" });
    await user.check("Keep my seeds for free, and add more");
    await user.enter("Budget", "12.5");
    await user.press("Solve");

    const engine = await createEngine({ workers: 0 });
    t.after(() => engine.close());
    const graph = await engine.loadGraph(datasets.lesMiserables);
    const cost = {};
    for (const { source } of await graph.arcs()) cost[source] = (cost[source] ?? 1) + 1;
    const plan = await graph.solve({ model: "competitive", rival, keep, cost, deadline: 2, budget: 12.5 });
    const verdict = await user.verdict();
    assert.deepEqual(JSON.parse(await user.save()).seeds, plan.seeds);
    assert.equal(numberAfter("for a price of", verdict), plan.cost);
    assert.match(verdict, /by round 2 .* of the best possible/);
    await user.reload();
    assert.equal(await user.verdict(), verdict);

    await user.check("Find the cheapest plan that is enough");
    await user.enter("At least", "25");
    await user.press("Solve");
    assert.ok(numberAfter("win", await user.verdict()) > 24.7);
    assert.match(await user.verdict(), /no plan that is enough costs less/);
    await user.follow("Experiment");
    assert.match(await user.text("pre"), /deadline: 2,.*\[1\].*\[5\].*\[10\].*budgets: \[12\.5\]/s);
    assert.match(await user.text("table.results"), /^Budget/);
  },
);

flow("a node table says who counts and what each is worth, and colours the picture", async (visit) => {
  const user = await visit();
  const network = {
    directed: true,
    nodes: ["Ada", "Ben", "Cleo", "Dev", "Eli", "Fay"].map((id, i) => ({
      id,
      year: i < 4 ? "first" : "<b>last",
      fee: 2.5 + i,
    })),
    links: ["Ada Ben", "Ada Cleo", "Ada Dev", "Eli Fay"].map((pair) => ({
      source: pair.split(" ")[0],
      target: pair.split(" ")[1],
      probability: 1,
    })),
  };
  const scenario = {
    format: "crosscurrent-scenario",
    version: 2,
    network: {
      kind: "file",
      name: "class.json",
      rules: 2,
      data: Buffer.from(JSON.stringify(network)).toString("base64"),
    },
    model: "independent-cascade",
    k: 1,
  };
  await user.drop("class.scenario.json", JSON.stringify(scenario));
  await unfold(user);
  await user.choose("Colour by", { label: "year" });
  await user.press("Solve");
  assert.deepEqual(await user.chips("Seeds: You"), ["Ada"]);
  assert.match(await user.text(".scores"), /<b>last \(2 nodes\)\s+0%\s+first \(4 nodes\)\s+100%/);
  assert.match(await user.text(".picture"), /year <b>last/);

  await user.choose("A node’s worth", { label: "Depends on year" });
  await user.enter("<b>last", "3");
  await user.press("Solve");
  assert.match(await user.verdict(), /1 seed reaches nodes worth 6\.0/);
  await user.choose("A node’s worth", { label: "Its fee" });
  await user.choose("Who counts", { label: "Only year <b>last" });
  await user.press("Solve");
  assert.deepEqual(await user.chips("Seeds: You"), ["Eli"]);
  assert.match(await user.verdict(), /worth 14\.0/);
});
