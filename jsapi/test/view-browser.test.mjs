// The views on a page, in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { createEngine, datasets } from "crosscurrent";
import { layout, networkOf } from "crosscurrent/view";
import { launchBrowser, withoutBrowser } from "./support/browser.mjs";
import { serve } from "./support/server.mjs";
import { root, sharedPath, withoutShared } from "./support/shared.mjs";

const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Views</title>
<body style="color-scheme:light dark;background:Canvas;color:CanvasText;font-family:sans-serif"><main></main>`;

/** Runs before the page: counts workers, keeps every WebGL context, and can refuse them. */
function watch(refused) {
  Object.assign(window, { contexts: new Set(), workers: { started: 0, ended: 0 } });
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    if (kind.includes("webgl") && refused === "webgl") return null;
    const context = getContext.call(this, kind, ...rest);
    if (kind.includes("webgl")) contexts.add(context);
    return context;
  };
  window.liveContexts = () => [...contexts].filter((context) => !context.isContextLost());
  window.Worker = class extends Worker {
    constructor(url) {
      if (refused === "workers") throw new Error("no workers here");
      super(url);
      workers.started++;
    }
    terminate() {
      workers.ended++;
      super.terminate();
    }
  };
}

describe("views in a browser", { skip: withoutBrowser() }, () => {
  let browser, server, engine, data;
  before(async () => {
    engine = await createEngine({ workers: 0 });
    const graph = await engine.loadGraph(datasets.karate);
    const request = { model: "competitive", rival: [0], seeds: [33, 32] };
    data = {
      karate: await networkOf(graph),
      towns: await networkOf(await engine.generateGraph({ kind: "communities", nodes: 200 })),
      steps: await graph.simulate(request),
      evaluation: await graph.evaluate(request),
    };
    server = await serve(join(root, "dist"), { files: { "/index.html": html } });
    browser = await launchBrowser();
  });
  after(() => Promise.all([browser?.close(), server?.close(), engine?.close()]));

  async function open(t, { refused, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 800, height: 640 }, ...options });
    page.setDefaultTimeout(120_000);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    t.after(async () => {
      await page.close();
      assert.deepEqual(errors, []);
    });
    await page.addInitScript(watch, refused);
    await page.goto(server.url);
    await page.evaluate(async (data) => {
      Object.assign(window, data, await import("/view.js"), { events: [] });
      for (const type of ["input", "ended"]) document.addEventListener(type, () => events.push(type));
      window.mount = (element) => {
        window.view = element;
        document.querySelector("main").replaceChildren(element);
        return element.ready;
      };
    }, data);
    return page;
  }
  const seeds = (page) => page.evaluate(() => view.value);

  test("clicks place seeds, as an Observable input", async (t) => {
    const page = await open(t);
    await page.evaluate(() => mount(networkView(karate, { rivals: [[0]], placing: 0, maxSeeds: 2 })));
    const click = (id) => page.click(`[data-node="${id}"]`);
    for (const id of [33, 0, 5, 16]) await click(id);
    assert.deepEqual(await seeds(page), ["5", "16"]);
    await click(5);
    assert.deepEqual(await seeds(page), ["16"]);
    assert.equal(await page.evaluate(() => events.length), 4);

    await page.evaluate(() => {
      view.update({ placing: 1 });
      view.value = [2];
      view.addEventListener("nodeclick", (event) => event.detail === "9" && event.preventDefault());
    });
    for (const id of [9, 24]) await click(id);
    assert.deepEqual(await seeds(page), ["2", "24"]);
    assert.equal(await page.evaluate(() => events.length), 5);
  });

  for (const renderer of ["svg", "webgl"]) {
    test(`removals are drawn, and a click on a link names its ends, in ${renderer}`, async (t) => {
      const page = await open(t);
      await page.evaluate(async (renderer) => {
        const nodes = [0, 1, 2].map((x) => ({ id: "abc"[x], x, y: 0 }));
        const arcs = ["ab", "cb"].map(([source, target]) => ({ source, target }));
        await mount(
          networkView({ nodes, arcs, directed: true }, { renderer, height: 200, removed: ["a", "c"] }),
        );
        window.clicked = [];
        for (const type of ["nodeclick", "linkclick"])
          view.addEventListener(type, ({ detail }) => clicked.push(detail));
      }, renderer);
      assert.match(await page.innerHTML("main"), /2 nodes removed.*Removed/s);
      const [a, c] = await Promise.all(
        ["a", "c"].map((id) => page.locator(`[data-node="${id}"]`).boundingBox()),
      );
      const [left, right, y] = [a.x + a.width / 2, c.x + c.width / 2, a.y + a.height / 2];
      for (const [along, aside] of [
        [0.25, 0],
        [0.75, 3],
        [0.25, 40],
        [0.5, 0],
      ])
        await page.mouse.click(left + along * (right - left), y + aside);
      assert.deepEqual(await page.evaluate(() => clicked), [["a", "b"], ["c", "b"], "b"]);

      const dashed = page.locator("main path[stroke-dasharray]");
      assert.equal(await dashed.count(), 0);
      await page.evaluate(() => view.update({ removed: [["c", "b"]] }));
      await dashed.waitFor({ state: "attached" });
      const cut = await dashed.boundingBox();
      assert.ok(cut.x > left + 0.45 * (right - left), "the right link is the one that is cut");
      assert.match(await page.innerHTML("main"), /1 link removed.*Cut/s);
      await assert.rejects(
        page.evaluate(() => view.update({ removed: [["c", "z"]] })),
        /removed.*"z"|"z".*removed/,
      );
    });
  }

  test("the keyboard reaches every node and places seeds", async (t) => {
    const page = await open(t);
    await page.evaluate(() => mount(networkView(karate, { placing: 0 })));
    const said = () => page.textContent("[aria-live]");
    await page.keyboard.press("Tab");
    assert.equal(await said(), "33. 17 links");
    await page.keyboard.press("Enter");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Space");
    const [first, second] = await seeds(page);
    const left = async (id) => (await page.locator(`[data-node="${id}"]`).boundingBox()).x;
    assert.ok(first === "33" && (await left(second)) < (await left(first)));
    const visited = await page.evaluate(() => {
      const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key }));
      for (const key of ["1", "6", "Enter"]) press(key);
      const names = karate.nodes.map(() => {
        press("PageDown");
        return document.querySelector("[data-part=tooltip] strong").textContent;
      });
      return new Set(names).size;
    });
    assert.equal(visited, 34);
    assert.deepEqual(await seeds(page), [first, second, "16"]);
  });

  test("a run steps, scrubs and plays to its end, with its chart", async (t) => {
    const page = await open(t);
    await page.evaluate(() => mount(runView(karate, steps, { interval: 20 })));
    const shown = async () => {
      const round = await page.evaluate(() => view.round);
      const ours = data.steps.filter((step) => step.campaign === 0 && step.round <= round).length;
      assert.match(
        await page.getAttribute("[data-part=chart] svg", "aria-label"),
        new RegExp(`round ${round}. Us: ${ours}\\.`),
      );
      assert.match(
        await page.getAttribute("[role=application]", "aria-label"),
        new RegExp(`round ${round}: Us ${ours},`),
      );
      return round;
    };
    const press = (name) => page.getByRole("button", { name }).click();
    const last = Math.max(...data.steps.map(({ round }) => round));
    assert.equal(await shown(), 0);
    await press("Step forward");
    assert.equal(await shown(), 1);
    await page.getByRole("slider").press("End");
    await press("Step back");
    assert.equal(await shown(), last - 1);
    await press("Play");
    await page.waitForFunction(() => events.includes("ended"));
    assert.equal(await shown(), last);
    await page.evaluate(() => view.update({ interval: 1e6 }));
    await press("Play");
    await press("Pause");
    assert.deepEqual(await page.evaluate(() => [view.playing, view.round, events]), [false, 0, ["ended"]]);
  });

  test("under reduced motion nothing moves by itself", async (t) => {
    const page = await open(t);
    const start = async () => {
      await mount(runView(karate, steps, { autoplay: true, interval: 1e6 }));
      const state = [view.playing, view.round === view.lastRound];
      for (const round of [0, 1]) view.round = round;
      return [...state, document.getAnimations().length > 0];
    };
    assert.deepEqual(await page.evaluate(start), [true, false, true]);
    await page.emulateMedia({ reducedMotion: "reduce" });
    assert.deepEqual(await page.evaluate(start), [false, true, false]);
  });

  test("in the middle of a round, a node that is about to join still looks as it did", async (t) => {
    const page = await open(t);
    await page.evaluate(() => mount(runView(karate, steps, { chart: false, labels: false })));
    const joining = data.steps.filter(({ round }) => round === 1).map(({ node }) => node);
    const middles = [];
    for (const id of joining) middles.push(await page.locator(`[data-node="${id}"]`).boundingBox());
    // The rim of a plain node is the only grey of that strength, so its pixels can be counted.
    const rims = async () =>
      page.evaluate(
        async ([png, boxes]) => {
          const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
          const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
          context.drawImage(image, 0, 0);
          return boxes.map(({ x, y, width, height }) => {
            const { data } = context.getImageData(x - 1, y - 1, width + 2, height + 2);
            return data.filter((red, i) => i % 4 === 0 && red < 200 && Math.abs(data[i + 2] - red) < 30)
              .length;
          });
        },
        [(await page.screenshot()).toString("base64"), middles],
      );
    const before = await rims();
    await page.evaluate(() => {
      view.round = 1;
      for (const animation of document.getAnimations())
        Object.assign(animation, { currentTime: 100 }).pause();
    });
    const during = await rims();
    assert.ok(
      joining.length > 3 && during.every((grey, i) => grey > 0.6 * before[i]),
      `${before} to ${during}`,
    );
  });

  test("on a phone, a small network zooms and pans, and a tap still finds its node", async (t) => {
    const page = await open(t, { viewport: { width: 390, height: 844 }, hasTouch: true });
    await page.evaluate(() => mount(networkView(karate, { placing: 0 })));
    const box = () => page.locator('[data-node="2"]').boundingBox();
    const whole = await box();
    await page.getByRole("button", { name: "Zoom in" }).tap();
    const near = await box();
    assert.ok(near.width > 1.2 * whole.width, `${whole.width} to ${near.width}`);
    await page.mouse.move(200, 200);
    await page.mouse.down();
    await page.mouse.move(170, 200, { steps: 3 });
    await page.mouse.up();
    assert.ok(Math.abs((await box()).x - near.x + 30) < 1);
    await page.locator('[data-node="2"]').tap();
    assert.deepEqual(await seeds(page), ["2"]);
    await page.evaluate(() => view.update({ seeds: [] }));
    await page.getByRole("button", { name: "Show all" }).tap();
    assert.deepEqual(await box(), whole);
  });

  test("names stay text, files are well formed, and axe finds nothing serious in either theme", async (t) => {
    const page = await open(t, { viewport: { width: 390, height: 844 } });
    const name = "<img src=x onerror=a>";
    await page.evaluate(async (id) => {
      const network = { nodes: [{ id }, { id: "b" }], arcs: [{ source: id, target: "b" }] };
      await mount(runView(network, [{ node: id, round: 0, campaign: 0, parent: null }], { names: [id] }));
      view.network.reveal(id);
      view.after(networkView(karate, { chances: evaluation.chances }), distributionChart(evaluation));
    }, name);
    assert.equal(await page.textContent("[data-part=tooltip] strong"), name);
    assert.equal(await page.locator("img").count(), 0);
    const file = await page.evaluate(() => {
      const parsed = new DOMParser().parseFromString(toSVG(view, { theme: "dark" }), "image/svg+xml");
      return [
        parsed.querySelectorAll("parsererror, img").length,
        parsed.querySelectorAll("[data-node]").length,
      ];
    });
    assert.deepEqual(file, [0, 2]);
    await page.evaluate(readFileSync(join(root, "node_modules/axe-core/axe.min.js"), "utf8"));
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await page.evaluate(() => axe.run());
      assert.deepEqual(
        violations.filter(({ impact }) => /serious|critical/.test(impact)),
        [],
      );
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });

  test("WebGL views share one layout, update in place and give their contexts back", async (t) => {
    const page = await open(t);
    await page.evaluate(() => mount(networkView(towns, { placing: 0 })));
    assert.equal(await page.getAttribute(".crosscurrent-network", "data-renderer"), "webgl");
    assert.deepEqual(await page.evaluate(() => layout(towns)), await layout(data.towns));
    const counts = () =>
      page.evaluate(() => ({ made: contexts.size, live: liveContexts().length, ...workers }));
    const first = await counts();
    assert.deepEqual([first.started, first.ended], [1, 1]);

    // A click lands on the node that the ring surrounds.
    await page.evaluate(() => view.reveal(7));
    const ring = await page.locator("[role=application] > svg g path:last-child").boundingBox();
    await page.mouse.click(ring.x + ring.width / 2, ring.y + ring.height / 2);
    assert.deepEqual(await seeds(page), ["7"]);
    await page.evaluate(() => towns.nodes.slice(0, 20).map(({ id }) => view.update({ seeds: [id] })));
    assert.deepEqual(await counts(), first);

    // As when a cell runs again: the old view is dropped without a call to dispose.
    for (let i = 0; i < 2; i++) await page.evaluate(() => mount(networkView(towns)));
    await page.waitForFunction((live) => liveContexts().length === live, first.live);
    await page.evaluate(() => view.dispose());
    const end = await counts();
    assert.deepEqual([end.live, end.started], [0, 1]);
  });

  test("without WebGL or workers, or after losing its context, a view still draws", async (t) => {
    const drawn = (page) =>
      page.waitForFunction(() => document.querySelectorAll("[data-node]").length === 200);
    const plain = await open(t, { refused: "webgl" });
    await plain.evaluate(() => mount(networkView(towns)));
    await drawn(plain);
    const page = await open(t, { refused: "workers" });
    await page.evaluate(async () => {
      await mount(networkView(towns));
      liveContexts()[0].getExtension("WEBGL_lose_context").loseContext();
    });
    await drawn(page);
  });

  test("NetHEPT is laid out in a worker while the page runs, and drawn whole", {
    skip: withoutShared(),
  }, async (t) => {
    const graph = await engine.loadGraph(readFileSync(sharedPath("data/nethept.txt.gz")), {
      directed: false,
    });
    const page = await open(t);
    const seen = await page.evaluate(
      async (json) => {
        const ready = mount(networkView(JSON.parse(json), { placing: 0 }));
        await new Promise(requestAnimationFrame);
        const meanwhile = [document.querySelector("[role=status]").textContent, { ...workers }];
        await ready;
        return [...meanwhile, view.omitted, view.dataset.renderer];
      },
      JSON.stringify(await networkOf(graph)),
    );
    assert.deepEqual(seen, [
      "Laying out 15,233 nodes…",
      { started: 1, ended: 0 },
      { nodes: 0, links: 0 },
      "webgl",
    ]);
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    assert.equal((await seeds(page)).length, 1);
  });
});
