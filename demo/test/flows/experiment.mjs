import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createEngine, datasets } from "crosscurrent";
import { csvParse } from "d3-dsv";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { paste, unfold } from "../support/own-data.mjs";
import { flow, keepNotices, slowLoads } from "../support/page.mjs";

const untimed = (csv) =>
  csvParse(String(csv).trim()).map(({ algorithm, budget, value }) => ({ algorithm, budget, value }));

flow("an experiment gives charts, a table, files, and a script with the same result", async (visit) => {
  const user = await visit("#experiment");
  for (const name of [/^tcim/, /^single-discount/]) await user.page.getByRole("checkbox", { name }).uncheck();
  await user.enter("Seeds up to", "3");
  assert.equal(await user.page.locator(".results tbody tr").count(), 3 * 3);
  assert.equal(await user.page.locator(".chart > svg").count(), 2);

  const rows = untimed(await user.download("Download the table as CSV"));
  const best = rows.find(({ algorithm, budget }) => algorithm === "auto" && budget === "3");
  const table = await user.text(".results");
  assert.match(table, new RegExp(`auto\\s+${Number(best.value).toFixed(1)}\\s`));

  await user.press("Copy the JavaScript");
  const printed = execFileSync(process.execPath, ["--input-type=module"], {
    input: await user.clipboard(),
    cwd: root,
  });
  assert.equal(rows.length, 9);
  assert.deepEqual(untimed(printed), rows);

  assert.match(
    String(await user.download("Download the value chart as SVG")),
    /<svg[^>]+xmlns=.*degree.*<\/svg>/s,
  );
  const png = await user.download("Download the time chart as PNG");
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  assert.ok(png.readUInt32BE(16) >= 1920 && png.length > 20_000, "a wide picture that is not blank");

  await user.reload();
  assert.equal(await user.text(".results"), table, "even the times outlive a reload");
});

flow("every model's usual experiment runs", async (visit) => {
  const user = await visit("#experiment");
  await user.enter("Seeds up to", "2");
  for (const model of await user
    .field("Model")
    .evaluate((select) => [...select.options].map(({ value }) => value))) {
    await user.choose("Model", model);
    const algorithms = await user.page.getByRole("checkbox", { checked: true }).count();
    assert.equal(await user.page.locator(".results tbody tr").count(), 2 * algorithms, model);
  }
});

flow("an experiment repeats on several networks, and its table, LaTeX and script agree", async (visit) => {
  const user = await visit("#experiment");
  await user.page.getByText("More centralities").click();
  await user.page.getByRole("checkbox", { name: /^betweenness/ }).check();
  for (const name of [/^tcim/, /^single-discount/, /^degree/])
    await user.page.getByRole("checkbox", { name }).uncheck();
  await user.enter("Seeds up to", "2");
  await user.page.getByText("Repeats, more networks").click();
  await user.enter("Repeats", "3");
  await user.check(datasets.karate.title);
  const captions = await user.page.locator(".results caption").allTextContents();
  assert.deepEqual(captions, [datasets.lesMiserables.title, datasets.karate.title]);
  assert.equal(await user.page.locator(".results tbody tr").count(), 2 * 3 * 2);
  assert.equal(await user.page.locator('.chart [data-part="panel"]').count(), 2 * 2);

  const csv = await user.download("Download the table as CSV");
  const draws = csvParse(String(csv).trim())
    .filter((row) => row.network === captions[1] && row.algorithm === "random" && row.budget === "2")
    .map(({ value }) => Number(value));
  assert.equal(new Set(draws).size, 3);
  const mean = (draws[0] + draws[1] + draws[2]) / 3;
  const table = await user.page.locator(".results").last().innerText();
  assert.match(table, new RegExp(`random\\s+${mean.toFixed(1)}\\s`));
  const latex = String(await user.download("Download the table as LaTeX"));
  assert.ok(latex.includes(`${captions[1]} & $2$ & random & $${mean.toFixed(2)} \\pm`), latex);

  await user.press("Copy the JavaScript");
  const input = await user.clipboard();
  assert.deepEqual(
    untimed(execFileSync(process.execPath, ["--input-type=module"], { input, cwd: root })),
    untimed(csv),
  );
  await user.reload();
  assert.equal(await user.page.locator(".results").last().innerText(), table);

  await user.page.locator(".results").last().scrollIntoViewIfNeeded();
  await user.enter("Seeds up to", "1");
  const script = await user.page.locator(".script").boundingBox();
  assert.ok(script.y > 0, "the view stays with the results");
  await user.page.setViewportSize({ width: 390, height: 844 });
  const lines = await user.page
    .getByRole("cell", { name: "betweenness" })
    .first()
    .evaluate((cell) => {
      const range = document.createRange();
      range.selectNodeContents(cell);
      return range.getClientRects().length;
    });
  assert.equal(lines, 1, "a phone does not break a word");
});

/** A hub named `label`, whose every link convinces. */
const star = (label, followers) =>
  JSON.stringify({
    directed: true,
    nodes: [{ id: 0, label }, ...Array.from({ length: followers }, (_, i) => ({ id: i + 1 }))],
    links: Array.from({ length: followers }, (_, i) => ({ source: 0, target: i + 1, probability: 1 })),
  });

flow("an experiment also runs on networks that were opened earlier, which no link holds", async (visit) => {
  const user = await visit("", { prepare: keepNotices });
  await user.choose("Model", "independent-cascade");
  for (const network of [star("<b>Ada", 4), star("Ben", 6)]) {
    await paste(user, network);
    await user.press("Open the network");
  }
  await user.experimentUpTo(1);
  await unfold(user, "Repeats, more networks");
  const [earlier, open] = ["Pasted text (5 nodes, 4 links)", "Pasted text (7 nodes, 6 links)"];
  await user.check(earlier);
  // The kept results then show before the earlier network is there.
  await user.page.addInitScript(slowLoads, 1);
  await user.reload();
  const captions = (visitor) => visitor.page.locator(".results caption").allTextContents();
  assert.deepEqual(await captions(user), [open, earlier]);

  const csv = await user.download("Download the table as CSV");
  const solved = csvParse(String(csv).trim()).filter(({ algorithm }) => algorithm === "auto");
  assert.deepEqual(
    solved.map(({ network, value, seedNames }) => [network, Math.round(value), seedNames]),
    [
      [open, 7, '["Ben"]'],
      [earlier, 5, '["<b>Ada"]'],
    ],
  );
  await user.press("Copy the JavaScript");
  const input = await user.clipboard();
  assert.deepEqual(
    untimed(execFileSync(process.execPath, ["--input-type=module"], { input, cwd: root })),
    untimed(csv),
  );

  await user.press("Share");
  const reader = await visit(await user.field("Link").inputValue());
  assert.equal(await reader.page.locator(".results").count(), 1);
  await user.press("Start over");
  assert.doesNotMatch(
    await user.page.evaluate(() =>
      JSON.stringify(Object.entries(localStorage).filter(([key]) => key.includes("networks"))),
    ),
    /Pasted/,
  );
  await user.press("Undo");
  assert.deepEqual(await captions(user), [open, earlier]);
});

flow("networks that a browser keeps in version 1 are offered, and open whole", async (visit) => {
  const storage = JSON.parse(readFileSync(new URL("../testdata/networks-v1.json", import.meta.url)));
  const user = await visit("", { storage });
  await user.choose("Model", "independent-cascade");
  await user.experimentUpTo(1);
  await unfold(user, "Repeats, more networks");
  await user.check(/^Pasted text/);
  await user.check(/^Communities/);
  const rows = csvParse(String(await user.download("Download the table as CSV")).trim());
  const solved = (title) =>
    rows.find(({ network, algorithm }) => network.startsWith(title) && algorithm === "auto");
  assert.deepEqual([solved("Pasted text").seeds, Math.round(solved("Pasted text").value)], ['["Ada"]', 4]);

  const engine = await createEngine({ workers: 0 });
  const sizes = { nodes: 120, communities: 4, inside: 1 / 6, between: 1 / 300 };
  const graph = await engine.generateGraph({ kind: "communities", ...sizes, randomSeed: 1 });
  const { seeds, value } = solved("Communities");
  const truth = await graph.evaluate({ model: "independent-cascade", seeds: JSON.parse(seeds) });
  await engine.close();
  assert.ok(Math.abs(value / truth.value - 1) < 0.05, `${value} is not near ${truth.value}`);
});
