// What every page in dist/site/notebooks/ has at its top.

/** Takes the theme that was chosen on the classroom page, one folder up, or else the system's. */
const followTheme = `{
  const key = "crosscurrent:" + new URL("..", location).pathname + ":dark";
  let dark;
  try {
    dark = JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key));
  } catch {}
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (dark) => (document.documentElement.dataset.theme = dark ? "dark" : "light");
  apply(dark ?? system.matches);
  system.addEventListener("change", () => apply(system.matches));
}`;

/** `tool` is the page's own link or switch. */
export const masthead = (tool = "") => `<script>${followTheme}</script>
<header class="masthead">
  <a class="wordmark" href="../index.html"><img src="../icon.svg" alt="">Crosscurrent</a>
  <a href="index.html">Notebooks</a>
  <span class="tool">${tool}</span>
</header>`;
