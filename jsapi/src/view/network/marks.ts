import { invalid } from "../../error.js";
import type { NodeId } from "../../types/common.js";
import { checkList } from "../check.js";
import { ink } from "../dom.js";
import type { Key } from "../legend.js";
import { movesOf, repeatedRound } from "../moves.js";
import { idOf } from "../names.js";
import { isCertain, modelOf } from "../origin.js";
import { campaignStyle, categoryColors } from "../palette.js";
import { circle, line } from "../shapes.js";
import { campaignName, count, entriesOf, number, percent } from "../text.js";
import { meets, thresholdsOf } from "../threshold.js";
import type { NetworkLayers } from "../types.js";
import { cutPaths, glyph, type Mark } from "./glyph.js";
import { type Group, shade } from "./groups.js";
import { linkCount, omissionNotice, type Topology, unknownNode } from "./topology.js";

export interface Arrow {
  from: number;
  to: number;
  color: string;
  fresh: boolean;
}

/** What the layers say about a network, before anything has a place or a size. */
export interface Marks {
  byNode: Map<number, Mark>;
  arrows: Arrow[];
  /** The ends of each link that is cut. */
  cuts: [number, number][];
  groups: Group[];
  keys: Key[];
  description: string;
  notice: string;
}

const changedSides: [string, Mark] = ["Changed sides", { campaigns: [0], left: 1 }];

type Chances = NonNullable<NetworkLayers["chances"]>;

/** Gathers the marks of one layer after another. */
class Marker {
  readonly marks = new Map<string, Mark>();
  readonly arrows: Arrow[] = [];
  readonly cuts: [number, number][] = [];
  readonly groups: Group[] = [];
  readonly keys = new Map<string, Mark>();
  readonly facts: string[] = [];
  readonly campaigns: number;
  /** What is said under the picture of a run that never settles. */
  cycle = "";

  constructor(
    readonly topology: Topology,
    readonly layers: NetworkLayers,
  ) {
    const { rivals = [], chances, steps = [], placing = 0 } = layers;
    const highest = steps.reduce((most, { campaign }) => Math.max(most, campaign), placing);
    this.campaigns = Math.max(1 + rivals.length, chances?.[0]?.chance.length ?? 0, 1 + highest);
  }

  name(campaign: number): string {
    return campaignName(campaign, this.campaigns, this.layers.names);
  }

  /** A node's mark, with one more thing said of it. */
  mark(node: NodeId, layer: string, says?: string): Mark {
    const { index, nodes } = this.topology.whole ?? this.topology;
    const id = index.has(String(node)) ? String(node) : idOf(node, nodes);
    let mark = this.marks.get(id);
    if (!mark) {
      if (!index.has(id)) throw unknownNode(id, layer);
      mark = {};
      this.marks.set(id, mark);
    }
    if (says && !mark.says?.includes(says)) mark.says = [...(mark.says ?? []), says];
    return mark;
  }

  join(mark: Mark, campaign: number, key?: string): Mark {
    mark.campaigns = [...new Set([...(mark.campaigns ?? []), campaign])].sort((a, b) => a - b);
    if (key) this.keys.set(key, { campaigns: [campaign] });
    return mark;
  }

  arrow(source: string, target: string, color: string, fresh: boolean): void {
    const [from, to] = [source, target].map((id) => this.topology.index.get(id));
    if (from !== undefined && to !== undefined) this.arrows.push({ from, to, color, fresh });
  }

  seeds(): void {
    const { seeds = [], rivals = [] } = this.layers;
    [seeds, ...rivals].forEach((nodes, campaign) => {
      checkList(
        nodes,
        campaign ? "rivals" : "seeds",
        campaign ? "a list of nodes for each rival, such as [[0]]" : "a list of nodes",
      );
      for (const node of nodes) {
        const mark = this.mark(node, campaign ? "rivals" : "seeds", `Seed of ${this.name(campaign)}`);
        this.join(mark, campaign, this.name(campaign)).seed = true;
      }
      if (nodes.length) this.facts.push(`${this.name(campaign)}: ${count(nodes.length, "seed")}.`);
    });
  }

  removed(): void {
    const { removed = [] } = this.layers;
    const { index, nodes } = this.topology.whole ?? this.topology;
    for (const item of removed) {
      if (typeof item !== "object") {
        this.mark(item, "removed", "Removed").removed = true;
        this.keys.set("Removed", { removed: true });
        continue;
      }
      const [from, to] = item.map((node) => {
        const id = idOf(node, nodes);
        if (!index.has(id)) throw unknownNode(id, "removed");
        return this.topology.index.get(id);
      });
      if (from !== undefined && to !== undefined) this.cuts.push([from, to]);
    }
    if (removed.length > 0)
      this.facts.push(`${count(removed.length, typeof removed[0] === "object" ? "link" : "node")} removed.`);
  }

  /** Where nothing is left to chance, a node takes its campaign's look. Only one that is not always there is a pie. */
  #sides(chances: Chances): void {
    for (const { node, chance } of chances) {
      const side = chance.findIndex((share) => meets(share, 1));
      const isSplit = side < 0 && chance.some((share) => share > 0);
      if (side < 0 && !isSplit && !this.marks.has(node)) continue;
      const mark = this.mark(node, "chances", side < 0 ? undefined : `Ends with ${this.name(side)}`);
      const seeded = mark.campaigns?.length === 1 ? mark.campaigns[0] : undefined;
      mark.campaigns = undefined;
      if (side >= 0) this.join(mark, side, this.name(side));
      if (side >= 0 && seeded !== side) mark.left = seeded;
      if (mark.left !== undefined) this.keys.set(...changedSides);
      if (!isSplit) continue;
      mark.slices = chance.map((share, i) => ({ name: this.name(i), color: campaignStyle(i).color, share }));
      this.keys.set("Not always on one side", { slices: mark.slices });
    }
    this.facts.push("Each node shows the side that it ends on.");
  }

  chances(): void {
    const { chances = [], model = modelOf(chances) } = this.layers;
    if (!chances.length) return;
    if (isCertain(model)) this.#sides(chances);
    else this.#pies(chances);
    if (model === "containment") this.keys.delete(this.name(0));
  }

  #pies(chances: Chances): void {
    const { overlap, threshold } = this.layers;
    const thresholds = thresholdsOf(threshold, (this.topology.whole ?? this.topology).nodes);
    for (const id of thresholds.keys()) this.mark(id, "threshold");
    const side = (campaign: number, after = "") => ({
      name: this.name(campaign) + after,
      color: campaignStyle(campaign).color,
    });
    const sides = overlap
      ? [side(0, " only"), { name: "Both", color: ink }, side(1, " only")]
      : chances[0].chance.map((_, campaign) => side(campaign));
    for (const { node, chance } of chances) {
      const [ours, theirs] = [chance[0], chance[1] ?? 0];
      const shares = overlap ? [ours * (1 - theirs), ours * theirs, theirs * (1 - ours)] : chance;
      const mark = this.mark(node, "chances");
      mark.slices = sides.map(({ name, color }, i) => ({ name, color, share: shares[i] }));
      mark.tick = thresholds.get(node);
      if (mark.tick !== undefined) mark.met = meets(ours, mark.tick);
    }

    const pie = (share: number) => ({
      slices: sides.map((each) => ({ ...each, share: share / sides.length })),
    });
    if (sides.length > 1) {
      sides.forEach((each, i) => {
        this.keys.set(each.name, overlap ? { slices: [{ ...each, share: 1 }] } : { campaigns: [i] });
      });
    }
    if (thresholds.size) {
      this.keys
        .set("Meets its threshold", { ...pie(0.8), met: true })
        .set("Falls short", { ...pie(0.4), met: false });
    } else this.keys.set(sides.length > 1 ? "Slices are chances" : "Chance of being reached", pie(0.7));
    this.facts.push("Each node is a pie of its chances.");
  }

  amounts(): void {
    const amounts = entriesOf(this.layers.amounts).filter(([, amount]) => amount > 0);
    const most = amounts.reduce((high, [, amount]) => Math.max(high, amount), 1);
    for (const [node, amount] of amounts) {
      const note = most > 1 + 1e-9 ? number(amount) : percent(amount);
      Object.assign(this.mark(node, "amounts", `Amount ${note}`), { gauge: amount / most, note });
      this.keys.set("Amount given", { gauge: 0.65 });
    }
    if (amounts.length) this.facts.push(`Amounts go to ${count(amounts.length, "node")}.`);
  }

  steps(): void {
    const { steps, round = Infinity, model = modelOf(steps) } = this.layers;
    if (!steps) return;
    const moves = movesOf(steps, model);
    // A seed that several campaigns pick has no step until one of them wins it.
    if (model === "majority") for (const mark of this.marks.values()) mark.campaigns = undefined;
    const latest = new Map(moves.filter((move) => move.round <= round).map((move) => [move.node, move]));
    const sizes = new Array<number>(this.campaigns).fill(0);
    const settled = new Set<string>();
    for (const { campaign } of moves) this.keys.set(this.name(campaign), { campaigns: [campaign] });
    for (const move of moves) {
      const { node, campaign, parent, left, round: when } = move;
      // The legend is that of the whole run, so that it stands still while the run plays.
      if (left !== undefined) this.keys.set(...changedSides);
      if (when > round) continue;
      if (when === 0) this.mark(node, "steps", `Seed of ${this.name(campaign)}`).seed = true;
      if (model === "majority" && latest.get(node) !== move) continue;
      const from = left === undefined ? "" : `, won over from ${this.name(left)}`;
      const by = parent === null ? "" : `, convinced by ${parent}`;
      const says = when ? `${this.name(campaign)} in round ${when}${from}${by}` : undefined;
      const mark = this.mark(node, "steps", says);
      // Where several campaigns seed one node, the run says who got it.
      if (!settled.has(node)) mark.campaigns = undefined;
      settled.add(node);
      this.join(mark, campaign).fresh = when === round && when > 0;
      mark.left = left;
      sizes[campaign]++;
      if (parent !== null) this.arrow(parent, node, campaignStyle(campaign).color, when === round);
    }
    if (settled.size < sizes.reduce((a, b) => a + b)) this.keys.set("Heard both", { campaigns: [0, 1] });
    const reached = sizes.map((size, campaign) => `${this.name(campaign)} ${number(size)}`).join(", ");
    const [what, when] = model === "majority" ? ["held", "in"] : ["reached", "by"];
    this.facts.push(`Nodes ${what}${round < Infinity ? ` ${when} round ${round}` : ""}: ${reached}.`);
    const repeated = repeatedRound(moves);
    if (repeated !== undefined)
      this.cycle = `It never settles: round ${moves[moves.length - 1].round} is round ${repeated} again.`;
  }

  holdouts(): void {
    const { holdouts = [], steps = [], round = Infinity } = this.layers;
    for (const group of holdouts) checkList(group?.nodes, "holdouts", "a result's details.holdouts");
    if (steps.some((step) => step.round > round)) return;
    for (const { nodes, density } of holdouts) {
      const says = `Holds out in a group of ${number(nodes.length)}, with density ${percent(density)}`;
      const ids = nodes.map((node) => idOf(node, (this.topology.whole ?? this.topology).nodes));
      for (const id of ids) this.mark(id, "holdouts", says);
      const members = ids.flatMap((id) => this.topology.index.get(id) ?? []);
      if (members.length > 0) this.groups.push({ members, caption: `density ${percent(density)}` });
    }
    if (holdouts.length === 0) return;
    const [{ nodes, density }] = holdouts;
    this.facts.push(
      `Groups that hold out: ${number(holdouts.length)}. The first has ${count(nodes.length, "node")} and density ${percent(density)}.`,
    );
  }

  /** Beside our seeds, a sample's nodes are paler, so that one dot never means both. */
  #member(mark: Mark, key: string): void {
    const strength = this.layers.seeds?.length ? 0.6 : undefined;
    this.join(mark, 0).strength = strength;
    this.keys.set(key, { campaigns: [0], strength });
  }

  sample(): void {
    const { sample, depth = Infinity } = this.layers;
    if (!sample) return;
    checkList(sample.nodes, "sample", "one of the samples from graph.sample");
    const depths = new Map(sample.nodes.map((node, i) => [node, sample.depths[i]]));
    const [rivals, upper, lower] = [sample.rivals, sample.upper, sample.lower].map((ids) => new Set(ids));
    for (const [node, level] of depths) {
      if (level > depth) continue;
      const mark = this.mark(node, "sample", level ? `${count(level, "step")} from the root` : "The root");
      mark.fresh = level === depth;
      if (sample.rivalNodes) this.join(mark, 0, "In our set");
      else if (mark.seed) continue;
      else if (rivals.has(node)) this.join(mark, 1, this.name(1)).seed = true;
      else if (!sample.upper) this.#member(mark, "In the sample");
      else if (lower.has(node)) this.#member(mark, "In the lower and upper sets");
      else if (upper.has(node)) {
        this.join(mark, 0).strength = 0.3;
        this.keys.set("In the upper set only", { campaigns: [0], strength: 0.3 });
      }
    }
    for (const node of sample.rivalNodes ?? []) {
      const mark = this.join(this.mark(node, "sample", "In the rival's set"), 1, "In the rival's set");
      if (mark.campaigns?.includes(0)) this.keys.set("In both", { campaigns: [0, 1] });
      // A rival's seed has the rival's colour anyway.
      if (rivals.has(node)) Object.assign(mark, { seed: true, note: "reaches root" });
      this.keys.delete(this.name(1));
    }
    for (const [source, target] of sample.arcs) {
      const level = Math.max(depths.get(source) ?? 0, (depths.get(target) ?? 0) + 1);
      if (level <= depth) this.arrow(source, target, ink, level === depth);
    }
    Object.assign(this.mark(sample.root, "sample"), { highlight: true, note: "root" });
    this.facts.push(`A reverse sample of ${count(depths.size, "node")} from root ${sample.root}.`);
  }

  category(): void {
    const { category } = this.layers;
    if (category === undefined) return;
    const members = new Map<string, string[]>();
    for (const { id, categories, attributes } of (this.topology.whole ?? this.topology).nodes) {
      const value = String(categories?.[category] ?? attributes?.[category] ?? "");
      if (value && !members.get(value)?.push(id)) members.set(value, [id]);
    }
    if (members.size === 0) throw invalid(`category: the nodes have no category "${category}".`);
    const commonest = [...members]
      .sort(([, a], [, b]) => b.length - a.length)
      .slice(0, categoryColors.length);
    commonest.sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
    for (const [i, [value, ids]] of commonest.entries()) {
      const halo = categoryColors[i];
      for (const id of ids) this.mark(id, "category", `${category}: ${value}`).halo = halo;
      this.keys.set(`${category} ${value}`, { halo });
    }
  }

  extras(): void {
    const { tints, faded = [], highlight = [], notes } = this.layers;
    for (const [node, { campaign, strength }] of entriesOf(tints)) {
      const mark = this.mark(node, "tints");
      if (!mark.campaigns) Object.assign(mark, { campaigns: [campaign], strength });
    }
    for (const node of faded) this.mark(node, "faded").faded = true;
    for (const node of highlight) this.mark(node, "highlight").highlight = true;
    for (const [node, note] of entriesOf(notes)) this.mark(node, "notes", String(note)).note = String(note);
  }
}

export function marksOf(topology: Topology, layers: NetworkLayers): Marks {
  for (const name of [
    "rivals",
    "removed",
    "chances",
    "steps",
    "holdouts",
    "highlight",
    "faded",
    "names",
  ] as const) {
    checkList(layers[name] ?? [], name, "a list");
  }
  const { placing = 0 } = layers;
  if (!Number.isInteger(placing) || placing < 0) {
    throw invalid("placing must be a campaign's number: 0 for ours, 1 for the first rival.");
  }
  const marker = new Marker(topology, layers);
  for (const layer of [
    "seeds",
    "removed",
    "chances",
    "amounts",
    "steps",
    "holdouts",
    "sample",
    "category",
    "extras",
  ] as const)
    marker[layer]();

  const byNode = new Map<number, Mark>();
  let [hidden, seeded] = [0, false];
  for (const [id, mark] of marker.marks) {
    const node = topology.index.get(id);
    if (node !== undefined) byNode.set(node, mark);
    else if (mark.campaigns || mark.gauge || mark.highlight || mark.removed) hidden++;
    seeded ||= Boolean(mark.seed);
  }
  if (seeded) marker.keys.set("Seed", { seed: true });
  const whole = topology.whole ?? topology;
  const size = `A network of ${count(whole.nodeCount, "node")} and ${count(linkCount(whole), "link")}.`;
  if (layers.chances && layers.overlap)
    for (const campaign of [0, 1]) marker.keys.delete(marker.name(campaign));
  const keys = [...marker.keys].map(([text, mark]) => ({ text, icon: glyph(mark, mark.slices ? 7 : 5.5) }));
  if (layers.holdouts?.length) keys.push({ text: "Holds out", icon: [shade(circle(9)), ...glyph({}, 5)] });
  if (marker.cuts.length > 0)
    keys.push({ text: "Cut", icon: [line("M-11 0H11", 1.4, 0.5), ...cutPaths(0, 0, 1, 0, 6)] });
  return {
    byNode,
    arrows: marker.arrows,
    cuts: marker.cuts,
    groups: marker.groups,
    keys: layers.legend === false ? [] : keys,
    description: layers.description ?? [size, ...marker.facts].join(" "),
    notice: `${marker.cycle} ${omissionNotice(topology, hidden)}`.trim(),
  };
}

/** A mark in words, for the tooltip and screen readers. */
export function wordsOf({ says = [], slices, tick, met }: Mark = {}): string[] {
  const words = [...says];
  if (slices) words.push(slices.map(({ name, share }) => `${name} ${percent(share)}`).join(", "));
  if (tick !== undefined) words.push(`Threshold ${percent(tick)}: ${met ? "met" : "not met"}`);
  return words;
}
