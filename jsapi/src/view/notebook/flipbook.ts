// A run's player for a notebook whose kernel cannot be called back: the frames travel with the output.
import player from "made:flipbook";
import { adaptiveSVG } from "../figure.js";

/** Frames are lists of tags. Numbers below the image's count of tags are its own, and the rest are `tags`. */
export interface Pages {
  round: number;
  rounds: number[];
  frames: number[][];
  tags: string[];
}

const mostFrames = 40;

/** The scripts that turn the image of `still`, which stands before them and shows `round`, into a player. */
export function flipbook(
  still: Element,
  round: number,
  lastRound: number,
  draw: (round: number) => Element,
): string {
  if (lastRound < 1) return "";
  const length = Math.min(mostFrames, lastRound + 1);
  const rounds = Array.from({ length }, (_, i) => Math.round((i * lastRound) / (length - 1)));
  const known = adaptiveSVG(still).split("<");
  const own = known.length;
  const numbers = new Map(known.map((tag, i) => [tag, i]));
  const frames = rounds.map((at) =>
    adaptiveSVG(draw(at))
      .split("<")
      .map((tag) => {
        if (!numbers.has(tag)) numbers.set(tag, known.push(tag) - 1);
        return numbers.get(tag) as number;
      }),
  );
  // No tag holds a "<", so no text of the user's can end the script.
  const pages: Pages = { round, rounds, frames, tags: known.slice(own) };
  return `<script type="application/json" data-flipbook>${JSON.stringify(pages)}</script><script>${player}</script>`;
}
