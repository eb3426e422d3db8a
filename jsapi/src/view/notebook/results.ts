// What a notebook shows for each kind of result.

import type { Origin } from "../../display.js";
import type { Equilibrium, Scenario, Tournament } from "../../types/answering.js";
import type { HistoryRow, NodeId, PerNode } from "../../types/common.js";
import type { Graph } from "../../types/engine.js";
import type { Calibration, Learning } from "../../types/learning.js";
import type { CentralityRow, Description } from "../../types/measures.js";
import type { SamplePool } from "../../types/pool.js";
import type { ComparisonRow, Evaluation, Plan, Sample, Step } from "../../types/verbs.js";
import {
  comparisonChart,
  curveChart,
  distributionChart,
  planUnit,
  rowName,
  thresholdChart,
  unitFor,
  unitOf,
} from "../charts/results.js";
import { barChart } from "../charts/series.js";
import { idOf } from "../names.js";
import { storedLimits } from "../network/state.js";
import { isCertain, originOf } from "../origin.js";
import { count, entriesOf, percent } from "../text.js";
import { thresholdsOf } from "../threshold.js";
import type { Network, NetworkOptions } from "../types.js";
import {
  equilibriumParts,
  errorColumn,
  type LineUp,
  lineUpLayers,
  mixtureLayers,
  scenarioParts,
  tournamentParts,
} from "./answering.js";
import { endingWords, holdoutLayers, holdoutsOf, holdoutTable } from "./certain.js";
import { Figure, onlyNetwork, type Part, picture, row, rowsOf, runFigure, withNetwork } from "./figures.js";
import { calibrationParts, learningParts } from "./learning.js";
import { centralityParts, descriptionParts } from "./measures.js";
import { poolParts, roleParts } from "./roles.js";
import { withListedNodes } from "./selections.js";
import { shareParts } from "./shares.js";
import { evaluationWords, graphWords, planWords } from "./words.js";

/** The fields of any model's request that a picture uses. */
interface Request {
  model?: string;
  seeds?: NodeId[];
  rival?: NodeId[] | { scenarios: Scenario[] };
  reply?: NodeId[];
  rivalK?: number;
  rivals?: NodeId[][] | { scenarios: LineUp[] };
  objective?: string;
  strategies?: unknown;
  allocation?: Record<string, number>;
  threshold?: PerNode;
  targets?: NodeId[];
  worth?: PerNode;
  keep?: NodeId[];
  atLeast?: unknown;
  byCategory?: string;
  removed?: NetworkOptions["removed"];
  history?: HistoryRow[];
  responses?: unknown;
  fairTo?: string;
}

function rivalLayers({ reply, rival = reply, rivals }: Request): NetworkOptions {
  if (rival && "scenarios" in rival) return mixtureLayers(rival.scenarios, 1);
  if (rivals && "scenarios" in rivals) return lineUpLayers(rivals.scenarios);
  return { rivals: rivals ?? (rival && [rival]) };
}

/** Under containment, the history's one campaign is the rival's. */
function stepsOf({ history, model }: Request): Step[] | undefined {
  return history?.map(({ node, round, campaign = 0, parent }) => ({
    node: String(node),
    round,
    campaign: model === "containment" ? 1 : campaign,
    parent: parent == null ? null : String(parent),
  }));
}

function layersOf(request: Request): NetworkOptions {
  const { seeds, keep, strategies, allocation, removed } = request;
  const steps = stepsOf(request);
  return {
    removed,
    category: request.fairTo,
    ...(steps && { steps }),
    seeds: keep ? [...new Set([...keep, ...(seeds ?? [])].map(String))] : seeds,
    ...rivalLayers(request),
    amounts: strategies === "personalized" ? allocation : undefined,
  };
}

async function graphParts(graph: Graph): Promise<Part[]> {
  const network = await rowsOf(graph, Infinity);
  const figures = network ? [picture(network, 640, { probabilities: graph.arcCount <= 24 })] : [];
  const isRead = graph.readAs?.startsWith("Read as");
  return [graphWords(graph), ...(isRead ? [graph.readAs] : []), ...graph.warnings, ...figures];
}

function planParts(plan: Plan, network: Network | undefined, request: Request): Part[] {
  const unit = unitFor(request) ?? planUnit(plan);
  const words = [planWords(plan, unit), ...endingWords(plan), ...plan.warnings, ...scenarioParts(plan, unit)];
  if ("allocation" in plan && request.strategies !== "personalized") {
    const rows = entriesOf(plan.allocation).map(([name, amount]) => ({ name, amount }));
    return [
      ...words,
      barChart(rows.slice(0, 30), { x: "name", y: "amount", xLabel: "Strategy", yLabel: "Amount" }),
    ];
  }
  const layers = { ...layersOf({ ...request, ...plan }), ...holdoutLayers(plan, network) };
  const chart = (width: number) => curveChart(plan, { width, height: 260, yLabel: unit });
  const figures =
    plan.curve.length < 2 ? onlyNetwork(network, layers) : [withNetwork(network, layers, chart)];
  return [...words, ...figures, ...holdoutTable(plan), ...shareParts(plan)];
}

function evaluationParts(evaluation: Evaluation, network: Network | undefined, request: Request): Part[] {
  const { chances, model } = evaluation;
  const threshold = model === "cumulative" ? request.threshold : undefined;
  const layers = {
    ...layersOf({ ...request, ...("reply" in evaluation && { reply: evaluation.reply as string[] }) }),
    chances,
    threshold,
    overlap: model === "benefit",
    holdouts: holdoutsOf(evaluation),
  };
  const unit = unitFor(request);
  const chart = (width: number) =>
    threshold === undefined
      ? distributionChart(evaluation, { width, ...(unit && { xLabel: unit }) })
      : thresholdChart(evaluation, { width, threshold });
  const groups = evaluation.byCategory?.map(({ is, nodes, campaigns, share }) => ({
    [`By ${request.byCategory ?? "category"}`]: is || "(none)",
    Nodes: nodes,
    Ours: campaigns[0],
    ...(campaigns.length > 1 && { Theirs: campaigns.slice(1).reduce((sum, size) => sum + size) }),
    "Our share": percent(share),
  }));
  const words = [
    evaluationWords(evaluation, unit),
    ...endingWords(evaluation),
    ...(evaluation.warnings ?? []),
    ...scenarioParts(evaluation, unit ?? unitOf(model)),
  ];
  const hasOneOutcome = isCertain(model) && evaluation.distribution.length < 2;
  const figures = hasOneOutcome ? onlyNetwork(network, layers) : [withNetwork(network, layers, chart)];
  return [
    ...words,
    ...figures,
    ...holdoutTable(evaluation),
    ...shareParts(evaluation),
    ...(groups ? [groups] : []),
  ];
}

function sampleParts(samples: Sample[], network: Network | undefined, request: Request): Part[] {
  if (!network) return [samples.map(({ arcs: _, depths: __, ...sets }) => sets)];
  const shown = samples.slice(0, 4);
  const { rivals } = layersOf(request);
  const figures = shown.map((sample) => picture(network, shown.length > 1 ? 380 : 640, { sample, rivals }));
  const rows = [figures.slice(0, 2), figures.slice(2)].filter((pair) => pair.length).map(row);
  return shown.length < samples.length
    ? [`The first 4 of ${count(samples.length, "sample")}.`, ...rows]
    : rows;
}

function comparisonParts(rows: ComparisonRow[], request: Request): Part[] {
  const yLabel = unitFor(request) ?? unitOf(rows[0].model);
  const size = { width: 380, ...(rows.some(({ budget }) => budget !== rows[0].budget) && { height: 300 }) };
  const required = request.atLeast !== undefined;
  const axis = required && size.height ? { xLabel: `${yLabel}, at least` } : {};
  const charts = row([
    new Figure(() =>
      comparisonChart(rows, { ...size, ...axis, ...(required ? { by: "cost" } : { yLabel }) }),
    ),
    new Figure(() => comparisonChart(rows, { ...size, ...axis, by: "time" })),
  ]);
  const isExact = isCertain(rows[0].model) && rows.every(({ interval }) => interval[0] === interval[1]);
  // A plan of the user's own has one budget, which need not be the largest.
  const table = rows
    .map((row) => ({ ...row, name: rowName(row, rows) }))
    .filter(({ name, budget }, _, all) => !all.some((row) => row.name === name && row.budget > budget))
    .map(({ name, budget, value, cost, interval, guarantee }) => ({
      [request.responses ? "Response" : "Algorithm"]: name,
      [required ? "At least" : "Budget"]: budget,
      ...(rows.some((row) => row.cost !== undefined) && { Cost: cost }),
      [yLabel]: Number(value.toFixed(2)),
      ...errorColumn(interval, isExact),
      "Proven share": guarantee && Math.floor(guarantee.ratio * 100 + 1e-9) / 100,
    }));
  return [charts, table];
}

const has = (value: unknown, ...fields: string[]) =>
  typeof value === "object" && value !== null && fields.every((field) => field in value);

/** A request whose thresholds are by id, and only for its targets. */
async function requestOf(origin: Origin | undefined): Promise<Request> {
  const request: Request = origin ? await withListedNodes(origin.request, origin.graph) : {};
  if (origin?.verb !== "evaluate" || request.model !== "cumulative") return request;
  const nodes = await origin.graph.nodes().catch(() => undefined);
  if (!nodes) return { ...request, threshold: undefined };
  const targets = request.targets && new Set(Array.from(request.targets, (node) => idOf(node, nodes)));
  const thresholds = [...thresholdsOf(request.threshold, nodes)];
  return { ...request, threshold: new Map(thresholds.filter(([node]) => targets?.has(node) ?? true)) };
}

/** Results are told by their fields, so one that was copied or stored still shows, without its network. */
export async function partsOf(value: unknown): Promise<Part[]> {
  if (typeof value !== "object" || value === null) return [String(value)];
  if (has(value, "tagName")) return [value as Element];
  if (has(value, "nodeCount", "solve")) return graphParts(value as Graph);
  if (has(value, "fits", "evidence")) return learningParts(value as Learning);
  if (has(value, "scale", "reached", "expected")) return calibrationParts(value as Calibration);
  if (has(value, "gains", "unit")) return poolParts(value as SamplePool);
  const origin = originOf(value);
  const request = await requestOf(origin);
  const network = (mostNodes?: number) => rowsOf(origin?.graph, mostNodes);
  if (has(value, "curve", "guarantee")) return planParts(value as Plan, await network(), request);
  if (has(value, "chances", "distribution"))
    return evaluationParts(value as Evaluation, await network(), request);
  if (has(value, "margins", "ranking")) return tournamentParts(value as Tournament);
  if (has(value, "ours", "theirs", "regret")) {
    const small = await network(storedLimits.maxNodes);
    return equilibriumParts(value as Equilibrium, (sides) =>
      small ? [row(sides.map((layers) => picture(small, sides.length > 1 ? 380 : 640, layers)))] : [],
    );
  }
  if (has(value, "components", "degrees", "clustering")) return descriptionParts(value as Description);
  if (!Array.isArray(value)) return [[value]];
  if (origin?.verb === "centrality" && has(value[0], "node", "score"))
    return centralityParts(value as CentralityRow[], origin, await network());
  if (has(value[0], "curve", "budget")) return comparisonParts(value, request);
  if (has(value[0], "alone", "substitutes")) {
    const labels = new Map((await network())?.nodes.map(({ id, label }) => [id, label]));
    return roleParts(value, (id) => labels.get(id) ?? id);
  }
  if (has(value[0], "root", "depths")) return sampleParts(value, await network(100), request);
  if (origin?.verb === "simulate" || has(value[0], "round", "campaign", "parent")) {
    // A run is of one scenario, and its steps have that one's seeds.
    const isOneOfSeveral = request.rivals && "scenarios" in request.rivals;
    const layers = layersOf({ ...request, history: undefined, ...(isOneOfSeveral && { rivals: undefined }) });
    return [runFigure(await network(), layers, value as Step[])];
  }
  return [value.map((row) => (has(row) ? row : { value: row }))];
}
