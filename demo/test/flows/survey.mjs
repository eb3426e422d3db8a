// A class survey: its names are corrected, and its private columns stay on the teacher's computer. The pupils are invented.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { root } from "../../../jsapi/test/support/shared.mjs";
import { paste, unfold, wholeFile } from "../support/own-data.mjs";
import { flow, keepNotices, numberAfter } from "../support/page.mjs";

const workbook = readFileSync(new URL("../testdata/invented-class.xlsx", import.meta.url));

const survey = `Timestamp,Your name,Email,Class,Friend 1,Friend 2,Anything else?
3/2/26 9:01,Léa,lea@school.example,7.1,Tom,Zoé,I feel lonely at lunch
3/2/26 9:02,Tom,tom@school.example,7.1,Léa,Hugo,Nothing to add
3/2/26 9:03,Zoé,zoe@school.example,7.10,Léa,Inès,My parents are moving
3/2/26 9:04,Inès,ines@school.example,7.10,Zoé,Hugo,More trips please
3/2/26 9:05,Hugo,hugo@school.example,7.10,Tom,Inès,Maths is hard
`;
const secrets = /school\.example|lonely|3\/2\/26/;

const size = (user) => user.text(".outcome p");
const optionsOf = (user, label) => user.field(label).locator("option").allInnerTexts();

async function changeReading(user) {
  await user.page.getByRole("button", { name: /^About the network/ }).click();
  await user.press("Change how it is read");
}

/** All that can be read in a scenario's JSON, with its files decoded. */
function readable(json) {
  const { data = "", nodes } = JSON.parse(json).network;
  return [json, Buffer.from(data, "base64url"), Buffer.from(nodes?.data ?? "", "base64url")].join("\n");
}

const readableLink = (link) => readable(inflateSync(Buffer.from(link.split("#s=1.")[1], "base64url")));

async function openSurvey(visit) {
  const user = await visit();
  await user.drop("survey.csv", survey);
  await user.press("Open the network");
  await unfold(user, "Who counts");
  await user.choose("Who counts", { label: "Only Class 7.10" });
  return user;
}

flow("a survey's link and file hold only the columns in use, and name them", async (visit) => {
  const teacher = await openSurvey(visit);
  const verdict = await teacher.verdict();
  assert.doesNotMatch(readable(await teacher.save()), secrets);
  await teacher.press("Share");
  const link = () => teacher.field("Link").inputValue();
  assert.equal(
    await teacher.text(".own-data"),
    "Of survey.csv it holds only the names, links, chances and “Class”.",
  );
  assert.match(readableLink(await link()), /7\.10/);
  assert.doesNotMatch(readableLink(await link()), secrets);

  const student = await visit(await link());
  assert.equal(await student.verdict(), verdict);
  await student.reload();
  assert.equal(await student.verdict(), verdict);
  await student.press("Export");
  await student.press("Copy the JavaScript");
  const input = await student.clipboard();
  const printed = String(execFileSync(process.execPath, ["--input-type=module"], { input, cwd: root }));
  assert.ok(Math.abs(numberAfter("\\]", printed) - numberAfter("wins?", verdict)) <= 0.05, printed + verdict);

  await unfold(teacher, "Include more");
  await teacher.check("Email");
  assert.match(await teacher.text(".own-data"), /“Class” and “Email”/);
  assert.match(readableLink(await link()), /lea@school/);
  assert.doesNotMatch(readableLink(await link()), /lonely/);
  await teacher.check(wholeFile);
  assert.match(await teacher.text(".own-data"), /all of survey\.csv: every sheet, row and column/);
  assert.match(readableLink(await link()), /lonely/);
});

flow("exports, scripts, drawings and puzzles leave a survey's other columns out too", async (visit) => {
  const user = await visit();
  await paste(user, survey);
  await user.press("Open the network");
  await user.press("Export");
  await user.press("Copy the JavaScript");
  assert.doesNotMatch(await user.clipboard(), secrets);
  assert.doesNotMatch(String(await user.download("Download the network as GraphML")), secrets);
  await unfold(user, "Choose the columns");
  await user.check("Class");
  const nodes = String(await user.download("Download the nodes as CSV"));
  assert.ok(nodes.startsWith('\ufeffid,Class\nLéa,"7.1"\n'), nodes);
  await user.press("Close");

  await user.go("#draw");
  await user.press("Add a person");
  assert.equal(JSON.parse(await user.save()).network.kind, "drawing");
  assert.doesNotMatch(readable(await user.save()), secrets);

  await user.press("Done");
  await user.press("Share");
  await user.check("For a class");
  await user.page.getByRole("button", { name: /^Set homework/ }).click();
  await user.field("Codes").waitFor();
  await user.go("#explore");
  await user.page.getByRole("button", { name: /^Change the network/ }).click();
  await user.page.getByRole("button", { name: /karate club/ }).click();
  await user.settle();
  await user.press("Share");
  assert.doesNotMatch(readableLink(await user.field("Link").inputValue()), /Léa/);
  assert.match(await user.text("dialog"), /saved file.*the names and links of the puzzle on Pasted text/);
});

flow("names that match no row are listed, and merged or dropped, and the work stays", async (visit) => {
  const user = await visit("", { prepare: keepNotices });
  await user.drop("class.xlsx", workbook);
  assert.match(await user.text(".remarks"), /Took the sheet "Pupils"/);
  const names = () => user.page.locator(".unmatched label").allInnerTexts();
  assert.deepEqual(await names(), [
    "Sean O’Neil",
    "Lea Dubois",
    "zoe petit",
    "TOM MARTIN",
    "My dog",
    "Ines Roy",
  ]);
  assert.equal((await optionsOf(user, "Lea Dubois"))[1], "Merge with Léa Dubois");
  await user.press("Open the network");

  await unfold(user, "Who counts");
  assert.deepEqual(await optionsOf(user, "Who counts"), ["Everyone", "Only Class 5E1", "Only Class 5E2"]);
  await user.choose("Who counts", { label: "Only Class 5E1" });
  await user.choose("A seed’s price", { label: "Depends on Class" });
  for (const each of ["5E1", "5E2"]) await user.enter(each, "5");
  await user.enter("Budget", "7");
  assert.match(await user.text(".unpriced"), /Lea Dubois.* have no Class, and so no price/);
  await user.press("Solve");
  const [bought, ...more] = await user.chips("Seeds: You");
  assert.deepEqual(more, [], "what the budget leaves buys nobody at a price of 1");
  await user.press(`Remove ${bought}`);
  for (const name of ["Ines Roy", "My dog"]) await user.click(name);
  const { question } = JSON.parse(await user.save());

  await changeReading(user);
  await user.press("Merge as suggested");
  await user.choose("My dog", { label: "Drop" });
  assert.equal(await size(user), "6 nodes, 11 links");
  assert.doesNotMatch(await user.text("dialog"), /spelling|lacks|differ only in case or spacing, and/);
  await user.press("Open the network");
  assert.match(await user.text(".notice"), /^Read again, without the seed My dog\./);
  await user.reload();
  assert.deepEqual(await user.chips("Seeds: You"), ["Inès Roy"]);
  assert.deepEqual(JSON.parse(await user.save()).question, question);
  assert.equal(await user.page.locator(".unpriced").count(), 0);
});

flow("the sheet with the table of nodes can be chosen, in the same workbook or another", async (visit) => {
  const user = await visit();
  await user.drop("class.xlsx", workbook);
  await user.choose("Table of nodes", { label: "Last year" });
  assert.match(await user.text(".unmatched h3"), /^10 names/);
  await user.press("Close");

  await user.drop("links.csv", "from,to\nTom Martin,Hugo Blanc\n");
  await user.press("Change how it is read");
  const table = { name: "class.xlsx", mimeType: "application/zip", buffer: workbook };
  await user.page.locator("input[type=file]").setInputFiles(table);
  await user.choose("Its sheet", { label: "Pupils" });
  assert.equal(await size(user), "6 nodes, 1 link");
  await user.choose("Its sheet", { label: "Last year" });
  assert.equal(await size(user), "2 nodes, 1 link");
});

flow(
  "the plan before a solve comes back after a reload, and downloads have names beside ids",
  async (visit) => {
    const user = await visit();
    const nodes = ["nodes.csv", "id,name\n1,Zoë\n2,Bo\n3,Cy\n4,Di\n5,Ed\n"];
    await user.drop("links.csv", "from,to\n1,2\n1,3\n3,4\n4,1\n", nodes);
    await user.press("Open the network");
    await unfold(user, "Who counts");
    await user.choose("Time is up", { label: "After 2 rounds" });
    await user.choose("A node’s worth", { label: "1, plus 1 for each link" });
    await user.find("Ed");
    const own = await user.chips("Seeds: You");
    await user.press("Solve");
    await user.reload();
    await user.press("Bring it back");
    assert.deepEqual(await user.chips("Seeds: You"), own);

    await user.press("Export");
    const links = await user.download("Download the network as CSV");
    assert.match(String(links), /^\ufeffsource,target,probability,sourceName,targetName\n1,2,1,Zoë,Bo\n/);
    await user.drop("again.csv", links);
    assert.match(await user.text(".network-title"), /again\.csv\s+5 nodes, 4 links/);
  },
);
