import { useId, useState } from "preact/hooks";
import { Icon } from "./icon.js";

interface Control<T> {
  label: string;
  value: T;
  onChange(value: NoInfer<T>): void;
}

/** `options` holds each value's caption. */
type Choice<T extends string> = Control<T> & { options: Partial<Record<T, string>> };

const entriesOf = <T extends string>({ options }: Choice<T>) => Object.entries(options) as [T, string][];

/** A few choices side by side. */
export function Segments<T extends string>(props: Choice<T>) {
  const group = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={props.label}>
      {entriesOf(props).map(([value, caption]) => (
        <label key={value}>
          <input
            type="radio"
            name={group}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          {caption}
        </label>
      ))}
    </div>
  );
}

/** A drop-down list. As a `heading` it is large and stands without its label. */
export function Select<T extends string>(props: Choice<T> & { heading?: boolean }) {
  const id = useId();
  return (
    <div class={props.heading ? "field heading" : "field"}>
      <label for={id}>{props.label}</label>
      <select
        id={id}
        value={props.value}
        onChange={({ currentTarget }) => {
          // A choice that is refused, or that only acts, does not stay on show.
          const chosen = currentTarget.value as T;
          currentTarget.value = props.value;
          props.onChange(chosen);
        }}
      >
        {entriesOf(props).map(([value, caption]) => (
          <option key={value} value={value}>
            {caption}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Check({ label, value, disabled, onChange }: Control<boolean> & { disabled?: boolean }) {
  return (
    <label class="check">
      <input type="checkbox" checked={value} disabled={disabled} onChange={() => onChange(!value)} />
      {label}
    </label>
  );
}

interface Range extends Control<number> {
  min: number;
  max: number;
  /** Default 1. */
  step?: number | "any";
}

/** A number outside the range is pulled back into it; anything else puts the last value back. */
function NumberInput({ value, onChange, min, max, step = 1, id }: Range & { id: string }) {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (input: HTMLInputElement) => {
    const typed = step === 1 ? Math.round(input.valueAsNumber) : input.valueAsNumber;
    setDraft(null);
    if (!Number.isNaN(typed)) onChange(Math.max(min, Math.min(max, typed)));
  };
  return (
    <input
      type="number"
      {...{ id, min, max, step }}
      value={draft ?? value}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onChange={(event) => commit(event.currentTarget)}
    />
  );
}

export function NumberField(props: Range) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      <NumberInput {...props} id={id} />
    </div>
  );
}

export function Stepper(props: Range) {
  const { label, value, min, max, onChange } = props;
  const id = useId();
  return (
    <div class="field stepper">
      <label for={id}>{label}</label>
      <div>
        <button
          type="button"
          aria-label="One fewer"
          disabled={value - 1 < min}
          onClick={() => onChange(value - 1)}
        >
          <Icon name="minus" />
        </button>
        <NumberInput {...props} id={id} />
        <button
          type="button"
          aria-label="One more"
          disabled={value >= max}
          onClick={() => onChange(value + 1)}
        >
          <Icon name="plus" />
        </button>
      </div>
    </div>
  );
}

export function Slider({ label, value, onChange, min, max, step, shown }: Range & { shown: string }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        type="range"
        {...{ id, min, max, step, value }}
        aria-valuetext={shown}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      <b class="reading">{shown}</b>
    </div>
  );
}

/** It reports its text, trimmed, on Enter or on leaving. A text that is not taken goes again. */
export function TextField({
  label,
  value,
  onChange,
  ...more
}: Control<string> & { maxLength?: number; placeholder?: string }) {
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (text: string) => {
    setDraft(null);
    if (text !== value) onChange(text);
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        type="text"
        {...{ id, ...more }}
        autocomplete="off"
        value={draft ?? value}
        onFocus={(event) => event.currentTarget.select()}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget.value.trim())}
      />
    </div>
  );
}
