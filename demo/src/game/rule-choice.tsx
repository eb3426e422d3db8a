// The rule that a game is played by: its controls, and its words for a player.
import { limits } from "../scenario/file.js";
import type { MajorityRule } from "../scenario/scenario.js";
import { NumberField, Select } from "../ui/controls.js";
import { count, number } from "../words.js";
import type { Rule } from "./rules.js";

/** That of Caltech's class tournament. */
const usualLoyalty = 1.5;

const titles = { race: "A race: first come wins", majority: "Majority: sides can change" };

/** Each names both fields, so that it replaces any other when it is spread over one. */
const rules = {
  race: { majority: undefined, outbreak: undefined },
  majority: { majority: { loyalty: usualLoyalty }, outbreak: undefined },
  outbreak: { majority: undefined, outbreak: true },
};

export function nameOfRule({ majority, outbreak }: Rule): keyof typeof rules {
  if (outbreak) return "outbreak";
  return majority ? "majority" : "race";
}

/** An outbreak is offered only with `solo`, since plans cannot meet each other in it. */
export function RuleChoice(props: { value: Rule; solo: boolean; onChange(rule: Rule): void }) {
  const { value, solo, onChange } = props;
  return (
    <>
      <Select<keyof typeof rules>
        label="Rule"
        value={nameOfRule(value)}
        options={solo ? { ...titles, outbreak: "An outbreak: remove nodes" } : titles}
        onChange={(name) => onChange(rules[name])}
      />
      {value.majority && (
        <NumberField
          label="Loyalty"
          value={value.majority.loyalty}
          min={0}
          max={limits.amount}
          step="any"
          onChange={(loyalty) => onChange({ majority: { loyalty } })}
        />
      )}
    </>
  );
}

export function MajorityInWords({ loyalty }: MajorityRule) {
  return (
    <p class="muted">
      In each round a node joins the side that has more of its neighbours. With a loyalty of{" "}
      {number(loyalty, 6)}, it changes sides once the other leads by{" "}
      {count(Math.floor(loyalty) + 1, "neighbour")}.
    </p>
  );
}
