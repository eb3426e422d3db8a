/** Whether the classroom page at `site` is dark: by the reader's choice there, or else by the system's. */
export function isDark(site: URL): boolean {
  const key = `crosscurrent:${site.pathname}:dark`;
  let chosen: boolean | null = null;
  try {
    chosen = JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? "null");
  } catch {
    // A browser that refuses storage has kept no choice.
  }
  return chosen ?? matchMedia("(prefers-color-scheme: dark)").matches;
}
