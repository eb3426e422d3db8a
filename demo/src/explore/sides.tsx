import { discountStep, guides, rivalsOf, seedsOf } from "../models.js";
import { questionOf } from "../scenario/question.js";
import { current, scenario } from "../state/store.js";
import { Chips } from "../ui/chips.js";
import { Icon, Marker, sideColor } from "../ui/icon.js";
import { NodeSearch } from "../ui/search.js";
import { number, percent } from "../words.js";
import { edit, setDiscount, sideNames, toggleSeed } from "./actions.js";
import { RivalAnswer } from "./answer.js";
import { spentBy } from "./budget.js";

interface SidesProps {
  /** The side that a click gives a seed. */
  placing: number;
  onPlacing(side: number): void;
  onFind(node: string): void;
}

export function Sides({ placing, onPlacing, onFind }: SidesProps) {
  const shown = scenario.value;
  const names = sideNames(shown);
  const sides = [seedsOf(shown), ...rivalsOf(shown)];
  const { keep } = questionOf(shown);
  const addRival = () => {
    edit({ rivals: [...shown.rivals, []] });
    onPlacing(sides.length);
  };
  return (
    <section class="stack">
      <div class="row">
        <h2 class="eyebrow grow">
          {sides.length > 1 ? "Pick a side, then click nodes" : "Click nodes to place seeds"}
        </h2>
        {shown.rivals.length < guides[shown.model].rivals && (
          <button type="button" class="text" onClick={addRival}>
            <Icon name="plus" />
            Add a rival
          </button>
        )}
      </div>
      <div class="sides">
        {sides.map((seeds, side) => (
          <div key={names[side]} class="side" style={sideColor(side)}>
            <label>
              <input type="radio" name="side" checked={side === placing} onChange={() => onPlacing(side)} />
              <Marker campaign={side} />
              {names[side]}
            </label>
            <Chips
              label={`Seeds: ${names[side]}`}
              nodes={seeds}
              nameOf={current().nameOf}
              extra={(node) => side === 0 && keep?.includes(node) && <small class="muted">kept</small>}
              onRemove={(node) => toggleSeed(side, node)}
            />
          </div>
        ))}
      </div>
      <NodeSearch loaded={current()} label="Or find a node by name" onPick={onFind} />
      <RivalAnswer />
    </section>
  );
}

const levels = Array.from({ length: 1 / discountStep }, (_, i) => Math.round(100 * (i + 1) * discountStep));

export function Discounts({ onFind }: Pick<SidesProps, "onFind">) {
  const { nameOf } = current();
  const discounts = new Map(scenario.value.discounts);
  const spent = spentBy(scenario.value, current());
  const level = (node: string) => (
    <select
      aria-label={`Discount for ${nameOf(node)}`}
      value={Math.round(100 * (discounts.get(node) ?? 0))}
      onChange={(event) => setDiscount(node, Number(event.currentTarget.value) / 100)}
    >
      {levels.map((option) => (
        <option key={option} value={option}>
          {percent(option / 100)}
        </option>
      ))}
    </select>
  );
  return (
    <section class="stack" style={sideColor(0)}>
      <div class="row">
        <h2 class="eyebrow grow">Click nodes to give discounts</h2>
        <span class="small muted">Spent: {number(spent, 2)}</span>
      </div>
      <Chips
        label="Discounts"
        nodes={[...discounts.keys()]}
        nameOf={nameOf}
        extra={level}
        onRemove={(node) => setDiscount(node, 0)}
      />
      <NodeSearch loaded={current()} label="Or find a node by name" onPick={onFind} />
    </section>
  );
}
