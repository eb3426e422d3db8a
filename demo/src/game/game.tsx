import { type Loaded, load } from "../networks/load.js";
import type { DatasetName } from "../scenario/scenario.js";
import { current, scenario } from "../state/store.js";
import { useAnswer } from "../ui/hooks.js";
import { GameScreen } from "./board.js";
import { Duel } from "./duel.js";
import { levels } from "./rules.js";
import { Solo } from "./solo.js";

const boards = new Map<DatasetName, Promise<Loaded>>();

function boardOf(name: DatasetName): Promise<Loaded> {
  if (!boards.has(name)) boards.set(name, load({ kind: "dataset", name }));
  return boards.get(name) as Promise<Loaded>;
}

export function Game() {
  const { game, rivals, k: budget } = scenario.value;
  const { mode, level } = game;
  const own = current();
  const board = useAnswer(
    async () => ({ level, loaded: level === "explore" ? own : await boardOf(level) }),
    [level],
  );
  if (!board.value) return <GameScreen verdict={board.problem ?? "Setting up…"} busy={board.pending} />;

  // The last board stays up, with no picks, until the next has loaded.
  const { loaded, level: shown } = board.value;
  const wanted = shown === "explore" ? { k: budget, rival: rivals[0] } : levels[shown];
  const rival = mode === "solo" ? wanted.rival : [];
  const players = mode === "solo" ? 1 : 2;
  const k = Math.min(wanted.k, Math.floor((loaded.graph.nodeCount - rival.length) / players));
  if (k < 1) return <GameScreen verdict="This network has too few free nodes for a game. Choose another." />;

  // Explore's rival may have moved since the picks were made.
  const picks = game.picks.filter((node) => loaded.has(node) && !rival.includes(node)).slice(0, players * k);
  const Mode = mode === "solo" ? Solo : Duel;
  return (
    <>
      <Mode loaded={loaded} k={k} rival={rival} picks={picks} />
      {board.pending && (
        <p class="unseen" aria-busy="true">
          Setting up…
        </p>
      )}
    </>
  );
}
