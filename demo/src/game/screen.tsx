// What both games share: the choice of game and network, and the picks so far.
import { datasets } from "crosscurrent";
import type { ComponentChildren } from "preact";
import { datasetNames, type LevelName, levelNames } from "../scenario/scenario.js";
import { notice } from "../state/notice.js";
import { changePart, scenario } from "../state/store.js";
import { Segments, Select } from "../ui/controls.js";
import { type Board, gameRule } from "./boards.js";
import { outbreakLevels } from "./outbreak-levels.js";
import { nameOfRule, RuleChoice } from "./rule-choice.js";
import { barred, type Rule } from "./rules.js";
import { wordsFor } from "./solo-words.js";

export interface Play extends Board {
  picks: string[];
}

export const restart = { picks: [], finished: false };

const levelTitles: Partial<Record<LevelName, string>> = {
  ...Object.fromEntries(datasetNames.map((name) => [name, datasets[name].title])),
  explore: "The network in Explore",
};

/** Takes a pick back, or makes it. One too many replaces the oldest. */
export function togglePick(play: Play, node: string): void {
  const { loaded, k, picks } = play;
  if (barred(play).includes(node))
    notice.value = { text: `${loaded.nameOf(node)} ${wordsFor(play).barred}. Pick another.` };
  else {
    const others = picks.filter((other) => other !== node);
    changePart("game", {
      picks: picks.includes(node) ? others : [...others, node].slice(-k),
      finished: false,
    });
  }
}

/** Another loyalty keeps the picks, so that they can be tried under it. Another rule may have another rival and budget. */
function changeRule(rule: Rule): void {
  const { game } = scenario.peek();
  const isSameRule = nameOfRule(rule) === nameOfRule(gameRule(game));
  const level = game.level === "villages" ? "florentine" : game.level;
  changePart("game", { ...(isSameRule ? { finished: false } : restart), ...rule, level });
}

export function GameScreen(props: {
  verdict: ComponentChildren;
  busy?: boolean;
  picture?: ComponentChildren;
  action?: ComponentChildren;
  children?: ComponentChildren;
}) {
  const { game, puzzle } = scenario.value;
  const { mode, level } = game;
  const rule = gameRule(game);
  const { outbreak } = level === "puzzle" && puzzle ? puzzle : rule;
  const titles = {
    ...levelTitles,
    villages: rule.outbreak && outbreakLevels.villages.network.name,
    puzzle: puzzle && (puzzle.kind === "round" ? "The class round" : "Your teacher’s puzzle"),
  };
  return (
    <main class="split game">
      <h1 class="unseen">Beat the solver</h1>
      <div class="stage">
        <div class="toolbar">
          <Select
            heading
            label="Network"
            value={level}
            options={Object.fromEntries(
              levelNames.flatMap((name) => (titles[name] ? [[name, titles[name]]] : [])),
            )}
            onChange={(level) => changePart("game", { ...restart, level })}
          />
          {!outbreak && (
            <Segments
              label="Game"
              value={mode}
              options={{ solo: "1 player", duel: "2 players" }}
              onChange={(mode) => changePart("game", { ...restart, mode })}
            />
          )}
        </div>
        <p class="verdict" role="status" aria-busy={props.busy}>
          {props.verdict}
        </p>
        {props.picture}
      </div>
      <div class="panel">
        <div class="scrolls">
          {props.children}
          {level !== "puzzle" && (
            <section class="stack">
              <RuleChoice value={rule} solo={mode === "solo" || Boolean(outbreak)} onChange={changeRule} />
            </section>
          )}
        </div>
        <div class="action">{props.action}</div>
      </div>
    </main>
  );
}
