import type { ComponentChildren } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { Class } from "./class/class.js";
import { HandIn } from "./class/hand-in.js";
import { takeFiles, takeText } from "./class/teacher.js";
import { Draw } from "./draw/draw.js";
import { Experiment } from "./experiment/experiment.js";
import { Explore } from "./explore/explore.js";
import { Export } from "./export/export.js";
import { Game } from "./game/game.js";
import { Header, screenTitles } from "./header.js";
import { ImportFile } from "./import/import.js";
import { LearnChances } from "./learn/learn.js";
import { Lessons } from "./lessons/lessons.js";
import { AboutNetwork } from "./networks/about.js";
import { ChooseNetwork } from "./networks/choose.js";
import { Share } from "./share.js";
import { openFiles, openText } from "./state/files.js";
import { dialog } from "./state/opening.js";
import { current, scenario } from "./state/store.js";
import { Notices } from "./ui/notices.js";
import { messageOf } from "./words.js";

const screenViews = {
  explore: Explore,
  game: Game,
  lessons: Lessons,
  experiment: Experiment,
  draw: Draw,
  class: Class,
};
const dialogViews = {
  choose: ChooseNetwork,
  about: AboutNetwork,
  share: Share,
  import: ImportFile,
  learn: LearnChances,
  export: Export,
  "hand-in": HandIn,
};

/** The class screen takes codes, and every other a network. */
const takers = () =>
  scenario.peek().screen === "class" && !dialog.peek()
    ? { files: takeFiles, text: takeText }
    : { files: openFiles, text: openText };

/** Takes files dropped, or text pasted, anywhere on the page. Returns whether a file hovers. */
function useDropAndPaste(): boolean {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = <K extends keyof DocumentEventMap>(type: K, listener: (event: DocumentEventMap[K]) => void) =>
      document.addEventListener(type, listener, { signal: listening.signal });
    on("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(true);
    });
    on("dragleave", (event) => event.relatedTarget || setHovering(false));
    on("drop", (event) => {
      setHovering(false);
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      void takers().files(files);
    });
    on("paste", (event) => {
      if ((event.target as Element).closest?.("input, textarea")) return;
      const files = [...(event.clipboardData?.files ?? [])];
      const text = event.clipboardData?.getData("text/plain").trim();
      // A spreadsheet offers its cells as text and as a picture; the text is the network.
      if (text && files.every((file) => file.type.startsWith("image/"))) void takers().text(text);
      else void takers().files(files);
    });
    return () => listening.abort();
  }, []);
  return hovering;
}

/** A screen that fails says why, and leaves the masthead working, so that the work can still be saved. */
function Guard({ children }: { children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary();
  if (!error) return <>{children}</>;
  return (
    <main class="failure">
      <h1>This screen could not be drawn</h1>
      <p role="alert">{messageOf(error)} Your work is safe, and Share can save it or start over.</p>
      <button type="button" onClick={retry}>
        Try again
      </button>
    </main>
  );
}

export function App() {
  const { hubs, key } = current();
  const asked = scenario.value.screen;
  // There is nothing to do on a blank sheet but draw.
  const screen = hubs.length === 0 && (asked === "explore" || asked === "experiment") ? "draw" : asked;
  const Screen = screenViews[screen];
  const Dialog = dialog.value && dialogViews[dialog.value];
  const hovering = useDropAndPaste();
  useEffect(() => {
    document.title = `${screenTitles[screen]} · Crosscurrent`;
    scrollTo(0, 0);
  }, [screen]);
  return (
    <>
      <Header />
      <Guard key={screen === "draw" ? screen : `${screen} ${key}`}>
        <Screen />
      </Guard>
      {Dialog ? <Dialog /> : <Notices />}
      {hovering && (
        <div class="drop-veil">
          {screen === "class" ? "Drop a file with codes" : "Drop a network, a log or a saved scenario"}
        </div>
      )}
    </>
  );
}
