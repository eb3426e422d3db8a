// Asking for a plan that holds up if the chances are wrong, or that leaves no group behind.
import { offers, questionOf } from "../scenario/question.js";
import { current, scenario } from "../state/store.js";
import { Check, Select } from "../ui/controls.js";
import { aimFor, askAlso } from "./actions.js";

/** Half as likely, as set, and twice as likely. */
const usualScales = [0.5, 1, 2];

/** The category on show, or else the one with the fewest groups above one. */
function likeliestCategory(): string {
  const { colour } = questionOf(scenario.peek());
  const bySize = [...current().categories].sort(([, a], [, b]) => a.length - b.length);
  const [name] = bySize.find(([, groups]) => groups.length > 1) ?? bySize[0];
  return colour ?? name;
}

/** The picture then shows the groups. */
function beFairTo(category: string): void {
  aimFor({ fairTo: category });
  askAlso({ colour: category });
}

export function BalanceChoice() {
  const shown = scenario.value;
  const { scale, fairTo } = questionOf(shown);
  const categories = [...current().categories.keys()];
  return (
    <>
      {offers(shown.model, "scale") && (
        <Check
          label="What if the chances are wrong?"
          value={scale !== undefined}
          onChange={(asked) => aimFor({ scale: asked ? usualScales : undefined })}
        />
      )}
      {offers(shown.model, "fairTo") && categories.length > 0 && (
        <Check
          label="Leave no group behind"
          value={fairTo !== undefined}
          onChange={(asked) => (asked ? beFairTo(likeliestCategory()) : aimFor({}))}
        />
      )}
      {fairTo !== undefined && categories.length > 1 && (
        <div class="inset">
          <Select
            label="Groups by"
            value={fairTo}
            options={Object.fromEntries(categories.map((name) => [name, name]))}
            onChange={beFairTo}
          />
        </div>
      )}
    </>
  );
}
