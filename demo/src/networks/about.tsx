import { datasets, type Graph } from "crosscurrent";
import { controls } from "../import/messages.js";
import { isCertain } from "../models.js";
import { dialog, lookOver, reopenNetwork } from "../state/opening.js";
import { current, loading, scenario } from "../state/store.js";
import { Select } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { number, percent } from "../words.js";
import type { Loaded } from "./load.js";
import { ChanceSettings, DirectionSetting, Remarks } from "./settings.js";
import { linksOf } from "./title.js";

const formats: Record<Graph["sourceFormat"], string> = {
  "edge-list": "Edge list",
  csv: "CSV",
  matrix: "Matrix",
  "matrix-market": "Matrix Market",
  pajek: "Pajek",
  gml: "GML",
  graphml: "GraphML",
  gexf: "GEXF",
  json: "JSON",
  xlsx: "Workbook",
  dot: "Graphviz",
  dl: "UCINET",
  sif: "SIF",
  tgf: "TGF",
  lgl: "LGL",
  leda: "LEDA",
  dimacs: "DIMACS",
  metis: "METIS",
  snapshot: "Snapshot",
  generated: "Generated",
};

function Settings({ source, graph }: Loaded) {
  const setting = { graph, onChange: reopenNetwork };
  return (
    <div class="stack" aria-busy={loading.value !== null}>
      {source.kind === "file" && !source.graphOnly && <DirectionSetting source={source} {...setting} />}
      {source.kind === "file" &&
        ["csv", "edge-list", "xlsx"].includes(graph.sourceFormat) &&
        !source.options?.reading && (
          <Select
            label={controls.header}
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
      {!isCertain(scenario.value) && <ChanceSettings source={source} {...setting} />}
    </div>
  );
}

/** What was read: the counts, the first links, and every guess. */
export function AboutNetwork() {
  const loaded = current();
  const { source, graph, network, nameOf } = loaded;
  const hasChances = !isCertain(scenario.value);
  const isReadFromFile = source.kind === "file" && (!source.graphOnly || source.nodes);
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
          <dd>{number(network.nodes.length)}</dd>
        </div>
        <div>
          <dt>{source.kind === "drawing" ? "Links" : graph.directed ? "One-way links" : "Two-way links"}</dt>
          <dd>{number(linksOf(loaded))}</dd>
        </div>
        {isReadFromFile && (
          <div>
            <dt>Format</dt>
            <dd>{formats[graph.sourceFormat]}</dd>
          </div>
        )}
      </dl>
      <table class="sample" aria-label="The first links">
        <thead>
          <tr>
            <th>From</th>
            <th>To</th>
            {hasChances && <th class="figure">Chance</th>}
          </tr>
        </thead>
        <tbody>
          {network.arcs.slice(0, 3).map((arc) => (
            <tr key={`${arc.source}\n${arc.target}`}>
              <td>{nameOf(arc.source)}</td>
              <td>{nameOf(arc.target)}</td>
              {hasChances && <td class="figure">{percent(arc.probability ?? 0, 1)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      {source.kind === "file" && <Remarks readAs={graph.readAs} warnings={graph.warnings} />}
      <Settings {...loaded} />
      <div class="row wrap">
        {isReadFromFile && (
          <button type="button" onClick={() => lookOver(source)}>
            Change how it is read
          </button>
        )}
        <button type="button" class="primary push" onClick={() => (dialog.value = null)}>
          Done
        </button>
      </div>
    </Dialog>
  );
}
