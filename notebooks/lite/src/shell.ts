// Makes JupyterLab a part of the site: the ways in and out, the theme, and room on a phone.
import { isDark } from "../../pages/theme.js";
import type { App, Notices, Opener, ThemeManager, Widget } from "./jupyter.js";

const onPhone = () => matchMedia("(width < 44rem)").matches;

/** JupyterLab adds an entry to the history whenever it tidies its address, and does so again after Back. */
export function letBackLeave(): void {
  history.pushState = history.replaceState;
}

/** It stands in place of JupyterLite's logo. */
export function linkToSite({ shell }: App, holder: Widget, site: URL): void {
  const icon = Object.assign(new Image(18, 18), { src: new URL("icon.svg", site).href, alt: "" });
  const link = Object.assign(document.createElement("a"), { href: new URL("index.html", site).href });
  link.ariaLabel = "Crosscurrent";
  link.append(icon, onPhone() ? "" : "Crosscurrent");
  link.style.cssText = `display:flex;align-items:center;gap:6px;height:100%;padding:0 8px;
    font-size:var(--jp-ui-font-size1);font-weight:600;color:var(--jp-ui-font-color0)`;
  holder.id = "crosscurrent-home";
  holder.node.style.flex = "none";
  holder.node.append(link);
  shell.add(holder, "top", { rank: 0 });
}

/** The site's theme stands in for the system's, so one that is chosen in JupyterLab's settings still wins. */
export function followSiteTheme(prototype: ThemeManager, site: URL): void {
  prototype.isSystemColorSchemeDark = () => isDark(site);
}

/** A phone has no room for a document beside the file browser. */
export function makeRoomOnPhones({ shell, restored }: App, opener: Opener): void {
  const makeRoom = () => {
    if (onPhone() && shell.currentWidget?.context) shell.collapseLeft();
  };
  void restored.then(makeRoom);
  opener.opened.connect(() => onPhone() && shell.collapseLeft());
}

/** JupyterLab is hidden until a frame after it has restored its layout, and a tab in the background gets no frames. */
async function shown({ shell, restored }: App): Promise<void> {
  await restored;
  while (shell.isHidden) await new Promise(requestAnimationFrame);
}

/** Opens each `?path=` of the address. JupyterLite's own way opens a lesson twice if the last visit left it open. */
export async function openLinkedFiles(app: App, notices: Notices): Promise<void> {
  const address = new URL(location.href);
  const paths = address.searchParams.getAll("path");
  address.searchParams.delete("path");
  history.replaceState(history.state, "", address);
  for (const path of paths) {
    try {
      // The first keeps the Launcher away. The second brings it before the last visit's documents and gives it the
      // focus, without which it takes no commands.
      for (const stage of [app.started, shown(app)]) {
        await stage;
        await app.commands.execute("docmanager:open", { path });
      }
    } catch {
      notices.emit(`There is no ${path} on the site or in this browser.`, "error", { autoClose: false });
    }
  }
}
