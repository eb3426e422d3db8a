import { inspect } from "../networks/load.js";
import { ChanceSettings, DirectionSetting, Remarks } from "../networks/settings.js";
import { sizeOf } from "../networks/title.js";
import { type FileSource, filesOf } from "../scenario/scenario.js";
import { dialog, draft, openNetwork, rereadFile } from "../state/opening.js";
import { current, loading } from "../state/store.js";
import { Check } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { useAnswer } from "../ui/hooks.js";
import { capitalized } from "../words.js";
import { cellOptions, decided, layoutOf } from "./layout.js";
import { controls, inPageWords } from "./messages.js";
import { UnmatchedNames } from "./names.js";
import { FindLinks, NodeTable } from "./nodes.js";
import { PartPickers, RarerPickers, TablePickers, withOptions } from "./pickers.js";
import { Preview } from "./preview.js";
import { tryOut } from "./trial.js";

async function accept(source: FileSource): Promise<void> {
  const isOpenAlready = filesOf(current().source).some(({ data }) => data === source.data);
  if (await (isOpenAlready ? rereadFile : openNetwork)(source)) dialog.value = null;
}

/** The list of names says what this warning does, and more. */
const isAboutUnmatched = (warning: string): boolean =>
  /^(The answers name|Added .* that edges name but the list of nodes lacks)/.test(warning);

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
  const graph = trial.value?.graph;
  // A snapshot takes no corrections.
  const listsNames = graph && graph.unmatched.length > 0 && seen?.format !== "snapshot";
  const remarks = graph?.warnings.filter((warning) => !listsNames || !isAboutUnmatched(warning));
  const busy = look.pending || trial.pending || loading.value !== null;
  const picker = { source, seen, onChange: (next: FileSource) => (draft.value = next) };
  const setting = { ...picker, graph };
  const hasCaseTwins = graph?.warnings.some((warning) => warning.includes("mergeCase"));
  const hasNegatives = [...(graph?.warnings ?? []), trial.problem].some((said) =>
    said?.includes("negativeTies"),
  );
  const onlyNodes = layoutOf(source.options ?? {}) === "nodes";
  const isGuess = seen && !seen.settled && seen.readings.length > 1 && source !== asked && !onlyNodes;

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
              {seen?.format !== "snapshot" && <DirectionSetting {...setting} />}
              <ChanceSettings {...setting} />
              <NodeTable {...picker} />
              {(hasCaseTwins || source.options?.mergeCase) && (
                <Check
                  label={controls.mergeCase}
                  value={source.options?.mergeCase ?? false}
                  onChange={(merge) =>
                    picker.onChange(withOptions(source, { mergeCase: merge || undefined }))
                  }
                />
              )}
              {(hasNegatives || source.options?.negativeTies) && (
                <Check
                  label={controls.negativeTies}
                  value={source.options?.negativeTies === "drop"}
                  onChange={(drop) =>
                    picker.onChange(withOptions(source, { negativeTies: drop ? "drop" : undefined }))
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
            {trial.value && seen?.format !== "snapshot" && <UnmatchedNames {...picker} trial={trial.value} />}
            {graph && remarks && <Remarks readAs={graph.readAs} warnings={remarks} />}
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
              <button
                type="button"
                class="primary"
                disabled={busy || !graph}
                onClick={() => trial.value && accept(trial.value.source)}
              >
                Open the network
              </button>
            </div>
          </>
        )}
      </div>
    </Dialog>
  );
}
