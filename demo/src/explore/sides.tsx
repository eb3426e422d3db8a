import { discountStep, guides, rivalsOf, seedsOf } from "../models.js";
import { cutsLinks, questionOf } from "../scenario/question.js";
import type { Scenario } from "../scenario/scenario.js";
import { current, scenario } from "../state/store.js";
import { Chips } from "../ui/chips.js";
import { Icon, Marker, sideColor } from "../ui/icon.js";
import { NodeSearch } from "../ui/search.js";
import { number, percent } from "../words.js";
import { edit, setDiscount, sideNames, toggleSeed } from "./actions.js";
import { RivalAnswer } from "./answer.js";
import { spentBy } from "./budget.js";
import { Removals } from "./removals.js";
import { isNewcomer } from "./welcome.js";
import { WhySeed } from "./why.js";

interface SidesProps {
  /** The side that a click gives a seed. */
  placing: number;
  onPlacing(side: number): void;
  onFind(node: string): void;
  /** The seed of ours that is being explained. */
  selected?: string;
  onSelect(node?: string): void;
}

function heading(shown: Scenario, placing: number): string {
  if (cutsLinks(shown) && placing === 0) return "Click a link, or its two ends";
  if (shown.model === "containment" && placing === 0) return "Click nodes to remove them";
  if (shown.history) return "Click nodes to add seeds";
  return rivalsOf(shown).length > 0 ? "Pick a side, then click nodes" : "Click nodes to place seeds";
}

export function Sides({ placing, onPlacing, onFind, selected, onSelect }: SidesProps) {
  const shown = scenario.value;
  const names = sideNames(shown);
  // Once a run is under way, the rivals' seeds are part of its history.
  const sides = [seedsOf(shown), ...(shown.history ? [] : rivalsOf(shown))];
  const isRemoving = (side: number) => side === 0 && shown.model === "containment";
  const { keep } = questionOf(shown);
  const toggleSelected = (node: string) => onSelect(node === selected ? undefined : node);
  const addRival = () => {
    edit({ rivals: [...shown.rivals, []] });
    onPlacing(sides.length);
  };
  return (
    <section class="stack">
      <div class="row">
        <h2 class="eyebrow grow">{heading(shown, placing)}</h2>
        {!shown.history && shown.rivals.length < guides[shown.model].rivals && (
          <button type="button" class="text" onClick={addRival}>
            <Icon name="plus" />
            Add a rival
          </button>
        )}
      </div>
      <div class="sides">
        {sides.map((seeds, side) => (
          <div
            key={names[side]}
            class="side"
            style={isRemoving(side) ? { "--side": "var(--ink)" } : sideColor(side)}
          >
            <label>
              <input type="radio" name="side" checked={side === placing} onChange={() => onPlacing(side)} />
              {isRemoving(side) ? <Icon name="close" /> : <Marker campaign={side} />}
              {names[side]}
            </label>
            {isRemoving(side) ? (
              <Removals />
            ) : (
              <Chips
                label={`Seeds: ${names[side]}`}
                nodes={seeds}
                nameOf={current().nameOf}
                extra={(node) => side === 0 && keep?.includes(node) && <small class="muted">kept</small>}
                onRemove={(node) => toggleSeed(side, node)}
                selected={selected}
                onSelect={side === 0 && !isNewcomer(shown) ? toggleSelected : undefined}
              />
            )}
          </div>
        ))}
      </div>
      {selected !== undefined && <WhySeed seed={selected} onSelect={onSelect} />}
      {selected === undefined && shown.solved && !isRemoving(0) && sides[0].length > 0 && (
        <p class="small muted">Press a seed’s name to see why it is there.</p>
      )}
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
