// The library's views, as components.
import { type Network, type NetworkLayers, type RunView, runView } from "crosscurrent/view";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { prefersStillness, useSize } from "./hooks.js";

export type Layers = NetworkLayers & { autoplay?: boolean };

/** The round from which each new run plays, and whether it waits there. */
export interface Present {
  round: number;
  waits: boolean;
}

interface PictureProps {
  network: Network;
  layers: Layers;
  /** A node was clicked, or chosen with the keyboard. */
  onPick?(node: string): void;
  onPickLink?(ends: [string, string]): void;
  onRound?(round: number): void;
  /** Tells whether the run stands still, whenever that may have changed. */
  onPaused?(isPaused: boolean): void;
  present?: Present;
  onEnded?(): void;
  viewRef?: RefObject<RunView | null>;
}

/** Every node of a small network is named. In a larger one, only the seeds and a few hubs are. */
const [fewNodes, hubsNamed] = [40, 8];

/** The layers that differ. One that has gone is set to undefined, which removes it. */
function changed(before: Layers, after: Layers): Layers {
  const names = Object.keys({ ...before, ...after }) as (keyof Layers)[];
  const same = (name: keyof Layers) =>
    before[name] === after[name] ||
    (["seeds", "rivals", "removed", "names", "highlight"].includes(name) &&
      JSON.stringify(before[name]) === JSON.stringify(after[name]));
  return Object.fromEntries(names.filter((name) => !same(name)).map((name) => [name, after[name]]));
}

/** How a new run starts. Under reduced motion, one that would play opens on its last round. */
function startOf(present?: Present): Layers {
  if (present?.waits) return { autoplay: false, round: present.round };
  return present && !prefersStillness() ? { autoplay: true, round: present.round } : { autoplay: true };
}

/** A network that fills its box, with a player beneath it while `layers` holds a run. */
export function Picture(props: PictureProps) {
  const box = useRef<HTMLDivElement>(null);
  const view = useRef<RunView | null>(null);
  const shown = useRef(props.layers);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const { layers, viewRef, present } = latest.current;
    const { steps, ...rest } = layers;
    const made = runView(props.network, steps, {
      ...startOf(present),
      labels: props.network.nodes.length <= fewNodes || hubsNamed,
      ...rest,
      chart: false,
      height: "fill",
    });
    made.addEventListener("nodeclick", (event) => {
      event.preventDefault();
      latest.current.onPick?.((event as CustomEvent<string>).detail);
    });
    made.addEventListener("linkclick", (event) =>
      latest.current.onPickLink?.((event as CustomEvent<[string, string]>).detail),
    );
    // The player has no event for a pause, but its button's click comes through here.
    for (const type of ["click", "round"])
      made.addEventListener(type, () => latest.current.onPaused?.(!made.playing));
    made.addEventListener("round", () => latest.current.onRound?.(made.round));
    made.addEventListener("ended", () => latest.current.onEnded?.());
    box.current?.replaceChildren(made);
    box.current?.setAttribute("aria-busy", "true");
    made.ready.then(() => view.current === made && box.current?.setAttribute("aria-busy", "false"));
    view.current = made;
    shown.current = layers;
    if (viewRef) viewRef.current = made;
    return () => made.dispose();
  }, [props.network]);

  useLayoutEffect(() => {
    const difference = changed(shown.current, props.layers);
    shown.current = props.layers;
    if (!view.current || Object.keys(difference).length === 0) return;
    view.current.update(difference.steps ? { ...startOf(props.present), ...difference } : difference);
    props.onRound?.(view.current.round);
    props.onPaused?.(!view.current.playing);
  });

  return <div class="picture" ref={box} />;
}

const chartText = 12;

export interface ChartSize {
  width: number;
  height: number;
  fontSize: number;
}

/** A chart that fills its box, drawn again when the box or one of `inputs` changes. */
export function Chart(props: { draw(size: ChartSize): SVGSVGElement; inputs: unknown[] }) {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  useLayoutEffect(() => {
    if (size.width === 0 || size.height === 0) return;
    // Drawn at its usual size and then enlarged, so that on a projector the lines thicken with the text.
    const scale = size.fontSize / chartText;
    const [width, height] = [size.width, size.height].map((length) => Math.floor(length / scale));
    box.current?.replaceChildren(props.draw({ width, height, fontSize: chartText }));
  }, [size, ...props.inputs]);
  return <div class="chart" ref={box} />;
}
