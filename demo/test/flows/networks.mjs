import assert from "node:assert/strict";
import { paste } from "../support/own-data.mjs";
import { flow } from "../support/page.mjs";

const chooser = (user) => user.page.getByRole("button", { name: /^Change the network/ }).click();

flow("a network is picked, generated or pasted, and Undo brings back the last", async (visit) => {
  const user = await visit();
  await chooser(user);
  await user.page.getByRole("button", { name: /karate club/ }).click();
  await user.settle();
  assert.match(await user.text(".network-title"), /34 nodes, 78 links/);
  assert.match(await user.verdict(), /^Your 3 seeds win .* of 34 nodes/);

  await chooser(user);
  await user.choose("Kind", "grid");
  await user.enter("Nodes", "24");
  await user.press("Generate");
  assert.match(await user.text(".network-title"), /Grid\s+24 nodes, 38 links/);

  await chooser(user);
  await user.field("Paste a network").fill("from,to\nAda,Ben\nAda,Ben\nBen,Cleo\nCleo,Cleo");
  await user.button("Read the text").click();
  await user.field("Links run").waitFor();
  assert.match(await user.text("dialog"), /Nodes\s+3\s+One-way links\s+2\s+Format\s+CSV.*Ada\s+Ben\s+100%/s);
  assert.match(await user.text(".remarks"), /self-loop/);
  await user.choose("The first row is", "link");
  assert.match(await user.text("dialog"), /Nodes\s+5/);
  await user.choose("The first row is", "guess");
  await user.choose("Links run", "both");
  await user.choose("Chance to convince", "same");
  await user.enter("Chance, in percent", "35");
  assert.match(await user.text("dialog"), /Two-way links\s+2.*Ada\s+Ben\s+35%/s);
  await user.press("Done");

  const pasted = await user.verdict();
  await paste(user, "1\t2\n2\t3\n3\t4\n4\t5");
  await user.press("Open the network");
  assert.match(await user.verdict(), /of 5 nodes/);
  await user.press("Undo");
  assert.equal(await user.verdict(), pasted);
});

flow("a stray paste replaces nothing, and a link opens from among words", async (visit) => {
  const user = await visit();
  await user.press("Solve");
  const [before, verdict] = [await user.save(), await user.verdict()];
  await paste(user, "Jean Valjean");
  assert.match(await user.problem(), /nothing has changed.*search box/);
  await paste(user, "Jean Valjean\nMarius Pontmercy");
  await user.button("Open the network").waitFor();
  await user.press("Close");
  assert.deepEqual(await user.save(), before);

  await user.press("Share");
  const link = await user.field("Link").inputValue();
  const other = await visit();
  await paste(other, `Hello all,\nhere it is (${link}). See you!`);
  assert.equal(await other.verdict(), verdict);
  assert.equal(await (await visit(`${link}).`)).verdict(), verdict);
});

flow("names from a file stay text on every screen", async (visit) => {
  const name = "<img src=x onerror=document.body.remove()>";
  const user = await visit();
  const links = [
    [name, "__proto__"],
    [name, "b"],
    ["b", "c"],
    ["c", "d"],
    ["c", "e"],
    ["c", "f"],
    ["e", name],
  ];
  const stillText = async () => {
    assert.equal(await user.page.locator("img").count(), 1, "only the logo is an image");
    assert.ok((await user.text("body")).includes(name));
  };
  await user.drop(`${name}.csv`, `source,target\n${links.map((link) => link.join()).join("\n")}`);
  await stillText();
  await user.press("Done");
  assert.deepEqual(await user.chips("Seeds: You"), [name]);
  await user.press("Remove c");
  await user.node(name).hover();
  await user.field("Round").fill("1");
  assert.ok((await user.text(".plot")).includes(`${name} convinces`));
  await user.page.getByRole("combobox", { name: /by name/ }).fill("<img");
  await stillText();

  await user.choose("Model", "lattice");
  await user.find("__proto__");
  assert.deepEqual(await user.chips("Discounts"), [name, "__proto__"]);
  assert.match(await user.verdict(), /^Your 2 discounts reach 7\.0 of 7/);

  await user.enter("Budget", "1");
  await user.follow("Beat the solver");
  await user.choose("Network", "explore");
  await user.click(name);
  await user.press("See my score");
  await stillText();
  await user.follow("Experiment");
  await stillText();
});

flow("a bad file shows its cause and leaves the work alone", async (visit) => {
  const user = await visit();
  await user.press("Solve");
  const [before, verdict] = [await user.save(), await user.verdict()];
  const stranger = JSON.stringify({ ...JSON.parse(before), network: { kind: "dataset", name: "karate" } });
  const files = [
    ["chances.csv", "source,target,probability\na,b,0.5\nb,c,1.5", /line 3.*1\.5/i],
    ["empty.txt", "", /empty|no /i],
    ["cut.json", before.subarray(0, 200), /damaged or cut short/],
    ["stranger.json", stranger, /names the node "\w+", which Zachary's karate club does not have/],
  ];
  for (const [name, content, cause] of files) {
    await user.drop(name, content);
    const problem = await user.problem();
    assert.ok(problem.startsWith(`${name} could not be opened, so nothing has changed.`), problem);
    assert.match(problem.slice(name.length), cause);
    assert.equal(await user.verdict(), verdict);
  }
  await user.press("Dismiss");
  assert.deepEqual(await user.save(), before);

  await user.drop(...files[0].slice(0, 2));
  await user.press("Read as weights");
  assert.equal(await user.field("Chance to convince").inputValue(), "proportional");
});
