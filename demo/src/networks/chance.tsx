// How likely a link is to convince, as a control that stays in sight.
import type { Probability } from "crosscurrent";
import { useState } from "preact/hooks";
import { lookOverLog, unlearn } from "../learn/actions.js";
import { earlierOf, type NetworkSource } from "../scenario/scenario.js";
import { current } from "../state/store.js";
import { Select, Slider } from "../ui/controls.js";
import { count, percent } from "../words.js";
import { probabilityOf, type Scheme, schemeOf, schemesFor } from "./settings.js";

export function LinkChance<Source extends NetworkSource>(props: {
  source: Source;
  onChange(source: Source): unknown;
  /** Whether chances can also be learnt from a log. */
  learns?: boolean;
}) {
  const { source } = props;
  // What was asked for shows while the network loads again.
  const [asked, setAsked] = useState<Probability>();
  const shown = asked ?? source.probability ?? current().graph.probability;
  const set = async (probability: Probability) => {
    setAsked(probability);
    await props.onChange({ ...source, probability });
    setAsked((latest) => (latest === probability ? undefined : latest));
  };
  const earlier = earlierOf(source);
  const links = source.kind === "drawing" ? source.links : [];
  const own = links.filter(({ probability }) => probability !== undefined).length;
  const reset = () =>
    props.onChange({ ...source, links: links.map((link) => ({ ...link, probability: undefined })) });
  return (
    <>
      <Select<Scheme | "learn">
        label="Link chance"
        value={schemeOf(shown)}
        options={{ ...schemesFor(source), ...(props.learns && { learn: "Learn from a log…" }) }}
        onChange={(choice) => (choice === "learn" ? lookOverLog() : set(probabilityOf(choice)))}
      />
      {earlier && (
        <button type="button" class="text end" onClick={() => unlearn(earlier)}>
          Back to the earlier chances
        </button>
      )}
      {typeof shown === "number" && (
        <Slider
          label="Each link"
          value={100 * shown}
          shown={percent(shown, 1)}
          min={0}
          max={100}
          onChange={(share) => set(share / 100)}
        />
      )}
      {own > 0 && (
        <p class="answer">
          <span class="muted">{count(own, "link has its", "links have their")} own chance.</span>
          <button type="button" class="text" onClick={reset}>
            Reset
          </button>
        </p>
      )}
    </>
  );
}
