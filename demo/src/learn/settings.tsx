// How a log is read: its sheet, its columns, its dates, and how long an action can be a cause.
import type { Inspection, LearnOptions } from "crosscurrent";
import { useState } from "preact/hooks";
import { controls } from "../import/messages.js";
import { limits } from "../scenario/file.js";
import { NumberField, Select } from "../ui/controls.js";
import { logControls } from "./words.js";

interface Setting {
  options: LearnOptions;
  onChange(options: LearnOptions): void;
}

const hour = 3600;
const windows = { hour, day: 24 * hour, week: 7 * 24 * hour, month: 30 * 24 * hour };

const windowNames = {
  none: "No limit",
  hour: "An hour",
  day: "A day",
  week: "A week",
  month: "30 days",
  own: "A number, in the log’s unit",
};

function LongestDelay({ options, onChange }: Setting) {
  const [choice, setChoice] = useState<keyof typeof windowNames>("none");
  const choose = (next: typeof choice) => {
    setChoice(next);
    onChange({ ...options, window: { ...windows, none: undefined, own: 1 }[next] });
  };
  return (
    <>
      <Select label={logControls.window} value={choice} options={windowNames} onChange={choose} />
      {choice === "own" && (
        <NumberField
          label="At most"
          value={options.window ?? 1}
          min={0.001}
          max={limits.amount}
          step="any"
          onChange={(window) => onChange({ ...options, window })}
        />
      )}
      <p class="small muted">An action that follows a neighbour’s later than this is not put down to it.</p>
    </>
  );
}

/** The choice of the sheet, or of the file in an archive, where there are several. */
function Parts({ seen, options, onChange }: Setting & { seen: Inspection }) {
  const parts = [
    ["member", seen.members],
    ["sheet", seen.sheets],
  ] as const;
  return (
    <>
      {parts
        .filter(([, names]) => names.length > 1)
        .map(([part, names]) => (
          <Select
            key={part}
            label={controls[part]}
            value={String(options[part] ?? "")}
            options={Object.fromEntries([
              ["", "Found by its headings"],
              ...names.map((name) => [name, name]),
            ])}
            onChange={(name) =>
              onChange({ ...options, columns: undefined, sheet: undefined, [part]: name || undefined })
            }
          />
        ))}
    </>
  );
}

function Columns({ seen, options, onChange }: Setting & { seen: Inspection }) {
  const captions = seen.columns.map((name, i) => [`column ${i + 1}`, seen.header ? name : `Column ${name}`]);
  const choices = Object.fromEntries([
    ["", seen.header ? "Found by its heading" : "By its place"],
    ...captions,
  ]);
  return (
    <>
      {(["node", "item", "time"] as const).map((part) => (
        <Select
          key={part}
          label={logControls[part]}
          value={options.columns?.[part] ? `column ${options.columns[part]}` : ""}
          options={choices}
          onChange={(choice) => {
            const column = 1 + captions.findIndex(([key]) => key === choice);
            onChange({ ...options, columns: { ...options.columns, [part]: column || undefined } });
          }}
        />
      ))}
    </>
  );
}

export function LogSettings({
  seen,
  asksDates,
  ...setting
}: Setting & { seen?: Inspection; asksDates: boolean }) {
  const { options, onChange } = setting;
  return (
    <div class="columns">
      <div class="stack">
        {seen && <Parts seen={seen} {...setting} />}
        {seen && seen.columns.length > 0 && <Columns seen={seen} {...setting} />}
      </div>
      <div class="stack">
        <LongestDelay {...setting} />
        {(asksDates || options.dateOrder) && (
          <Select
            label={logControls.dateOrder}
            value={options.dateOrder ?? ""}
            options={{ "": "Not known", "day-first": "Day first", "month-first": "Month first" }}
            onChange={(order) => onChange({ ...options, dateOrder: order || undefined })}
          />
        )}
      </div>
    </div>
  );
}
