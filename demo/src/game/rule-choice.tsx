// The rule that a game is played by: its controls, and its words for a player.
import { limits } from "../scenario/file.js";
import type { MajorityRule } from "../scenario/scenario.js";
import { NumberField, Select } from "../ui/controls.js";
import { count, number } from "../words.js";

/** That of Caltech's class tournament. */
const usualLoyalty = 1.5;

export function RuleChoice(props: { value?: MajorityRule; onChange(majority?: MajorityRule): void }) {
  const { value, onChange } = props;
  return (
    <>
      <Select<"race" | "majority">
        label="Rule"
        value={value ? "majority" : "race"}
        options={{ race: "A race: first come wins", majority: "Majority: sides can change" }}
        onChange={(rule) => onChange(rule === "majority" ? { loyalty: usualLoyalty } : undefined)}
      />
      {value && (
        <NumberField
          label="Loyalty"
          value={value.loyalty}
          min={0}
          max={limits.amount}
          step="any"
          onChange={(loyalty) => onChange({ loyalty })}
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
