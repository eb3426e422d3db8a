// The settings and remarks that go with a network, whether it is open or only being looked over.
import type { Graph, Probability } from "crosscurrent";
import { controls, inPageWords } from "../import/messages.js";
import { earlierOf, type FileSource, type NetworkSource } from "../scenario/scenario.js";
import { NumberField, Select } from "../ui/controls.js";

interface Setting<Source> {
  source: Source;
  /** Missing while the source does not load. */
  graph?: Graph;
  onChange(source: Source): unknown;
}

const schemes = {
  "weighted-cascade": "1 ÷ the listener’s links in",
  same: "The same on every link",
  proportional: "In proportion to the weights",
  trivalency: "10%, 1% or 0.1%, at random",
  given: "As the file gives them",
  exponential: "Drawn from an exponential",
};

export type Scheme = keyof typeof schemes;

export function schemeOf(probability: Probability): Scheme {
  if (typeof probability === "string") return probability;
  return typeof probability === "number" ? "same" : "exponential";
}

export const probabilityOf = (scheme: Scheme): Probability =>
  scheme === "same" ? 0.2 : scheme === "exponential" ? { exponential: 0.1 } : scheme;

export function schemesFor(source: NetworkSource): Partial<typeof schemes> {
  const { kind } = source;
  if (earlierOf(source)) return { ...schemes, given: "As learnt from the log" };
  const { given: _, ...withoutFile } = schemes;
  const { proportional: __, ...withoutWeights } = withoutFile;
  return kind === "file" ? schemes : kind === "drawing" ? withoutWeights : withoutFile;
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
  const shown = source.probability ?? graph?.probability ?? "given";
  return (
    <>
      <Select
        label={controls.probability}
        value={schemeOf(shown)}
        options={schemesFor(source)}
        onChange={(scheme) => onChange({ ...source, probability: probabilityOf(scheme) })}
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

/** The page picks nodes by pointing, so it cannot mistake a label for an id. */
const isAboutSeeds = (warning: string): boolean =>
  warning.startsWith("Some labels are the ids of other nodes");

/** How a file was read, and what was guessed, changed or left out. */
export function Remarks({ readAs, warnings }: Pick<Graph, "readAs" | "warnings">) {
  const remarks = warnings.filter((warning) => !isAboutSeeds(warning));
  return (
    <>
      <p class="muted read-as">{inPageWords(readAs)}</p>
      {remarks.length > 0 && (
        <ul class="remarks" aria-label="Guesses and changes">
          {remarks.map((remark) => (
            <li key={remark}>{inPageWords(remark)}</li>
          ))}
        </ul>
      )}
    </>
  );
}
