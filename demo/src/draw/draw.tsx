import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { sideNames } from "../explore/actions.js";
import { useScore, useSentence } from "../explore/score.js";
import { isCertain, rivalsOf, seedsOf } from "../models.js";
import { LinkChance } from "../networks/chance.js";
import { NetworkTitle } from "../networks/title.js";
import type { Drawing } from "../scenario/scenario.js";
import { dialog, openMade } from "../state/opening.js";
import { current, scenario } from "../state/store.js";
import { Segments, TextField } from "../ui/controls.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { Prose } from "../ui/prose.js";
import { count, number } from "../words.js";
import { blank, most, nameOf, type Sketch } from "./changes.js";
import { LinkDetails, PersonDetails } from "./details.js";
import { apply, canDrawOn, currentSketch, openHistory, prepareSheet, redo, steps, undo } from "./history.js";
import { keyHelp, onHistoryKey } from "./keys.js";
import { Sheet } from "./sheet.js";
import { add, linkingFrom, select, selectedLink, selectedPerson, tool } from "./tools.js";

export function openBlankSheet(): Promise<void> {
  tool.value = "people";
  return openMade("A blank sheet.", { screen: "draw", network: { ...blank }, k: 1 });
}

const hints = {
  people: "Click the sheet to add a person. Drag one to move them, or click to select.",
  links: "Drag from one person to another, or click one and then the other. Click a link to select it.",
};

/** What is selected, for a screen reader. */
function spoken(drawing: Drawing): string {
  const [person, link, from] = [selectedPerson(drawing), selectedLink(drawing), linkingFrom.value];
  const chosen = person
    ? nameOf(person)
    : link
      ? `The link from ${link.source} to ${link.target}`
      : "Nothing";
  return `${chosen} is selected.${from === undefined ? "" : ` A link is started from ${from}.`} ${count(drawing.nodes.length, "person", "people")}.`;
}

function Editor({ sketch }: { sketch: Sketch }) {
  const drawing = sketch.network;
  const shown = { ...scenario.value, ...sketch };
  const sides =
    shown.model === "lattice"
      ? [shown.discounts.map(([node]) => node)]
      : [shown.model === "containment" ? [] : seedsOf(shown), ...rivalsOf(shown)];
  const scoring = useScore();
  const words = useSentence(scoring);
  const rows = scoring.value?.evaluation.chances;
  const chances = useMemo(() => new Map(rows?.map(({ node, chance }) => [node, chance])), [rows]);
  const [person, link] = [selectedPerson(drawing), selectedLink(drawing)];
  const { past, future } = steps();
  const set = (fields: Partial<Drawing>, gesture?: string) =>
    apply((now) => ({ ...now, network: { ...now.network, ...fields } }), gesture);
  const certain = isCertain(shown);
  const empty = drawing.nodes.length === 0;
  return (
    <main class="split draw">
      <h1 class="unseen">Draw</h1>
      <div class="stage">
        <div class="toolbar">
          <NetworkTitle />
          <button
            type="button"
            class="quiet round"
            aria-label="Undo the last edit"
            title="Undo"
            disabled={past.length === 0}
            onClick={undo}
          >
            <Icon name="undo" />
          </button>
          <button
            type="button"
            class="quiet round"
            aria-label="Redo"
            title="Redo"
            disabled={future.length === 0}
            onClick={redo}
          >
            <Icon name="redo" />
          </button>
          <Segments
            label="Tool"
            value={tool.value}
            options={{ people: "People", links: "Links" }}
            onChange={(chosen) => {
              tool.value = chosen;
              linkingFrom.value = undefined;
            }}
          />
        </div>
        <p class="verdict" role="status" aria-busy={scoring.pending}>
          {sides[0].length === 0
            ? "Add people and link them. Then select one and make them your seed, to see a score."
            : (scoring.problem ?? <Prose text={words} />)}
        </p>
        <Sheet drawing={drawing} sides={sides} chances={chances} certain={certain} />
        <p class="small muted">{hints[tool.value]}</p>
        <p class="unseen" aria-live="polite">
          {spoken(drawing)}
        </p>
      </div>
      <div class="panel">
        <div class="scrolls">
          {person ? (
            <PersonDetails
              drawing={drawing}
              id={person.id}
              names={sideNames(shown)}
              side={sides.findIndex((seeds) => seeds.includes(person.id))}
            />
          ) : link ? (
            <LinkDetails drawing={drawing} link={link} certain={certain} />
          ) : (
            <section class="stack">
              <h2>Draw a network</h2>
              <p class="muted">
                Select a person or a link to change it. A person’s ring shows{" "}
                {certain ? "the side that they end on" : "their chance of ending on each side"}.
              </p>
            </section>
          )}
          <section class="stack divided">
            <h2 class="eyebrow">The whole network</h2>
            <TextField
              label="Title"
              value={drawing.name}
              maxLength={60}
              onChange={(name) => name && set({ name })}
            />
            {!certain && (
              <LinkChance
                source={drawing}
                onChange={({ probability, links }) => set({ probability, links }, "chance")}
              />
            )}
          </section>
          <details>
            <summary>Keyboard</summary>
            <p class="small muted">On the sheet: {keyHelp} Ctrl+Z undoes, and Ctrl+Shift+Z redoes.</p>
          </details>
        </div>
        <div class="action">
          <button type="button" class="large" onClick={() => add()}>
            <Icon name="plus" /> Add a person
          </button>
          <button
            type="button"
            class="large primary"
            disabled={empty}
            onClick={() => (location.hash = "explore")}
          >
            Done
          </button>
        </div>
      </div>
    </main>
  );
}

export function Draw() {
  const loaded = current();
  const fits = canDrawOn(loaded);
  const preparing = useAnswer(async () => fits && prepareSheet(loaded), [loaded]);
  useLayoutEffect(openHistory, []);
  useEffect(() => {
    select();
    addEventListener("keydown", onHistoryKey);
    return () => removeEventListener("keydown", onHistoryKey);
  }, []);
  const sketch = currentSketch();
  if (sketch) return <Editor sketch={sketch} />;
  if (fits && !preparing.problem) return <main aria-busy="true" />;
  return (
    <main class="failure">
      <h1>This network cannot be drawn on</h1>
      <p>
        {preparing.problem ?? `A sheet holds up to ${most.people} people and ${number(most.links)} links.`}
      </p>
      <button type="button" onClick={() => (dialog.value = "choose")}>
        Choose another, or a blank sheet
      </button>
    </main>
  );
}
