// Shows an output's live element while its kernel lasts, and its stored HTML after that.
import type { Renderer, RenderMime, Widget } from "./jupyter.js";

export const liveType = "application/vnd.crosscurrent.live+json";

interface Entry {
  owner: object;
  make(): Element;
  /** Each renderer that shows it, with its way back to the stored form. */
  shown: Map<Widget, () => void>;
}

const entries = new Map<string, Entry>();

/** Gives what stands for a live element in an output. */
export function offer(owner: object, make: () => Element): { id: string } {
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  entries.set(id, { owner, make, shown: new Map() });
  return { id };
}

export function withdraw(owner: object): void {
  for (const [id, entry] of entries) {
    if (entry.owner !== owner) continue;
    entries.delete(id);
    for (const freeze of entry.shown.values()) freeze();
  }
}

/** Keys pressed in a figure are its own: as JupyterLab's shortcuts, "dd" would delete the cell. */
function keepKeys(event: KeyboardEvent): void {
  const forJupyter = event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter");
  if (!forJupyter && event.key !== "Escape") event.stopPropagation();
}

export function addRenderer(registry: RenderMime, Base: new () => Widget): void {
  const createRenderer = (): Renderer => {
    const widget = new Base();
    const { node } = widget;
    node.classList.add("jp-RenderedHTMLCommon");
    node.style.setProperty("--crosscurrent-surface", "var(--jp-layout-color0)");
    node.addEventListener("keydown", keepKeys);
    const renderModel: Renderer["renderModel"] = async (model) => {
      const freeze = async () => {
        const stored = registry.createRenderer("text/html");
        await stored.renderModel(model);
        node.replaceChildren(stored.node);
      };
      const id = (model.data[liveType] as { id: string } | null)?.id ?? "";
      const entry = entries.get(id);
      if (!entry) return freeze();
      if (entry.shown.has(widget)) return;
      entry.shown.set(widget, freeze);
      node.replaceChildren(entry.make());
      widget.disposed.connect(() => {
        entry.shown.delete(widget);
        // An entry holds on to its graph. A cell that is only being moved comes back at once.
        setTimeout(() => entry.shown.size || entries.delete(id), 1000);
      });
    };
    return Object.assign(widget, { renderModel });
  };
  registry.addFactory({ safe: true, mimeTypes: [liveType], createRenderer }, 0);
}
