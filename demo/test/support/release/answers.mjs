/** A homework code holds each answer as the number of a choice. This gives the right number for every question. */
export async function rightChoices({ lessons, sourceOf }, engine) {
  const all = {};
  for (const lesson of lessons) {
    const graph = await engine.loadGraph(sourceOf(lesson));
    for (const [step, question] of lesson.questions.entries()) {
      const { answer } = await question.find(graph);
      all[`${lesson.id}/${step}`] = { choices: question.choices.length, right: answer };
    }
  }
  return all;
}
