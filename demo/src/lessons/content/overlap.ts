import type { Graph } from "crosscurrent";
import { number, percent } from "../../words.js";
import { chanceOf, type Lesson, outcome, sketch } from "../lesson.js";
import { comparePlans } from "../plans.js";

const rival = ["Rex"];
const rivals = [rival];
const measure = "Earnings on average";
const dollars = (value: number) => `$${number(value, 2)}`;

const earnings = (graph: Graph, disturbedBenefit: number, plans: string[][]) =>
  comparePlans(graph, { model: "benefit", rival, benefit: 10, disturbedBenefit }, plans, {
    base: { rivals, overlap: true },
    write: dollars,
  });

export const overlap: Lesson = {
  id: "overlap",
  title: "Overlap that costs money",
  teaser: "A customer who has heard the rival drives a harder bargain.",
  network: sketch(
    0.8,
    {
      Ada: [2, 2],
      Rex: [3, -2],
      Ben: [7.5, 2],
      Dev: [-0.4, 0],
      Eli: [0.7, 0],
      Fay: [1.8, 0],
      Gus: [2.9, 0],
      Hana: [4, 0],
      Ivo: [5.1, 0],
      Jo: [6.4, 0],
      Kai: [7.5, 0],
      Lea: [8.6, 0],
    },
    { Ada: "Dev Eli Fay Gus Hana Ivo", Rex: "Eli Fay Gus Hana Ivo", Ben: "Jo Kai Lea" },
  ),
  explore: { model: "benefit", benefit: 10, disturbedBenefit: 0 },
  questions: [
    {
      setup:
        "Here people can hear *both* campaigns, and each try works 80% of the time. Anyone who hears you pays *$10*, unless they also hear Rex. Then they haggle, and you make *nothing*.",
      ask: "Which seed earns more?",
      choices: ["Ada, with six followers", "Ben, with three"],
      scene: { rivals, highlight: ["Ada", "Ben"] },
      async find(graph) {
        const { evaluations, shown } = await earnings(graph, 0, [["Ada"], ["Ben"]]);
        const [ada, ben] = evaluations;
        return {
          ...shown,
          measure,
          text: `Ada reaches more people, ${number(ada.campaigns[0])} against ${number(ben.campaigns[0])}. But five of her followers hear Rex in *${percent(chanceOf(ada, "Gus", 1))}* of runs, and then they pay nothing. Ben’s followers never hear Rex.`,
        };
      },
    },
    {
      setup:
        "It gets worse. Those who hear both now buy, compare and send it back, which *costs you $10*. You have Ben, and Ada offers to join for free.",
      explore: { disturbedBenefit: -10 },
      ask: "What does Ada do to your earnings?",
      choices: ["She raises them", "Nothing", "She lowers them"],
      scene: { rivals, seeds: ["Ben"], highlight: ["Ada"] },
      async find(graph) {
        const { values, shown } = await earnings(graph, -10, [["Ben"], ["Ben", "Ada"]]);
        return {
          ...shown,
          answer: outcome(values[1], values[0]),
          measure,
          text: `She costs you *${dollars(values[0] - values[1])}*. The returns from the five shared followers outweigh what she and Dev pay.`,
          scene: shown.scores[1].scene,
        };
      },
    },
  ],
  moral: "Reach is not profit. Sometimes the best plan stays out of the rival’s way.",
};
