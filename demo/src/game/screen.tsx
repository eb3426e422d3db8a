// What both games share: the choice of game and network, and the picks so far.
import { datasets } from "crosscurrent";
import type { ComponentChildren } from "preact";
import type { Loaded } from "../networks/load.js";
import { type LevelName, levelNames } from "../scenario/scenario.js";
import { changePart, scenario } from "../state/store.js";
import { Segments, Select } from "../ui/controls.js";
import type { Level } from "./rules.js";

export interface Board extends Level {
  loaded: Loaded;
  picks: string[];
}

export const restart = { picks: [], finished: false };

const levelTitles = Object.fromEntries(
  levelNames.map((name) => [name, name === "explore" ? "The network in Explore" : datasets[name].title]),
) as Record<LevelName, string>;

export function GameScreen(props: {
  verdict: ComponentChildren;
  busy?: boolean;
  picture?: ComponentChildren;
  action?: ComponentChildren;
  children?: ComponentChildren;
}) {
  const { mode, level } = scenario.value.game;
  return (
    <main class="split game">
      <h1 class="unseen">Beat the solver</h1>
      <div class="stage">
        <div class="toolbar">
          <Select
            heading
            label="Network"
            value={level}
            options={levelTitles}
            onChange={(level) => changePart("game", { ...restart, level })}
          />
          <Segments
            label="Game"
            value={mode}
            options={{ solo: "1 player", duel: "2 players" }}
            onChange={(mode) => changePart("game", { ...restart, mode })}
          />
        </div>
        <p class="verdict" role="status" aria-busy={props.busy}>
          {props.verdict}
        </p>
        {props.picture}
      </div>
      <div class="panel">
        <div class="scrolls">{props.children}</div>
        <div class="action">{props.action}</div>
      </div>
    </main>
  );
}
