// A student's nickname and code.
import { useId, useState } from "preact/hooks";
import { gameBoard } from "../game/boards.js";
import { answers } from "../lessons/progress.js";
import { dialog } from "../state/opening.js";
import { current, scenario } from "../state/store.js";
import { CopyButton } from "../ui/buttons.js";
import { Dialog } from "../ui/dialog.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { count } from "../words.js";
import { type HomeworkCode, longestNickname, type RoundCode, tidyNickname, writeCode } from "./code.js";
import { keyFor, placesOf } from "./collect.js";
import { NotYou } from "./not-you.js";
import { revisionOf, student } from "./student.js";
import { lastHomework, sheetOf, sheets, triesOn } from "./tries.js";

type Unsigned<Code> = Omit<Code, "nickname" | "device">;

/** The button that opens the dialog with the code. */
export function HandInButton(props: { class?: string }) {
  return (
    <button type="button" class={props.class} onClick={() => (dialog.value = "hand-in")}>
      <Icon name="check" /> Hand in
    </button>
  );
}

/** What there is to hand in, on the screen that is open. */
async function work(): Promise<{ content: Unsigned<RoundCode> | Unsigned<HomeworkCode>; words: string }> {
  const shown = scenario.peek();
  const { screen, game, puzzle } = shown;
  const board = screen === "game" ? await gameBoard(shown, current()) : undefined;
  if (board && game.level === "puzzle" && puzzle?.kind === "round") {
    const key = keyFor(board, puzzle.round ?? 0);
    const seeds = game.picks.filter(board.loaded.has).slice(0, board.k);
    return {
      content: { kind: "round", mark: key.mark, seeds: placesOf(seeds, key) },
      words: `It holds your nickname and your ${count(seeds.length, "seed")}. If you change them, send the new code: the latest one counts.`,
    };
  }
  const { mark, title } = board
    ? { mark: keyFor(board).mark, title: board.loaded.title }
    : lastHomework.peek();
  const homework = triesOn(sheetOf(mark, true));
  const isFreePlay = board && game.level !== "puzzle" && homework.count === 0;
  const { kept, sawSolver, count: tried } = isFreePlay ? triesOn(sheetOf(mark, false)) : homework;
  const tries = tried ? ` and ${count(tried, "try", "tries")} on ${title}` : "";
  return {
    content: {
      kind: "homework",
      mark: tried ? mark : 0,
      answers: answers.peek(),
      count: tried,
      tries: kept.map(({ seeds }) => seeds),
      sawSolver,
    },
    words: `It holds your nickname, ${count(answers.peek().length, "lesson answer")}${tries}.`,
  };
}

export function HandIn() {
  const id = useId();
  // Another tab may add to the work while the dialog is up.
  const { value, problem, pending } = useAnswer(async () => {
    const { content, words } = await work();
    return { content: { ...content, revision: revisionOf(content) }, words };
  }, [answers.value, sheets.value]);
  const { device, nickname: typed } = student.value;
  const [earlierName] = useState(typed);
  const nickname = tidyNickname(typed);
  const code = value && nickname && writeCode({ ...value.content, device, nickname });
  return (
    <Dialog title="Your code">
      <div class="field" aria-busy={pending}>
        <label for={id}>Nickname</label>
        <input
          id={id}
          type="text"
          autofocus={!typed}
          autocomplete="off"
          maxLength={2 * longestNickname}
          value={typed}
          onInput={(event) => (student.value = { device, nickname: event.currentTarget.value })}
        />
      </div>
      {code ? (
        <>
          <output class="code" aria-label="Code">
            {code}
          </output>
          <p class="muted">
            Send it to your teacher, who will see you as <bdi>{nickname}</bdi>. {value.words}
          </p>
          <CopyButton class="large primary" text={code} label="Copy the code" />
        </>
      ) : (
        <p class="muted">
          {problem ?? "Choose a nickname that the class may see, and your code appears here."}
        </p>
      )}
      <NotYou name={earlierName} />
    </Dialog>
  );
}
