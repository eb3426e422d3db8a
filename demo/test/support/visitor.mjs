// The moves that a visitor makes on the page.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

/** A notice with a button goes after ten seconds, which a busy machine may need for one step. Here it stays. */
export const keepNotices = (page) =>
  page.context().addInitScript(() => {
    const schedule = setTimeout;
    window.setTimeout = (run, delay, ...rest) => (delay === 10_000 ? 0 : schedule(run, delay, ...rest));
  });

/** Runs in the page. After some quick ones, each network takes a second longer to load. */
export function slowLoads(quick) {
  const { postMessage } = Worker.prototype;
  let loads = 0;
  Worker.prototype.postMessage = function (message, ...rest) {
    const send = () => postMessage.call(this, message, ...rest);
    if (message.verb === "loadGraph" && ++loads > quick) setTimeout(send, 1000);
    else send();
  };
}

export const browserSettings = {
  viewport: { width: 1366, height: 768 },
  reducedMotion: "reduce",
  // Only the flows about the cache need each profile to store the site.
  serviceWorkers: "block",
  permissions: ["clipboard-read", "clipboard-write"],
};

export class Visitor {
  constructor(page) {
    this.page = page;
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (label) => this.page.getByLabel(label, { exact: true });
  node = (id) => this.page.locator(`.picture [data-node=${JSON.stringify(id)}]`);

  /** Waits until the page has nothing left to compute or draw. */
  async settle() {
    // A tab in the background gets few frames.
    await this.page.bringToFront();
    const idle = async () => {
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      return !document.querySelector('.splash, [aria-busy="true"], progress, .patient');
    };
    const deadline = Date.now() + 120_000;
    for (let calm = 0; calm < 2; calm = (await this.page.evaluate(idle)) ? calm + 1 : 0) {
      assert.ok(Date.now() < deadline, "the page stays busy");
    }
  }

  async #then(action) {
    await action;
    await this.settle();
  }

  press = (name) => this.#then(this.button(name).click());
  check = (label) => this.#then(this.field(label).check());
  choose = (label, value) => this.#then(this.field(label).selectOption(value));
  follow = (name) => this.#then(this.page.getByRole("link", { name }).first().click());
  click = (id) => this.#then(this.node(id).click());
  reload = () => this.#then(this.page.reload());
  go = (fragment) => this.#then(this.page.goto(this.page.url().replace(/#.*/, "") + fragment));

  /** Another tab of the same browser. */
  async newTab(fragment = "") {
    const tab = new Visitor(await this.page.context().newPage());
    await tab.page.goto(this.page.url().replace(/#.*/, "") + fragment);
    await tab.settle();
    return tab;
  }

  /** Waits until this tab has heard what another has stored. */
  async catchUpWith(other) {
    const stored = await other.page.evaluate(() => Object.entries(localStorage));
    await this.page.waitForFunction(
      (all) => all.every(([key, value]) => localStorage[key] === value),
      stored,
    );
    await this.settle();
  }

  /** Goes to Experiment and lowers its budget at once, so that the usual ten are not waited for. */
  async experimentUpTo(seeds) {
    await this.page.getByRole("link", { name: "Experiment" }).first().click();
    await this.enter(/^(Seeds|More seeds) up to$/, String(seeds));
  }

  async enter(label, text) {
    await this.field(label).fill(text);
    await this.#then(this.field(label).press("Enter"));
  }

  /** Places or removes a seed by typing its name. */
  async find(name) {
    await this.page.getByRole("combobox", { name: /by name/ }).fill(name);
    await this.#then(this.page.keyboard.press("Enter"));
  }

  async #release(dropped) {
    await this.page.evaluate(
      (files) => {
        const dataTransfer = new DataTransfer();
        for (const [name, base64] of files) {
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        }
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      dropped.map(([name, content]) => [name, Buffer.from(content).toString("base64")]),
    );
  }

  /** Drops a puzzle's file. The page's answer need not name it. */
  async dropPuzzle(content) {
    if (await this.button("Dismiss").isVisible()) await this.press("Dismiss");
    await this.#release([["puzzle.json", content]]);
    await this.#then(this.page.locator(".notice:not(.patient)").waitFor());
  }

  /** Drops a file on the page, with any others as `[name, content]`, and waits for the page's answer to the first. */
  async drop(name, content, ...others) {
    await this.#release([...others, [name, content]]);
    await this.page.locator("dialog h2, .notice:not(.patient)", { hasText: name }).first().waitFor();
    await this.settle();
  }

  async download(name) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.button(name).click()]);
    return readFile(await file.path());
  }

  /** The scenario file that Share saves. */
  async save() {
    await this.press("Share");
    const file = await this.download("Save as a file");
    await this.press("Close");
    return file;
  }

  text = (selector) => this.page.locator(selector).innerText();
  verdict = () => this.text(".verdict");
  problem = () => this.page.getByRole("alert").innerText();
  clipboard = () => this.page.evaluate(() => navigator.clipboard.readText());
  chips = (label) =>
    this.page.getByRole("list", { name: label, exact: true }).locator(".chip > span").allInnerTexts();
}

/** The first number after some words in a text. */
export function numberAfter(words, text) {
  const match = new RegExp(`${words}\\D*?(\\d[\\d,]*(\\.\\d+)?)`).exec(text);
  assert.ok(match, `no number after "${words}" in: ${text}`);
  return Number(match[1].replaceAll(",", ""));
}
