// The student's predictions, which the scenario keeps.
import { changePart, scenario } from "../state/store.js";
import type { Lesson } from "./lesson.js";

const keyOf = (lesson: Lesson, step: number) => `${lesson.id}/${step}`;

export const predictionAt = (lesson: Lesson, step: number): number | undefined =>
  new Map(scenario.value.lessons.answers).get(keyOf(lesson, step));

export const isFinished = (lesson: Lesson): boolean =>
  lesson.questions.every((_, step) => predictionAt(lesson, step) !== undefined);

export function predict(lesson: Lesson, step: number, choice: number): void {
  const answers = new Map(scenario.peek().lessons.answers).set(keyOf(lesson, step), choice);
  changePart("lessons", { answers: [...answers] });
}

export function forget(lesson: Lesson): void {
  const answers = scenario.peek().lessons.answers.filter(([key]) => !key.startsWith(`${lesson.id}/`));
  changePart("lessons", { answers, step: 0 });
}
