import { useId, useMemo, useState } from "preact/hooks";
import type { Loaded } from "../networks/load.js";
import { count } from "../words.js";
import { Icon } from "./icon.js";

const mostShown = 6;

/** Lower case without accents, so that "thenardier" finds "Thénardier". */
const fold = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

interface Entry {
  node: string;
  names: string[];
}

const indexOf = ({ hubs, labelOf }: Loaded): Entry[] =>
  hubs.map((node) => ({ node, names: [fold(node), fold(labelOf(node))] }));

/** The best matches: a whole name or id, then a beginning, then any part. Hubs first within each. */
function find(index: Entry[], query: string): string[] {
  const tiers: string[][] = [[], [], []];
  for (const { node, names } of index) {
    if (names.includes(query)) tiers[0].push(node);
    else if (names.some((name) => name.startsWith(query))) tiers[1].push(node);
    else if (names.some((name) => name.includes(query))) tiers[2].push(node);
  }
  return tiers.flat().slice(0, mostShown);
}

/** Finds a node by name. Arrow keys choose among the matches and Enter picks one. */
export function NodeSearch(props: { loaded: Loaded; label: string; onPick(node: string): void }) {
  const { loaded } = props;
  const id = useId();
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const wanted = fold(query.trim());
  const searching = wanted !== "";
  const index = useMemo(() => (searching ? indexOf(loaded) : []), [loaded, searching]);
  const matches = useMemo(() => find(index, wanted), [index, wanted]);

  const type = (text: string) => {
    setQuery(text);
    setActive(0);
  };
  const pick = (node: string) => {
    type("");
    props.onPick(node);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") type("");
    else if (matches.length === 0) return;
    else if (event.key === "Enter") pick(matches[active]);
    else if (move) setActive((active + move + matches.length) % matches.length);
    else return;
    event.preventDefault();
  };

  return (
    <div class="search">
      <Icon name="search" />
      <input
        type="text"
        role="combobox"
        aria-label={props.label}
        placeholder={props.label}
        aria-expanded={matches.length > 0}
        aria-controls={id}
        aria-activedescendant={matches.length > 0 ? `${id}-${active}` : undefined}
        aria-autocomplete="list"
        autocomplete="off"
        value={query}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => type("")}
      />
      <div class="matches" id={id} role="listbox" aria-label="Matching nodes" hidden={matches.length === 0}>
        {matches.map((node, i) => (
          <div
            key={node}
            id={`${id}-${i}`}
            role="option"
            tabIndex={-1}
            aria-selected={i === active}
            onMouseDown={(event) => {
              event.preventDefault();
              pick(node);
            }}
          >
            <span>{loaded.labelOf(node)}</span>
            <small>
              {count(loaded.degreeOf(node), "link")}
              {loaded.graph.directed && " out"}
            </small>
          </div>
        ))}
      </div>
      {wanted && matches.length === 0 && (
        <p class="matches" role="status">
          No node has that name.
        </p>
      )}
    </div>
  );
}
