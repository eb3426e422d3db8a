// Runs at the top of each page in notebooks/, one folder below the classroom page.
import { isDark } from "./theme.js";

const apply = (dark: boolean) => {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
};

apply(isDark(new URL("..", location.href)));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", ({ matches }) => apply(matches));
