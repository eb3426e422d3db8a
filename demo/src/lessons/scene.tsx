// A lesson's picture: still, playing runs, or counting reverse samples.
import type { Graph, ReverseSample } from "crosscurrent";
import type { Network } from "crosscurrent/view";
import { useEffect, useMemo, useState } from "preact/hooks";
import { prefersStillness, useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { type Layers, Picture } from "../ui/views.js";
import { listed, number } from "../words.js";
import type { Scene } from "./lesson.js";

/** How many samples are walked level by level before the count speeds up. */
const walked = 5;

interface Frame {
  /** The samples counted so far. */
  counted: number;
  /** The sample on show, and how far it has grown. */
  sample?: ReverseSample;
  depth?: number;
  caption: string;
  milliseconds: number;
}

function storyboard(samples: readonly ReverseSample[]): Frame[] {
  const frames: Frame[] = samples.slice(0, walked).flatMap((sample, i) => {
    const deepest = Math.max(...sample.depths);
    return Array.from({ length: deepest + 1 }, (_, depth) => ({
      sample,
      depth,
      counted: depth === deepest ? i + 1 : i,
      caption: `Set ${i + 1}: ${listed(sample.nodes.filter((_, at) => sample.depths[at] <= depth))}`,
      milliseconds: depth === deepest ? 1200 : 700,
    }));
  });
  for (let counted = walked + 1; counted < samples.length; counted = Math.ceil(counted * 1.2)) {
    frames.push({
      counted,
      sample: samples[counted - 1],
      caption: `Set ${number(counted)}`,
      milliseconds: 140,
    });
  }
  const caption = `Points after ${number(samples.length)} sets: the bluer, the more`;
  return [...frames, { counted: samples.length, caption, milliseconds: 0 }];
}

function useTally(samples: readonly ReverseSample[] | undefined) {
  const frames = useMemo(() => (samples ? storyboard(samples) : []), [samples]);
  const last = frames.length - 1;
  const [place, setPlace] = useState({ frames: [] as Frame[], at: 0 });
  const at = place.frames === frames ? place.at : prefersStillness() ? last : 0;
  const go = (to: number) => setPlace({ frames, at: to });
  useEffect(() => {
    if (at >= last || prefersStillness()) return;
    const timer = setTimeout(() => go(at + 1), frames[at].milliseconds);
    return () => clearTimeout(timer);
  }, [frames, at]);
  if (!samples) return undefined;

  const { counted, sample, depth, caption } = frames[at];
  const points = new Map<string, number>();
  for (const node of samples.slice(0, counted).flatMap(({ nodes }) => nodes)) {
    points.set(node, (points.get(node) ?? 0) + 1);
  }
  const most = Math.max(...points.values());
  const notes = Object.fromEntries([...points].map(([node, score]) => [node, number(score)]));
  const tints = new Map([...points].map(([node, score]) => [node, { campaign: 0, strength: score / most }]));
  // Without motion, the student turns the pages of the first few walks by hand.
  const byHand = prefersStillness() && frames[at + 1]?.depth !== undefined;
  const [label, target] =
    at === last ? ["Watch again", 0] : byHand ? ["Next", at + 1] : ["Skip to the end", last];
  const layers: Layers = sample ? { sample, depth, notes } : { tints, notes };
  return { layers, caption, label, press: () => go(target) };
}

export function ScenePicture(props: { network: Network; graph?: Graph; scene: Scene }) {
  const { network, graph } = props;
  const { play, tally, offer: _, explore: __, ...still } = props.scene;
  const [run, setRun] = useState(1);
  const steps = useAnswer(
    async (signal) => play && graph?.simulate({ ...play, randomSeed: run, signal }),
    [play, run],
  );
  const counting = useTally(tally?.samples);
  const certain = network.arcs.every(({ probability }) => probability === 1);
  const layers: Layers = {
    names: still.rivals ? ["You", "Rival"] : ["You"],
    ...still,
    ...counting?.layers,
    ...(counting && { notes: { ...still.notes, ...counting.layers.notes } }),
    steps: play && steps.value,
  };
  return (
    <>
      <div class="scene-bar">
        {play && !certain && (
          <button type="button" onClick={() => setRun(run + 1)}>
            <Icon name="repeat" /> Another run
          </button>
        )}
        {counting && (
          <>
            <p class="grow">{counting.caption}</p>
            <button type="button" onClick={counting.press}>
              {counting.label}
            </button>
          </>
        )}
      </div>
      <Picture network={network} layers={layers} />
    </>
  );
}
