// The plan under containment, as chips.
import { removedNodesOf } from "../models.js";
import { linkKey, linkName } from "../networks/links.js";
import { cutsLinks } from "../scenario/question.js";
import type { Ends } from "../scenario/scenario.js";
import { current, scenario } from "../state/store.js";
import { Chips } from "../ui/chips.js";
import { editPlan } from "./actions.js";
import { toggleRemoval } from "./picking.js";

export function Removals() {
  const [shown, loaded] = [scenario.value, current()];
  if (!cutsLinks(shown)) {
    const nodes = removedNodesOf(shown);
    return (
      <Chips
        label="Removed nodes"
        verb="Restore"
        nodes={nodes}
        nameOf={loaded.nameOf}
        onRemove={toggleRemoval}
      />
    );
  }
  const { cut = [] } = shown;
  const links = new Map(cut.map((ends) => [linkKey(ends, loaded), ends]));
  return (
    <Chips
      label="Cut links"
      verb="Restore"
      nodes={[...links.keys()]}
      nameOf={(key) => linkName(links.get(key) as Ends, loaded)}
      onRemove={(key) => editPlan({ cut: cut.filter((ends) => linkKey(ends, loaded) !== key) })}
    />
  );
}
