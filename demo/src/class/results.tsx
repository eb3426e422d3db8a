// Plays a round's tournament, and shows one view of it.
import { useState } from "preact/hooks";
import type { Board } from "../game/boards.js";
import { Segments } from "../ui/controls.js";
import { useAnswer } from "../ui/hooks.js";
import { count } from "../words.js";
import type { Student } from "./collect.js";
import { guestsOn, playRound } from "./round.js";
import { Leaderboard, Matches, MostChosen, Replay } from "./standings.js";
import { guests } from "./teacher.js";

const views = {
  leaderboard: "Leaderboard",
  matches: "All matches",
  chosen: "Most chosen",
  final: "The final",
};

export function RoundResults(props: { board: Board; students: readonly Student[]; round: number }) {
  const { board, students, round } = props;
  const [view, setView] = useState<keyof typeof views>("leaderboard");
  const [pair, setPair] = useState<string[]>([]);
  const joining = guestsOn(board).filter((guest) => guests.value[guest]);
  const players = students.length + joining.length;
  const playing = useAnswer(
    async (signal) =>
      players > 1 ? playRound(board, students, { guests: joining, round, signal }) : undefined,
    [board, students, guests.value],
  );
  const watch = (names: string[]) => {
    setPair(names);
    setView("final");
  };
  const shown = playing.value &&
    !playing.pending && { round: playing.value, loaded: board.loaded, majority: board.majority };
  return (
    <>
      <Segments
        label="Results"
        value={view}
        options={views}
        onChange={(chosen) => {
          setPair([]);
          setView(chosen);
        }}
      />
      {view === "chosen" ? (
        <MostChosen students={students} loaded={board.loaded} />
      ) : !shown ? (
        <p class="waiting" role="status" aria-busy={playing.pending}>
          {playing.problem ??
            (players > 1
              ? `Playing ${count((players * (players - 1)) / 2, "match", "matches")}…`
              : "A match takes two. Add a code or a list, or let the solver join.")}
        </p>
      ) : view === "leaderboard" ? (
        <Leaderboard {...shown} />
      ) : view === "matches" ? (
        <Matches {...shown} onWatch={watch} />
      ) : (
        <Replay {...shown} pair={pair} onWatch={watch} />
      )}
    </>
  );
}
