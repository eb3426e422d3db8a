import { number } from "../../words.js";
import { chanceOf, type Lesson, outcome, sketch } from "../lesson.js";
import { comparePlans, exactly } from "../plans.js";

const rivals = [["Otto"], ["Gia"]];
const names = ["You", "Orange", "Green"];
const model = {
  model: "multi-cascade",
  rivals,
  activation: { order: [2, 0, 1], byNode: { Max: [1, 2, 0] } },
} as const;
const base = { rivals, names };
const tastes = { Max: "likes Orange best" };

export const hurts: Lesson = {
  id: "hurts",
  title: "When one more seed hurts",
  teaser: "With two rivals, beating one can free the other.",
  network: sketch(
    1,
    {
      Zoe: [0, 3],
      Otto: [0, 1.6],
      Gia: [0, 0],
      Ada: [0, -1.8],
      Ben: [2, 2.3],
      Kai: [2, 0],
      Dev: [2, -1.8],
      Max: [4, 1.1],
      Eli: [4, -1.8],
      Mia: [6, -0.2],
      Fay: [7.6, 1.8],
      Gus: [8.3, 0.6],
      Jo: [8.3, -0.8],
      Ivo: [7.6, -2],
    },
    {
      Zoe: "Ben",
      Otto: "Ben",
      Gia: "Kai",
      Ben: "Max",
      Kai: "Max",
      Max: "Mia",
      Ada: "Dev",
      Dev: "Eli",
      Eli: "Mia",
      Mia: "Fay Gus Jo Ivo",
    },
  ),
  explore: {
    model: model.model,
    preferences: { order: [...model.activation.order], byNode: [["Max", [...model.activation.byNode.Max]]] },
  },
  questions: [
    {
      setup:
        "Every try works. In a tie, people prefer *Green, then you, then Orange*. Only Max differs: he prefers Orange, then Green, then you.",
      ask: "You start from Ada. Who wins Mia and her followers?",
      choices: names,
      scene: { ...base, seeds: ["Ada"], highlight: ["Mia"], notes: tastes },
      async find(graph) {
        const request = { ...model, seeds: ["Ada"] };
        const evaluation = await exactly(graph, request);
        return {
          answer: names.findIndex((_, campaign) => chanceOf(evaluation, "Mia", campaign) === 1),
          text: `Max picks Orange, which shuts Green out. Mia then hears Orange and you, and picks you. You win *${number(evaluation.value)}* people.`,
          scene: { ...base, seeds: ["Ada"], play: request, notes: tastes },
        };
      },
    },
    {
      setup:
        "Zoe offers to be your *second seed*, for free. She would take Ben away from Orange. People still prefer Green, then you, then Orange.",
      ask: "With Ada and Zoe, how many people do you win?",
      choices: ["More than before", "The same", "Fewer"],
      scene: { ...base, seeds: ["Ada"], highlight: ["Zoe"], notes: tastes },
      async find(graph) {
        const plans = [["Ada"], ["Ada", "Zoe"]];
        const { values, shown } = await comparePlans(graph, model, plans);
        const scores = shown.scores.map((score, i) => ({
          ...score,
          scene: { ...base, seeds: plans[i], play: { ...model, seeds: plans[i] }, notes: tastes },
        }));
        return {
          answer: outcome(values[1], values[0]),
          text: `You do win Ben. But Orange never reaches Max, so he picks Green, and Mia prefers Green to you. You fall from *${number(values[0])}* to *${number(values[1])}*.`,
          measure: "People won",
          scores,
          scene: scores[1].scene,
        };
      },
    },
  ],
  moral: "Among several rivals, your weaker enemy may be holding back your stronger one.",
};
