import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { saveWhole } from "../support/own-data.mjs";
import { flow } from "../support/page.mjs";

const survey = readFileSync(new URL("../../../jsapi/test/testdata/survey.xlsx", import.meta.url));
const merge = "Merge names that differ only in case or spacing";
const size = (user) => user.text(".outcome p");
const chosen = (user, label) => user.field(label).locator("option:checked").innerText();

async function solves(user, nodes) {
  await user.press("Open the network");
  await user.press("Solve");
  assert.match(await user.verdict(), new RegExp(`of ${nodes} nodes`));
  assert.equal(JSON.parse(await user.save()).solved, true);
}

flow("a class survey in a workbook goes from drop to solved plan", async (visit) => {
  const user = await visit();
  await user.drop("class.xlsx", survey);
  assert.match(await user.text(".preview"), /From\s+Your name.*To\s+Friend 3.*Ana\s+5a/is);
  assert.deepEqual([await chosen(user, "Sheet"), await size(user)], ["Form responses", "20 nodes, 42 links"]);
  assert.doesNotMatch(await user.text("dialog"), /load with|option|: true/);
  await user.check(merge);
  assert.equal(await size(user), "18 nodes, 42 links");
  await user.field("Friend 3").uncheck();
  await user.settle();
  assert.equal(await size(user), "18 nodes, 36 links");
  await user.choose("Sheet", { label: "About" });
  assert.match(await user.text(".preview"), /An invented class/);
  await user.choose("Sheet", { label: "Form responses" });
  await solves(user, 18);
});

flow("tables of nodes and links go from drop to solved plan, and outlive a reload", async (visit) => {
  const links = ["b.csv", "from,to\n1,2\n1,3\n3,4\n4,1\n"];
  const nodes = ["a.csv", "id,name,class\n1,Ann,5a\n2,Bo,5a\n3,Cy,5b\n4,Di,5b\n5,Ed,5b\n"];
  const user = await visit();
  await user.drop(...links, nodes);
  assert.equal(await size(user), "5 nodes, 4 links");
  await solves(user, 5);
  const [verdict, saved] = [await user.verdict(), await user.save()];
  assert.match(await user.text(".picture"), /Ed/);
  await user.reload();
  assert.equal(await user.verdict(), verdict);

  const other = await visit();
  await other.drop("saved.json", saved);
  assert.equal(await other.verdict(), verdict);
  await other.drop(...links);
  await other.press("Done");
  await other.drop(...nodes);
  assert.match(await other.text("dialog"), /This is a table of nodes/);
  await other.press("Add it to the open network");
  assert.equal(await size(other), "5 nodes, 4 links");
});

flow("a table with unclear columns is looked over, and closing it changes nothing", async (visit) => {
  const trade = [
    "trade.csv",
    "year,seller,buyer,tons\n2020,Chile,Peru,7\n2020,Cuba,Peru,21\n2021,Peru,Cuba,3\n",
  ];
  const user = await visit();
  const before = await user.verdict();
  await user.drop(...trade);
  assert.deepEqual([await chosen(user, "From"), await chosen(user, "To")], ["seller", "buyer"]);
  await user.choose("To", { label: "seller" });
  assert.equal(await chosen(user, "From"), "buyer");
  await user.press("Close");
  assert.equal(await user.verdict(), before);
  await user.drop(...trade);
  await user.choose("Weight", { label: "tons" });
  await user.choose("Chance to convince", "proportional");
  await user.press("Open the network");
  await user.page.getByRole("button", { name: /^About the network/ }).click();
  assert.match(await user.text("dialog"), /Chile\s+Peru\s+25%/);
});

flow("a version 1 scenario keeps the reading by which its seeds were named", async (visit) => {
  const data = Buffer.from("1 0.5\n2 0.25\n3 0.75\n").toString("base64url");
  const network = { kind: "file", name: "thresholds.txt", data };
  const user = await visit();
  await user.drop(
    "old.json",
    JSON.stringify({ format: "crosscurrent-scenario", version: 1, network, seeds: ["0.5"] }),
  );
  assert.match(await user.text(".network-title"), /6 nodes, 3 links/);
  const again = await saveWhole(user);
  assert.deepEqual([again.version, again.network, again.seeds], [1, network, ["0.5"]]);
});

flow("the dialog says how a file is read, and can leave its negative links out", async (visit) => {
  const user = await visit();
  await user.drop("trust.csv", "from,to,weight,note\nAnn,Bo,-1,x\nAnn,Cy,2,y\nCy,Bo,3,z\n");
  assert.match(await user.text(".read-as"), /^Read as links from column "from" to column "to"/);
  assert.match(await user.text(".remarks"), /negative.*They can be left out.*Left out the column "note"/s);
  await user.press("Change how it is read");
  await user.check("Leave out negative links");
  assert.equal(await size(user), "3 nodes, 2 links");
  await solves(user, 3);
});

flow("a file with several relations offers each", async (visit) => {
  const user = await visit();
  await user.drop("club.net", '*Vertices 3\n*Arcs :1 "likes"\n1 2\n2 3\n*Arcs :2 "dislikes"\n1 3\n');
  assert.deepEqual([await chosen(user, "Which network"), await size(user)], ["likes", "3 nodes, 2 links"]);
  await user.choose("Which network", { label: "dislikes" });
  assert.equal(await size(user), "3 nodes, 1 link");
  assert.match(await user.text(".remarks"), /Left out the network "likes"/);
});
