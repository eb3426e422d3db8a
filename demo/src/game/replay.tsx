// Single runs of a match between two plans.
import type { Graph, Step } from "crosscurrent";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { MajorityRule } from "../scenario/scenario.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { number } from "../words.js";
import { market } from "./rules.js";

export interface Match {
  /** Each side's seeds. They may share some. */
  sides: readonly (readonly string[])[];
  /** Above 0 if the first side wins on average, below if the second does. */
  lead: number;
  majority?: MajorityRule;
}

const tally = (steps: readonly Step[]) =>
  [0, 1].map((side) => steps.filter(({ campaign }) => campaign === side).length);

/** The first run on show is one that ends as the average does, if one of the first twenty does. A majority has just one. */
export function useReplay(graph: Graph, match: Match | undefined) {
  const key = JSON.stringify(match);
  const [asked, ask] = useState<{ key?: string; run?: number }>({});
  const wanted = asked.key === key ? asked.run : undefined;
  const playing = useAnswer(
    async (signal) => {
      if (!match) return undefined;
      const { sides, majority } = match;
      const request = {
        ...market({ rival: sides[1], majority }),
        objective: "margin",
        seeds: sides[0],
        signal,
      } as const;
      if (majority) {
        const { campaigns, details } = await graph.evaluate(request);
        return {
          key,
          run: 1,
          steps: await graph.simulate(request),
          won: campaigns,
          cycles: "cycle" in details,
        };
      }
      for (let run = wanted ?? 1; ; run++) {
        const steps = await graph.simulate({ ...request, randomSeed: run });
        const won = tally(steps);
        const typical = match.lead === 0 || Math.sign(won[0] - won[1]) === Math.sign(match.lead);
        if (wanted || typical || run === 20) return { key, run, steps, won, cycles: false };
      }
    },
    [graph, key, wanted],
  );
  const shown = playing.value?.key === key ? playing.value : undefined;
  return {
    steps: shown?.steps,
    won: shown?.won,
    cycles: shown?.cycles,
    pending: playing.pending,
    another: match?.majority ? undefined : () => ask({ key, run: (shown?.run ?? 0) + 1 }),
  };
}

/** The line above a replay: how the run ends, and a button for another if runs differ. */
export function RunBar(props: { pending: boolean; onAnother?(): void; children: ComponentChildren }) {
  return (
    <div class="scene-bar" aria-busy={props.pending}>
      <p class="grow">{props.children}</p>
      {props.onAnother && (
        <button type="button" class="quiet" onClick={props.onAnother}>
          <Icon name="repeat" /> Another run
        </button>
      )}
    </div>
  );
}

export function RunResult({
  replay,
  names,
}: {
  replay: ReturnType<typeof useReplay>;
  names: readonly string[];
}) {
  const { won, cycles, another } = replay;
  const ending = another ? "This run ends" : cycles ? "Some nodes never settle. On average" : "It ends";
  return (
    <RunBar pending={replay.pending} onAnother={another}>
      {won && (
        <>
          {ending}: <bdi>{names[0]}</bdi> {number(won[0])}, <bdi>{names[1]}</bdi> {number(won[1])}
        </>
      )}
    </RunBar>
  );
}
