// The box that takes codes and lists of seeds, and what became of them.
import { wordsFor } from "../game/solo-words.js";
import type { Puzzle } from "../scenario/scenario.js";
import { FileButton } from "../ui/buttons.js";
import { Check } from "../ui/controls.js";
import { Scroller } from "../ui/scroller.js";
import { count, listed } from "../words.js";
import { type Skipped, type Student, sharingDevices } from "./collect.js";
import {
  earlierPuzzles,
  isOnlyLink,
  setPasted,
  setPuzzle,
  shorterLists,
  takeFiles,
  takeText,
} from "./teacher.js";

const mostNamed = 100;

interface Collected {
  puzzle: Puzzle;
  text: string;
  students: readonly Student[];
  skipped: readonly Skipped[];
  notes: readonly string[];
}

function tallyOf(students: readonly Student[]): string {
  const lists = students.filter(({ code }) => !code).length;
  const codes = students.length - lists;
  if (lists === 0) return count(codes, "code counts", "codes count");
  if (codes === 0) return count(lists, "list counts", "lists count");
  return `${count(codes, "code")} and ${count(lists, "list")} count`;
}

/** The ways out, where lists have another number of seeds than the puzzle asks for. */
function OtherSizes({ puzzle, students, skipped }: Collected) {
  const sizes = skipped.flatMap(({ size }) => size ?? []);
  const times = (size: number) => sizes.filter((other) => other === size).length;
  const usual = [...new Set(sizes)].sort((a, b) => times(b) - times(a)).at(0);
  const lengths = [...sizes, ...students.flatMap(({ plans }) => plans.map((plan) => plan.length))];
  return (
    <>
      {usual !== undefined && times(usual) > students.length && (
        <button type="button" class="text other" onClick={() => setPuzzle({ ...puzzle, k: usual })}>
          Make it {count(usual, wordsFor(puzzle).pick)} each
        </button>
      )}
      {lengths.some((length) => length < puzzle.k) && (
        <Check
          label={`Lists with fewer ${wordsFor(puzzle).pick}s count too`}
          value={shorterLists.value}
          onChange={(counts) => (shorterLists.value = counts)}
        />
      )}
    </>
  );
}

export function Inbox(props: Collected) {
  const { text, students, skipped, notes } = props;
  const others = earlierPuzzles.value.filter(({ mark }) => skipped.some((code) => code.mark === mark));
  const wholly = skipped.filter(({ partly }) => !partly).length;
  return (
    <section class="stack">
      <textarea
        aria-label="Codes"
        placeholder="Paste the codes here, in any mess: a chat log, a form’s table, a pile of mail. Or paste plain lists of seeds, as in “Ana: 3, 8, 21”."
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
          <b>{tallyOf(students)}</b>
          {wholly > 0 && `, ${wholly} skipped`}
        </p>
        <FileButton label="Add a file" many onFiles={takeFiles} />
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
      <OtherSizes {...props} />
      {notes.slice(0, 5).map((note) => (
        <p key={note} class="small muted">
          {note}
        </p>
      ))}
      {others.map(({ mark, title, puzzle }) => (
        <button key={mark} type="button" class="text other" onClick={() => setPuzzle(puzzle)}>
          Go back to {puzzle.kind === "round" ? `round ${puzzle.round}` : "the homework"}: {title},{" "}
          {count(puzzle.k, wordsFor(puzzle).pick)}
          {puzzle.majority && `, majority with loyalty ${puzzle.majority.loyalty}`}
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
