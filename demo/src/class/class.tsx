// The teacher's screen: set a round or homework, collect its codes, and show the results.
import { datasets } from "crosscurrent";
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Board, boardOf } from "../game/boards.js";
import { limits } from "../scenario/file.js";
import { datasetNames, type LevelName, type Puzzle } from "../scenario/scenario.js";
import { current, scenario } from "../state/store.js";
import { FileButton } from "../ui/buttons.js";
import { Check, Segments, Select, Stepper } from "../ui/controls.js";
import { useAnswer } from "../ui/hooks.js";
import { Scroller } from "../ui/scroller.js";
import { count, listed } from "../words.js";
import { collect, keyFor, type Skipped, type Student, sharingDevices } from "./collect.js";
import { Homework } from "./homework.js";
import { Invite, PublicAddress } from "./invite.js";
import { pasted } from "./own-work.js";
import { RoundResults } from "./results.js";
import { guestNames } from "./round.js";
import {
  earlierPuzzles,
  guests,
  isOnlyLink,
  nextRound,
  notePuzzle,
  setFrom,
  setPasted,
  setPuzzle,
  switchKind,
  takeFiles,
  takeText,
} from "./teacher.js";

function Setup({ puzzle, board }: { puzzle: Puzzle; board?: Board }) {
  const { kind, k, rival } = puzzle;
  const rivals = kind === "homework" ? rival : [];
  const options = {
    puzzle: board?.loaded.title ?? "The puzzle’s",
    explore: `As in Explore: ${current().title}`,
    ...Object.fromEntries(datasetNames.map((name) => [name, `As in the game: ${datasets[name].title}`])),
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
        label="Seeds each"
        value={k}
        min={1}
        max={Math.min(limits.k, (board?.loaded.hubs.length ?? Infinity) - rivals.length)}
        onChange={(k) => setPuzzle({ ...puzzle, k })}
      />
      {kind === "homework" && board && (
        <p class="small muted">
          {rivals.length
            ? `The rival starts from ${listed(rivals.map(board.loaded.nameOf))}.`
            : "There is no rival."}{" "}
          To move it, do so in <a href="#explore">Explore</a>, and choose that network here.
        </p>
      )}
    </section>
  );
}

const mostNamed = 100;

function Codes(props: { text: string; students: readonly Student[]; skipped: readonly Skipped[] }) {
  const { text, students, skipped } = props;
  const others = earlierPuzzles.value.filter(({ mark }) => skipped.some((code) => code.mark === mark));
  const wholly = skipped.filter(({ partly }) => !partly).length;
  return (
    <section class="stack">
      <textarea
        aria-label="Codes"
        placeholder="Paste the codes here, in any mess: a chat log, a form’s table, a pile of mail."
        rows={4}
        spellcheck={false}
        value={text}
        onInput={(event) => setPasted(event.currentTarget.value)}
        onPaste={(event) => {
          const link = event.clipboardData?.getData("text/plain") ?? "";
          if (!isOnlyLink(link)) return;
          event.preventDefault();
          void takeText(link);
        }}
      />
      <div class="row">
        <p class="grow tally" role="status">
          <b>{count(students.length, "code counts", "codes count")}</b>
          {wholly > 0 && `, ${wholly} skipped`}
        </p>
        <FileButton label="Add a file" onFiles={takeFiles} />
      </div>
      {skipped.length > 0 && (
        <Scroller label="Skipped codes" class="skipped">
          <ul class="remarks">
            {skipped.slice(0, mostNamed).map(({ line, text, before, nickname, reason }, i) => (
              <li key={i}>
                Line {line},{" "}
                {nickname ? (
                  <bdi>{nickname}</bdi>
                ) : (
                  <code>
                    {before}
                    {text.length > 50 ? `${text.slice(0, 49)}…` : text}
                  </code>
                )}
                : {reason}
              </li>
            ))}
            {skipped.length > mostNamed && <li>And {skipped.length - mostNamed} more.</li>}
          </ul>
        </Scroller>
      )}
      {others.map(({ mark, title, puzzle }) => (
        <button key={mark} type="button" class="text other" onClick={() => setPuzzle(puzzle)}>
          Go back to {puzzle.kind === "round" ? `round ${puzzle.round}` : "the homework"}: {title},{" "}
          {count(puzzle.k, "seed")}
        </button>
      ))}
      {others.length === 0 && skipped.some(({ mark }) => mark) && (
        <p class="small muted">To collect for another puzzle, paste its link into the box.</p>
      )}
      {sharingDevices(students)
        .slice(0, 5)
        .map((names) => (
          <p key={names[0]} class="small muted">
            {listed(names, 4)} used one browser. If that is one student, delete a code.
          </p>
        ))}
    </section>
  );
}

function Collecting({ puzzle }: { puzzle: Puzzle }) {
  const { kind, k } = puzzle;
  const round = kind === "round" ? (puzzle.round ?? 0) : undefined;
  const loading = useAnswer(async () => ({ puzzle, board: await boardOf(puzzle) }), [puzzle]);
  const board = loading.pending ? undefined : loading.value?.board;
  const text = pasted.value[kind];
  const found = useMemo(
    () => board && collect(text, kind, board, keyFor(board, round), Object.values(guestNames)),
    [text, board],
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
            <p class="verdict" role="status" aria-busy={loading.pending}>
              {loading.problem ?? (
                <>
                  Open this link, pick <b>{count(k, "seed")}</b> on {title}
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
          <Codes text={text} students={students} skipped={found?.skipped ?? []} />
          {kind === "round" && (
            <div>
              {(["solver", "equilibrium"] as const).map((guest) => (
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
