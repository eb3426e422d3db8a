import { datasets, type Graph, type Probability } from "crosscurrent";
import { dialog, reopenNetwork } from "../state/opening.js";
import { current, loading } from "../state/store.js";
import { NumberField, Select } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { number, percent } from "../words.js";
import type { Loaded } from "./load.js";

const formats: Record<Graph["format"], string> = {
  "edge-list": "Edge list",
  csv: "CSV",
  matrix: "Matrix",
  "matrix-market": "Matrix Market",
  pajek: "Pajek",
  gml: "GML",
  graphml: "GraphML",
  gexf: "GEXF",
  json: "JSON",
  snapshot: "Snapshot",
  generated: "Generated",
};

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

function Settings({ source, graph }: Loaded) {
  const { given, ...withoutFile } = schemes;
  const choose = (scheme: keyof typeof schemes) => {
    const probability = scheme === "same" ? 0.2 : scheme === "exponential" ? { exponential: 0.1 } : scheme;
    void reopenNetwork({ ...source, probability });
  };
  return (
    <div class="stack" aria-busy={loading.value !== null}>
      {source.kind === "file" && (
        <Select
          label="Links run"
          value={graph.directed ? "one" : "both"}
          options={{ one: "One way, first node to second", both: "Both ways" }}
          onChange={(way) =>
            reopenNetwork({ ...source, options: { ...source.options, directed: way === "one" } })
          }
        />
      )}
      {source.kind === "file" && ["csv", "edge-list"].includes(graph.format) && (
        <Select
          label="The first row is"
          value={source.options?.header === undefined ? "guess" : source.options.header ? "header" : "link"}
          options={{ guess: "Guessed from its content", header: "A header", link: "A link" }}
          onChange={(answer) =>
            reopenNetwork({
              ...source,
              options: { ...source.options, header: answer === "guess" ? undefined : answer === "header" },
            })
          }
        />
      )}
      <Select
        label="Chance to convince"
        value={schemeOf(graph.probability)}
        options={source.kind === "file" ? schemes : withoutFile}
        onChange={choose}
      />
      {typeof graph.probability === "number" && (
        <NumberField
          label="Chance, in percent"
          value={Number((100 * graph.probability).toPrecision(12))}
          min={0}
          max={100}
          step="any"
          onChange={(chance) => reopenNetwork({ ...source, probability: chance / 100 })}
        />
      )}
    </div>
  );
}

/** What was read: the counts, the first links, and every guess. */
export function AboutNetwork() {
  const loaded = current();
  const { source, graph, network, nameOf } = loaded;
  return (
    <Dialog title={loaded.title}>
      {source.kind === "dataset" && (
        <p>
          {datasets[source.name].description} <small>{datasets[source.name].credit}</small>
        </p>
      )}
      <dl class="facts">
        <div>
          <dt>Nodes</dt>
          <dd>{number(graph.nodeCount)}</dd>
        </div>
        <div>
          <dt>{graph.directed ? "One-way links" : "Two-way links"}</dt>
          <dd>{number(graph.directed ? graph.arcCount : graph.arcCount / 2)}</dd>
        </div>
        {source.kind === "file" && (
          <div>
            <dt>Read as</dt>
            <dd>{formats[graph.format]}</dd>
          </div>
        )}
      </dl>
      <table class="sample" aria-label="The first links">
        <thead>
          <tr>
            <th>From</th>
            <th>To</th>
            <th class="figure">Chance</th>
          </tr>
        </thead>
        <tbody>
          {network.arcs.slice(0, 3).map((arc) => (
            <tr key={`${arc.source}\n${arc.target}`}>
              <td>{nameOf(arc.source)}</td>
              <td>{nameOf(arc.target)}</td>
              <td class="figure">{percent(arc.probability ?? 0, 1)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {source.kind === "file" && graph.warnings.length > 0 && (
        <ul class="remarks" aria-label="Guesses and changes">
          {graph.warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
      <Settings {...loaded} />
      <button type="button" class="primary end" onClick={() => (dialog.value = null)}>
        Done
      </button>
    </Dialog>
  );
}
