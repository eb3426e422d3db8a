// The drawing being edited, with undo and redo. An edit shows at once, while the engine catches up.
import { signal } from "@preact/signals";
import { layout } from "crosscurrent/view";
import { carriedOver } from "../networks/carry.js";
import { drawingOf } from "../networks/drawing.js";
import type { Loaded } from "../networks/load.js";
import type { Drawing, NetworkSource } from "../scenario/scenario.js";
import { complain, notice } from "../state/notice.js";
import { current, open, scenario } from "../state/store.js";
import { messageOf } from "../words.js";
import { isOnSheet, most, type Sketch, spread } from "./changes.js";
import { isShelved, reshelve } from "./shelf.js";

/** Its network stays the user's own dataset or file until the first edit, and is that again after undoing it. */
type State = Omit<Sketch, "network"> & { network: NetworkSource };

const sheets = new WeakMap<NetworkSource, Drawing>();
const pending = signal<State | null>(null);

/** It holds only while the network is the one that it led to. Edits in a row with one `gesture` are undone together. */
const history = signal<{ past: State[]; future: State[]; led?: NetworkSource; gesture?: string }>({
  past: [],
  future: [],
});

export const canDrawOn = ({ graph }: Loaded): boolean =>
  graph.nodeCount <= most.people && graph.arcCount <= (graph.directed ? 1 : 2) * most.links;

export async function prepareSheet(loaded: Loaded): Promise<void> {
  const { source } = loaded;
  if (sheets.has(source)) return;
  const drawing = drawingOf(loaded);
  sheets.set(
    source,
    drawing === source && isOnSheet(drawing) ? drawing : spread(drawing, await layout(loaded.picture)),
  );
}

function state(): State {
  const { network, seeds, rivals, discounts, question, preferences } = pending.value ?? scenario.value;
  return { network, seeds, rivals, discounts, question, preferences };
}

/** Missing until `prepareSheet` is done. */
export function currentSketch(): Sketch | undefined {
  const now = state();
  const network = sheets.get(now.network);
  return network && { ...now, network };
}

export const steps = () => (history.value.led === state().network ? history.value : { past: [], future: [] });

/** Whether the network that the history starts from was on the shelf. If not, undoing every edit leaves nothing to keep. */
let startWasShelved = false;

const planOf = () => JSON.stringify({ ...state(), network: undefined });
let planLeft: string | undefined;

/** For while the sheet is up. If the seeds have changed since it last was, undoing would lose them, so that ends. */
export function openHistory(): () => void {
  if (planOf() !== planLeft) history.value = { past: [], future: [] };
  return () => {
    planLeft = planOf();
  };
}

async function show(next: State): Promise<void> {
  pending.value = next;
  // A blank sheet stands in for Explore, and stays up once it has someone on it.
  const onBlank = current().hubs.length === 0 && { screen: "draw" as const };
  try {
    await open(next.network, (graph) => ({
      ...carriedOver({ ...scenario.peek(), ...next }, graph),
      ...onBlank,
    }));
  } catch (error) {
    complain("That change could not be made.", error);
  } finally {
    if (pending.peek() === next) pending.value = null;
  }
}

/** Makes a change and returns the result, or says why it cannot be made. */
export function apply(change: (sketch: Sketch) => Sketch, gesture?: string): Sketch | undefined {
  const before = currentSketch() as Sketch;
  try {
    const next = change(before);
    if (next === before) return next;
    sheets.set(next.network, next.network);
    const known: typeof history.value = steps();
    const past = gesture && gesture === known.gesture ? known.past : [...known.past, state()];
    if (known.past.length === 0) startWasShelved = isShelved(state().network);
    reshelve(state().network, next);
    history.value = { past, future: [], led: next.network, gesture };
    notice.value = null;
    void show(next);
    return next;
  } catch (error) {
    notice.value = { text: messageOf(error), problem: true };
  }
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  const known = steps();
  const next = known[from].at(-1);
  if (!next) return;
  const isUserMade = startWasShelved || from === "future" || known.past.length > 1;
  reshelve(state().network, isUserMade ? (next as Sketch) : undefined);
  history.value = {
    past: [],
    future: [],
    [from]: known[from].slice(0, -1),
    [to]: [...known[to], state()],
    led: next.network,
  };
  void show(next);
}

export const undo = (): void => travel("past", "future");
export const redo = (): void => travel("future", "past");
