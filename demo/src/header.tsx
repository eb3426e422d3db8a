import { effect, signal } from "@preact/signals";
import { isSingleFile } from "./offline/single-file.js";
import type { Screen } from "./scenario/scenario.js";
import { dialog } from "./state/opening.js";
import { keep, recall } from "./state/storage.js";
import { scenario } from "./state/store.js";
import { Icon } from "./ui/icon.js";

export const screenTitles: Record<Screen, string> = {
  explore: "Explore",
  game: "Beat the solver",
  lessons: "Lessons",
  experiment: "Experiment",
  draw: "Draw",
  class: "Class",
};

/** The others are reached from these. */
const tabs = ["explore", "game", "lessons", "experiment"] as const;

const icon = document.querySelector<HTMLLinkElement>("link[rel=icon]")?.href;

// The theme belongs to the room, not to the scenario. It follows the system until it is switched.
const system = matchMedia("(prefers-color-scheme: dark)");
const dark = signal((recall("dark") as boolean | null) ?? system.matches);
system.addEventListener("change", () => {
  dark.value = system.matches;
  keep("dark", null);
});
effect(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
});

function switchTheme(): void {
  dark.value = !dark.value;
  keep("dark", dark.value === system.matches ? null : dark.value);
}

export function Header() {
  const shown = scenario.value.screen;
  return (
    <header class="masthead">
      <p class="wordmark">
        <img src={icon} alt="" />
        Crosscurrent
      </p>
      <nav aria-label="Screens">
        {tabs.map((screen) => (
          <a
            key={screen}
            href={`#${screen}`}
            aria-current={screen === (shown === "draw" ? "explore" : shown) ? "page" : undefined}
          >
            {screenTitles[screen]}
          </a>
        ))}
      </nav>
      <div class="tools">
        {!isSingleFile() && (
          <a class="button quiet" href="notebooks/index.html">
            <Icon name="book" />
            Notebooks
          </a>
        )}
        <button type="button" class="quiet" onClick={() => (dialog.value = "share")}>
          <Icon name="link" />
          Share
        </button>
        <button
          type="button"
          class="quiet round"
          aria-label={dark.value ? "Switch to the light theme" : "Switch to the dark theme"}
          onClick={switchTheme}
        >
          <Icon name={dark.value ? "sun" : "moon"} />
        </button>
      </div>
    </header>
  );
}
