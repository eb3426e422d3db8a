// A reader's saved copy of a lesson hides the site's. This tells them when the site's has changed.
import type { App, Context, Notebook, Notices } from "./jupyter.js";

/** The build lists the lessons, each with a hash of its cells that is also in its metadata. */
declare const lessonRevisions: Record<string, string>;

export async function offerCorrection(
  { commands, serviceManager }: App,
  context: Context,
  notices: Notices,
): Promise<void> {
  await context.ready;
  const { path } = context;
  if (!Object.hasOwn(lessonRevisions, path)) return;
  const { metadata } = context.model.toJSON() as Notebook;
  if (metadata?.crosscurrent?.revision === lessonRevisions[path]) return;

  async function openTheSites(): Promise<void> {
    if (!context.isDisposed) await context.save();
    const copy = await serviceManager.contents.copy(path, "");
    await serviceManager.contents.delete(path);
    await commands.execute("docmanager:open", { path });
    notices.emit(`Yours is now ${copy.name}.`, "success", { autoClose: false });
  }

  notices.emit(`This is your saved copy of ${path}. The site has another version.`, "info", {
    autoClose: false,
    actions: [{ label: "Open it, and keep mine", callback: openTheSites }],
  });
}
