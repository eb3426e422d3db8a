// The student's predictions. All tabs share them, and no scenario that is opened replaces them.
import type { Scenario } from "../scenario/scenario.js";
import { emptying, type Reversible } from "../state/reversible.js";
import { sharedByTabs } from "../state/storage.js";
import { changePart, scenario } from "../state/store.js";
import type { Lesson } from "./lesson.js";

type Answers = Scenario["lessons"]["answers"];

export const answers = sharedByTabs<Answers>("answers 1", []);

const keyOf = (lesson: Lesson, step: number) => `${lesson.id}/${step}`;

/** Where both answer a question, `later` counts. */
const joined = (earlier: Answers, later: Answers): Answers => [...new Map([...earlier, ...later])];

export const predictionAt = (lesson: Lesson, step: number): number | undefined =>
  new Map(answers.value).get(keyOf(lesson, step));

export const isFinished = (lesson: Lesson): boolean =>
  lesson.questions.every((_, step) => predictionAt(lesson, step) !== undefined);

export function predict(lesson: Lesson, step: number, choice: number): void {
  answers.value = joined(answers.peek(), [[keyOf(lesson, step), choice]]);
}

export function forget(lesson: Lesson): void {
  answers.value = answers.peek().filter(([key]) => !key.startsWith(`${lesson.id}/`));
  changePart("lessons", { step: 0 });
}

export const clearAnswers = emptying(answers, () => [], joined);

/** The change that answers the questions that are still open as `brought` does. */
function adding(brought: Answers): Reversible {
  return () => {
    const own = new Map(answers.peek());
    const added = new Map(brought.filter(([key]) => !own.has(key)));
    if (added.size > 0) answers.value = [...own, ...added];
    return () => {
      answers.value = answers.peek().filter(([key, choice]) => added.get(key) !== choice);
      return adding(brought);
    };
  };
}

/** Moves the answers out of a scenario that has just been opened. The student's own stay as they are. */
export const adoptAnswers: Reversible = () => {
  const brought = scenario.peek().lessons.answers;
  if (brought.length > 0) changePart("lessons", { answers: [] });
  return adding(brought)();
};

/** A scenario as it is saved in a file, which also keeps the answers safe. */
export const withAnswers = (saved: Scenario): Scenario => ({
  ...saved,
  lessons: { ...saved.lessons, answers: answers.value },
});
