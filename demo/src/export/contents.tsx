// What a link or a saved file holds of the user's own data: the choice, and the words that say it.
import { ColumnChoice, contentsOf } from "../networks/column-choice.js";
import { type Columns, hasWeights, isOwn, sharedNetwork } from "../networks/columns.js";
import type { Loaded } from "../networks/load.js";
import { filesOf, type NamedFile, type NetworkSource, type Scenario } from "../scenario/scenario.js";
import { Check } from "../ui/controls.js";
import { listed } from "../words.js";

export interface Contents {
  columns: Columns;
  /** Whether the original files go, in place of the graph that was read from them. */
  originals: boolean;
}

function originalsOf(source: NetworkSource): NamedFile[] {
  const isGraph = source.kind === "file" && source.graphOnly;
  return filesOf(source).slice(isGraph ? 1 : 0);
}

export async function withContents(shown: Scenario, loaded: Loaded, contents: Contents): Promise<Scenario> {
  return contents.originals ? shown : { ...shown, network: await sharedNetwork(loaded, contents.columns) };
}

/** A link leaves out a puzzle that was set earlier and is not on show, since it may name a class. */
export function withoutIdlePuzzle(shown: Scenario): Scenario {
  const isInUse = shown.screen === "class" || shown.game.level === "puzzle";
  return isInUse ? shown : { ...shown, puzzle: undefined };
}

/** Empty for a network that is public. */
export function networkInWords(loaded: Loaded, { columns, originals }: Contents): string {
  if (!isOwn(loaded.source)) return "";
  const files = listed(originalsOf(loaded.source).map(({ name }) => name));
  if (originals) return `It holds all of ${files}: every sheet, row and column.`;
  return `Of ${loaded.title} it holds only the ${contentsOf(loaded, columns)}.`;
}

/** The parts of a scenario that name nodes. */
export function planInWords({ removed = [], cut = [], history }: Scenario): string {
  const hasRemovals = [removed, cut, history?.start.removed, history?.start.cut].some((list) => list?.length);
  return ["the seeds", hasRemovals && "the removals", history && "who has joined in the paused run"]
    .filter(Boolean)
    .join(", ");
}

export const puzzleInWords = ({ puzzle }: Scenario): string =>
  puzzle?.network.kind === "drawing"
    ? `It holds the names and links of the puzzle on ${puzzle.network.name}.`
    : "";

/** Shown only where there is something to leave out. */
export function ContentsChoice(props: {
  loaded: Loaded;
  value: Contents;
  required: Columns;
  onChange(value: Contents): void;
}) {
  const { loaded, value, required, onChange } = props;
  const hasOriginals = originalsOf(loaded.source).length > 0;
  const hasColumns = loaded.columns.length > 0 || hasWeights(loaded);
  if (!isOwn(loaded.source) || !(hasColumns || hasOriginals)) return null;
  return (
    <details>
      <summary>Include more</summary>
      <div class="stack">
        <ColumnChoice
          {...{ loaded, required }}
          value={value.originals ? { names: loaded.columns, weights: true } : value.columns}
          disabled={value.originals}
          onChange={(columns) => onChange({ ...value, columns })}
        />
        {hasOriginals && (
          <Check
            label="The whole file, so that it can be read in another way"
            value={value.originals}
            onChange={(originals) => onChange({ ...value, originals })}
          />
        )}
      </div>
    </details>
  );
}
