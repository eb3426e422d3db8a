import { Check } from "../ui/controls.js";
import { listed } from "../words.js";
import { type Columns, hasWeights } from "./columns.js";
import type { Loaded } from "./load.js";

const quoted = (text: string): string => `“${text}”`;

/** Everything that goes with a network, such as: names, links, chances and “Class”. */
export function contentsOf(loaded: Loaded, { names, weights }: Columns): string {
  const { nodes } = loaded.network;
  // An id that the picture does not show may be an address or a student's number.
  const unseenId = nodes.find(({ id, label }) => label && label !== id)?.id;
  const parts = [
    "names",
    unseenId !== undefined && `ids such as ${quoted(unseenId)}`,
    nodes.some(({ x }) => x !== undefined) && "places",
    "links",
    "chances",
    weights && hasWeights(loaded) && "weights",
    ...names.map(quoted),
  ];
  return listed(
    parts.filter((part) => part !== false),
    Infinity,
  );
}

/** A box for each of a network's columns. Those that are `required` cannot be left out. */
export function ColumnChoice(props: {
  loaded: Loaded;
  value: Columns;
  required?: Columns;
  disabled?: boolean;
  onChange(value: Columns): void;
}) {
  const { loaded, value, required, disabled, onChange } = props;
  const choose = (name: string, chosen: boolean) =>
    onChange({
      ...value,
      names: loaded.columns.filter((other) => (other === name ? chosen : value.names.includes(other))),
    });
  return (
    <div class="column-choice">
      {loaded.columns.map((name) => (
        <Check
          key={name}
          label={name}
          value={value.names.includes(name)}
          disabled={disabled || required?.names.includes(name)}
          onChange={(chosen) => choose(name, chosen)}
        />
      ))}
      {hasWeights(loaded) && (
        <Check
          label="The links’ weights"
          value={value.weights}
          disabled={disabled || required?.weights}
          onChange={(weights) => onChange({ ...value, weights })}
        />
      )}
    </div>
  );
}
