// The controls for a table of nodes.

import type { Inspection } from "crosscurrent";
import { inspect } from "../networks/load.js";
import { type FileSource, latestRules } from "../scenario/scenario.js";
import { readFiles } from "../state/files.js";
import { current } from "../state/store.js";
import { FileButton } from "../ui/buttons.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { undecided } from "./layout.js";
import { controls } from "./messages.js";
import { ColumnPicker, Pick, type Picker, withColumns, withOptions } from "./pickers.js";

function withNodes({ nodes: _, ...source }: FileSource, file?: FileSource["nodes"]): FileSource {
  const plain = withTable({ ...source, rules: latestRules }, undefined);
  return file ? { ...plain, nodes: { name: file.name, data: file.data } } : plain;
}

/** Takes the table of nodes from a sheet, from none with false, or from the one that the engine guesses. */
const withTable = (source: FileSource, sheet: string | false | undefined): FileSource =>
  withOptions(withColumns(source, { id: undefined }), {
    nodes: sheet === false ? false : undefined,
    nodesSheet: sheet || undefined,
  });

/** A workbook's sheets, or an archive's files. */
function partsOf(seen?: Inspection): string[] {
  if (seen?.format === "xlsx") return seen.sheets;
  return seen?.members ?? [];
}

/** The table of nodes as far as it is known which that is, and the parts of the file that holds it. */
async function inspectTable({ nodes, options = {}, ...source }: FileSource, signal: AbortSignal) {
  const file = nodes ?? source;
  const whole = await inspect(file, { signal });
  const parts = partsOf(whole);
  if (options.nodesSheet === undefined)
    return { parts, seen: nodes && parts.length <= 1 ? whole : undefined };
  const part = whole.format === "xlsx" ? "sheet" : "member";
  return { parts, seen: await inspect(file, { [part]: options.nodesSheet, signal }) };
}

function SheetPicker({ source, onChange, label, names }: Picker & { label: string; names: string[] }) {
  const { nodes, nodesSheet } = source.options ?? {};
  const choices: [string | false | undefined, string][] = [[undefined, "Guessed"]];
  if (!source.nodes) choices.push([false, "None"]);
  choices.push(...names.map((name): [string, string] => [name, name]));
  return (
    <Pick
      {...{ label, choices }}
      value={nodes ?? nodesSheet?.toString()}
      onChange={(sheet) => onChange(withTable(source, sheet))}
    />
  );
}

export function NodeTable({ source, seen: links, onChange }: Picker) {
  const { nodes, options = {} } = source;
  const table = useAnswer(
    async (signal) => (nodes || options.nodesSheet ? inspectTable(source, signal) : undefined),
    [source.data, nodes, options.nodesSheet],
  ).value;
  const seen = table?.seen;
  const idPicker = seen && seen.columns.length > 1 && (
    <ColumnPicker {...{ source, seen, onChange }} part="id" />
  );
  const add = async (files: File[]) => {
    const [file] = await readFiles(files);
    if (file) onChange(withNodes(source, file));
  };
  if (!nodes) {
    const others = partsOf(links).filter((name) => name !== links?.sheet && name !== links?.member);
    return (
      <>
        {others.length > 0 && <SheetPicker {...{ source, onChange }} label={controls.nodes} names={others} />}
        {idPicker}
        <div>
          <FileButton label="Add a table of nodes" onFiles={add} />
        </div>
      </>
    );
  }
  const swapped = withNodes({ kind: "file", ...nodes }, source);
  return (
    <>
      <div class="field">
        <span>{controls.nodes}</span>
        <b class="grow">{nodes.name}</b>
        <button type="button" class="text" onClick={() => onChange(swapped)}>
          Swap
        </button>
        <button
          type="button"
          class="quiet round"
          aria-label={`Remove ${nodes.name}`}
          onClick={() => onChange(withNodes(source))}
        >
          <Icon name="close" />
        </button>
      </div>
      {table && table.parts.length > 1 && (
        <SheetPicker {...{ source, onChange }} label={controls.nodesSheet} names={table.parts} />
      )}
      {idPicker}
    </>
  );
}

/** The ways on from a table of nodes that came alone. */
export function FindLinks({ source, onChange }: Picker) {
  const shown = current().source;
  const choose = async (files: File[]) => {
    const [file] = await readFiles(files);
    if (file) onChange(withNodes({ kind: "file", ...file }, source));
  };
  const add = (to: FileSource) => onChange(withNodes(to.rules ? to : undecided(to), source));
  return (
    <>
      <p>This is a table of nodes. A network also needs a table of links.</p>
      <div class="row wrap end">
        {shown.kind === "file" && shown.data !== source.data && (
          <button type="button" onClick={() => add(shown)}>
            Add it to the open network
          </button>
        )}
        <FileButton label="Choose the table of links" onFiles={choose} />
      </div>
    </>
  );
}
