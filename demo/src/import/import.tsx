import type { Graph } from "crosscurrent";
import { graphOf, inspect } from "../networks/load.js";
import { ChanceSettings, DirectionSetting, Remarks } from "../networks/settings.js";
import { sizeOf } from "../networks/title.js";
import type { FileSource } from "../scenario/scenario.js";
import { dialog, draft, openNetwork, reopenNetwork } from "../state/opening.js";
import { current, loading } from "../state/store.js";
import { Check } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { useAnswer } from "../ui/hooks.js";
import { capitalized } from "../words.js";
import { cellOptions, decided, layoutOf } from "./layout.js";
import { controls, inPageWords } from "./messages.js";
import { FindLinks, NodeTable } from "./nodes.js";
import { PartPickers, RarerPickers, TablePickers, withOptions } from "./pickers.js";
import { Preview } from "./preview.js";

/** Loads a file only to learn what comes of it. What a graph says of itself outlives it. */
async function tryOut(source: FileSource, signal: AbortSignal): Promise<Graph> {
  const graph = await graphOf(source, { signal });
  await graph.dispose();
  return graph;
}

async function accept(source: FileSource): Promise<void> {
  const shown = current().source;
  const isSameFile = shown.kind === "file" && shown.data === source.data;
  const stays = isSameFile && JSON.stringify(shown.options) === JSON.stringify(source.options);
  if (await (stays ? reopenNetwork(source) : openNetwork(source))) dialog.value = null;
}

/** A file's table and the choices of how to read it. Nothing changes until it is opened. */
export function ImportFile() {
  const asked = draft.value as FileSource;
  const cells = cellOptions(asked);
  const look = useAnswer(
    (signal) => inspect(asked, { ...cells, signal }),
    [asked.data, JSON.stringify(cells)],
  );
  const seen = look.value;
  const source = look.pending ? asked : decided(asked, seen);
  const trial = useAnswer(
    async (signal) => (look.pending ? undefined : tryOut(source, signal)),
    [asked, look.pending],
  );
  const graph = trial.value;
  const busy = look.pending || trial.pending || loading.value !== null;
  const picker = { source, seen, onChange: (next: FileSource) => (draft.value = next) };
  const setting = { ...picker, graph };
  const says = (words: string) => graph?.warnings.some((warning) => warning.includes(words)) ?? false;
  const onlyNodes = layoutOf(source.options ?? {}) === "nodes";
  const isGuess = seen && !seen.settled && source !== asked && !onlyNodes;

  return (
    <Dialog title={source.name} wide>
      <div class="import" aria-busy={busy}>
        {isGuess && <p>This file can be read in more than one way. Check the choices below.</p>}
        {seen && seen.columns.length > 0 && <Preview seen={seen} options={source.options} />}
        <div class="columns">
          <div class="stack">
            <PartPickers {...picker} />
            {seen && seen.columns.length > 0 && <TablePickers {...picker} seen={seen} />}
          </div>
          {!onlyNodes && (
            <div class="stack">
              <DirectionSetting {...setting} />
              <ChanceSettings {...setting} />
              <NodeTable {...picker} hasOwn={says("nodes: false")} />
              {(says("mergeCase") || source.options?.mergeCase) && (
                <Check
                  label={controls.mergeCase}
                  value={source.options?.mergeCase ?? false}
                  onChange={(merge) =>
                    picker.onChange(withOptions(source, { mergeCase: merge || undefined }))
                  }
                />
              )}
            </div>
          )}
        </div>
        <RarerPickers {...picker} />
        {onlyNodes ? (
          <FindLinks {...picker} />
        ) : (
          <>
            {graph && <Remarks warnings={graph.warnings} />}
            <div class="row outcome">
              {trial.problem ? (
                <p class="grow problem" role="alert">
                  {capitalized(inPageWords(trial.problem))}
                </p>
              ) : (
                <p class="grow size" role="status">
                  {graph ? sizeOf({ graph }) : "Reading…"}
                </p>
              )}
              <button type="button" class="primary" disabled={busy || !graph} onClick={() => accept(source)}>
                Open the network
              </button>
            </div>
          </>
        )}
      </div>
    </Dialog>
  );
}
