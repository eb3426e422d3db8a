// Everything in Explore, as text and files.
import { type EvaluateRequest, type Graph, type Holdout, toCSV } from "crosscurrent";
import { toSVG } from "crosscurrent/view";
import { useMemo, useState } from "preact/hooks";
import { proof, sideNames, solution } from "../explore/actions.js";
import { pictureOnShow } from "../explore/stage.js";
import {
  algorithmOf,
  goalOf,
  isCertain,
  measureOf,
  modelRequest,
  nodesOf,
  planField,
  planRequest,
  rivalsOf,
} from "../models.js";
import { ColumnChoice, contentsOf } from "../networks/column-choice.js";
import { columnsInUse, hasWeights, isOwn, withColumns } from "../networks/columns.js";
import type { Loaded } from "../networks/load.js";
import { asking, runsOf, searching } from "../networks/question.js";
import { cutsLinks, isBalanced } from "../scenario/question.js";
import type { History, Scenario } from "../scenario/scenario.js";
import { current, scenario } from "../state/store.js";
import { CopyButton, DownloadButton } from "../ui/buttons.js";
import { Segments } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { toPNG } from "../ui/download.js";
import { SeedList } from "./list.js";
import { constant, fields, script } from "./script.js";

/** A module that scores the plan on show, after finding it again if it is the solver's. */
function exploreScript(shown: Scenario, loaded: Loaded): string {
  const own = planField(shown);
  const [part] = Object.keys(own);
  const request = asking(modelRequest(shown), shown, loaded);
  const { scale, fairTo, candidates } = searching<Record<string, unknown>>({}, shown, loaded);
  const plan = solution(shown)
    ? `await graph.solve({ ...request, ${fields({ ...goalOf(shown), algorithm: algorithmOf(shown), scale, fairTo, candidates }).join(", ")} })`
    : `{ ${fields(own)} }`;
  const scoring = ["...request", `${part}: plan.${part}`, ...fields(runsOf(shown, loaded))];
  return script(shown, loaded, [
    ...constant("request", request),
    `const plan = ${plan};`,
    `const evaluation = await graph.evaluate({ ${scoring.join(", ")} });`,
    `console.log(plan.${part}, evaluation.value, evaluation.${isCertain(shown) ? "details" : "interval"});`,
    ...(solution(shown) && isBalanced(shown)
      ? [`console.table(plan.details.${scale ? "byScale" : "byCategory"});`]
      : []),
    "console.log(toCSV(evaluation, { nodes: await graph.nodes() }));",
  ]);
}

const evaluate = (shown: Scenario, loaded: Loaded) =>
  loaded.graph.evaluate({
    ...(asking(planRequest(shown), shown, loaded) as EvaluateRequest),
    ...runsOf(shown, loaded),
  });

/** Our plan's rows. A link stands under its source. */
function ownRows(shown: Scenario, { labelOf }: Loaded): { node: string }[] {
  if (shown.model === "lattice") return shown.discounts.map(([node, discount]) => ({ node, discount }));
  if (cutsLinks(shown))
    return (shown.cut ?? []).map(([node, target]) => ({
      action: "cut",
      node,
      name: labelOf(node),
      target,
      targetName: labelOf(target),
    }));
  return nodesOf(shown).map((node) => ({ ...(shown.model === "containment" && { action: "remove" }), node }));
}

const historyTable = ({ joined }: History, { labelOf }: Loaded): string =>
  toCSV(
    joined.map(({ node, round, campaign, parent }) => ({
      node,
      name: labelOf(node),
      round,
      campaign,
      parent,
    })),
  );

/** The sides whose seeds a list can replace. A history holds the rivals'. */
function listedSides(shown: Scenario): string[] {
  if (shown.model === "lattice") return [];
  return sideNames(shown).filter((_, side) => (side === 0 ? shown.model !== "containment" : !shown.history));
}

/** A row for each seed of each side. Ours repeat the plan's score, so that several files can be joined. */
async function planTable(shown: Scenario, loaded: Loaded): Promise<string> {
  const { value, interval } = await evaluate(shown, loaded);
  const score = {
    model: shown.model,
    value,
    ...(!isCertain(shown) && { interval }),
    guarantee: proof(shown)?.guarantee ?? undefined,
    ...(isBalanced(shown) && { guaranteeOf: measureOf(shown) }),
  };
  const ours = ownRows(shown, loaded);
  const sides = [ours, ...rivalsOf(shown).map((seeds) => seeds.map((node) => ({ node })))];
  return toCSV(
    sides.flatMap((picks, i) =>
      picks.map((pick) => ({
        side: sideNames(shown)[i],
        ...pick,
        name: loaded.labelOf(pick.node),
        ...(i === 0 && score),
      })),
    ),
  );
}

async function chanceTable(shown: Scenario, loaded: Loaded): Promise<string> {
  const { chances } = await evaluate(shown, loaded);
  const sides = sideNames(shown);
  return toCSV(
    chances.map(({ node, chance }) => ({
      node,
      name: loaded.labelOf(node),
      chance: Object.fromEntries(sides.map((side, i) => [side, chance[i] ?? 0])),
    })),
  );
}

/** Without chance, a node has one side or none, unless it keeps changing. Groups that hold out are numbered from 1. */
async function sideTable(shown: Scenario, loaded: Loaded): Promise<string> {
  const { chances, details } = await evaluate(shown, loaded);
  const { holdouts = [] } = details as { holdouts?: Holdout[] };
  const groups = new Map(
    holdouts.flatMap(({ nodes, density }, i) => nodes.map((node) => [node, { group: i + 1, density }])),
  );
  const sides = sideNames(shown);
  return toCSV(
    chances.map(({ node, chance }) => ({
      node,
      name: loaded.labelOf(node),
      side: sides[chance.indexOf(1)] ?? (chance.some(Boolean) ? "Keeps changing" : ""),
      ...groups.get(node),
    })),
  );
}

export function Export() {
  const [shown, loaded] = [scenario.value, current()];
  const { history } = shown;
  const names = listedSides(shown);
  const [side, setSide] = useState(names[0]);
  const code = useMemo(() => exploreScript(shown, loaded), [shown]);
  const picture = () => toSVG(pictureOnShow.current as Element, { theme: "light" });
  const [columns, setColumns] = useState(columnsInUse(shown, loaded));
  const network = (format: Parameters<Graph["export"]>[0]) => () =>
    withColumns(loaded, columns, (copy) => copy.export(format));
  const hasColumns = isOwn(loaded.source) && (loaded.columns.length > 0 || hasWeights(loaded));
  const file = (what: string, name: string, content: () => BlobPart | Promise<BlobPart>) => (
    <DownloadButton
      label={`Download ${what} as ${name.endsWith("graphml") ? "GraphML" : name.slice(-3).toUpperCase()}`}
      name={`crosscurrent-${name}`}
      content={content}
    />
  );
  return (
    <Dialog title="Export">
      {names.length > 0 && (
        <section class="stack">
          <div class="row wrap">
            <h3 class="grow">{shown.model === "containment" ? "The rival’s seeds" : "Seeds"}</h3>
            {names.length > 1 && (
              <Segments
                label="Whose seeds"
                value={side}
                options={Object.fromEntries(names.map((name) => [name, name]))}
                onChange={setSide}
              />
            )}
          </div>
          <SeedList key={side} side={sideNames(shown).indexOf(side)} label="List of seeds" />
        </section>
      )}
      <ul class="files">
        <li>
          <span>The plan and its score</span>
          {file("the plan", "plan.csv", () => planTable(shown, loaded))}
        </li>
        {history && (
          <li>
            <span>The run so far</span>
            {file("the run so far", "history.csv", () => historyTable(history, loaded))}
          </li>
        )}
        {isCertain(shown) ? (
          <li>
            <span>Each node’s side</span>
            {file("the sides", "sides.csv", () => sideTable(shown, loaded))}
          </li>
        ) : (
          <li>
            <span>Each node’s chances</span>
            {file("the chances", "chances.csv", () => chanceTable(shown, loaded))}
          </li>
        )}
        <li>
          <span>The picture</span>
          {file("the picture", "picture.svg", picture)}
          {file("the picture", "picture.png", () => toPNG(picture()))}
        </li>
        <li>
          <span>The network</span>
          {file("the network", "network.csv", network("named-csv"))}
          {file("the network", "network.graphml", network("graphml"))}
        </li>
        {hasColumns && (
          <li>
            <span>Its table of nodes</span>
            {file("the nodes", "nodes.csv", network("nodes-csv"))}
          </li>
        )}
        <li>
          <span>The same in Node or Deno</span>
          <CopyButton class="quiet" text={code} label="Copy the JavaScript" />
        </li>
      </ul>
      {hasColumns && (
        <section class="stack">
          <p class="small muted">The network’s files hold only its {contentsOf(loaded, columns)}.</p>
          <details>
            <summary>Choose the columns</summary>
            <ColumnChoice loaded={loaded} value={columns} onChange={setColumns} />
          </details>
        </section>
      )}
    </Dialog>
  );
}
