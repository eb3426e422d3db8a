import { networkView } from "crosscurrent/view";
import { useLayoutEffect, useRef } from "preact/hooks";
import { HandInButton } from "../class/hand-in.js";
import { NotYou } from "../class/not-you.js";
import { lastHomework } from "../class/tries.js";
import { offerUndo } from "../state/notice.js";
import { scenario } from "../state/store.js";
import { Icon } from "../ui/icon.js";
import { Notebooks } from "../ui/notebooks.js";
import { lessons } from "./content/index.js";
import { useLectureKeys } from "./keys.js";
import type { Lesson } from "./lesson.js";
import { Player } from "./player.js";
import { answers, clearAnswers, isFinished } from "./progress.js";

function Thumbnail({ network, questions }: Lesson) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { seeds, rivals, highlight } = questions[0].scene;
    const view = networkView(network, {
      seeds: seeds ?? highlight,
      rivals,
      labels: false,
      legend: false,
      height: "fill",
    });
    box.current?.replaceChildren(view);
    return () => view.dispose();
  }, [network]);
  return <div class="thumbnail" ref={box} inert />;
}

function Contents() {
  const start = () => (location.hash = `lessons/${lessons[0].id}`);
  useLectureKeys({ forward: start, back() {} }, ["ArrowRight", "PageDown"]);
  const hasWork = answers.value.length > 0 || lastHomework.value.mark !== 0;
  return (
    <main class="contents">
      <div class="row wrap">
        <div class="stack grow">
          <h1>Guess first, then see</h1>
          <p class="muted">
            {lessons.length} short lessons. Each asks for your prediction before the engine works out the
            answer.
          </p>
          {hasWork && <NotYou />}
        </div>
        {hasWork && <HandInButton />}
        {answers.value.length > 0 && (
          <button
            type="button"
            class="quiet"
            onClick={() => offerUndo("The answers are cleared.", clearAnswers())}
          >
            <Icon name="repeat" /> Clear the answers
          </button>
        )}
      </div>
      <ol>
        {lessons.map((lesson, i) => (
          <li key={lesson.id}>
            <a class="card" href={`#lessons/${lesson.id}`}>
              <Thumbnail {...lesson} />
              <span class="eyebrow">
                Lesson {i + 1}
                {isFinished(lesson) && (
                  <span class="done">
                    <Icon name="check" /> Done
                  </span>
                )}
              </span>
              <h2>{lesson.title}</h2>
              <span>{lesson.teaser}</span>
            </a>
          </li>
        ))}
      </ol>
      <p class="notebooks">
        Teaching? <a href="#class">Run a class round, or set homework</a>.
      </p>
      <Notebooks />
    </main>
  );
}

export function Lessons() {
  const { open, step } = scenario.value.lessons;
  const lesson = lessons.find(({ id }) => id === open);
  if (!lesson) return <Contents />;
  return <Player key={lesson.id} lesson={lesson} step={Math.min(step, lesson.questions.length - 1)} />;
}
