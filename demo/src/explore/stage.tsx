// Explore's picture: the whole network, or on a large one only what is reached.
import type { RunView } from "crosscurrent/view";
import { createRef } from "preact";
import { useMemo } from "preact/hooks";
import { isCertain } from "../models.js";
import { remembered } from "../state/storage.js";
import { current, scenario } from "../state/store.js";
import { Check } from "../ui/controls.js";
import { type Layers, Picture, type Present } from "../ui/views.js";
import { count, percent } from "../words.js";
import { layersOn, leastChance, reachedPart } from "./reached.js";

export const pictureOnShow = createRef<RunView>();

const onlyReached = remembered("only reached", false);

/** Above this many nodes, most of a picture is nodes that nothing reaches. */
const large = 300;

export const onlyPart = (): boolean => current().hubs.length > large && onlyReached.value;

interface StageProps {
  layers: Layers;
  onPick(node: string): void;
  onPickLink?(ends: [string, string]): void;
  onRound(round: number): void;
  onPaused(isPaused: boolean): void;
  present?: Present;
  onEnded(): void;
}

export function Stage({ layers, ...events }: StageProps) {
  const { picture } = current();
  const offered = picture.nodes.length > large;
  const wanted = onlyPart();
  const {
    seeds,
    rivals,
    removed,
    highlight,
    amounts,
    steps,
    chances,
    faded,
    threshold,
    category,
    names,
    placing,
  } = layers;
  const reach = [wanted, JSON.stringify([seeds, rivals, removed, highlight]), amounts, steps, chances];
  const part = useMemo(() => {
    const found = wanted ? reachedPart(picture, layers) : undefined;
    // Without seeds nothing is reached, and there would be nothing to click.
    return found?.nodes.length ? found : undefined;
  }, reach);
  const few = useMemo(
    () => part && layersOn(part, layers),
    [part, faded, threshold, category, names?.join(), placing],
  );
  return (
    <>
      {offered && (
        <div class="row wrap">
          <Check
            label="Only the nodes reached"
            value={wanted}
            onChange={(only) => (onlyReached.value = only)}
          />
          {part && (
            <span class="small muted">
              {count(part.nodes.length, "node")}
              {!isCertain(scenario.value) &&
                (chances ? `, each in at least ${percent(leastChance)} of runs` : " in this run")}
            </span>
          )}
        </div>
      )}
      <Picture network={part ?? picture} layers={few ?? layers} viewRef={pictureOnShow} {...events} />
    </>
  );
}
