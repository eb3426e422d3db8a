import { current, scenario } from "../state/store.js";
import { listed } from "../words.js";
import { unpricedNodes } from "./question.js";

/** Names the nodes that have no price, if there are any. */
export function Unpriced() {
  const [shown, loaded] = [scenario.value, current()];
  const nodes = unpricedNodes(shown, loaded);
  if (nodes.length === 0) return null;
  const cost = shown.question?.cost;
  const isSeeded = cost?.from === "category" && nodes.some((node) => shown.seeds.includes(node));
  return (
    <p class="small muted unpriced">
      {listed(nodes.map(loaded.nameOf))} {nodes.length === 1 ? "has" : "have"} no {cost?.name}, and so no
      price. The solver does not buy them.{isSeeded && " As a seed of your own, each counts 1."}
    </p>
  );
}
