import { lessons } from "../lessons/content/index.js";
import { opening, type Scenario } from "../scenario/scenario.js";
import { Marker } from "../ui/icon.js";

const planOf = ({ network, model, seeds, rivals }: Scenario) =>
  JSON.stringify([network, model, seeds, rivals]);

/** Whether the visitor has yet to make a plan. Until then, what only a plan needs stays out of the way. */
export const isNewcomer = (shown: Scenario): boolean =>
  shown.network.kind === "dataset" && !shown.solved && planOf(shown) === planOf(opening);

export function Welcome() {
  return (
    <p class="welcome">
      <Marker campaign={0} /> You and <Marker campaign={1} /> a rival race to win people over: click someone
      to start from, or press <b>Solve</b>. <a href={`#lessons/${lessons[0].id}`}>Or begin with lesson 1</a>
    </p>
  );
}
