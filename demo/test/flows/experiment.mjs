import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { datasets } from "crosscurrent";
import { csvParse } from "d3-dsv";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { flow } from "../support/page.mjs";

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
});
