// Lets the rival move its seeds in answer to the plan on show, and tells what that did.
import type { CallOptions, Evaluation } from "crosscurrent";
import { planRequest, seedsOf } from "../models.js";
import { type Loaded, runsFor } from "../networks/load.js";
import { amountAt, asking, targetsOf } from "../networks/question.js";
import { questionOf } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { Job } from "../state/job.js";
import { current, scenario } from "../state/store.js";
import { Prose } from "../ui/prose.js";
import { fixed } from "../words.js";
import { edit, keyOf } from "./actions.js";
import { isNewcomer } from "./welcome.js";

/** The rival's seeds, and what each side wins. */
interface Standing {
  rival: string[];
  won: number[];
}

const answerer = new Job<{ before: Standing; after: Standing }>("rival’s answer");

/** An answer holds for our plan, wherever the rival was. */
const answerKey = (shown: Scenario): string =>
  keyOf({ ...planRequest(shown), rival: shown.rivals[0].length || seedsOf(shown).length }, shown);

function wonBy({ chances }: Evaluation, shown: Scenario, loaded: Loaded): number[] {
  const [{ worth }, targets] = [questionOf(shown), targetsOf(shown, loaded)];
  const worths = loaded.network.nodes.map((node) =>
    targets?.has(node.id) === false ? 0 : worth ? amountAt(node, worth, loaded) : 1,
  );
  return [0, 1].map((side) => chances.reduce((sum, { chance }, i) => sum + worths[i] * chance[side], 0));
}

/** The rival keeps its number of seeds, or takes as many as we have. On the page a node is one side's, so ours are taken. */
async function findAnswer(shown: Scenario, loaded: Loaded, call: CallOptions) {
  const { graph, hubs } = loaded;
  const { rule, randomSeed, rivals } = shown;
  const seeds = seedsOf(shown);
  const free = { ...shown, question: { ...shown.question, cost: undefined, keep: undefined } };
  const request = asking(
    { model: "competitive", rule, randomSeed, seeds, runs: runsFor(loaded), ...call } as const,
    free,
    loaded,
  );
  const taken = new Set(seeds);
  const candidates = hubs.filter((node) => !taken.has(node));
  const rivalK = Math.min(rivals[0].length || seeds.length, candidates.length);
  const before = await graph.evaluate({ ...request, objective: "margin", rival: rivals[0] });
  const after = await graph.evaluate({ ...request, rivalK, candidates });
  const stays = rivals[0].length > 0 && after.value >= before.value;
  const stood = { rival: rivals[0], won: wonBy(before, shown, loaded) };
  return { before: stood, after: stays ? stood : { rival: after.reply, won: wonBy(after, shown, loaded) } };
}

const moveRival = (rival: string[]) => {
  const now = scenario.peek();
  edit({ seeds: seedsOf(now), rivals: now.rivals.with(0, rival) });
};

async function answer(): Promise<void> {
  const asked = scenario.peek();
  const key = answerKey(asked);
  const found = await answerer.run(key, (call) => findAnswer(asked, current(), call));
  if (found && found.after !== found.before && answerKey(scenario.peek()) === key)
    moveRival(found.after.rival);
}

function story(before: number[], after: number[]): string {
  const [lost, gained] = [before[0] - after[0], after[1] - before[1]];
  const yours = lost >= 0 ? `cost you *${fixed(lost)}*` : `left you *${fixed(-lost)}* more`;
  const theirs = gained >= 0 ? `gained the rival *${fixed(gained)}*` : `cost the rival *${fixed(-gained)}*`;
  return `The answer ${yours}, and ${theirs}. Before: ${before.map((won) => fixed(won)).join(" against ")}.`;
}

export function RivalAnswer() {
  const shown = scenario.value;
  const seeds = seedsOf(shown).length;
  if (shown.model !== "competitive" || seeds === 0 || seeds === current().graph.nodeCount) return null;
  const found = answerer.resultFor(answerKey(shown));
  if (!found && isNewcomer(shown)) return null;
  if (found && JSON.stringify(found.after.rival) === JSON.stringify(shown.rivals[0])) {
    const { before, after } = found;
    const moved = JSON.stringify(before.rival) !== JSON.stringify(after.rival);
    return (
      <p class="answer" role="status">
        <span>
          <Prose
            text={
              moved ? story(before.won, after.won) : "The rival finds no better answer than its own seeds."
            }
          />
        </span>
        {moved && (
          <button type="button" class="text" onClick={() => moveRival(before.rival)}>
            Move it back
          </button>
        )}
      </p>
    );
  }
  const busy = answerer.progress.value !== null;
  return (
    <p class="answer" aria-busy={busy}>
      <span class="muted">{busy ? "The rival is thinking…" : "The rival stays put."}</span>
      <button type="button" class="text" onClick={() => (busy ? answerer.cancel() : answer())}>
        {busy ? "Stop" : "Let the rival answer"}
      </button>
    </p>
  );
}
