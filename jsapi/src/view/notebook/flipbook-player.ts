// Runs in a notebook's output, and gives each stored run that has none yet its buttons. See flipbook.ts.
import { clamp } from "../network/frame.js";
import { roundInterval, transport } from "../transport.js";
import type { Pages } from "./flipbook.js";

function attach(image: HTMLImageElement, { round, rounds, frames, tags }: Pages): void {
  const bytes = Uint8Array.from(atob(image.src.split(",")[1]), (character) => character.charCodeAt(0));
  const known = new TextDecoder().decode(bytes).split("<").concat(tags);
  let timer: ReturnType<typeof setInterval> | undefined;
  const player = {
    round,
    lastRound: rounds[rounds.length - 1],
    playing: false,
    play() {
      if (player.round === player.lastRound) turnTo(0);
      timer = setInterval(() => {
        turnTo(player.round + 1);
        if (player.round === player.lastRound) player.pause();
      }, roundInterval);
      player.playing = true;
      refresh();
    },
    pause() {
      clearInterval(timer);
      player.playing = false;
      refresh();
    },
    seek(to: number) {
      turnTo(to);
      player.pause();
    },
  };
  const { bar, refresh } = transport(player);

  /** A long run has frames for only some rounds, and goes on to the next that has one. */
  function turnTo(wanted: number): void {
    const to = clamp(wanted, 0, player.lastRound);
    const frame =
      to > player.round ? rounds.findIndex((at) => at >= to) : rounds.findLastIndex((at) => at <= to);
    player.round = rounds[frame];
    image.src = `data:image/svg+xml,${encodeURIComponent(frames[frame].flatMap((range) => known.slice(...range)).join("<"))}`;
    refresh();
  }

  bar.style.maxWidth = "34em";
  image.after(bar);
  refresh();
}

for (const data of document.querySelectorAll("script[data-flipbook]")) {
  const image = data.parentElement?.querySelector("img");
  if (!image || image.dataset.playable) continue;
  image.dataset.playable = "true";
  attach(image, JSON.parse(data.textContent ?? ""));
}
