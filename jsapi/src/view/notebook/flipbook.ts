// A run's player for a notebook whose kernel cannot be called back: the frames travel with the output.
import player from "made:flipbook";
import { adaptiveSVG } from "../figure.js";

/** A frame is a list of ranges over the image's own tags, followed by `tags`. */
export interface Pages {
  round: number;
  rounds: number[];
  frames: [from: number, to: number][][];
  tags: string[];
}

/** A long run keeps only some of its rounds, and fewer if those are heavy. */
const [mostFrames, fewestFrames, mostBytes] = [40, 20, 100_000];

function pack(image: string, pictures: string[]): Pick<Pages, "frames" | "tags"> {
  const known = image.split("<");
  const own = known.length;
  const numbers = new Map(known.map((tag, i) => [tag, i]));
  const frames = pictures.map((picture) => {
    const ranges: [number, number][] = [];
    for (const tag of picture.split("<")) {
      const last = ranges.at(-1);
      if (!numbers.has(tag)) numbers.set(tag, known.push(tag) - 1);
      const at = numbers.get(tag) as number;
      if (last && known[last[1]] === tag) last[1]++;
      else ranges.push([at, at + 1]);
    }
    return ranges;
  });
  return { frames, tags: known.slice(own) };
}

/** The scripts that turn the image of `still`, which stands before them and shows `round`, into a player. */
export function flipbook(
  still: Element,
  round: number,
  lastRound: number,
  draw: (round: number) => Element,
): string {
  if (lastRound < 1) return "";
  const image = adaptiveSVG(still);
  for (let length = Math.min(mostFrames, lastRound + 1); ; length = fewestFrames) {
    const rounds = Array.from({ length }, (_, i) => Math.round((i * lastRound) / (length - 1)));
    const pictures = rounds.map((at) => adaptiveSVG(draw(at)));
    // No tag holds a "<", so no text of the user's can end the script.
    const pages = JSON.stringify({ round, rounds, ...pack(image, pictures) } satisfies Pages);
    if (pages.length <= mostBytes || length <= fewestFrames)
      return `<script type="application/json" data-flipbook>${pages}</script><script>${player}</script>`;
  }
}
