// The settings of the two models that leave nothing to chance.
import { thresholdOf } from "../models.js";
import { type Joining, usualJoining } from "../scenario/scenario.js";
import { Select, Slider } from "../ui/controls.js";
import { count, number, percent } from "../words.js";
import { edit } from "./actions.js";

const kinds = {
  payoffs: "It pays at least as well",
  threshold: "A share of its friends has",
  needs: "A number of its friends has",
};

/** A share starts where the payoffs left it, to the slider's nearest step. */
function joiningBy(kind: keyof typeof kinds, before: Joining): Joining {
  if (kind === "payoffs") return usualJoining;
  if (kind === "needs") return { needs: 2 };
  return { threshold: Math.round(20 * (thresholdOf(before) ?? 0.5)) / 20 };
}

/** From 1 to 10. It stretches to a value from a file that lies beyond. */
function SmallNumber(props: { label: string; value: number; onChange(value: number): void }) {
  const { value } = props;
  return (
    <Slider
      {...props}
      shown={number(value, 2)}
      min={Math.min(1, Math.floor(value))}
      max={Math.max(10, value)}
    />
  );
}

function Payoffs({ payoffs }: typeof usualJoining) {
  const set = (side: keyof typeof payoffs) => (payoff: number) =>
    payoff > 0 && edit({ joining: { payoffs: { ...payoffs, [side]: payoff } } });
  return (
    <>
      <SmallNumber label="Yours pays" value={payoffs.ours} onChange={set("ours")} />
      <SmallNumber label="Theirs pays" value={payoffs.theirs} onChange={set("theirs")} />
      <p class="small muted">
        That is for each friend who uses the same. So a node switches once{" "}
        <b>{percent(thresholdOf({ payoffs }) ?? 0, 1)}</b> of its friends have.
      </p>
    </>
  );
}

export function JoiningRule({ joining = usualJoining }: { joining?: Joining }) {
  return (
    <>
      <Select<keyof typeof kinds>
        label="Switches if"
        value={Object.keys(joining)[0] as keyof typeof kinds}
        options={kinds}
        onChange={(kind) => edit({ joining: joiningBy(kind, joining) })}
      />
      {"payoffs" in joining && <Payoffs {...joining} />}
      {"threshold" in joining && (
        <Slider
          label="Share"
          value={joining.threshold}
          shown={percent(joining.threshold, 1)}
          min={0}
          max={1}
          step={0.05}
          onChange={(threshold) => edit({ joining: { threshold } })}
        />
      )}
      {"needs" in joining && (
        <SmallNumber
          label="Friends"
          value={joining.needs}
          onChange={(needs) => edit({ joining: { needs } })}
        />
      )}
    </>
  );
}

export function Loyalty({ loyalty = 0 }: { loyalty?: number }) {
  return (
    <>
      <Slider
        label="Loyalty"
        value={loyalty}
        shown={number(loyalty, 2)}
        min={0}
        max={Math.max(5, loyalty)}
        step={0.5}
        onChange={(loyalty) => edit({ loyalty: loyalty || undefined })}
      />
      <p class="small muted">
        A node leaves its side for a majority that leads by <b>{count(Math.floor(loyalty) + 1, "friend")}</b>{" "}
        or more.
      </p>
    </>
  );
}
