// Logs as the page tells them from networks, and the engine's words about them in the page's.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engineFor } from "../../jsapi/test/support/engine.mjs";
import { flatLog, ring, tellingLog } from "./support/logs.mjs";
import { importSource } from "./support/source.mjs";

const { hasLogHeadings, inLogWords, remarksOf, verdictOf } = await importSource(
  "learn/headings",
  "learn/words",
);

const ringFor = async (t) => (await engineFor(t, { workers: 0 })).loadGraph(ring);

test("what the page takes for a log, the engine reads as one, and a network is none", async (t) => {
  const engine = await engineFor(t, { workers: 0 });
  const graph = await engine.loadGraph(ring);
  const isLog = async (text) => hasLogHeadings(Buffer.from(text), (await engine.inspect(text)).columns);
  const logs = [
    ...["item,node,time", "Post ID,user_id,created_at", "hashtag,Name,Day"].map(
      (top) => `${top}\na,p0,1\na,p1,2\n`,
    ),
    JSON.stringify([0, 1].map((time) => ({ story: "a", person: `p${time}`, time }))),
  ];
  for (const log of logs) {
    assert.ok(await isLog(log), log);
    assert.equal((await graph.learn(log)).evidence.actions, 2);
  }
  const networks = [ring, "from,to,user,topic,date\na,b,c,d,1\n", "name,friend,date\na,b,1\n", '[["a","b"]]'];
  for (const network of networks) assert.equal(await isLog(network), false, network);
});

test("the verdict tells a telling log from a flat one and from a short one", async (t) => {
  const graph = await ringFor(t);
  assert.match(verdictOf(await graph.learn(tellingLog)), /\*clearly better\*/);
  const flat = await graph.learn(flatLog);
  assert.match(verdictOf(flat), /\*no better\* than one chance/);
  assert.doesNotMatch(remarksOf(flat).join(), /constant/);
  assert.match(
    verdictOf(await graph.learn("item,node,time\na,p0,1\na,p1,2\n")),
    /only 1 item.*nothing has checked/,
  );
});

test("a log's errors and warnings keep their row and cause, and name controls in place of options", async (t) => {
  const graph = await ringFor(t);
  const reversed = tellingLog.replace(/,(\d+)$/gm, ",-$1");
  const logs = [
    ["item,node,time\na,p0,1\na,p1\n", /^Line 3: the time is missing/],
    ["item,node\na,p0\n", /Choose it under “When”/],
    ["item,node,time\na,p0,1/2/2026\na,p1,3/2/2026\n", /^Line 2: .*“Dates are”/],
    [
      "item,node,time\na,p0,1\na,p1,2\na,the graph,3\n",
      /The network lacks 1 node of the log, such as "the graph"/,
    ],
    ["item,node,time\na,p0,1\na,p7,2\n", /every chance is 0\. Check the times, and “Longest delay”/],
    [reversed, /point the wrong way.*“From” and “To” swapped/],
    [tellingLog, /set “Longest delay” to 1 /],
  ];
  for (const [log, expected] of logs) {
    const said = await graph.learn(log).then(remarksOf, ({ message }) => [inLogWords(message)]);
    assert.match(said.join(" "), expected);
    assert.doesNotMatch(said.join(" "), /\barcs?\b|columns[.:]|window|dateOrder|probabilit/);
  }
});
