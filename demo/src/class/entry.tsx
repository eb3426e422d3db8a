// A student's screen in a class round.
import { MajorityInWords } from "../game/rule-choice.js";
import { type Play, togglePick } from "../game/screen.js";
import { defaults, type Puzzle } from "../scenario/scenario.js";
import { dialog } from "../state/opening.js";
import { changePart } from "../state/store.js";
import { Chips } from "../ui/chips.js";
import { sideColor } from "../ui/icon.js";
import { Prose } from "../ui/prose.js";
import { NodeSearch } from "../ui/search.js";
import { Picture } from "../ui/views.js";
import { count } from "../words.js";

export function Entry(props: Play & { puzzle: Puzzle }) {
  const { loaded, k, majority, picks, puzzle } = props;
  const pick = (node: string) => togglePick(props, node);
  const left = k - picks.length;
  return (
    <main class="split game entry">
      <div class="stage">
        <div class="lesson-title">
          <p class="eyebrow">Class round {puzzle.round}</p>
          <h1>{loaded.title}</h1>
        </div>
        <p class="verdict" role="status">
          <Prose
            text={
              left
                ? `Pick *${count(left, picks.length ? "more node" : "node")}* to start your campaign. It will meet every other student’s.`
                : "Happy with your seeds? Then get your code, and send it to your teacher."
            }
          />
        </p>
        <Picture
          network={loaded.network}
          layers={{ names: ["You"], seeds: picks, placing: 0 }}
          onPick={pick}
        />
      </div>
      <div class="panel">
        <div class="scrolls">
          <section class="stack" style={sideColor(0)}>
            <h2 class="eyebrow">Your seeds</h2>
            <Chips label="Your seeds" nodes={picks} nameOf={loaded.nameOf} places={k} onRemove={pick} />
            <NodeSearch loaded={loaded} label="Find a node by name" onPick={pick} />
          </section>
          <p class="muted">
            {majority
              ? "In each match two campaigns spread at once. A seed that you both pick starts undecided."
              : "In each match two campaigns spread at once, and a node keeps the first that reaches it. A seed that you both pick goes to one of you by a coin flip."}
          </p>
          {majority && <MajorityInWords {...majority} />}
          <p class="lesson-foot small muted">
            <a href="#class">Teacher: collect the codes</a>
            <button type="button" class="text" onClick={() => changePart("game", defaults.game)}>
              Leave the round
            </button>
          </p>
        </div>
        <div class="action">
          <button
            type="button"
            class="large primary"
            disabled={left > 0}
            onClick={() => (dialog.value = "hand-in")}
          >
            Get my code
          </button>
        </div>
      </div>
    </main>
  );
}
