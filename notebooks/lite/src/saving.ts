import type { Context } from "./jupyter.js";

/**
 * When a save ends, JupyterLab marks the document as saved, even if it changed in the meantime. Autosave would
 * then skip those last changes, and a reload lose them. Saves take turns, so that an old one never ends last.
 */
export function keepLateEdits(context: Context): void {
  const { model } = context;
  const save = context.save.bind(context);
  let changed = false;
  let latest = Promise.resolve();
  model.contentChanged.connect(() => {
    changed = true;
  });
  async function saveNow(): Promise<void> {
    changed = false;
    await save();
    if (changed) model.dirty = true;
  }
  context.save = () => {
    latest = latest.then(saveNow, saveNow);
    return latest;
  };
}
