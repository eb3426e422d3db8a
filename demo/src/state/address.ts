// Keeps the address bar and the scenario in step, so that Back works and a lesson has a plain address.
import { effect } from "@preact/signals";
import { isLink, isPuzzleLink } from "../scenario/link.js";
import { type Scenario, type Screen, screens } from "../scenario/scenario.js";
import { notice } from "./notice.js";
import { openLink, openPuzzleLink } from "./opening.js";
import { change, scenario } from "./store.js";

const addressOf = ({ screen, lessons }: Scenario) =>
  screen === "lessons" && lessons.open ? `#lessons/${encodeURIComponent(lessons.open)}` : `#${screen}`;

const showAddress = (address: string) => history.replaceState(null, "", address);

async function follow(fragment: string): Promise<void> {
  const [screen, open = ""] = fragment.slice(1).split("/") as [Screen, string?];
  const { lessons } = scenario.peek();
  if (isLink(fragment)) await openLink(fragment);
  else if (isPuzzleLink(fragment)) await openPuzzleLink(fragment);
  else if (screen === "lessons" && open !== lessons.open)
    change({ screen, lessons: { ...lessons, open, step: 0 } });
  else if (screens.includes(screen) && screen !== scenario.peek().screen) change({ screen });
  showAddress(addressOf(scenario.peek()));
}

export async function followAddress(): Promise<void> {
  await follow(location.hash);
  addEventListener("hashchange", () => {
    notice.value = null;
    void follow(location.hash);
  });
  effect(() => {
    const address = addressOf(scenario.value);
    if (address !== location.hash) showAddress(address);
  });
}
