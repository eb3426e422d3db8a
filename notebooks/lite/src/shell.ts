// Makes JupyterLab a part of the site: the way back, the theme, and room on a phone.
import { isDark } from "../../pages/theme.js";
import type { App, ThemeManager, Widget } from "./jupyter.js";

/** JupyterLab adds an entry to the history whenever it tidies its address, and does so again after Back. */
export function letBackLeave(): void {
  history.pushState = history.replaceState;
}

/** It stands in place of JupyterLite's logo. */
export function linkToSite({ shell }: App, holder: Widget, site: URL): void {
  const icon = Object.assign(new Image(18, 18), { src: new URL("icon.svg", site).href, alt: "" });
  const link = Object.assign(document.createElement("a"), { href: new URL("index.html", site).href });
  link.append(icon, "Crosscurrent");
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

/** A phone has no room for a document beside the file browser, which JupyterLite opens with each linked lesson. */
export function makeRoomOnPhones({ shell, commands, restored }: App): void {
  const makeRoom = () => {
    if (matchMedia("(width < 44rem)").matches && shell.currentWidget?.context) shell.collapseLeft();
  };
  void restored.then(makeRoom);
  commands.commandExecuted.connect((_, { id, result }) => {
    if (id === "docmanager:open" || id === "docmanager:show-in-file-browser")
      void result.then(makeRoom, () => {});
  });
}
