// The figures of results. Each has a still form, which a notebook stores, and a live form for a page.
import type { Graph } from "../../types/engine.js";
import type { Step } from "../../types/verbs.js";
import { lastRoundOf, runChart } from "../charts/results.js";
import { html, isLive } from "../dom.js";
import { beside, sequels } from "../figure.js";
import { NetworkState, storedLimits } from "../network/state.js";
import { networkOf } from "../network/topology.js";
import { networkView } from "../network/view.js";
import { runView } from "../run.js";
import type { Network, NetworkOptions } from "../types.js";
import { flipbook } from "./flipbook.js";

export class Figure {
  constructor(
    readonly still: () => Element,
    readonly live = still,
  ) {}
}

/** A paragraph, a figure or the rows of a table. */
export type Part = string | Element | Figure | readonly object[];

const mostLiveNodes = 20_000;

/** A graph that has been disposed of has no picture, but its results still show. */
export async function rowsOf(
  graph: Graph | undefined,
  mostNodes = isLive() ? mostLiveNodes : storedLimits.maxNodes,
): Promise<Network | undefined> {
  if (!graph || graph.nodeCount > mostNodes || graph.arcCount > 1e6) return undefined;
  return networkOf(graph).catch(() => undefined);
}

/** Whether a result's still figure has the network. A part of one could leave out the very seeds. */
const fitsStored = (network: Network | undefined): network is Network =>
  network !== undefined && network.nodes.length <= storedLimits.maxNodes;

export const picture = (network: Network, width: number, layers: NetworkOptions): Figure =>
  new Figure(
    () => new NetworkState(network, { ...storedLimits, ...layers }, "svg").still(width),
    () => networkView(network, { ...layers, width }),
  );

/** Elements side by side, or one below the other where there is no room. */
export const liveRow = (elements: readonly Element[]): HTMLElement =>
  html("div", { style: "display:flex;flex-wrap:wrap;align-items:center;gap:.5em 12px" }, elements);

export const row = (figures: readonly Figure[]): Figure =>
  new Figure(
    () => beside(figures.map(({ still }) => still())),
    () => liveRow(figures.map(({ live }) => live())),
  );

/** A chart with the network to its left, if there is one. */
export function withNetwork(
  network: Network | undefined,
  layers: NetworkOptions,
  chart: (width: number) => Element,
): Figure {
  const alone = new Figure(() => chart(640));
  const both = network ? row([picture(network, 480, layers), new Figure(() => chart(280))]) : alone;
  return new Figure((fitsStored(network) ? both : alone).still, both.live);
}

/** The network alone, where it is small enough to store. */
export const onlyNetwork = (network: Network | undefined, layers: NetworkOptions): Figure[] =>
  fitsStored(network) ? [picture(network, 640, layers)] : [];

export function runFigure(network: Network | undefined, layers: NetworkOptions, steps: Step[]): Figure {
  const last = lastRoundOf(steps);
  const draw = (round: number) =>
    withNetwork(network, { ...layers, steps, round }, (width) => runChart(steps, { width, round })).still();
  const still = () => {
    const figure = draw(last);
    sequels.set(figure, () => flipbook(figure, last, last, draw));
    return figure;
  };
  return new Figure(
    still,
    network && (() => runView(network, steps, { ...layers, round: last, width: 780 })),
  );
}
