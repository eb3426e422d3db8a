// Keeps each open document and its file in step.
import type { App, Context } from "./jupyter.js";

let lastWrite: Promise<unknown> = Promise.resolve();

/** Writes take turns, so that an old one never ends last. */
function inTurn<T>(write: () => Promise<T>): Promise<T> {
  const written = lastWrite.then(write, write);
  lastWrite = written;
  return written;
}

/**
 * When a save ends, JupyterLab marks the document as saved, even if it changed in the meantime. Autosave would
 * then skip those last changes, and a reload lose them.
 */
export function keepLateEdits(context: Context): void {
  const { model } = context;
  const save = context.save.bind(context);
  let changed = false;
  model.contentChanged.connect(() => {
    changed = true;
  });
  context.save = () =>
    inTurn(async () => {
      changed = false;
      await save();
      if (changed) model.dirty = true;
    });
}

/** An open document shows the file that replaces its own. Otherwise its next save would put the old one back. */
export function followReplacedFiles({ shell, serviceManager: { contents } }: App): void {
  async function reopen(path: string): Promise<void> {
    const contexts = new Set(Array.from(shell.widgets("main"), ({ context }) => context));
    const showing = [...contexts].filter((context) => context?.path === path);
    // A document that cannot show the new file says so itself.
    await Promise.allSettled(showing.map((context) => context?.revert()));
  }

  const save = contents.save.bind(contents);
  contents.save = (path, file) => {
    // Uploads and writeFile give a name. A document's own save has none, and has its turn already.
    if (!file?.name) return save(path, file);
    return inTurn(async () => {
      const saved = await save(path, file);
      const moreChunksFollow = (file.chunk ?? 0) > 0;
      if (!moreChunksFollow) await reopen(path);
      return saved;
    });
  };

  // Deleting the saved copy of a lesson uncovers the site's.
  const remove = contents.delete.bind(contents);
  contents.delete = (path) =>
    inTurn(async () => {
      await remove(path);
      const uncovered = await contents.get(path).catch(() => undefined);
      if (uncovered) await reopen(path);
    });
}
