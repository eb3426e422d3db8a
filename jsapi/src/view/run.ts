import type { ModelName, Step } from "../types/verbs.js";
import { lastRoundOf, runChart } from "./charts/results.js";
import { checkOptions, checkPositive } from "./check.js";
import { extend, html, isLive, prefersStillness } from "./dom.js";
import { beside, sequels, sizeOf, stillOf, stills } from "./figure.js";
import { clamp } from "./network/frame.js";
import { layerNames, optionNames } from "./network/state.js";
import { networkView, redraw } from "./network/view.js";
import { flipbook } from "./notebook/flipbook.js";
import { roundInterval, transport } from "./transport.js";
import type { Network, NetworkView, RunOptions, RunView } from "./types.js";

type Changes = Parameters<RunView["update"]>[0];

/** The clock of a run. It keeps the network at the current round, and calls `changed` after every change. */
class Player {
  round = 0;
  lastRound = 0;
  steps?: readonly Step[];
  names?: readonly string[];
  model?: ModelName;
  changed = () => {};
  fire: (type: string) => void = () => {};
  #interval = roundInterval;
  #autoplay = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(readonly network: NetworkView) {}

  get playing(): boolean {
    return this.#timer !== undefined;
  }

  update(changes: Changes): void {
    checkOptions("update", changes, [...layerNames, "autoplay", "interval"]);
    const { autoplay = this.#autoplay, interval = this.#interval, ...layers } = changes;
    checkPositive({ interval });
    const renewed = "steps" in layers && layers.steps !== this.steps;
    const steps = renewed ? layers.steps : this.steps;
    const lastRound = Array.isArray(steps) ? lastRoundOf(steps) : 0;
    const moving = isLive() && !(autoplay && prefersStillness());
    const wanted = layers.round ?? (renewed ? (moving ? 0 : lastRound) : this.round);
    const round = clamp(Math.round(wanted) || 0, 0, lastRound);
    this.network.update({ ...layers, round });

    const moved = renewed || round !== this.round;
    Object.assign(this, { steps, round, lastRound }, "names" in layers && { names: layers.names });
    if ("model" in layers) this.model = layers.model;
    [this.#autoplay, this.#interval] = [autoplay, interval];
    if (renewed) this.pause();
    if (renewed && autoplay && moving) this.play();
    this.changed();
    if (moved) this.fire("round");
  }

  play(): void {
    if (this.playing || !this.steps || !isLive()) return;
    if (this.round === this.lastRound) this.update({ round: 0 });
    this.#wait();
    this.changed();
  }

  #wait(): void {
    const timer = setTimeout(async () => {
      await this.network.ready;
      if (this.#timer !== timer) return;
      const ending = this.round + 1 >= this.lastRound;
      if (ending) this.#timer = undefined;
      else this.#wait();
      this.update({ round: this.round + 1 });
      if (ending) this.fire("ended");
    }, this.#interval);
    this.#timer = timer;
  }

  pause(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.changed();
  }

  seek(round: number): void {
    this.pause();
    this.update({ round });
  }
}

function stillRun(
  { network, steps, round, names, model }: Pick<Player, "network" | "steps" | "round" | "names" | "model">,
  chart: boolean,
  small = false,
): SVGSVGElement {
  const picture = isLive() ? stillOf(network, small, round) : network.cloneNode(true);
  const height = clamp(sizeOf(picture as Element)[1], 200, 280);
  const charts = chart && steps ? [runChart(steps, { round, names, model, width: 270, height })] : [];
  return beside([picture as Element, ...charts]);
}

/** A live run as a notebook stores it, with all its rounds. One that is yet to be played shows its end. */
function storedRun(player: Player, chart: boolean): SVGSVGElement {
  const { lastRound } = player;
  const round = player.round || lastRound;
  const draw = (at: number) => stillRun({ ...player, round: at }, chart, true);
  const figure = draw(round);
  sequels.set(figure, () => flipbook(figure, round, lastRound, draw));
  return figure;
}

function liveRun(player: Player, { chart = true, width, height }: RunOptions): [HTMLElement, () => void] {
  const { bar, refresh } = transport(player);
  const side = html("div", { "data-part": "chart", style: "flex:none;align-self:center;max-width:100%" });
  const holder = html("div", { style: "flex:1 1 auto;min-height:0" }, [player.network]);
  const main = html(
    "div",
    { style: "display:flex;flex-direction:column;flex:1 1 auto;min-width:0;min-height:0" },
    [holder, bar],
  );
  const root = html("div", { class: "crosscurrent-run", style: "display:flex;gap:.5em" }, [main, side]);
  if (width) Object.assign(root.style, { width: `${width}px`, maxWidth: "100%" });
  if (height === "fill") {
    root.style.height = "100%";
    holder.style.flexBasis = "0";
  }
  player.changed = () => {
    refresh();
    const { steps, round, names, model } = player;
    bar.style.display = steps ? "flex" : "none";
    const room = root.clientWidth || width || 640;
    const fontSize = 0.78 * (Number.parseFloat(getComputedStyle(root).fontSize) || 16);
    const narrow = room < 48 * fontSize;
    root.style.flexDirection = narrow ? "column" : "row";
    main.style.flexBasis = narrow ? "auto" : "0";
    side.style.display = chart && steps ? "" : "none";
    const size = narrow
      ? { width: room, height: 14 * fontSize }
      : { width: Math.round(room * 0.33), height: 21 * fontSize };
    side.replaceChildren(
      ...(chart && steps ? [runChart(steps, { round, names, model, fontSize, ...size })] : []),
    );
  };
  player.fire = (type) => root.dispatchEvent(new Event(type, { bubbles: true }));
  const observer = new ResizeObserver(() => requestAnimationFrame(() => player.changed()));
  observer.observe(root);
  stills.set(root, (small) => (small ? storedRun(player, chart) : stillRun(player, chart)));
  return [root, () => observer.disconnect()];
}

function staticRun(player: Player, { chart = true }: RunOptions): [HTMLElement, () => void] {
  const figure = stillRun(player, chart);
  player.changed = () => redraw(figure, stillRun(player, chart));
  sequels.set(figure, () => {
    const { round, lastRound, network } = player;
    const pages = flipbook(figure, round, lastRound, (at) => {
      network.update({ round: at });
      return stillRun({ ...player, round: at }, chart);
    });
    network.update({ round });
    return pages + (sequels.get(network)?.() ?? "");
  });
  return [figure as Element as HTMLElement, () => {}];
}

/** A run to play, step and scrub, beside a chart of each campaign's size. Without a DOM, its last round. */
export function runView(
  network: Network,
  steps: readonly Step[] | undefined,
  options: RunOptions = {},
): RunView {
  checkOptions("runView", options, [
    ...optionNames.filter((name) => name !== "steps"),
    "autoplay",
    "interval",
    "chart",
  ]);
  const { autoplay, interval, chart = true, round, width, ...rest } = options;
  const inner = isLive() ? undefined : Math.max(200, (width ?? 760) - (chart ? 282 : 0));
  const player = new Player(networkView(network, { ...rest, steps, width: inner }));
  player.update({ steps, round, autoplay, interval, names: options.names, model: options.model });
  const [root, release] = (isLive() ? liveRun : staticRun)(player, options);
  player.changed();
  return extend(root, {
    network: player.network,
    ready: player.network.ready,
    get value() {
      return player.network.value;
    },
    set value(nodes) {
      player.network.value = nodes;
      player.changed();
    },
    get round() {
      return player.round;
    },
    set round(to) {
      player.seek(to);
    },
    get lastRound() {
      return player.lastRound;
    },
    get playing() {
      return player.playing;
    },
    play: () => player.play(),
    pause: () => player.pause(),
    update: (changes: Changes) => player.update(changes),
    dispose() {
      player.pause();
      release();
      player.network.dispose();
    },
  });
}
