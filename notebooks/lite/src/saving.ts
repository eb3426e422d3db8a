import type { Context } from "./jupyter.js";

/**
 * When a save ends, JupyterLab marks the document as saved, even if it changed in the meantime. Autosave would
 * then skip those last changes, and a reload lose them.
 */
export function keepLateEdits({ model, saveState }: Context): void {
  let [saving, changed] = [false, false];
  saveState.connect((_, state) => {
    [saving, changed] = [state === "started", false];
  });
  model.contentChanged.connect(() => {
    changed = saving;
  });
  model.stateChanged.connect(() => {
    if (changed && !model.dirty) model.dirty = true;
  });
}
