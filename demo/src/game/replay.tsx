// Single runs of a match between two plans.
import type { Graph, Step } from "crosscurrent";
import { useState } from "preact/hooks";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { number } from "../words.js";
import { market } from "./rules.js";

export interface Match {
  /** Each side's seeds. They may share some. */
  sides: readonly (readonly string[])[];
  /** Above 0 if the first side wins on average, below if the second does. */
  lead: number;
}

const tally = (steps: readonly Step[]) =>
  [0, 1].map((side) => steps.filter(({ campaign }) => campaign === side).length);

/** The first run on show is one that ends as the average does, if one of the first twenty does. */
export function useReplay(graph: Graph, match: Match | undefined) {
  const key = JSON.stringify(match);
  const [asked, ask] = useState<{ key?: string; run?: number }>({});
  const wanted = asked.key === key ? asked.run : undefined;
  const playing = useAnswer(
    async (signal) => {
      if (!match) return undefined;
      const request = {
        ...market(match.sides[1]),
        objective: "margin",
        seeds: match.sides[0],
        signal,
      } as const;
      for (let run = wanted ?? 1; ; run++) {
        const steps = await graph.simulate({ ...request, randomSeed: run });
        const [first, second] = tally(steps);
        const typical = match.lead === 0 || Math.sign(first - second) === Math.sign(match.lead);
        if (wanted || typical || run === 20) return { key, run, steps };
      }
    },
    [graph, key, wanted],
  );
  const shown = playing.value?.key === key ? playing.value : undefined;
  return {
    steps: shown?.steps,
    pending: playing.pending,
    another: () => ask({ key, run: (shown?.run ?? 0) + 1 }),
  };
}

export function RunResult({
  replay,
  names,
}: {
  replay: ReturnType<typeof useReplay>;
  names: readonly string[];
}) {
  const won = replay.steps && tally(replay.steps);
  return (
    <div class="scene-bar" aria-busy={replay.pending}>
      <p class="grow">
        {won && (
          <>
            This run ends: <bdi>{names[0]}</bdi> {number(won[0])}, <bdi>{names[1]}</bdi> {number(won[1])}
          </>
        )}
      </p>
      <button type="button" class="quiet" onClick={replay.another}>
        <Icon name="repeat" /> Another run
      </button>
    </div>
  );
}
