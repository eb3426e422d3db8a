// The panel's part for the selected person or link.
import type { Drawing, Link } from "../scenario/scenario.js";
import { current, scenario } from "../state/store.js";
import { Segments, Select, Slider, TextField } from "../ui/controls.js";
import { Icon } from "../ui/icon.js";
import { count, percent } from "../words.js";
import { cutLink, leads, most, nameOf, renamePerson, setLink, takeSide } from "./changes.js";
import { apply } from "./history.js";
import { connect, removeSelected, select } from "./tools.js";

const namer =
  ({ nodes }: Drawing) =>
  (id: string) =>
    nameOf(nodes.find((node) => node.id === id) ?? { id });

/** `names` are those of the sides, and `side` is the one that the person is a seed of, or -1. */
export function PersonDetails(props: { drawing: Drawing; id: string; names: string[]; side: number }) {
  const { drawing, id, names, side } = props;
  const name = namer(drawing);
  const own = drawing.links.filter(({ source, target }) => source === id || target === id);
  const strangers = drawing.nodes.filter(
    (node) => node.id !== id && !own.some((link) => leads(link, id, node.id)),
  );
  // Under containment we have no seeds.
  const sides = ["Nobody", ...names]
    .map((each, i) => [`side ${i - 1}`, each])
    .filter(([key]) => key !== "side 0" || scenario.value.model !== "containment");
  const rename = (typed: string) => apply((sketch) => renamePerson(sketch, id, typed)) && select(typed);
  return (
    <section class="stack">
      <div class="name">
        <TextField key={id} label="Name" value={name(id)} maxLength={most.letters} onChange={rename} />
      </div>
      <div class="field">
        <span>Seed of</span>
        <Segments
          label="Seed of"
          value={`side ${side}`}
          options={Object.fromEntries(sides)}
          onChange={(chosen) => apply((sketch) => takeSide(sketch, id, Number(chosen.slice(5))))}
        />
      </div>
      {strangers.length > 0 && (
        <Select
          label="Link to"
          value=""
          options={Object.fromEntries([
            ["", "Choose someone"],
            ...strangers.map((node) => [`:${node.id}`, nameOf(node)]),
          ])}
          onChange={(key) => connect(id, key.slice(1))}
        />
      )}
      {own.length > 0 && (
        <Select
          label="Links so far"
          value="none"
          options={Object.fromEntries([
            ["none", `${count(own.length, "link")}: choose one`],
            ...own.map(({ source, target, twoWay }, i) => {
              const [way, other] = source === id ? ["To", target] : ["From", source];
              return [`link ${i}`, `${twoWay ? "With" : way} ${name(other)}`];
            }),
          ])}
          onChange={(key) => {
            const { source, target } = own[Number(key.slice(5))];
            select(source, target);
          }}
        />
      )}
      <button type="button" class="end" onClick={removeSelected}>
        <Icon name="close" /> Delete this person
      </button>
    </section>
  );
}

/** Under a `certain` model, a link has no chance to set. */
export function LinkDetails({ drawing, link, certain }: { drawing: Drawing; link: Link; certain: boolean }) {
  const { source, target, twoWay, probability } = link;
  const [from, to] = [source, target].map(namer(drawing));
  const usual = current().network.arcs.find(
    (arc) => arc.source === source && arc.target === target,
  )?.probability;
  const chance = probability ?? usual ?? 0.5;
  const replace = (fields: Partial<Link>, gesture?: string) => {
    const next = { ...link, ...fields };
    apply((sketch) => setLink(fields.source ? cutLink(sketch, link) : sketch, next), gesture);
    select(next.source, next.target);
  };
  const ways = {
    both: { twoWay: true },
    on: { twoWay: undefined },
    back: { twoWay: undefined, source: target, target: source },
  };
  return (
    <section class="stack">
      <h2>
        <bdi>{from}</bdi> {twoWay ? "and" : "to"} <bdi>{to}</bdi>
      </h2>
      <Select<keyof typeof ways>
        label="Runs"
        value={twoWay ? "both" : "on"}
        options={{ both: "Both ways", on: `From ${from} to ${to}`, back: `From ${to} to ${from}` }}
        onChange={(way) => replace(ways[way])}
      />
      {!certain && (
        <Slider
          label="Chance"
          value={Math.round(100 * chance)}
          shown={percent(chance)}
          min={0}
          max={100}
          onChange={(share) => replace({ probability: share / 100 }, `chance ${source} ${target}`)}
        />
      )}
      <div class="row">
        {probability !== undefined && !certain && (
          <button type="button" class="text" onClick={() => replace({ probability: undefined })}>
            Use the network’s chance
          </button>
        )}
        <button type="button" class="push" onClick={removeSelected}>
          <Icon name="close" /> Cut this link
        </button>
      </div>
    </section>
  );
}
