import type { Evaluation } from "crosscurrent";
import { useState } from "preact/hooks";
import { seedsOf } from "../models.js";
import { amountAt } from "../networks/question.js";
import { Unpriced } from "../networks/unpriced.js";
import { limits } from "../scenario/file.js";
import { type Amounts, cutsLinks, departs, offers, questionOf } from "../scenario/question.js";
import { current, scenario } from "../state/store.js";
import { Check, NumberField, Select } from "../ui/controls.js";
import { Scores } from "../ui/scores.js";
import { count, percent } from "../words.js";
import { aimFor, askAlso } from "./actions.js";
import { BalanceChoice } from "./balance-choice.js";
import { spentBy } from "./budget.js";

/** A category with more values than this gets no field for each. */
const mostFields = 12;

/** Choices of any shape, each known to its list by its JSON. */
function Choose<T>(props: {
  label: string;
  value?: T;
  none: string;
  choices: [T, string][];
  onChange(value?: T): void;
}) {
  const options = props.choices.map(([value, caption]) => [JSON.stringify(value), caption]);
  return (
    <Select
      label={props.label}
      value={JSON.stringify(props.value) ?? ""}
      options={Object.fromEntries([["", props.none], ...options])}
      onChange={(key) => props.onChange(key ? JSON.parse(key) : undefined)}
    />
  );
}

function AmountFields(props: {
  label: string;
  least: number;
  value?: Amounts;
  onChange(value?: Amounts): void;
}) {
  const { label, value, onChange } = props;
  const { attributes, categories, network } = current();
  const isText = (name: string) =>
    !attributes.includes(name) || network.nodes.some((node) => node.categories?.[name]);
  const few = [...categories].filter(([name, all]) => all.length <= mostFields && isText(name));
  const choices: [Amounts, string][] = [
    [{ from: "links" }, "1, plus 1 for each link"],
    ...attributes.map((name): [Amounts, string] => [{ from: "attribute", name }, `Its ${name}`]),
    ...few.map(([name]): [Amounts, string] => [{ from: "category", name }, `Depends on ${name}`]),
  ];
  const given = new Map(value?.values);
  return (
    <>
      <Choose
        label={label}
        none="1 each"
        choices={choices}
        value={value && { from: value.from, name: value.name }}
        onChange={onChange}
      />
      {value?.from === "category" && (
        <div class="stack inset">
          {categories
            .get(value.name ?? "")
            ?.slice(0, mostFields)
            .map((each) => (
              <NumberField
                key={each}
                label={each}
                value={given.get(each) ?? 1}
                min={props.least}
                max={limits.amount}
                step="any"
                onChange={(amount) => onChange({ ...value, values: [...given.set(each, amount)] })}
              />
            ))}
        </div>
      )}
    </>
  );
}

/** A new price list comes with the budget that the plan on show needs, or that buys a few average seeds. */
function setCost(cost?: Amounts): void {
  const [shown, loaded] = [scenario.peek(), current()];
  if (!cost || cost.values) {
    askAlso({ cost });
    return;
  }
  const { nodes } = loaded.network;
  const mean = nodes.reduce((sum, node) => sum + amountAt(node, cost, loaded), 0) / nodes.length;
  const spent = spentBy({ ...shown, question: { cost } }, loaded);
  askAlso({ cost, budget: Math.min(limits.amount, Math.max(1, Math.ceil(spent || shown.k * mean))) });
}

const rounds = Array.from({ length: 11 }, (_, round): [number, string] => [
  round,
  round ? `After ${count(round, "round")}` : "At once: only seeds count",
]);

/** The choices of a delay, with `chosen` among them. */
function delays(chosen = 1): [number, string][] {
  const usual = Array.from({ length: 10 }, (_, i) => i + 1);
  return [...new Set([...usual, chosen || 1])].map((delay) => [delay, `${count(delay, "round")} late`]);
}

/** `score` is that of the plan on show. */
export function YourQuestion({ score = 1 }: { score?: number }) {
  const shown = scenario.value;
  const { worth, targets, cost, deadline, delay, keep, atLeast, diffusion, colour } = questionOf(shown);
  const { categories } = current();
  const [open] = useState(departs({ ...shown, history: undefined }));
  const groups = [...categories].flatMap(([name, values]) =>
    values.map((value): [[string, string], string] => [[name, value], `Only ${name} ${value}`]),
  );
  const now = shown.history?.now ?? 0;
  const later: [number, string][] =
    deadline && !rounds[deadline] ? [[deadline, `After ${deadline} rounds`]] : [];
  return (
    <details open={open}>
      <summary>Who counts, what it costs, by when</summary>
      <div class="stack question">
        {groups.length > 0 && (
          <Choose
            label="Who counts"
            none="Everyone"
            choices={groups}
            value={targets}
            onChange={(targets) => askAlso({ targets })}
          />
        )}
        {offers(shown.model, "worth") && (
          <AmountFields
            label="A node’s worth"
            least={0}
            value={worth}
            onChange={(worth) => askAlso({ worth })}
          />
        )}
        {!cutsLinks(shown) && (
          <AmountFields
            label={shown.model === "containment" ? "A removal’s price" : "A seed’s price"}
            least={0.01}
            value={cost}
            onChange={setCost}
          />
        )}
        <Unpriced />
        {offers(shown.model, "delay") && (
          <Choose
            label="You start"
            none="At once"
            choices={delays(delay)}
            value={delay || undefined}
            onChange={(delay) => askAlso({ delay })}
          />
        )}
        <Choose
          label="Time is up"
          none="Never"
          choices={[...rounds, ...later].filter(([round]) => round >= now || round === deadline)}
          value={deadline}
          onChange={(deadline) => askAlso({ deadline })}
        />
        {offers(shown.model, "diffusion") && (
          <Choose
            label="Spreads by"
            none="Independent cascade"
            choices={[["linear-threshold" as const, "Linear threshold"]]}
            value={diffusion}
            onChange={(diffusion) => askAlso({ diffusion })}
          />
        )}
        {categories.size > 0 && (
          <Choose
            label="Colour by"
            none="Nothing"
            choices={[...categories.keys()].map((name) => [name, name])}
            value={colour}
            onChange={(colour) => askAlso({ colour })}
          />
        )}
        {offers(shown.model, "keep") && (
          <Check
            label="Keep my seeds for free, and add more"
            value={keep !== undefined}
            disabled={seedsOf(shown).length === 0}
            onChange={(kept) => askAlso({ keep: kept ? seedsOf(shown) : undefined })}
          />
        )}
        {offers(shown.model, "atLeast") && (
          <Check
            label="Find the cheapest plan that is enough"
            value={atLeast !== undefined}
            onChange={(asked) => aimFor({ atLeast: asked ? Math.max(1, Math.floor(score)) : undefined })}
          />
        )}
        <BalanceChoice />
        {categories.size === 0 && (
          <p class="small muted">
            Drop a network with a table of its nodes to use their own numbers and groups.
          </p>
        )}
      </div>
    </details>
  );
}

/** Whom the plan reaches, and whom it leaves out. */
export function ReachByCategory({
  name,
  rows,
}: {
  name: string;
  rows: NonNullable<Evaluation["byCategory"]>;
}) {
  // Under containment we have no share, and the groups that fare worst are those that the rival reaches most.
  const isRivals = scenario.value.model === "containment";
  const shares = rows.map((row) => (isRivals ? { ...row, share: (row.campaigns[1] ?? 0) / row.nodes } : row));
  const worst = shares
    .toSorted((a, b) => (isRivals ? b.share - a.share : a.share - b.share))
    .slice(0, mostFields);
  return (
    <section class="stack">
      <h2 class="eyebrow">
        {isRivals ? "The rival’s share" : "Your share"}, by {name}
        {worst.length < rows.length && `: the ${isRivals ? "highest" : "lowest"} ${worst.length}`}
      </h2>
      <Scores
        whole={1}
        scores={shares
          .filter((row) => worst.includes(row))
          .map(({ is, nodes, share }) => ({
            label: `${is || "No value"} (${count(nodes, "node")})`,
            value: share,
            shown: percent(share),
            campaign: isRivals ? 1 : 0,
          }))}
      />
    </section>
  );
}
