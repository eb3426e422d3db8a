import { useEffect } from "preact/hooks";
import { notice } from "../state/notice.js";
import { dialog } from "../state/opening.js";
import { loading } from "../state/store.js";
import { Icon } from "./icon.js";

const dismiss = () => (notice.value = null);

export function Notices() {
  const shown = notice.value;
  const busy = loading.value;
  useEffect(() => {
    // A dialog hides the notice, so its time starts when the dialog closes.
    if (!shown || shown.problem || dialog.peek()) return;
    const timer = setTimeout(dismiss, shown.action ? 10_000 : 5000);
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div class="notices" aria-live="polite">
      {busy && (
        <div class="notice patient">
          <p>Reading {busy.what}…</p>
          <button type="button" onClick={busy.cancel}>
            Cancel
          </button>
        </div>
      )}
      {shown && !busy && (
        <div class={shown.problem ? "notice problem" : "notice"} role={shown.problem ? "alert" : "status"}>
          <p>{shown.text}</p>
          {shown.action && (
            <button type="button" onClick={shown.action.run}>
              {shown.action.label}
            </button>
          )}
          <button type="button" class="round" aria-label="Dismiss" onClick={dismiss}>
            <Icon name="close" />
          </button>
        </div>
      )}
    </div>
  );
}
