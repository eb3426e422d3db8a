import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { saveWhole } from "../support/own-data.mjs";
import { flow } from "../support/page.mjs";

const golden = (name) => readFileSync(new URL(`../testdata/${name}`, import.meta.url), "utf8").trim();

flow("a link restores the scenario exactly in another browser, and so does a reload", async (visit) => {
  const teacher = await visit();
  await teacher.choose("Ties go to", "campaign-oblivious");
  await teacher.press("Solve");
  await teacher.press("Another run");
  const seen = async (user) => {
    // The welcome and the node under the cursor are no part of a scenario. Nor are a chart's ticks.
    await user.page.addStyleTag({
      content:
        ".welcome, .picture :is([data-part=tooltip], [aria-live]), .plot [data-part^='y-axis tick'] text { display: none !important }",
    });
    return [await user.text(".stage"), await user.text(".scrolls"), String(await user.save())];
  };
  const original = await seen(teacher);
  await teacher.press("Share");
  await teacher.press("Copy link");

  const student = await visit(await teacher.clipboard());
  assert.deepEqual(await seen(student), original);
  await student.find("Napoleon");
  const edited = await seen(student);
  await student.reload();
  assert.deepEqual(await seen(student), edited);

  await student.press("Share");
  await student.press("Start over");
  assert.equal(await student.field("Ties go to").inputValue(), "wave");
  await student.press("Undo");
  assert.deepEqual(await seen(student), edited);
});

flow("a version 1 link opens whole, and a bad link shows its cause and changes nothing", async (visit) => {
  const link = golden("link-v1.txt");
  const user = await visit(link);
  assert.deepEqual(await saveWhole(user), JSON.parse(golden("scenario-v1.json")));
  assert.match(await user.text("h1"), /biggest hubs/);

  await user.go(link.slice(0, -40));
  assert.match(await user.problem(), /^The link could not be opened.*damaged or cut short/);
  await user.go(link.replace("#s=1.", "#s=2."));
  assert.match(await user.problem(), /version 2.*newer release/);
  await user.reload();
  assert.deepEqual(await saveWhole(user), JSON.parse(golden("scenario-v1.json")));
});

flow("a plan that another solver found keeps its seeds, and is proven again", async (visit) => {
  const user = await visit();
  await user.press("Solve");
  const seeds = ["Valjean", "Gavroche", "Fantine"];
  const buffer = Buffer.from(JSON.stringify({ ...JSON.parse(await user.save()), seeds }));
  const reader = await visit();
  await reader.press("Share");
  await reader.page
    .locator("input[type=file]")
    .setInputFiles({ name: "old.json", mimeType: "application/json", buffer });
  await reader.page
    .getByText(/of the best possible/)
    .first()
    .waitFor();
  assert.deepEqual(JSON.parse(await reader.save()).seeds, seeds);
});

flow("a scenario too large for a link outlives a reload and saves as a file", async (visit) => {
  const teacher = await visit();
  const chance = (i) => (0.05 * Math.abs(Math.sin(i + 1))).toFixed(14);
  const rows = Array.from({ length: 1200 }, (_, i) => `n${i % 40},n${40 + Math.floor(i / 40)},${chance(i)}`);
  await teacher.drop("class.csv", `source,target,probability\n${rows.join("\n")}`);
  await teacher.press("Done");
  await teacher.press("Solve");
  const verdict = await teacher.verdict();
  await teacher.reload();
  assert.equal(await teacher.verdict(), verdict);

  await teacher.press("Share");
  await teacher.page.getByText("too large for a link").waitFor();
  const buffer = await teacher.download("Save as a file");
  const student = await visit();
  await student.press("Share");
  await student.page
    .locator("input[type=file]")
    .setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });
  await student.page.getByText("Opened saved.json.").waitFor();
  await student.settle();
  assert.equal(await student.verdict(), verdict);
  assert.deepEqual(await student.save(), buffer);
});
