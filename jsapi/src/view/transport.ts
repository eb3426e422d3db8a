import { html, iconButton, setIcon } from "./dom.js";
import { campaignStyle } from "./palette.js";

/** What the buttons of a run drive. */
export interface Playable {
  readonly round: number;
  readonly lastRound: number;
  readonly playing: boolean;
  play(): void;
  pause(): void;
  seek(round: number): void;
}

export const roundInterval = 900;

const icons = {
  play: "M4 2l10 6-10 6z",
  pause: "M3 2h4v12H3zm6 0h4v12H9z",
  back: "M3 3h2v10H3zm10 0v10L6 8z",
  forward: "M11 3h2v10h-2zM3 3l7 5-7 5z",
};

/** The play button, the steps and the slider. */
export function transport(player: Playable): { bar: HTMLElement; refresh(): void } {
  const toggle = iconButton("Play", icons.play, () => (player.playing ? player.pause() : player.play()));
  const back = iconButton("Step back", icons.back, () => player.seek(player.round - 1));
  const forward = iconButton("Step forward", icons.forward, () => player.seek(player.round + 1));
  const slider = html("input", {
    type: "range",
    min: 0,
    "aria-label": "Round",
    style: `flex:1;min-width:3em;accent-color:${campaignStyle(0).color}`,
  });
  slider.addEventListener("input", (event) => {
    // Outside the view, `input` means that the seeds changed.
    event.stopPropagation();
    player.seek(slider.valueAsNumber);
  });
  const caption = html("span", { style: "white-space:nowrap;font-variant-numeric:tabular-nums" });
  const style = "display:flex;align-items:center;gap:.4em;padding:.4em .5em;font-size:.9em";
  const bar = html("div", { role: "group", "aria-label": "Run", style }, [
    toggle,
    back,
    forward,
    slider,
    caption,
  ]);
  const refresh = () => {
    setIcon(toggle, player.playing ? "Pause" : "Play", player.playing ? icons.pause : icons.play);
    slider.max = String(player.lastRound);
    slider.value = String(player.round);
    caption.textContent = `Round ${player.round} of ${player.lastRound}`;
  };
  return { bar, refresh };
}
