import { datasets, type GenerateOptions } from "crosscurrent";
import { useState } from "preact/hooks";
import type { Sketch } from "../draw/changes.js";
import { openBlankSheet } from "../draw/draw.js";
import { canDrawOn } from "../draw/history.js";
import { drawingsOtherThan } from "../draw/shelf.js";
import { datasetNames } from "../scenario/scenario.js";
import { readText } from "../state/files.js";
import { dialog, openMade, openNetwork } from "../state/opening.js";
import { current, scenario } from "../state/store.js";
import { FileButton } from "../ui/buttons.js";
import { NumberField, Select } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { Icon } from "../ui/icon.js";
import { count } from "../words.js";
import { generatorTitles } from "./load.js";

type Kind = GenerateOptions["kind"];

function recipe(kind: Kind, nodes: number): GenerateOptions {
  if (kind === "erdos-renyi") return { kind, nodes, edges: 3 * nodes };
  if (kind === "communities") {
    // Four groups that the eye can tell apart: about five links inside for each node, and few between.
    const size = nodes / 4;
    return { kind, nodes, communities: 4, inside: Math.min(1, 5 / size), between: 0.1 / size };
  }
  if (kind !== "grid") return { kind, nodes };
  const rows = Math.round(Math.sqrt(nodes / 1.5));
  return { kind, rows, columns: Math.round(nodes / rows) };
}

function Generate() {
  const [kind, setKind] = useState<Kind>("communities");
  const [nodes, setNodes] = useState(120);
  const generate = () => {
    // Each press draws a new graph; the scenario records which.
    const { network } = scenario.peek();
    const randomSeed = network.kind === "generated" ? (network.options.randomSeed ?? 1) + 1 : 1;
    void openNetwork({ kind: "generated", options: { ...recipe(kind, nodes), randomSeed } });
  };
  return (
    <section class="stack">
      <h3>Generate one</h3>
      <Select label="Kind" value={kind} options={generatorTitles} onChange={setKind} />
      <NumberField label="Nodes" value={nodes} min={10} max={500_000} onChange={setNodes} />
      <button type="button" class="end" onClick={generate}>
        Generate
      </button>
    </section>
  );
}

function YourOwn() {
  const [text, setText] = useState("");
  return (
    <section class="stack">
      <h3>Bring your own</h3>
      <textarea
        aria-label="Paste a network"
        placeholder={"Paste links, one on each line:\nAda, Ben\nBen, Cleo"}
        rows={3}
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <div class="row wrap end">
        <FileButton label="Choose a file" />
        <button type="button" disabled={!text.trim()} onClick={() => readText(text)}>
          Read the text
        </button>
      </div>
    </section>
  );
}

const bringBack = (sketch: Sketch) =>
  openMade("Your drawing is back.", { ...sketch, screen: "draw", k: Math.max(1, sketch.seeds.length) });

function EarlierDrawings({ sketches }: { sketches: Sketch[] }) {
  const captions = sketches.map(({ network }, place) => [
    `drawing ${place}`,
    `${network.name}: ${count(network.nodes.length, "person", "people")}, ${count(network.links.length, "link")}`,
  ]);
  return (
    <Select
      label="Earlier drawings"
      value=""
      options={Object.fromEntries([["", "Choose one"], ...captions])}
      onChange={(chosen) => bringBack(sketches[captions.findIndex(([key]) => key === chosen)])}
    />
  );
}

function DrawOne() {
  const loaded = current();
  const [last, ...earlier] = drawingsOtherThan(loaded.source);
  const edit = () => {
    dialog.value = null;
    location.hash = "draw";
  };
  return (
    <>
      <section class="row wrap">
        <h3 class="grow">Draw one</h3>
        {last && (
          <button type="button" title={last.network.name} onClick={() => bringBack(last)}>
            <Icon name="undo" /> Your last drawing
          </button>
        )}
        {canDrawOn(loaded) && loaded.hubs.length > 0 && (
          <button type="button" onClick={edit}>
            <Icon name="pen" /> Edit this network
          </button>
        )}
        <button type="button" onClick={openBlankSheet}>
          <Icon name="plus" /> Blank sheet
        </button>
      </section>
      {earlier.length > 0 && <EarlierDrawings sketches={earlier} />}
    </>
  );
}

export function ChooseNetwork() {
  const { network } = scenario.value;
  return (
    <Dialog title="Choose a network" wide>
      <div class="columns datasets">
        {datasetNames.map((name) => (
          <button
            key={name}
            type="button"
            class="card"
            aria-current={network.kind === "dataset" && network.name === name}
            onClick={() => openNetwork({ kind: "dataset", name })}
          >
            <strong>
              {datasets[name].title} <small>{count(datasets[name].nodes.length, "node")}</small>
            </strong>
            <span>{datasets[name].description}</span>
          </button>
        ))}
      </div>
      <DrawOne />
      <div class="columns">
        <Generate />
        <YourOwn />
      </div>
      <p class="muted small">
        You can also drop a file anywhere on the page: a spreadsheet, a survey, a list of links, a table of
        links with a table of nodes, or another program’s network. It stays on this computer.
      </p>
    </Dialog>
  );
}
