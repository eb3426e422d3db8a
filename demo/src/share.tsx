import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Invite } from "./class/invite.js";
import { setFrom } from "./class/teacher.js";
import {
  type Contents,
  ContentsChoice,
  networkInWords,
  planInWords,
  puzzleInWords,
  withContents,
  withoutIdlePuzzle,
} from "./export/contents.js";
import { gameBoard, puzzleOf } from "./game/boards.js";
import { wordsFor } from "./game/solo-words.js";
import { withAnswers } from "./lessons/progress.js";
import { columnsInUse } from "./networks/columns.js";
import { isSingleFile } from "./offline/single-file.js";
import { writeScenario } from "./scenario/file.js";
import { longestLink, writeLink } from "./scenario/link.js";
import { complain } from "./state/notice.js";
import { dialog, startOver } from "./state/opening.js";
import { current, scenario } from "./state/store.js";
import { FileButton, LinkField } from "./ui/buttons.js";
import { Segments } from "./ui/controls.js";
import { Dialog } from "./ui/dialog.js";
import { download } from "./ui/download.js";
import { useAnswer } from "./ui/hooks.js";
import { Icon } from "./ui/icon.js";
import { count, number } from "./words.js";

function OwnData({ words }: { words: string[] }) {
  const text = words.join(" ").trim();
  return text ? <p class="own-data">{text}</p> : null;
}

/** `children` choose the contents. */
function Everything({ contents, children }: { contents: Contents; children: ComponentChildren }) {
  const [shown, loaded] = [scenario.value, current()];
  const linked = withoutIdlePuzzle(shown);
  const {
    value: link,
    problem,
    pending,
  } = useAnswer(
    async () => writeLink(await withContents(linked, loaded, contents), location.href.split("#")[0]),
    [shown, contents],
  );
  const isTooLarge = link === null;
  return (
    <div class="stack" aria-busy={pending}>
      <p>
        {isTooLarge
          ? `This scenario is too large for a link, which may have ${number(longestLink)} characters. Save it as a file instead, to drop on this page.`
          : `The link holds the network, ${planInWords(shown)}, the settings and the game. Nothing is uploaded.`}
      </p>
      <OwnData words={[networkInWords(loaded, contents), puzzleInWords(linked)]} />
      {children}
      {problem && (
        <p class="fault" role="alert">
          {problem}
        </p>
      )}
      {/* An earlier link may hold a column that has since been left out. */}
      {!isTooLarge && <LinkField label="Link" link={pending ? "" : (link ?? "")} action="Copy link" />}
      {shown.screen === "explore" && (
        <button type="button" class="text end" onClick={() => (dialog.value = "export")}>
          Export the seeds, tables or picture
        </button>
      )}
    </div>
  );
}

function ForAClass() {
  const shown = scenario.value;
  const level = shown.screen === "game" ? shown.game.level : shown.screen === "class" ? "puzzle" : "explore";
  const { value, problem, pending } = useAnswer(async () => {
    const board = await gameBoard({ ...shown, game: { ...shown.game, level } }, current());
    return { title: board.loaded.title, puzzle: (level === "puzzle" && shown.puzzle) || puzzleOf(board) };
  }, [shown]);
  if (!value) return <p aria-busy={pending}>{problem}</p>;
  const { title, puzzle } = value;
  return (
    <>
      <div class="stack">
        <p>
          This link holds only the puzzle: {title}, {puzzle.kind === "homework" && "the rival, "}and a budget
          of {count(puzzle.k, wordsFor(puzzle).pick)}
          {puzzle.majority && ", under the majority rule"}. Your {wordsFor(puzzle).pick}s, the solver’s and
          your lesson answers stay here.
          {puzzle.network.kind === "drawing" &&
            " Of the network it has the names, ids, places, links and chances, and no other column."}
        </p>
        <Invite puzzle={puzzle} />
      </div>
      <div class="columns datasets">
        <button type="button" class="card" onClick={() => setFrom(level, "round")}>
          <strong>Run a class round</strong>
          <span>Project a QR code. Every student’s plan plays every other.</span>
        </button>
        <button type="button" class="card" onClick={() => setFrom(level, "homework")}>
          <strong>Set homework</strong>
          <span>Collect tries at this puzzle, and answers to the lessons.</span>
        </button>
      </div>
      {shown.puzzle && shown.screen !== "class" && (
        <button
          type="button"
          class="text end"
          onClick={() => {
            dialog.value = null;
            location.hash = "class";
          }}
        >
          Collect codes for the puzzle set earlier
        </button>
      )}
    </>
  );
}

/** A scenario that opens behind the dialog has other columns, so the choice starts again. */
export const Share = () => <ShareDialog key={current().key} />;

function ShareDialog() {
  const shared = scenario.value;
  const isPuzzle = shared.screen === "class" || (shared.screen === "game" && shared.game.mode === "solo");
  const [audience, setAudience] = useState<"everything" | "class">(isPuzzle ? "class" : "everything");
  const loaded = current();
  const required = columnsInUse(shared, loaded);
  const [contents, setContents] = useState<Contents>({ columns: required, originals: false });
  const save = async () => {
    try {
      const text = writeScenario(withAnswers(await withContents(shared, loaded, contents)));
      download("crosscurrent-scenario.json", `${text}\n`, "application/json");
    } catch (error) {
      complain("The file could not be made.", error);
    }
  };
  return (
    <Dialog title="Share this scenario">
      <Segments
        label="What to share"
        value={audience}
        options={{ everything: "Everything", class: "For a class" }}
        onChange={setAudience}
      />
      {audience === "class" ? (
        <ForAClass />
      ) : (
        <Everything contents={contents}>
          <ContentsChoice {...{ loaded, required }} value={contents} onChange={setContents} />
        </Everything>
      )}
      <div class="row wrap divided">
        <button type="button" onClick={save}>
          <Icon name="download" />
          Save as a file
        </button>
        <FileButton label="Open a saved file" />
        <button type="button" class="quiet push" onClick={startOver}>
          Start over
        </button>
      </div>
      <p class="small muted">
        A saved file holds the whole scenario, with your lesson answers.{" "}
        {audience === "class" && `${networkInWords(loaded, contents)} `}
        {`${puzzleInWords(shared)} `}
        {!isSingleFile() && (
          <>
            For a room with no network, take{" "}
            <a href="crosscurrent.html" download>
              this whole page as one file
            </a>
            .
          </>
        )}
      </p>
    </Dialog>
  );
}
