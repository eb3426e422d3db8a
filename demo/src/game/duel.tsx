import { useState } from "preact/hooks";
import { runsFor } from "../networks/load.js";
import type { MajorityRule } from "../scenario/scenario.js";
import { notice } from "../state/notice.js";
import { changePart, scenario } from "../state/store.js";
import { Chips } from "../ui/chips.js";
import { Segments } from "../ui/controls.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon, Marker, sideColor } from "../ui/icon.js";
import { Prose } from "../ui/prose.js";
import { Scores } from "../ui/scores.js";
import { NodeSearch } from "../ui/search.js";
import { type Layers, Picture } from "../ui/views.js";
import { count } from "../words.js";
import { RunResult, useReplay } from "./replay.js";
import { MajorityInWords } from "./rule-choice.js";
import { computerPick, duel, hands, scoreInWords } from "./rules.js";
import { GameScreen, type Play, restart } from "./screen.js";

const names = ["Blue", "Orange"];

function verdict({ scores, lead }: { scores: number[]; lead: number }, majority?: MajorityRule): string {
  const [more, fewer] = scores.toSorted((a, b) => b - a).map((score) => scoreInWords(score, majority));
  const tally = `*${more}* nodes to *${fewer}*${majority ? "" : " on average"}`;
  if (lead !== 0) return `*${names[lead > 0 ? 0 : 1]} wins*, by ${tally}.`;
  return majority ? `A draw: ${tally}.` : `A draw: ${tally} is too close to call.`;
}

export function Duel({ loaded, k, majority, picks }: Play) {
  const { graph, nameOf } = loaded;
  const sides = hands(picks);
  const turn = picks.length % 2;
  const finished = picks.length === 2 * k;
  const [chosenPicture, setPicture] = useState<"run" | "chances">("run");
  const picture = majority ? "run" : chosenPicture;
  const scoring = useAnswer(
    async (signal) =>
      finished ? duel(graph, picks, { runs: runsFor(loaded), signal }, majority) : undefined,
    [loaded, majority, finished, JSON.stringify(picks)],
  );
  const result = scoring.pending ? undefined : scoring.value;
  const replay = useReplay(graph, result && { sides, lead: result.lead, majority });

  const { computer } = scenario.value.game;
  const waiting = Boolean(computer) && turn === 1;
  const thinking = useAnswer(
    async (signal) => {
      if (!waiting) return;
      const node = await computerPick(graph, loaded.hubs, { k, majority }, picks, { signal });
      if (!signal.aborted) changePart("game", { picks: [...picks, node] });
    },
    [loaded, majority, waiting, JSON.stringify(picks)],
  );

  const pick = (node: string) => {
    if (finished || waiting) return;
    if (picks.includes(node)) notice.value = { text: `${nameOf(node)} is taken. Pick another.` };
    else changePart("game", { picks: [...picks, node] });
  };
  const layers: Layers = {
    names,
    seeds: sides[0],
    rivals: [sides[1]],
    placing: finished || waiting ? undefined : turn,
    ...(picture === "run" ? { steps: replay.steps } : { chances: result?.chances }),
  };
  const prompt = waiting
    ? `*${names[1]}* is thinking…`
    : `*${names[turn]}*, it is your turn. Click a node: seed ${sides[turn].length + 1} of ${k}.`;

  return (
    <GameScreen
      verdict={
        scoring.problem ??
        thinking.problem ?? (
          <>
            {!finished && <Marker campaign={turn} />}{" "}
            <Prose text={result ? verdict(result, majority) : finished ? "Scoring…" : prompt} />
          </>
        )
      }
      busy={finished ? scoring.pending : waiting && !thinking.problem}
      picture={
        <>
          {result && picture === "run" && <RunResult replay={replay} names={names} />}
          <Picture network={loaded.network} layers={layers} onPick={pick} />
        </>
      }
      action={
        <>
          <button
            type="button"
            class="large"
            disabled={picks.length === 0}
            onClick={() => changePart("game", { picks: picks.slice(0, computer && turn === 0 ? -2 : -1) })}
          >
            <Icon name="back" /> Take back
          </button>
          <button
            type="button"
            class={finished ? "large primary" : "large"}
            disabled={picks.length === 0}
            onClick={() => changePart("game", restart)}
          >
            New draft
          </button>
        </>
      }
    >
      <section class="stack">
        <h2>Draft against {computer ? "the computer" : "a friend"}</h2>
        <p class="muted">
          Take turns until each has {count(k, "seed")}. Then both campaigns spread at once, and whoever wins
          more nodes {majority ? "in the end" : "on average"} takes the game.
        </p>
        {majority && !result && <MajorityInWords {...majority} />}
        <Segments
          label="Who plays Orange"
          value={computer ? "computer" : "friend"}
          options={{ friend: "A friend", computer: "The computer" }}
          onChange={(who) => changePart("game", { computer: who === "computer" || undefined })}
        />
      </section>
      <section class="stack">
        <div class="sides">
          {sides.map((seeds, side) => (
            <div
              key={names[side]}
              class="side"
              style={sideColor(side)}
              aria-current={!finished && side === turn}
            >
              <b>
                <Marker campaign={side} /> {names[side]}
              </b>
              <Chips label={`${names[side]}’s seeds`} nodes={seeds} nameOf={nameOf} places={k} />
            </div>
          ))}
        </div>
        {!finished && <NodeSearch loaded={loaded} label="Find a node by name" onPick={pick} />}
      </section>
      {result && (
        <section class="stack">
          <h2 class="eyebrow">Nodes won{!majority && " on average"}</h2>
          <Scores
            scores={result.scores.map((value, campaign) => ({
              label: names[campaign],
              value,
              shown: scoreInWords(value, majority),
              campaign,
            }))}
          />
          {!majority && (
            <>
              {" "}
              <p class="muted">
                One run can go either way, so the score comes from {count(result.runs, "run")}.
              </p>
              <Segments
                label="Picture"
                value={picture}
                options={{ run: "One run", chances: "Chances" }}
                onChange={setPicture}
              />
            </>
          )}
        </section>
      )}
    </GameScreen>
  );
}
