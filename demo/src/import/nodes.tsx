// The controls for a table of nodes.
import { inspect } from "../networks/load.js";
import type { FileSource } from "../scenario/scenario.js";
import { readFiles } from "../state/files.js";
import { current } from "../state/store.js";
import { FileButton } from "../ui/buttons.js";
import { Check } from "../ui/controls.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { undecided } from "./layout.js";
import { ColumnPicker, type Picker, withColumns, withOptions } from "./pickers.js";

function withNodes({ nodes: _, ...source }: FileSource, file?: FileSource["nodes"]): FileSource {
  const plain = withOptions(withColumns({ ...source, rules: 2 }, { id: undefined }), { nodes: undefined });
  return file ? { ...plain, nodes: { name: file.name, data: file.data } } : plain;
}

export function NodeTable({ source, onChange, hasOwn }: Picker & { hasOwn: boolean }) {
  const { nodes } = source;
  const seen = useAnswer(async (signal) => nodes && inspect(nodes, { signal }), [nodes]).value;
  const add = async (files: File[]) => {
    const [file] = await readFiles(files);
    if (file) onChange(withNodes(source, file));
  };
  if (!nodes) {
    const isLeftOut = source.options?.nodes === false;
    return hasOwn || isLeftOut ? (
      <Check
        label="Use the table of nodes in this file"
        value={!isLeftOut}
        onChange={(use) => onChange(withOptions(source, { nodes: use ? undefined : false }))}
      />
    ) : (
      <div>
        <FileButton label="Add a table of nodes" onFiles={add} />
      </div>
    );
  }
  const swapped = withNodes({ kind: "file", ...nodes }, source);
  return (
    <>
      <div class="field">
        <span>Table of nodes</span>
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
      {seen && seen.columns.length > 1 && <ColumnPicker {...{ source, seen, onChange }} part="id" />}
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
