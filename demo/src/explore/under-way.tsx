// Planning from a paused run: the way there, and the way back.
import type { Step } from "crosscurrent";
import { atStart, pausedAt } from "../scenario/history.js";
import { offers } from "../scenario/question.js";
import { notice, offerUndo } from "../state/notice.js";
import { scenario } from "../state/store.js";
import { Icon } from "../ui/icon.js";
import { count } from "../words.js";
import { edit } from "./actions.js";
import { pictureOnShow } from "./stage.js";

/** Offered only where the run is paused in `round`, after the present and before its end. */
export function PlanFromHere({ steps, round }: { steps: readonly Step[]; round: number }) {
  const { model, history } = scenario.value;
  const goesOn = steps.some((step) => step.round > round);
  if (!offers(model, "delay") || round <= (history?.now ?? 0) || !goesOn) return null;
  const plan = (event: MouseEvent) => {
    notice.value = null;
    edit(pausedAt(scenario.peek(), steps, round));
    // The button goes, so the keyboard needs another place.
    const byKeyboard = event.detail === 0;
    if (byKeyboard) pictureOnShow.current?.network.querySelector<HTMLElement>("[tabindex]")?.focus();
  };
  return (
    <button type="button" class="primary" onClick={plan}>
      Plan from round {round}
    </button>
  );
}

function backToStart(): void {
  const before = scenario.peek();
  const { history, seeds, removed, cut, question, model, rivals } = before;
  edit(atStart(before));
  offerUndo("Back at the start, with the plan that you had then.", () => {
    // The history belongs to the network that it was played on.
    if (scenario.peek().network === before.network)
      edit({ history, seeds, removed, cut, question, model, rivals });
  });
}

export function UnderWay() {
  const { history } = scenario.value;
  if (!history) return null;
  return (
    <p class="under-way">
      <span>
        <b>From round {history.now}.</b> {count(history.joined.length, "node has", "nodes have")} joined.
      </span>
      <button type="button" class="text" onClick={backToStart}>
        <Icon name="undo" />
        Back to the start
      </button>
    </p>
  );
}
