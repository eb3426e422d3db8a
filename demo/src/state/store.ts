// The page's state: one scenario, and the graph that it names. The two only ever change together.
import { batch, signal } from "@preact/signals";
import { comparableIn, guides } from "../models.js";
import { existingLinks } from "../networks/links.js";
import { type Loaded, load } from "../networks/load.js";
import { questionOn } from "../networks/question.js";
import { nodesInHistory } from "../scenario/history.js";
import { offers } from "../scenario/question.js";
import { opening, type Scenario } from "../scenario/scenario.js";
import { rememberNetwork } from "./earlier.js";
import { keepFile } from "./storage.js";

export const scenario = signal<Scenario>(opening);

/** The graph being read, if any. */
export const loading = signal<{ what: string; cancel(): void } | null>(null);

const loaded = signal<Loaded | null>(null);
let replaced: Loaded | null = null;

/** The scenario's graph. The page is drawn only once there is one. */
export const current = (): Loaded => loaded.value as Loaded;

export function change(fields: Partial<Scenario>): void {
  scenario.value = { ...scenario.peek(), ...fields };
}

/** Changes some fields of one screen's own part of the scenario. */
export function changePart<Part extends "game" | "lessons" | "experiment">(
  part: Part,
  fields: Partial<Scenario[Part]>,
): void {
  change({ [part]: { ...scenario.peek()[part], ...fields } });
}

function checkAgainst(next: Scenario, graph: Loaded): void {
  const { has, title } = graph;
  const named = [
    ...next.seeds,
    ...next.rivals.flat(),
    ...(next.removed ?? []),
    ...nodesInHistory(next),
    ...(next.experiment.plan ?? []),
    ...[...next.discounts, ...(next.preferences?.byNode ?? [])].map(([node]) => node),
  ];
  const stranger = named.find((node) => !has(node));
  if (stranger !== undefined)
    throw new Error(`It names the node "${stranger}", which ${title} does not have.`);
  for (const cut of [next.cut ?? [], next.history?.start.cut ?? []]) {
    const links = new Set(existingLinks(cut, graph));
    const stray = cut.find((ends) => !links.has(ends));
    if (stray)
      throw new Error(`It cuts the link ${JSON.stringify(stray)} twice, or ${title} does not have it.`);
  }
  if (next.history && !offers(next.model, "delay"))
    throw new Error(`The ${next.model} model takes no history.`);
  const held = questionOn(next, graph);
  const lost = (["worth", "targets", "cost", "fairTo", "colour"] as const).find(
    (name) => next.question?.[name] && !held?.[name],
  );
  if (lost)
    throw new Error(`Its question.${lost} names an attribute or a category that ${title} does not have.`);
  checkAlgorithms(next, [next.algorithm], guides[next.model].algorithms);
  checkAlgorithms(next, next.experiment.algorithms, comparableIn(next.model));
}

function checkAlgorithms({ model }: Scenario, named: readonly string[], known: readonly string[]): void {
  const unknown = named.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Error(`The ${model} model has no algorithm "${unknown}". It has ${known.join(", ")}.`);
}

/**
 * Loads a graph and then shows the scenario made for it. If either fails, nothing changes.
 * Resolves to false if it was cancelled or overtaken.
 */
export async function open(source: Scenario["network"], make: (graph: Loaded) => Scenario): Promise<boolean> {
  loading.peek()?.cancel();
  const controller = new AbortController();
  const mine = {
    what: source.kind === "file" ? source.name : "the network",
    cancel: () => controller.abort(),
  };
  loading.value = mine;
  const held = [loaded.peek(), replaced];
  let graph = held.find((candidate) => candidate?.source === source);
  try {
    graph ??= await load(source, { signal: controller.signal }, loaded.peek());
    const next = { ...make(graph), network: source };
    checkAgainst(next, graph);
    await keepFile(next);
    controller.signal.throwIfAborted();
    show(next, graph);
    return true;
  } catch (error) {
    if (graph && !held.includes(graph)) void graph.graph.dispose();
    if (controller.signal.aborted) return false;
    throw error;
  } finally {
    if (loading.peek() === mine) loading.value = null;
  }
}

/** The graph before stays in memory, for Undo and for calls still running on it. */
function show(next: Scenario, graph: Loaded): void {
  if (graph !== loaded.peek()) {
    if (replaced !== graph) void replaced?.graph.dispose();
    replaced = loaded.peek();
  }
  batch(() => {
    loaded.value = graph;
    scenario.value = next;
    rememberNetwork(graph);
  });
}

export const openScenario = (next: Scenario): Promise<boolean> => open(next.network, () => next);
