import { writeScenario } from "./scenario/file.js";
import { longestLink, writeLink } from "./scenario/link.js";
import { startOver } from "./state/opening.js";
import { scenario } from "./state/store.js";
import { CopyButton, FileButton } from "./ui/controls.js";
import { Dialog } from "./ui/dialog.js";
import { download } from "./ui/download.js";
import { useAnswer } from "./ui/hooks.js";
import { Icon } from "./ui/icon.js";
import { number } from "./words.js";

export function Share() {
  const shared = scenario.value;
  const link = useAnswer(() => writeLink(shared, location.href.split("#")[0]), [shared]).value;
  const save = () => download("crosscurrent-scenario.json", `${writeScenario(shared)}\n`, "application/json");
  return (
    <Dialog title="Share this scenario">
      {link === null ? (
        <p>
          This scenario is too large for a link, which may have {number(longestLink)} characters. Save it as a
          file instead. Dropping that file on this page restores everything.
        </p>
      ) : (
        <>
          <p>
            The link holds everything: the network, the seeds, the settings, the game and the lesson. Nothing
            is uploaded.
          </p>
          <div class="row">
            <input
              class="grow"
              aria-label="Link"
              readOnly
              value={link ?? ""}
              onFocus={(event) => event.currentTarget.select()}
            />
            <CopyButton class="primary" text={link ?? ""} label="Copy link" />
          </div>
        </>
      )}
      <div class="row wrap divided">
        <button type="button" class={link === null ? "primary" : ""} onClick={save}>
          <Icon name="download" />
          Save as a file
        </button>
        <FileButton label="Open a saved file" />
        <button type="button" class="quiet push" onClick={startOver}>
          Start over
        </button>
      </div>
    </Dialog>
  );
}
