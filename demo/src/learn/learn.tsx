// The dialog that learns the link chances from a log. Nothing changes until they are taken.
import type { LearnOptions } from "crosscurrent";
import { useState } from "preact/hooks";
import { Preview } from "../import/preview.js";
import { inspect } from "../networks/load.js";
import type { NamedFile } from "../scenario/scenario.js";
import { openAsNetwork, readFiles } from "../state/files.js";
import { current, loading } from "../state/store.js";
import { FileButton } from "../ui/buttons.js";
import { Dialog } from "../ui/dialog.js";
import { useAnswer } from "../ui/hooks.js";
import { count } from "../words.js";
import { adopt, log, lookOverLog } from "./actions.js";
import { Fit } from "./fit.js";
import { LogSettings } from "./settings.js";
import { learnFrom } from "./trial.js";
import { inLogWords } from "./words.js";

const privacy = "The log stays on this computer. Only the chances are kept, saved and shared.";

async function chooseLog(files: File[]): Promise<void> {
  const [file] = await readFiles(files);
  if (file) lookOverLog(file);
}

function Invitation() {
  const [first, second = first] = current().hubs;
  return (
    <Dialog title="Learn the chances from a log">
      <p>
        A log says who acted on which item, and when. Where one person often acts after a neighbour, their
        link gets a high chance. Drop one here, as CSV, JSON or a workbook, with rows like these:
      </p>
      <pre>{`node,item,time\n${first},story 1,2026-03-02 09:15\n${second},story 1,2026-03-02 11:40`}</pre>
      <p class="small muted">{privacy}</p>
      <div class="row end">
        <FileButton label="Choose a log" onFiles={chooseLog} />
      </div>
    </Dialog>
  );
}

function Trial({ file }: { file: NamedFile }) {
  const loaded = current();
  const [options, setOptions] = useState<LearnOptions>({});
  const { sheet, member } = options;
  const look = useAnswer((signal) => inspect(file, { sheet, member, signal }), [sheet, member]);
  const trial = useAnswer((signal) => learnFrom(file, loaded, { ...options, signal }), [loaded, options]);
  const [seen, learnt] = [look.value, trial.value];
  const busy = look.pending || trial.pending || loading.value !== null;
  const advisesDelay = learnt?.warnings.some((warning) => warning.includes("window"));
  const showsSettings = trial.problem !== undefined || advisesDelay || Object.keys(options).length > 0;
  return (
    <div class="import" aria-busy={busy}>
      {learnt && <Fit {...learnt} />}
      {trial.pending && !learnt && <p class="fit">Learning…</p>}
      {trial.problem && (
        <p class="fault" role="alert">
          {inLogWords(trial.problem)} Nothing has changed.
        </p>
      )}
      <details open={showsSettings}>
        <summary>How the log is read</summary>
        <div class="import">
          {seen && seen.columns.length > 0 && <Preview seen={seen} />}
          <LogSettings
            seen={seen}
            options={options}
            asksDates={trial.problem?.includes("dateOrder") ?? false}
            onChange={setOptions}
          />
          <button type="button" class="text end" onClick={() => openAsNetwork(file)}>
            It is no log: open it as a network
          </button>
        </div>
      </details>
      <p class="small muted">
        {learnt && `${count(learnt.evidence.actions, "action")} on ${count(learnt.evidence.items, "item")}. `}
        {privacy}
      </p>
      <div class="row wrap outcome">
        <FileButton label="Another log" onFiles={chooseLog} />
        <button
          type="button"
          class={learnt?.evidence.beatsConstant ? "primary push" : "push"}
          disabled={busy || !learnt}
          onClick={() => learnt && adopt(learnt.source)}
        >
          {trial.pending ? "Learning…" : "Use these chances"}
        </button>
      </div>
    </div>
  );
}

export function LearnChances() {
  const file = log.value;
  if (!file) return <Invitation />;
  return (
    <Dialog title={`Learn the chances from ${file.name}`} wide>
      <Trial key={file} file={file} />
    </Dialog>
  );
}
