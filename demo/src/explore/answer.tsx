// Lets the rival move its seeds in answer to the plan on show, and tells what that did.
import type { CallOptions } from "crosscurrent";
import { planRequest, seedsOf } from "../models.js";
import { type Loaded, runsFor } from "../networks/load.js";
import { asking } from "../networks/question.js";
import { questionOf } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { Job } from "../state/job.js";
import { current, scenario } from "../state/store.js";
import { Prose } from "../ui/prose.js";
import { asShown, fixed } from "../words.js";
import { edit, keyOf } from "./actions.js";
import { digitsFor, figure, rivalUnit } from "./sentence.js";
import { isNewcomer } from "./welcome.js";

/** The rival's seeds, and the two figures that the headline gives against them: ours, and the rival's. */
interface Standing {
  rival: string[];
  won: number[];
}

const answerer = new Job<{ before: Standing; after: Standing }>("rival’s answer");

/** An answer holds for our plan, wherever the rival was. */
const answerKey = (shown: Scenario): string =>
  keyOf(
    { ...planRequest(shown), rival: undefined, rivalK: shown.rivals[0].length || seedsOf(shown).length },
    shown,
  );

/** Asks just what the headline does, so that the two agree to the digit. */
async function standing(
  rival: string[],
  shown: Scenario,
  loaded: Loaded,
  call: CallOptions,
): Promise<Standing> {
  const against = { ...shown, seeds: seedsOf(shown), rivals: [rival] };
  const request = asking(planRequest(against), against, loaded);
  const { value, campaigns } = await loaded.graph.evaluate({ ...request, runs: runsFor(loaded), ...call });
  return { rival, won: [value, campaigns[1] ?? 0] };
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
  const { reply } = await graph.evaluate({ ...request, rivalK, candidates });
  const marginAgainst = async (rival: string[]) =>
    (await graph.evaluate({ ...request, objective: "margin", rival })).value;
  const stays = rivals[0].length > 0 && (await marginAgainst(reply)) >= (await marginAgainst(rivals[0]));
  const before = await standing(rivals[0], shown, loaded, call);
  return { before, after: stays ? before : await standing(reply, shown, loaded, call) };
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

function story(shown: Scenario, before: number[], after: number[]): string {
  const [ours, theirs] = [0, 1].map((side) => {
    const [from, to] = [before[side], after[side]].map((won) => asShown(won, digitsFor(shown, won)));
    const amount = `*${fixed(Math.abs(to - from), digitsFor(shown, Math.min(from, to)))}*`;
    return { rose: to > from, amount };
  });
  const rival = `${theirs.rose ? "gained" : "cost"} the rival ${theirs.amount}${rivalUnit(shown)}`;
  const [ourFigure, theirFigure] = before.map((won) => figure(shown, won));
  if (shown.objective === "block") {
    const kept = `You keep ${ours.amount} ${ours.rose ? "more" : "less"} from it`;
    const why = ours.rose && theirs.rose ? ", as it would now win still more without you" : "";
    return `The answer ${rival}. ${kept}${why}. Before: you kept ${ourFigure}, and it won ${theirFigure}.`;
  }
  const you = ours.rose ? `left you ${ours.amount} more` : `cost you ${ours.amount}`;
  return `The answer ${you}, and ${rival}. Before: ${ourFigure} against ${theirFigure}.`;
}

export function RivalAnswer() {
  const shown = scenario.value;
  const seeds = seedsOf(shown).length;
  if (shown.model !== "competitive" || seeds === 0 || seeds === current().graph.nodeCount) return null;
  // The rival answers only where both sides start together.
  if (shown.history || questionOf(shown).delay) return null;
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
              moved
                ? story(shown, before.won, after.won)
                : "The rival finds no better answer than its own seeds."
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
