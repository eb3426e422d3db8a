// The controls that say which part of a file to read, and what its rows and columns are.
import type { Columns, Inspection } from "crosscurrent";
import type { FileSource, ReadOptions } from "../scenario/scenario.js";
import { Check, Select } from "../ui/controls.js";
import {
  columnAt,
  hasEnds,
  headingAt,
  layoutOf,
  layouts,
  placesOf,
  undecided,
  withLayout,
} from "./layout.js";
import { controls } from "./messages.js";

export interface Picker {
  source: FileSource;
  seen?: Inspection;
  onChange(source: FileSource): void;
}

export const withOptions = (source: FileSource, more: ReadOptions): FileSource => ({
  ...source,
  options: { ...source.options, ...more },
});

export const withColumns = (source: FileSource, more: Columns): FileSource =>
  withOptions(source, { columns: { ...source.options?.columns, ...more } });

/** A drop-down list of any values, each with its caption. It keeps their order. */
export function Pick<T>(props: {
  label: string;
  value: T;
  choices: [T, string][];
  onChange(value: T): void;
}) {
  const { label, value, choices, onChange } = props;
  return (
    <Select
      label={label}
      value={String(
        Math.max(
          0,
          choices.findIndex(([choice]) => choice === value),
        ),
      )}
      options={Object.fromEntries(choices.map(([, caption], place) => [place, caption]))}
      onChange={(place) => onChange(choices[Number(place)][0])}
    />
  );
}

export function PartPickers({ source, seen, onChange }: Picker) {
  const pick = (part: "member" | "sheet", label: string, names: string[] = []) =>
    names.length > 1 && (
      <Pick
        label={label}
        value={source.options?.[part] ?? seen?.[part]}
        choices={names.map((name) => [name, name])}
        onChange={(name) =>
          onChange(undecided(source, { member: undefined, sheet: undefined, [part]: name }))
        }
      />
    );
  return (
    <>
      {pick("member", controls.member, seen?.members)}
      {pick("sheet", seen?.sheet ? controls.sheet : "Which network", seen?.sheets)}
    </>
  );
}

/** Chooses one column of a table. */
export function ColumnPicker(
  props: Picker & { seen: Inspection; part: "source" | "target" | "weight" | "id" },
) {
  const { source, seen, part } = props;
  const chosen = source.options?.columns?.[part];
  const choices: [number | false | undefined, string][] = [[undefined, "Guessed"]];
  if (part === "weight") choices.push([false, "None"]);
  choices.push(...seen.columns.map((_, place): [number, string] => [place, headingAt(seen, place)]));
  const choose = (place: number | false | undefined) => {
    if (typeof place !== "number") return props.onChange(withColumns(source, { [part]: place }));
    // A column plays one part. If it had another, the two change places.
    const rival = (["source", "target", "weight"] as const).find(
      (other) => part !== "id" && placesOf(seen, source.options?.columns?.[other]).join() === String(place),
    );
    props.onChange(
      withColumns(source, { ...(rival && { [rival]: chosen || undefined }), [part]: columnAt(seen, place) }),
    );
  };
  return (
    <Pick
      label={controls[part]}
      value={chosen === false ? false : placesOf(seen, chosen)[0]}
      choices={choices}
      onChange={choose}
    />
  );
}

function NomineePicker({ source, seen, onChange }: Picker & { seen: Inspection }) {
  const [from] = placesOf(seen, source.options?.columns?.source);
  const chosen = placesOf(seen, source.options?.columns?.target);
  const places = [...seen.columns.keys()].filter((place) => place !== from);
  const toggle = (toggled: number) => {
    const next = places.filter((place) => chosen.includes(place) !== (place === toggled));
    onChange(withColumns(source, { target: next.map((place) => columnAt(seen, place)) }));
  };
  return (
    <fieldset class="field nominees">
      <legend>{controls.target}</legend>
      <div>
        {places.map((place) => (
          <Check
            key={place}
            label={headingAt(seen, place)}
            value={chosen.includes(place)}
            disabled={chosen.length === 1 && chosen[0] === place}
            onChange={() => toggle(place)}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function TablePickers(props: Picker & { seen: Inspection }) {
  const { source, seen, onChange } = props;
  const layout = layoutOf(source.options ?? {});
  return (
    <>
      <Select
        label={controls.reading}
        value={layout}
        options={layouts}
        onChange={(next) => onChange(withLayout(source, seen, next))}
      />
      {hasEnds(layout) && <ColumnPicker {...props} part="source" />}
      {layout === "nominations" && <NomineePicker {...props} />}
      {(layout === "edges" || layout === "all-pairs") && (
        <>
          <ColumnPicker {...props} part="target" />
          <ColumnPicker {...props} part="weight" />
        </>
      )}
    </>
  );
}

const rarer: { [Option in keyof ReadOptions & keyof typeof controls]?: [ReadOptions[Option], string][] } = {
  header: [
    [true, "A header"],
    [false, "Data"],
  ],
  delimiter: [
    [",", "A comma"],
    [";", "A semicolon"],
    ["\t", "A tab"],
    [" ", "Spaces"],
    ["|", "A bar"],
    [":", "A colon"],
  ],
  decimal: [
    [".", "A point"],
    [",", "A comma"],
  ],
  bipartite: [
    [false, "Nodes of one kind"],
    [true, "Two kinds, numbered apart"],
  ],
  linkBy: [
    ["id", "Their ids"],
    ["position", "Their places in the list"],
  ],
  encoding: [
    ["utf-8", "UTF-8"],
    ["windows-1252", "Windows-1252"],
    ["utf-16le", "UTF-16 LE"],
    ["utf-16be", "UTF-16 BE"],
  ],
};

function rarerOptions(seen?: Inspection): (keyof typeof rarer)[] {
  if (seen?.format === "xlsx") return ["header", "decimal", "bipartite"];
  if (seen?.format === "json") return ["linkBy", "encoding"];
  if (seen?.format === "matrix-market") return ["bipartite"];
  return seen?.columns.length === 0
    ? ["encoding"]
    : ["header", "delimiter", "decimal", "bipartite", "encoding"];
}

export function RarerPickers({ source, seen, onChange }: Picker) {
  return (
    <details>
      <summary>More about the file</summary>
      <div class="columns">
        {rarerOptions(seen).map((option) => (
          <Pick<unknown>
            key={option}
            label={controls[option]}
            value={source.options?.[option]}
            choices={[[undefined, "Guessed"], ...(rarer[option] ?? [])]}
            onChange={(value) => {
              const makesOtherColumns = ["header", "delimiter", "encoding"].includes(option);
              onChange((makesOtherColumns ? undecided : withOptions)(source, { [option]: value }));
            }}
          />
        ))}
      </div>
    </details>
  );
}
