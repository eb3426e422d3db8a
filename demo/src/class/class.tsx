// The teacher's screen: set a round or homework, collect its codes, and show the results.
import { datasets } from "crosscurrent";
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Board, boardOf } from "../game/boards.js";
import { outbreakLevels } from "../game/outbreak-levels.js";
import { RuleChoice } from "../game/rule-choice.js";
import { barred } from "../game/rules.js";
import { wordsFor } from "../game/solo-words.js";
import { limits } from "../scenario/file.js";
import { datasetNames, type LevelName, type MajorityRule, type Puzzle } from "../scenario/scenario.js";
import { current, scenario } from "../state/store.js";
import { Check, Segments, Select, Stepper } from "../ui/controls.js";
import { useAnswer } from "../ui/hooks.js";
import { count, listed } from "../words.js";
import { collect, keyFor } from "./collect.js";
import { Homework } from "./homework.js";
import { Inbox } from "./inbox.js";
import { Invite, PublicAddress } from "./invite.js";
import { pasted } from "./own-work.js";
import { RoundResults } from "./results.js";
import { guestNames, guestsOn } from "./round.js";
import {
  beingSet,
  guests,
  nextRound,
  notePuzzle,
  setFrom,
  setPuzzle,
  shorterLists,
  switchKind,
} from "./teacher.js";

function Setup({ puzzle, board }: { puzzle: Puzzle; board?: Board }) {
  const { kind, k, rival, majority, outbreak } = puzzle;
  const rivals = kind === "homework" ? rival : [];
  const mostUnder = (majority?: MajorityRule) =>
    Math.min(limits.k, (board?.loaded.hubs.length ?? Infinity) - barred({ rival: rivals, majority }).length);
  const options = {
    puzzle: board?.loaded.title ?? "The puzzle’s",
    explore: `As in Explore: ${current().title}`,
    ...Object.fromEntries(datasetNames.map((name) => [name, `As in the game: ${datasets[name].title}`])),
    ...(outbreak && { villages: `As in the game: ${outbreakLevels.villages.network.name}` }),
  };
  return (
    <section class="stack">
      <Select<LevelName>
        label="Network"
        value="puzzle"
        options={options}
        onChange={(level) => setFrom(level, kind)}
      />
      <Stepper
        label={outbreak ? "Removals each" : "Seeds each"}
        value={k}
        min={1}
        max={mostUnder(majority)}
        onChange={(k) => setPuzzle({ ...puzzle, k })}
      />
      <RuleChoice
        value={puzzle}
        solo={kind === "homework"}
        onChange={(rule) =>
          setPuzzle({ ...puzzle, ...rule, k: Math.max(1, Math.min(k, mostUnder(rule.majority))) })
        }
      />
      {kind === "homework" && board && majority && rivals.length > 0 && k > rivals.length && (
        <p class="small muted">
          With more seeds than the rival, a student can simply cancel all of its seeds.
        </p>
      )}
      {kind === "homework" && board && (
        <p class="small muted">
          {rivals.length
            ? `The ${outbreak ? "outbreak" : "rival"} starts from ${listed(rivals.map(board.loaded.nameOf))}.`
            : "There is no rival."}{" "}
          To move it, do so in <a href="#explore">Explore</a>, and choose that network here.
        </p>
      )}
    </section>
  );
}

function Collecting({ puzzle }: { puzzle: Puzzle }) {
  const { kind, k } = puzzle;
  const round = kind === "round" ? (puzzle.round ?? 0) : undefined;
  const loading = useAnswer(async () => ({ puzzle, board: await boardOf(puzzle) }), [puzzle]);
  const board = loading.pending ? undefined : loading.value?.board;
  const text = pasted.value[kind];
  const shorter = shorterLists.value;
  const found = useMemo(
    () => board && collect(text, kind, board, keyFor(board, round), Object.values(guestNames), shorter),
    [text, board, shorter],
  );
  useEffect(() => board && notePuzzle(puzzle, keyFor(board, round).mark, board.loaded.title), [board]);
  // Typing that changes no code plays nothing again.
  const students = useMemo(() => found?.students ?? [], [board, JSON.stringify(found?.students)]);
  const [revealed, reveal] = useState<Puzzle>();
  const showing = revealed === puzzle && board && students.length > 0;
  const title = loading.value?.board.loaded.title ?? "the network";
  return (
    <main class="split class">
      <div class="stage">
        <div class="toolbar">
          <h1>{kind === "round" ? `Class round ${puzzle.round ?? ""}` : "Homework"}</h1>
          <Segments
            label="Task"
            value={kind}
            options={{ round: "A round", homework: "Homework" }}
            onChange={(kind) => switchKind(puzzle, kind)}
          />
        </div>
        {showing ? (
          round === undefined ? (
            <Homework board={board} students={students} />
          ) : (
            <RoundResults board={board} students={students} round={round} />
          )
        ) : (
          <>
            <p class="verdict" role="status" aria-busy={loading.pending || beingSet.value > 0}>
              {loading.problem ?? (
                <>
                  Open this link, pick <b>{count(k, wordsFor(puzzle).pick)}</b> on {title}
                  {puzzle.majority && " under the majority rule"}
                  {kind === "round"
                    ? ", and send in your code."
                    : " to beat the solver, and press Hand in for your code."}
                </>
              )}
            </p>
            {!loading.problem && <Invite puzzle={puzzle} projected />}
          </>
        )}
      </div>
      <div class="panel">
        <div class="scrolls">
          {!showing && <Setup puzzle={puzzle} board={loading.value?.board} />}
          <Inbox {...{ puzzle, text, students }} skipped={found?.skipped ?? []} notes={found?.notes ?? []} />
          {kind === "round" && (
            <div>
              {guestsOn(puzzle).map((guest) => (
                <Check
                  key={guest}
                  label={`${guestNames[guest]} plays too`}
                  value={guests.value[guest]}
                  onChange={(plays) => (guests.value = { ...guests.value, [guest]: plays })}
                />
              ))}
            </div>
          )}
          {!showing && <PublicAddress />}
        </div>
        <div class="action">
          {kind === "round" && text !== "" && (
            <button type="button" class="large" onClick={() => nextRound(puzzle)}>
              Next round
            </button>
          )}
          <button
            type="button"
            class={showing ? "large" : "large primary"}
            disabled={students.length === 0}
            onClick={() => reveal(showing ? undefined : puzzle)}
          >
            {showing ? "Show the link" : "Show the results"}
          </button>
        </div>
      </div>
    </main>
  );
}

export function Class() {
  const { puzzle } = scenario.value;
  useEffect(() => {
    // A network that cannot be a puzzle has said why by then.
    if (!puzzle)
      void setFrom("explore", "round").then(async () => {
        if (!scenario.peek().puzzle) await setFrom("florentine", "round");
      });
  }, [puzzle]);
  return puzzle ? <Collecting puzzle={puzzle} /> : <main aria-busy="true" />;
}
