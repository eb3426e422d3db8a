// Link chances that are learnt from a log.
import assert from "node:assert/strict";
import { createEngine } from "crosscurrent";
import { flatLog, ring, tellingLog } from "../support/logs.mjs";
import { saveWhole } from "../support/own-data.mjs";
import { flow, numberAfter } from "../support/page.mjs";
import { runExportedScript } from "../support/script.mjs";

const textOf = ({ data }) => Buffer.from(data, "base64").toString();

const storedText = (user) =>
  user.page.evaluate(async () => {
    const settled = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const [{ name }] = await indexedDB.databases();
    const database = await settled(indexedDB.open(name));
    const files = await settled(database.transaction("files").objectStore("files").getAll());
    return JSON.stringify([
      localStorage,
      sessionStorage,
      files.map((data) => new TextDecoder().decode(data)),
    ]);
  });

flow(
  "learnt chances outlive a reload and a link, without the log, and can be taken back",
  async (visit, t) => {
    const user = await visit();
    await user.drop("ring.csv", ring);
    await user.press("Done");
    const before = await user.verdict();
    await user.drop("shares.csv", tellingLog);
    assert.match(await user.text("dialog"), /predict clearly better than one chance for every link/);
    await user.press("Use these chances");
    const learnt = await user.verdict();
    assert.notEqual(learnt, before);
    await user.reload();
    assert.equal(await user.verdict(), learnt);
    assert.equal(
      Number(/\] ([\d.]+)/.exec(await runExportedScript(user))[1]).toFixed(1),
      numberAfter("wins?", learnt).toFixed(1),
    );

    const engine = await createEngine({ workers: 0 });
    t.after(() => engine.close());
    const { graph } = await (await engine.loadGraph(ring)).learn(tellingLog);
    const { network } = JSON.parse(await user.save());
    const saved = await engine.loadGraph(Buffer.from(network.data, "base64"));
    assert.deepEqual(await saved.arcs(), await graph.arcs());
    assert.equal(network.earlier, undefined);
    const whole = (await saveWhole(user)).network;
    assert.equal(textOf(whole.earlier), ring);
    assert.match(await storedText(user), /source,target/);
    assert.doesNotMatch(textOf(whole) + (await storedText(user)), /private-|shares\.csv/);

    await user.press("Share");
    const reader = await visit(await user.field("Link").inputValue());
    assert.equal(await reader.verdict(), learnt);
    await user.press("Close");
    await user.choose("Link chance", "same");
    await user.choose("Link chance", { label: "As learnt from the log" });
    assert.equal(await user.verdict(), learnt);
    await user.press("Back to the earlier chances");
    assert.equal(await user.verdict(), before);
  },
);

flow("a log that is faulty, or tells nothing, says so and changes nothing", async (visit) => {
  const user = await visit();
  await user.drop("flat.csv", flatLog, ["ring.csv", ring]);
  assert.match(await user.text("dialog"), /no better than one chance for every link/);
  const before = await user.verdict();
  await user.drop("late.csv", "item,node,time\na,p0,1\na,p1,soon\n");
  assert.match(await user.problem(), /^Line 3: the time "soon" is neither a number nor a date/);
  assert.ok(await user.button("Use these chances").isDisabled());

  await user.drop("wer.csv", "wer,was,wann\np0,a,1/2/2026\np1,a,3/2/2026\n");
  assert.match(await user.problem(), /Choose it under “Item”/);
  for (const [part, label] of Object.entries({ Who: "wer", Item: "was", When: "wann" }))
    await user.choose(part, { label });
  await user.choose("Dates are", "day-first");
  assert.match(await user.text("dialog"), /nothing has checked/);
  await user.choose("Longest delay", "hour");
  assert.match(await user.text("dialog"), /every chance is 0/);
  await user.press("Close");
  assert.equal(await user.verdict(), before);

  await user.reload();
  await user.choose("Link chance", "learn");
  assert.match(await user.text("dialog"), /A log says who acted on which item/);
  await user.drop("bought.csv", "user,product,date\nAda,tea,2026-01-01\nBen,tea,2026-01-02\n");
  assert.match(
    await user.problem(),
    /none of the log's nodes, such as "Ada"\. Open the log’s own network first/,
  );
  await user.press("It is no log: open it as a network");
  await user.page.getByRole("heading", { name: "bought.csv", exact: true }).waitFor();
});

flow("a log waits while the network that came with it is looked over", async (visit) => {
  const user = await visit();
  await user.drop("survey.csv", "Name,Friend 1,Friend 2\np0,p1,p2\np1,p2,p0\np2,p0,p1\n", [
    "shares.csv",
    tellingLog,
  ]);
  assert.match(await user.text(".notice"), /shares\.csv waits under Link chance/);
  await user.press("Open the network");
  await user.choose("Link chance", "learn");
  assert.match(
    await user.text("dialog"),
    /^Learn the chances from shares\.csv.*The network lacks 9 nodes of the log/s,
  );
});
