import { Entry } from "../class/entry.js";
import { current, scenario } from "../state/store.js";
import { useAnswer } from "../ui/hooks.js";
import { gameBoard, noSource } from "./boards.js";
import { Duel } from "./duel.js";
import { barred } from "./rules.js";
import { GameScreen } from "./screen.js";
import { Solo } from "./solo.js";

export function Game() {
  const shown = scenario.value;
  const { game, puzzle } = shown;
  const { mode, level } = game;
  const board = useAnswer(
    async () => ({
      ...(await gameBoard(shown, current())),
      round: level === "puzzle" && puzzle?.kind === "round" && puzzle,
    }),
    [level, puzzle, current(), shown.k, shown.rivals, game.majority, game.outbreak],
  );
  if (!board.value) return <GameScreen verdict={board.problem ?? "Setting up…"} busy={board.pending} />;

  // The last board stays up, with no picks, until the next has loaded.
  const { loaded, round, majority, outbreak, ...wanted } = board.value;
  const solo = mode === "solo" || round || outbreak;
  const rival = solo ? wanted.rival : [];
  if (outbreak && rival.length === 0) return <GameScreen verdict={noSource} />;
  const taken = barred({ rival, majority });
  const players = solo ? 1 : 2;
  const k = Math.min(wanted.k, Math.floor((loaded.hubs.length - taken.length) / players));
  if (k < 1) return <GameScreen verdict="This network has too few free nodes for a game. Choose another." />;

  // Explore's rival may have moved since the picks were made.
  const picks = game.picks.filter((node) => loaded.has(node) && !taken.includes(node)).slice(0, players * k);
  const play = { loaded, k, rival, majority, outbreak, picks };
  return (
    <>
      {round ? <Entry {...play} puzzle={round} /> : solo ? <Solo {...play} /> : <Duel {...play} />}
      {board.pending && (
        <p class="unseen" aria-busy="true">
          Setting up…
        </p>
      )}
    </>
  );
}
