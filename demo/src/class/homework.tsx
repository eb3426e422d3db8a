// The homework that a class has handed in. The codes hold only choices, so everything is scored here.
import { toCSV } from "crosscurrent";
import type { Board } from "../game/boards.js";
import { scoreInWords, scoreOf, solverPicks } from "../game/rules.js";
import { lessons } from "../lessons/content/index.js";
import { findingOf } from "../lessons/findings.js";
import { runsFor } from "../networks/load.js";
import { DownloadButton } from "../ui/buttons.js";
import { useAnswer } from "../ui/hooks.js";
import { Scroller } from "../ui/scroller.js";
import { count, percent, percentAtLeast } from "../words.js";
import type { HomeworkCode } from "./code.js";
import type { Student } from "./collect.js";

const questions = lessons.flatMap((lesson, i) =>
  lesson.questions.map((question, step) => ({
    lesson,
    step,
    ...question,
    key: `${lesson.id}/${step}`,
    number: `${i + 1}.${step + 1}`,
  })),
);

/** What a plain list of seeds stands for. */
const oneTry: Pick<HomeworkCode, "answers" | "count" | "sawSolver"> = {
  answers: [],
  count: 1,
  sawSolver: false,
};

async function mark(board: Board, students: readonly Student[], signal: AbortSignal) {
  const { loaded } = board;
  const codes = students.map(({ code }) => (code?.kind === "homework" ? code : oneTry));
  const asked = [];
  for (const question of questions) {
    const given = codes.map(({ answers }) => new Map(answers).get(question.key));
    if (given.every((choice) => choice === undefined)) continue;
    const { answer } = await findingOf(question.lesson, question.step);
    const right = given.filter((choice) => choice === answer).length;
    asked.push({
      ...question,
      given,
      answer,
      right,
      answered: given.filter((choice) => choice !== undefined).length,
    });
  }
  const values = new Map<string, number>();
  const score = async (seeds: readonly string[]) =>
    (await scoreOf(loaded.graph, board, seeds, { runs: runsFor(loaded), signal })).value;
  for (const plan of students.flatMap(({ plans }) => plans)) {
    if (!values.has(JSON.stringify(plan))) values.set(JSON.stringify(plan), await score(plan));
  }
  const solver = values.size ? await score(await solverPicks(loaded.graph, board, { signal })) : undefined;
  const rows = [];
  for (const [i, { name, plans }] of students.entries()) {
    const scores = plans.map((plan) => values.get(JSON.stringify(plan)) as number);
    const best = scores.length ? Math.max(...scores) : undefined;
    const bestPlan = plans[scores.indexOf(best ?? -1)];
    rows.push({
      name,
      answered: asked.filter(({ given }) => given[i] !== undefined).length,
      right: asked.filter(({ given, answer }) => given[i] === answer).length,
      tries: codes[i].count,
      first: scores.at(0),
      best,
      solver,
      [board.outbreak ? "bestRemovals" : "bestSeeds"]: bestPlan?.join("; "),
      bestNames: bestPlan?.map(loaded.labelOf).join("; "),
      sawSolver: codes[i].sawSolver,
      answer: Object.fromEntries(asked.map(({ key, given, choices }) => [key, choices[given[i] ?? -1]])),
    });
  }
  return { rows, asked, solver };
}

export function Homework({ board, students }: { board: Board; students: readonly Student[] }) {
  const { value, pending, problem } = useAnswer((signal) => mark(board, students, signal), [board, students]);
  if (!value || pending)
    return (
      <p class="waiting" role="status" aria-busy={pending}>
        {problem ?? "Marking…"}
      </p>
    );
  const { rows, asked, solver } = value;
  const share = (score?: number) => (score === undefined || !solver ? "" : percentAtLeast(score / solver));
  const hardest = asked
    .toSorted((a, b) => a.right / a.answered - b.right / b.answered)
    .filter(({ right, answered }) => right < answered);
  return (
    <>
      <div class="row">
        <p class="headline grow" role="status">
          <b>{count(rows.length, "student")}</b> handed in.
          {solver !== undefined &&
            ` Tries are shares of the solver’s ${scoreInWords(solver, board.majority)} nodes${board.outbreak ? " saved" : ""}.`}
        </p>
        <DownloadButton
          label="Download the homework as CSV"
          name="crosscurrent-homework.csv"
          content={() => toCSV(rows)}
        />
      </div>
      <Scroller label="The marks">
        <table class="homework">
          <thead>
            <tr>
              <th>Student</th>
              <th class="figure">Right answers</th>
              <th class="figure">Tries</th>
              <th class="figure">First try</th>
              <th class="figure">Best try</th>
              <th class="figure optional">Then saw the solver’s</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, right, answered, tries, first, best, sawSolver }) => (
              <tr key={name}>
                <td>
                  <bdi>{name}</bdi>
                </td>
                <td class="figure">{answered ? `${right} of ${answered}` : ""}</td>
                <td class="figure">{tries || ""}</td>
                <td class="figure">{share(first)}</td>
                <td class="figure">{share(best)}</td>
                <td class="figure optional">{sawSolver ? "yes" : ""}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {hardest.length > 0 && (
          <table>
            <thead>
              <tr>
                <th>The hardest questions</th>
                <th class="figure">Right</th>
              </tr>
            </thead>
            <tbody>
              {hardest.slice(0, 5).map(({ key, lesson, number, ask, right, answered }) => (
                <tr key={key}>
                  <td>
                    <a href={`#lessons/${lesson.id}`}>{number}</a> {ask}
                  </td>
                  <td class="figure">
                    {percent(right / answered)} of {answered}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </Scroller>
    </>
  );
}
