import { number, percent } from "../../words.js";
import { chanceOf, type Lesson, sketch } from "../lesson.js";
import { comparePlans } from "../plans.js";

const pairs = [
  ["Ada", "Ben"],
  ["Ada", "Cleo"],
];
const choices = ["Ada and Ben", "Ada and Cleo"];
const scene = { seeds: ["Ada"], highlight: ["Ben", "Cleo"] };
const threshold = 0.7;

export const exposure: Lesson = {
  id: "exposure",
  title: "Repeated exposure",
  teaser: "Some things must be heard again and again.",
  network: sketch(
    0.5,
    {
      Ada: [0, 0],
      Ben: [4.4, 0],
      Cleo: [7.4, 0],
      Dev: [2.2, 2.2],
      Eli: [2.2, 1.1],
      Fay: [2.2, 0],
      Gus: [2.2, -1.1],
      Hana: [2.2, -2.2],
      Ivo: [6.3, 1.6],
      Jo: [8.5, 1.6],
      Kai: [6.3, -1.6],
      Lea: [8.5, -1.6],
    },
    { Ada: "Dev Eli Fay Gus Hana", Ben: "Dev Eli Fay Gus Hana", Cleo: "Ivo Jo Kai Lea" },
  ),
  explore: { model: "independent-cascade", k: 2 },
  questions: [
    {
      setup:
        "Ada and Ben share five followers, and Cleo has four of her own. Each try works half the time. You send *one message*.",
      ask: "Which pair of seeds reaches more people?",
      choices,
      scene,
      async find(graph) {
        const { values, shown } = await comparePlans(graph, { model: "independent-cascade" }, pairs);
        return {
          ...shown,
          measure: "People reached on average",
          text: `For one message it pays to spread out: *${number(values[1], 2)}* against ${number(values[0], 2)}. Telling someone twice is a waste.`,
        };
      },
    },
    {
      setup: `Now you sell something costly, and send *many messages*. People buy only if at least *${percent(threshold)}* of them get through.`,
      explore: { model: "cumulative", threshold, picture: "chances" },
      ask: "Which pair wins more buyers?",
      choices,
      scene,
      async find(graph) {
        const { evaluations, shown } = await comparePlans(graph, { model: "cumulative", threshold }, pairs, {
          base: { threshold },
        });
        const [doubled, single] = evaluations.map((evaluation) => percent(chanceOf(evaluation, "Fay")));
        return {
          ...shown,
          measure: "Buyers, seeds included",
          text: `Through one seed, a follower hears ${single} of the messages, which is too few. Through two, she hears *${doubled}*. The overlap is now the whole point.`,
        };
      },
    },
  ],
  moral: "When people need repetition, concentrate your seeds instead of spreading them.",
};
