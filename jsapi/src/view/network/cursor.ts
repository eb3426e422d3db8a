import { html, ink, surface, svg } from "../dom.js";
import { circle, line, pathElement, point } from "../shapes.js";
import { clamp, type Frame, nearestLink, plainRadius } from "./frame.js";
import { radiusOf, reachOf } from "./glyph.js";
import { wordsOf } from "./marks.js";
import type { Content } from "./scene.js";
import { linksAt, nameOf } from "./topology.js";

export interface CursorHost {
  content(): Content;
  frame(): Frame | undefined;
  /** A click or Enter. Returns what to announce. */
  activate(node: number): string;
  /** A click on the link between two nodes. */
  activateLink(from: number, to: number): void;
  hover(node: number | undefined): void;
  centre(node: number): void;
  zoom(factor: number): void;
}

const directions: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const keyboardHelp =
  "Arrow keys move between nodes, Page Down and Page Up go by number of links, typing finds a name, Enter picks.";

/** The node under the pointer or the keyboard, with its ring, its links and its tooltip. */
export class Cursor {
  readonly #ring = svg("svg", {
    "aria-hidden": "true",
    style: "position:absolute;inset:0;width:100%;height:100%;pointer-events:none",
  });
  readonly #tip = html("div", {
    "data-part": "tooltip",
    "aria-hidden": "true",
    style: `position:absolute;display:none;width:max-content;max-width:min(20em,80%);padding:.35em .6em;font-size:.85em;
      line-height:1.35;overflow-wrap:anywhere;pointer-events:none;color:${ink};background:${surface};
      border:1px solid #8888;border-radius:.4em;box-shadow:0 2px 8px #0003`,
  });
  readonly #voice = html("div", {
    "aria-live": "polite",
    style: "position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)",
  });
  readonly elements = [this.#ring, this.#tip, this.#voice];
  #node?: number;
  /** Where the keyboard goes on from after the ring has gone. */
  #last?: number;
  #typed = { text: "", at: 0 };

  constructor(
    readonly stage: HTMLElement,
    readonly host: CursorHost,
  ) {
    let pressed: PointerEvent | undefined;
    stage.addEventListener("pointerdown", (event) => {
      pressed = event.button === 0 && event.isPrimary ? event : undefined;
    });
    stage.addEventListener("pointerup", (event) => {
      const still =
        pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < 6;
      pressed = undefined;
      if (!still) return;
      this.#show(this.#under(event));
      if (this.#node === undefined) this.#activateLink(event);
      else this.#activate();
    });
    stage.addEventListener("pointermove", (event) =>
      this.#show(event.buttons ? undefined : this.#under(event)),
    );
    stage.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || this.#show(undefined),
    );
    stage.addEventListener("blur", () => this.#show(undefined));
    stage.addEventListener("focus", () => {
      if (stage.matches(":focus-visible")) this.moveTo(this.#last ?? host.content().topology.ranking[0]);
    });
    stage.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.#press(event.key, event.timeStamp)) return;
      event.preventDefault();
      event.stopPropagation();
    });
  }

  #reach(frame: Frame, node: number): number {
    const { topology, marks } = this.host.content();
    const mark = marks.byNode.get(node);
    return reachOf(mark, radiusOf(mark, plainRadius(topology, frame, node)));
  }

  /** The node whose cost is least, among those with a finite one. */
  #cheapest(frame: Frame, cost: (x: number, y: number) => number): number | undefined {
    let [best, least] = [-1, Infinity];
    for (let node = 0; node < frame.x.length; node++) {
      const value = cost(frame.x[node], frame.y[node]);
      if (value < least) [best, least] = [node, value];
    }
    return best < 0 ? undefined : best;
  }

  /** Where a pointer is in the frame, and by how much it may miss. */
  #aim(frame: Frame, { clientX, clientY, pointerType }: PointerEvent): [x: number, y: number, slack: number] {
    const box = this.stage.getBoundingClientRect();
    const scale = frame.width / box.width;
    return [(clientX - box.left) * scale, (clientY - box.top) * scale, pointerType === "touch" ? 16 : 6];
  }

  #activateLink(event: PointerEvent): void {
    const frame = this.host.frame();
    const link = frame && nearestLink(this.host.content().topology, frame, ...this.#aim(frame, event));
    if (link) this.host.activateLink(...link);
  }

  #under(event: PointerEvent): number | undefined {
    const frame = this.host.frame();
    if (!frame) return undefined;
    const [px, py, slack] = this.#aim(frame, event);
    const node = this.#cheapest(frame, (x, y) => (x - px) ** 2 + (y - py) ** 2);
    if (node === undefined) return undefined;
    return Math.hypot(frame.x[node] - px, frame.y[node] - py) <= this.#reach(frame, node) + slack
      ? node
      : undefined;
  }

  /** Reports whether the key meant something here. */
  #press(key: string, time: number): boolean {
    const frame = this.host.frame();
    const { ranking, nodes } = this.host.content().topology;
    if (!frame || !nodes.length) return false;
    const from = this.#node ?? this.#last ?? ranking[0];
    const typing = this.#typed.text !== "" && time - this.#typed.at < 1000;
    const typed = typing ? this.#typed.text : "";
    if (key !== "Shift") this.#typed.text = "";
    if (key in directions) {
      const [right, down] = directions[key];
      const next = this.#cheapest(frame, (x, y) => {
        const [dx, dy] = [x - frame.x[from], y - frame.y[from]];
        const ahead = dx * right + dy * down;
        return ahead > 0.01 ? ahead + 2 * Math.abs(dx * down - dy * right) : Infinity;
      });
      this.moveTo(next ?? from);
    } else if (key === "PageDown" || key === "PageUp") {
      this.moveTo(ranking.at((ranking.indexOf(from) + (key === "PageUp" ? -1 : 1)) % ranking.length));
    } else if (key === "Home") this.moveTo(ranking[0]);
    else if (
      key === "Enter" ||
      (key === " " && !nodes.some((node) => typing && nameOf(node).toLowerCase().startsWith(`${typed} `)))
    ) {
      this.#show(from);
      this.#activate();
    } else if (key === "Escape" && this.#node !== undefined) this.#show(undefined);
    else if (!typing && (key === "+" || key === "-")) this.host.zoom(key === "+" ? 0.5 : 2);
    else if (key.length === 1) {
      const text = typed + key.toLowerCase();
      this.#typed = { text, at: time };
      const names = (node: number) => [nameOf(nodes[node]).toLowerCase(), nodes[node].id.toLowerCase()];
      const exact = ranking.find((node) => names(node).includes(text));
      this.moveTo(exact ?? ranking.find((node) => names(node).some((name) => name.startsWith(text))) ?? from);
    } else return false;
    return true;
  }

  #activate(): void {
    if (this.#node !== undefined) this.say(this.host.activate(this.#node));
  }

  #lines(node: number): string[] {
    const { topology, marks } = this.host.content();
    const row = topology.nodes[node];
    const name = nameOf(row) === row.id ? row.id : `${nameOf(row)} (${row.id})`;
    return [name, linksAt(topology, node), ...wordsOf(marks.byNode.get(node))];
  }

  /** Forgets the node, for when the nodes are numbered anew. */
  reset(): void {
    this.#show(undefined);
    this.#last = undefined;
  }

  say(text: string): void {
    this.#voice.textContent = text;
  }

  moveTo(node: number | undefined): void {
    if (node === undefined) return;
    this.#show(node);
    this.say(this.#lines(node).join(". "));
    const frame = this.host.frame();
    if (!frame) return;
    const [x, y] = [frame.x[node], frame.y[node]];
    if (x < 10 || y < 10 || x > frame.width - 10 || y > frame.height - 10) this.host.centre(node);
  }

  #show(node: number | undefined): void {
    if (node === this.#node) return;
    this.#node = node;
    this.#last = node ?? this.#last;
    this.draw();
    this.host.hover(node);
  }

  draw(): void {
    const [node, frame] = [this.#node, this.host.frame()];
    const { topology, layers } = this.host.content();
    this.stage.style.cursor = node !== undefined && layers.placing !== undefined ? "pointer" : "";
    this.#tip.style.display = node !== undefined && frame ? "block" : "none";
    this.#ring.replaceChildren();
    if (node === undefined || !frame) return;
    const { x, y } = frame;
    const reach = this.#reach(frame, node) + 3;
    let links = "";
    topology.ends.forEach((end, i) => {
      if (end !== node) return;
      const other = topology.ends[i ^ 1];
      const [dx, dy] = [x[other] - x[node], y[other] - y[node]];
      const length = Math.hypot(dx, dy);
      const [near, far] = [reach / length, 1 - this.#reach(frame, other) / length];
      if (near < far) links += `M${point(dx * near, dy * near)}L${point(dx * far, dy * far)}`;
    });
    const paths = [line(links, 1.2, 0.55), line(circle(reach), 2)].map(pathElement);
    this.#ring.append(svg("g", { transform: `translate(${point(x[node], y[node])})` }, paths));

    const [name, ...facts] = this.#lines(node);
    this.#tip.replaceChildren(html("strong", {}, [name]), ...facts.map((fact) => html("div", {}, [fact])));
    const { offsetWidth, offsetHeight } = this.#tip;
    const above = y[node] - reach - 6 - offsetHeight;
    this.#tip.style.left = `${clamp(x[node] - offsetWidth / 2, 2, frame.width - offsetWidth - 2)}px`;
    this.#tip.style.top = `${above >= 0 ? above : y[node] + reach + 6}px`;
  }
}
