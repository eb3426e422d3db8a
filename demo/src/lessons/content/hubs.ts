import { listed, number, percent } from "../../words.js";
import { chanceOf, type Lesson, sketch } from "../lesson.js";
import { comparePlans } from "../plans.js";

const model = { model: "independent-cascade" } as const;
const measure = "People reached on average";

export const hubs: Lesson = {
  id: "hubs",
  title: "Why the biggest hubs are not the best set",
  teaser: "Two stars with the same fans are hardly better than one.",
  network: sketch(
    0.8,
    {
      Ada: [2, 2],
      Ben: [3, -2],
      Cleo: [7.6, 0],
      Dev: [-0.4, 0],
      Eli: [0.7, 0],
      Fay: [1.8, 0],
      Gus: [2.9, 0],
      Hana: [4, 0],
      Ivo: [5.1, 0],
      Jo: [6.6, 1.7],
      Kai: [8.6, 1.7],
      Lea: [6.6, -1.7],
      Max: [8.6, -1.7],
    },
    { Ada: "Dev Eli Fay Gus Hana Ivo", Ben: "Eli Fay Gus Hana Ivo", Cleo: "Jo Kai Lea Max" },
  ),
  explore: model,
  questions: [
    {
      setup: "Ada has six followers, Ben five and Cleo four. Each try works 80% of the time.",
      ask: "You can afford one seed. Who reaches the most people?",
      choices: ["Ada", "Ben", "Cleo"],
      scene: { highlight: ["Ada", "Ben", "Cleo"] },
      async find(graph) {
        const { values, shown } = await comparePlans(graph, model, [["Ada"], ["Ben"], ["Cleo"]]);
        return {
          ...shown,
          measure,
          text: `No trick so far. Ada reaches *${number(values[0], 2)}* people, herself included. Ben comes second and Cleo last.`,
        };
      },
    },
    {
      setup: "You have Ada. Now you can afford a second seed.",
      explore: { k: 2 },
      ask: "Who should join her?",
      choices: ["Ben, with five followers", "Cleo, with four"],
      scene: { seeds: ["Ada"], highlight: ["Ben", "Cleo"] },
      async find(graph) {
        const { evaluations, shown } = await comparePlans(graph, model, [
          ["Ada", "Ben"],
          ["Ada", "Cleo"],
        ]);
        const plan = await graph.solve({ ...model, k: 2 });
        const [withBen, without] = evaluations.map((evaluation) => percent(chanceOf(evaluation, "Gus")));
        return {
          ...shown,
          measure,
          text: `Ben’s followers already follow Ada, so he only lifts their chance from ${without} to ${withBen}. Cleo brings new people. The solver also picks *${listed(plan.seeds)}*.`,
        };
      },
    },
  ],
  moral: "A seed is worth what it adds to the others, not what it reaches alone.",
};
