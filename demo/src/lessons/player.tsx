import { distributionChart } from "crosscurrent/view";
import { useEffect, useRef, useState } from "preact/hooks";
import { openMade } from "../state/opening.js";
import { changePart } from "../state/store.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { Prose } from "../ui/prose.js";
import { Scores } from "../ui/scores.js";
import { Chart } from "../ui/views.js";
import { lessons } from "./content/index.js";
import { inExplore } from "./explore.js";
import { findingOf, graphOf } from "./findings.js";
import { useLectureKeys } from "./keys.js";
import type { Finding, Lesson, Question, Scene } from "./lesson.js";
import { forget, predict, predictionAt } from "./progress.js";
import { ScenePicture } from "./scene.js";
import { scrollOn } from "./scroll.js";

function Explanation(props: {
  question: Question;
  prediction?: number;
  finding: Finding;
  scene: Scene;
  onScene(scene: Scene): void;
}) {
  const { question, prediction, finding, scene, onScene } = props;
  const { answer, outcomes, measure, scores = [] } = finding;
  const right = prediction === answer;
  return (
    <>
      <p class={right ? "ruling right" : "ruling"}>
        <Icon name={right ? "check" : "next"} />
        <span>
          <b>{question.choices[answer]}</b>
          {prediction !== undefined && (
            <small>
              {right
                ? "Just as you predicted."
                : `You predicted: ${question.choices[prediction] ?? "nothing"}.`}
            </small>
          )}
        </span>
      </p>
      <p>
        <Prose text={finding.text} />
      </p>
      {outcomes && (
        <Chart
          draw={(size) => distributionChart(outcomes, { ...size, xLabel: measure })}
          inputs={[outcomes]}
        />
      )}
      {scores.length > 0 && (
        <div class="stack">
          <h3 class="eyebrow">{measure}</h3>
          <Scores
            scores={scores}
            selected={scores.findIndex((score) => score.scene === scene)}
            onSelect={scores[0].scene && ((i) => onScene(scores[i].scene as Scene))}
          />
        </div>
      )}
    </>
  );
}

export function Player({ lesson, step }: { lesson: Lesson; step: number }) {
  const { questions } = lesson;
  const question = questions[step];
  const prediction = predictionAt(lesson, step);
  // A lecturer may show an answer without predicting it. That is not kept, and earns nothing.
  const [passed, pass] = useState<number[]>([]);
  const predicted = prediction !== undefined || passed.includes(step);
  const working = useAnswer(
    async () => ({ graph: await graphOf(lesson), finding: await findingOf(lesson, step) }),
    [question],
  );
  const finding = predicted && !working.pending ? working.value?.finding : undefined;
  const [chosen, choose] = useState<Scene>();
  const scene =
    finding?.scores?.find((score) => chosen && score.scene === chosen)?.scene ??
    finding?.scene ??
    question.scene;

  // The button that was pressed is gone, so the keyboard moves on to what replaced it.
  const asking = useRef<HTMLHeadingElement>(null);
  useEffect(() => asking.current?.focus({ preventScroll: true }), [step, predicted]);
  const answer = useRef<HTMLDivElement>(null);
  // Where the page scrolls, as on a phone, an answer brings its picture and its words into view together.
  useEffect(() => {
    if (predicted) document.querySelector(".picture")?.scrollIntoView();
    else scrollTo(0, 0);
    answer.current?.parentElement?.scrollTo(0, 0);
  }, [step, predicted]);

  const position = lessons.indexOf(lesson);
  const following = lessons[position + 1];
  const isLast = step === questions.length - 1;
  const onward = following ? `#lessons/${following.id}` : "#game";
  useLectureKeys({
    choose: (choice) => predicted || choice >= question.choices.length || predict(lesson, step, choice),
    forward() {
      if (!predicted) return pass([...passed, step]);
      if (scrollOn(answer.current as HTMLElement)) return;
      if (isLast) location.hash = onward;
      else changePart("lessons", { step: step + 1 });
    },
    back() {
      const earlier = lessons[position - 1];
      if (passed.includes(step)) pass(passed.filter((other) => other !== step));
      else if (step > 0) changePart("lessons", { step: step - 1 });
      else
        changePart("lessons", { open: earlier?.id ?? "", step: earlier ? earlier.questions.length - 1 : 0 });
    },
  });
  return (
    // What the pointer presses does not keep the keyboard, which goes on stepping through the lesson.
    <main
      class="split lesson"
      onPointerUp={() => setTimeout(() => asking.current?.focus({ preventScroll: true }))}
    >
      <div class="stage">
        <div class="lesson-title">
          <p class="eyebrow">
            <a href="#lessons">Lessons</a> / {position + 1} of {lessons.length}
          </p>
          <h1>{lesson.title}</h1>
        </div>
        <p class="setup">
          <Prose text={question.setup} />
        </p>
        <ScenePicture network={lesson.network} graph={working.value?.graph} scene={scene} />
      </div>
      <div class="panel">
        <div class="scrolls">
          <div class="stack">
            <p class="eyebrow">
              Question {step + 1} of {questions.length}
            </p>
            <h2 ref={asking} tabIndex={-1}>
              {question.ask}
            </h2>
          </div>
          {!predicted && (
            <div class="choices">
              {question.choices.map((choice, i) => (
                <button key={choice} type="button" onClick={() => predict(lesson, step, i)}>
                  <span aria-hidden="true">{"ABCD"[i]}</span>
                  {choice}
                </button>
              ))}
            </div>
          )}
          <div class="finding" ref={answer} role="status" aria-busy={predicted && working.pending}>
            {predicted && working.problem}
            {predicted && finding && (
              <Explanation {...{ question, prediction, finding, scene }} onScene={choose} />
            )}
            {finding && isLast && <p class="moral">{lesson.moral}</p>}
          </div>
          <p class="lesson-foot small muted">
            <span class="optional">
              {predicted ? "→ goes on, ← goes back." : "A letter predicts, → skips."}
            </span>
            {question.explore !== false && (
              <button
                type="button"
                class="text"
                onClick={() =>
                  openMade(
                    "The lesson’s network has replaced the one in Explore.",
                    inExplore(lesson, step, scene),
                  )
                }
              >
                Open this in Explore
              </button>
            )}
          </p>
        </div>
        <div class="action">
          {step > 0 && (
            <button
              type="button"
              class="large quiet narrow"
              aria-label="Previous question"
              onClick={() => changePart("lessons", { step: step - 1 })}
            >
              <Icon name="back" />
            </button>
          )}
          {predicted && (
            <button
              type="button"
              class="large quiet narrow"
              aria-label="Start this lesson again"
              onClick={() => {
                pass([]);
                forget(lesson);
              }}
            >
              <Icon name="repeat" />
            </button>
          )}
          {predicted && isLast ? (
            <a class="button large primary" href={onward}>
              {following ? "Next lesson" : "Now beat the solver"} <Icon name="next" />
            </a>
          ) : (
            <button
              type="button"
              class="large primary"
              disabled={!predicted}
              onClick={() => changePart("lessons", { step: step + 1 })}
            >
              {predicted ? "Next question" : "Predict to go on"} {predicted && <Icon name="next" />}
            </button>
          )}
        </div>
      </div>
    </main>
  );
}
