// Single runs of an outbreak. One random seed gives every plan the same outbreak, so their runs compare.
import type { CallOptions, Graph } from "crosscurrent";
import { useState } from "preact/hooks";
import { useAnswer } from "../ui/hooks.js";
import { count, number } from "../words.js";
import { RunBar } from "./replay.js";
import { containment } from "./rules.js";

const runsCompared = 9;

/**
 * The first run that is at least as large as the mean of the first few, since one that dies by itself shows nothing.
 * Nobody is removed in them, so every try opens on the same run.
 */
async function openingRun(graph: Graph, rival: readonly string[], call: CallOptions): Promise<number> {
  const sizes: number[] = [];
  for (let run = 1; run <= runsCompared; run++) {
    const steps = await graph.simulate({ ...containment(rival), removed: [], randomSeed: run, ...call });
    sizes.push(steps.length);
  }
  const mean = sizes.reduce((sum, size) => sum + size) / runsCompared;
  return 1 + sizes.findIndex((size) => size >= mean);
}

/** `removed` is the plan to play, if there is one. The outbreak stays the same when the plan changes. */
export function useOutbreakReplay(graph: Graph, rival: readonly string[], removed?: readonly string[]) {
  const [skipped, setSkipped] = useState(0);
  const key = JSON.stringify([rival, removed]);
  const playing = useAnswer(
    async (signal) => {
      if (!removed) return undefined;
      const randomSeed = (await openingRun(graph, rival, { signal })) + skipped;
      const request = { ...containment(rival), randomSeed, signal };
      const steps = await graph.simulate({ ...request, removed });
      const unchecked = await graph.simulate({ ...request, removed: [] });
      return { key, steps, uncheckedSize: unchecked.length };
    },
    [graph, key, skipped],
  );
  const shown = playing.value?.key === key ? playing.value : undefined;
  return {
    steps: shown?.steps,
    uncheckedSize: shown?.uncheckedSize,
    pending: playing.pending,
    another: () => setSkipped(skipped + 1),
  };
}

export function OutbreakResult({ replay }: { replay: ReturnType<typeof useOutbreakReplay> }) {
  const { steps, uncheckedSize = 0, pending, another } = replay;
  return (
    <RunBar pending={pending} onAnother={another}>
      {steps &&
        `This run reaches ${count(steps.length, "node")}. With nobody removed, the same run reaches ${number(uncheckedSize)}.`}
    </RunBar>
  );
}
