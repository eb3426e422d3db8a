import type { Scenario } from "../../scenario/scenario.js";
import { number, percent } from "../../words.js";
import { chanceOf, type Lesson, outcome, type Question, sketch } from "../lesson.js";
import { exactly } from "../plans.js";

const seeds = ["Ada"];
const rival = ["Rex", "Roz"];

function underRule(rule: Scenario["rule"], setup: string, explain: (chance: string) => string): Question {
  return {
    setup,
    explore: { rule },
    ask: "Who wins more people on average?",
    choices: ["You", "It is a draw", "The rival"],
    scene: { seeds, rivals: [rival], highlight: ["Mia"] },
    async find(graph) {
      const evaluation = await exactly(graph, { model: "competitive", rule, rival, seeds });
      const [ours, theirs] = evaluation.campaigns;
      return {
        answer: outcome(ours, theirs),
        text: explain(percent(chanceOf(evaluation, "Mia"))),
        measure: "People won on average",
        scores: [
          { label: "You", value: ours, shown: number(ours) },
          { label: "The rival", value: theirs, shown: number(theirs), campaign: 1 },
        ],
        scene: { seeds, rivals: [rival], chances: evaluation.chances },
      };
    },
  };
}

export const ties: Lesson = {
  id: "ties",
  title: "How the tie rule changes the winner",
  teaser: "Same network, same seeds, three rules.",
  network: sketch(
    1,
    {
      Ada: [0, 1.6],
      Ben: [2, 2.6],
      Cleo: [2, 1.6],
      Dev: [2, 0.6],
      Rex: [0, -0.9],
      Roz: [0, -2.3],
      Eli: [2, -1.6],
      Mia: [4.6, 0.2],
      Fay: [6.4, 2.4],
      Gus: [7.2, 1.4],
      Hana: [7.5, 0.2],
      Ivo: [7.2, -1],
      Jo: [6.4, -2],
    },
    {
      Ada: "Ben Cleo Dev",
      Ben: "Mia",
      Cleo: "Mia",
      Dev: "Mia",
      Rex: "Eli",
      Roz: "Eli",
      Eli: "Mia",
      Mia: "Fay Gus Hana Ivo Jo",
    },
  ),
  explore: { model: "competitive" },
  questions: [
    underRule(
      "campaign-oblivious",
      "You start from Ada, the rival from Rex and Roz, and every try works. Both sides reach Mia in the same round. First rule: *ties go to you*.",
      (chance) =>
        `You win Mia in *${chance}* of runs, and her five followers with her. This is the campaign-oblivious rule.`,
    ),
    underRule(
      "distance",
      "Second rule: a node looks back at the *nearest seeds* that reach it, and sides with one of them at random.",
      (chance) =>
        `Three seeds are two steps from Mia, and only one is yours. You win her in *${chance}* of runs, and the lead changes hands. This is the distance rule.`,
    ),
    underRule(
      "wave",
      "Third rule: a node listens to the *messengers* at its door, and sides with one of them at random.",
      (chance) =>
        `Three of Mia’s four messengers are yours, so you win her in *${chance}* of runs. This is the wave rule.`,
    ),
  ],
  moral: "A rule that looks like a detail can decide who wins.",
};
