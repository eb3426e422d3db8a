import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./app.js";
import { adoptAnswers } from "./lessons/progress.js";
import { engine } from "./networks/load.js";
import { keepOffline, watchForRelease } from "./offline/cache.js";
import { isSingleFile } from "./offline/single-file.js";
import { opening } from "./scenario/scenario.js";
import { followAddress } from "./state/address.js";
import { complain, notice } from "./state/notice.js";
import { keepScenario, recallScenario } from "./state/storage.js";
import { openScenario, scenario } from "./state/store.js";
import { guardDoubleClicks } from "./ui/double-click.js";
import { messageOf } from "./words.js";

async function restore(): Promise<void> {
  try {
    const kept = await recallScenario();
    if (kept && (await openScenario(kept))) return;
  } catch (error) {
    complain("Your earlier work could not be restored.", error);
  }
  await openScenario(opening);
}

function keepChanges(): void {
  let warned = false;
  effect(() => {
    if (keepScenario(scenario.value) || warned) return;
    warned = true;
    const text = "This browser will not store your work, so a reload would lose it. Use Share to save it.";
    notice.value = { text, problem: true };
  });
}

async function start(): Promise<void> {
  if (!isSingleFile()) watchForRelease(() => document.querySelector(".splash") !== null);
  await engine();
  await restore();
  // Earlier releases kept the lesson answers in the scenario.
  adoptAnswers();
  await followAddress();
  keepChanges();
  guardDoubleClicks();
  const page = document.getElementById("page") as HTMLElement;
  page.replaceChildren();
  render(<App />, page);
  if (!isSingleFile()) void keepOffline();
}

start().catch((error) => {
  document.getElementById("status")?.replaceChildren(`The engine could not start: ${messageOf(error)}`);
});
