// Each lesson's graph and answers, worked out once.
import type { Graph } from "crosscurrent";
import { engine } from "../networks/load.js";
import { type Finding, type Lesson, type Question, sourceOf } from "./lesson.js";

const graphs = new Map<Lesson, Promise<Graph>>();
const findings = new Map<Question, Promise<Finding>>();

export function graphOf(lesson: Lesson): Promise<Graph> {
  const graph = graphs.get(lesson) ?? engine().then((running) => running.loadGraph(sourceOf(lesson)));
  graphs.set(lesson, graph);
  return graph;
}

export function findingOf(lesson: Lesson, step: number): Promise<Finding> {
  const question = lesson.questions[step];
  const finding = findings.get(question) ?? graphOf(lesson).then(question.find);
  findings.set(question, finding);
  return finding;
}
