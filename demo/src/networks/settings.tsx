// The settings and remarks that go with a network, whether it is open or only being looked over.
import type { Graph, Probability } from "crosscurrent";
import { controls, inPageWords } from "../import/messages.js";
import type { FileSource, NetworkSource } from "../scenario/scenario.js";
import { NumberField, Select } from "../ui/controls.js";

interface Setting<Source> {
  source: Source;
  /** Missing while the source does not load. */
  graph?: Graph;
  onChange(source: Source): unknown;
}

const schemes = {
  "weighted-cascade": "1 ÷ the listener’s incoming links",
  same: "The same on every link",
  proportional: "In proportion to the weights",
  trivalency: "10%, 1% or 0.1%, at random",
  given: "As the file gives them",
  exponential: "Drawn from an exponential",
};

function schemeOf(probability: Probability): keyof typeof schemes {
  if (typeof probability === "string") return probability;
  return typeof probability === "number" ? "same" : "exponential";
}

export function DirectionSetting({ source, graph, onChange }: Setting<FileSource>) {
  return (
    <Select
      label={controls.directed}
      value={(source.options?.directed ?? graph?.directed) === false ? "both" : "one"}
      options={{ one: "One way, first node to second", both: "Both ways" }}
      onChange={(way) => onChange({ ...source, options: { ...source.options, directed: way === "one" } })}
    />
  );
}

export function ChanceSettings<Source extends NetworkSource>({ source, graph, onChange }: Setting<Source>) {
  const { given, ...withoutFile } = schemes;
  const shown = source.probability ?? graph?.probability ?? "given";
  const choose = (scheme: keyof typeof schemes) => {
    const probability = scheme === "same" ? 0.2 : scheme === "exponential" ? { exponential: 0.1 } : scheme;
    onChange({ ...source, probability });
  };
  return (
    <>
      <Select
        label={controls.probability}
        value={schemeOf(shown)}
        options={source.kind === "file" ? schemes : withoutFile}
        onChange={choose}
      />
      {typeof shown === "number" && (
        <NumberField
          label="Chance, in percent"
          value={Number((100 * shown).toPrecision(12))}
          min={0}
          max={100}
          step="any"
          onChange={(chance) => onChange({ ...source, probability: chance / 100 })}
        />
      )}
    </>
  );
}

export function Remarks({ warnings }: Pick<Graph, "warnings">) {
  if (warnings.length === 0) return null;
  return (
    <ul class="remarks" aria-label="Guesses and changes">
      {warnings.map((warning) => (
        <li key={warning}>{inPageWords(warning)}</li>
      ))}
    </ul>
  );
}
