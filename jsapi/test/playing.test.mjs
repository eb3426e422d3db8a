// What a notebook's output does where the kernel cannot be called back: a run's player, the theme, and `interact`.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { createEngine, datasets } from "crosscurrent";
import { interact, networkOf, networkView, runView, show } from "crosscurrent/view";
import { launchBrowser, withoutBrowser } from "./support/browser.mjs";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());
const graph = await engine.loadGraph(datasets.karate);
const network = await networkOf(graph);
const market = { model: "competitive", rival: [0] };
const storedSVG = (html) => Buffer.from(/base64,([^"]+)/.exec(html)[1], "base64").toString();

test("a view that waits for clicks says so where none can come", async () => {
  for (const view of [networkView(network, { placing: 0 }), runView(network, undefined, { placing: 1 })])
    assert.match((await show(view)).html, /cannot hear clicks/);
  assert.doesNotMatch((await show(networkView(network))).html, /clicks/);
});

test("interact shows the first values and their result, as text", async () => {
  const seeds = networkView(network, { seeds: [33, 2], placing: 0 });
  const controls = { seeds, k: { min: 2, max: 5, label: "<b>" }, rule: { options: ["wave", "distance"] } };
  const { html } = await interact(controls, async (values, signal) => {
    assert.deepEqual(values, { seeds: ["33", "2"], k: 2, rule: "wave" });
    return ["A plan:", await graph.solve({ ...market, k: values.k, signal })];
  });
  assert.match(
    html,
    /seeds: 33, 2; &#60;b&#62;: 2; rule: wave.*JupyterLite.*<img.*A plan:.*Seeds: \d+, \d+,/s,
  );
  const rows = await interact({}, () => [{ a: 1 }, { a: 2 }]);
  assert.equal(rows.html.split("<table>").length, 2);
});

test("interact names a wrong control", async () => {
  for (const [k, message] of [
    [3, /"k" needs to be \{ min, max \}/],
    [{ min: 1 }, /"k" needs numbers/],
    [{ min: 1, max: 2, value: 3 }, /"k" needs numbers/],
    [{ min: 1, max: 2, stp: 1 }, /Did you mean "step"/],
    [{ options: [] }, /"k" needs a list of options/],
    [{ options: "ab" }, /"k" needs a list of options/],
  ])
    await assert.rejects(
      interact({ k }, () => ""),
      { code: "invalid-option", message },
    );
  await assert.rejects(interact({}), /a function/);
});

describe("a stored output in a browser", { skip: withoutBrowser() }, () => {
  let browser;
  before(async () => {
    browser = await launchBrowser();
  });
  after(() => browser?.close());

  async function open(html) {
    const page = await browser.newPage();
    await page.setContent(`<!doctype html>${html}`);
    const frame = async () =>
      decodeURIComponent((await page.locator("img").first().getAttribute("src")).split(",")[1]);
    return { page, frame };
  }

  test("each frame of a run's player is the picture of that round, whatever the nodes are called", async () => {
    const names = ["</script><img src=x>", "<!--", "Zoë & \u2028", "d"];
    const chain = await engine.loadGraph(
      names.slice(1).map((name, i) => [names[i], name]),
      { probability: 1 },
    );
    const steps = await chain.simulate({ model: "independent-cascade", seeds: [names[0]] });
    const rows = await networkOf(chain);
    const { page, frame } = await open((await show(runView(rows, steps), steps)).html);
    assert.deepEqual([await page.locator("img").count(), await page.getByRole("slider").count()], [2, 2]);
    for (const round of [0, 2, 3]) {
      await page.getByRole("slider").first().fill(String(round));
      assert.equal(await frame(), storedSVG((await show(runView(rows, steps, { round }))).html));
    }
    await page.getByRole("button", { name: "Play" }).last().click();
    await page.getByText("Round 1 of 3").waitFor();
  });

  test("a long run on a large network stays small, and still steps to its ends", async () => {
    const chain = await engine.loadGraph(
      Array.from({ length: 500 }, (_, i) => [i, i + 1]),
      { probability: 1 },
    );
    const { html } = await show(chain.simulate({ model: "independent-cascade", seeds: [0] }));
    assert.ok(html.length < 150_000, `${html.length}`);
    const { page } = await open(html);
    await page.getByRole("button", { name: "Step back" }).click();
    await page.getByText("Round 474 of 500").waitFor();
    await page.getByRole("slider").fill("0");
    await page.getByRole("button", { name: "Step forward" }).click();
    await page.getByText("Round 26 of 500").waitFor();
  });

  test("a still image is dark on a dark page, and light on a light one", async () => {
    const { html } = await show(graph);
    const corner = async (scheme) => {
      const { page } = await open(`<body style="color-scheme:${scheme};background:red">${html}`);
      const shot = (await page.locator("img").screenshot()).toString("base64");
      return page.evaluate(async (shot) => {
        const context = new OffscreenCanvas(9, 9).getContext("2d");
        context.drawImage(
          await createImageBitmap(await (await fetch(`data:image/png;base64,${shot}`)).blob()),
          0,
          0,
        );
        return [...context.getImageData(3, 3, 1, 1).data];
      }, shot);
    };
    assert.deepEqual(
      [await corner("light"), await corner("dark")],
      [
        [255, 255, 255, 255],
        [17, 17, 17, 255],
      ],
    );
  });
});
