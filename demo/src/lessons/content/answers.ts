import type { Evaluation } from "crosscurrent";
import { number, percent } from "../../words.js";
import { type Lesson, outcome, sketch } from "../lesson.js";
import { comparePlans, exactly } from "../plans.js";

const stars = ["Ada", "Ben", "Cleo"];
const game = { model: "competitive", objective: "margin" } as const;

const tally = ({ campaigns: [ours, theirs] }: Evaluation) => [
  { label: "You", value: ours, shown: number(ours) },
  { label: "The rival", value: theirs, shown: number(theirs), campaign: 1 },
];

export const answers: Lesson = {
  id: "answers",
  title: "A rival that answers",
  teaser: "The best plan loses, once the rival has seen it.",
  network: sketch(
    1,
    {
      Ada: [0, 3],
      Gus: [2, 2.6],
      Hana: [1.2, 1.2],
      Eli: [3.1, 0.8],
      Ben: [3.4, -1.9],
      Ivo: [1.9, -3],
      Jo: [1.1, -1.3],
      Fay: [-0.9, -2.8],
      Cleo: [-3.4, -1.9],
      Kai: [-3.8, 0.1],
      Lea: [-1.9, -0.2],
      Dev: [-2.2, 2],
    },
    {
      Ada: "Gus Hana Dev",
      Dev: "Kai Lea",
      Ben: "Ivo Jo Eli",
      Eli: "Gus Hana",
      Cleo: "Kai Lea Fay",
      Fay: "Ivo Jo",
    },
  ),
  explore: { model: "competitive", k: 1 },
  questions: [
    {
      setup:
        "Ada, Ben and Cleo each have two fans, and a friend who knows another star’s fans. Every try works. The rival has hired Ben, and cannot change.",
      ask: "Whom do you hire, to win by the most?",
      choices: ["Ada", "Cleo"],
      scene: { rivals: [["Ben"]], highlight: ["Ada", "Cleo"] },
      async find(graph) {
        const base = { rivals: [["Ben"]] };
        const { values, shown } = await comparePlans(
          graph,
          { ...game, rival: ["Ben"] },
          [["Ada"], ["Cleo"]],
          { base },
        );
        return {
          ...shown,
          measure: "Your people less the rival’s",
          text: `Ada gets to her own fans before Ben’s friend does, and to Cleo’s as well. She wins by *${number(values[0])}*, and Cleo loses by ${number(-values[1])}.`,
        };
      },
    },
    {
      setup: "So you hire Ada. But now the rival sees that, and may choose again.",
      ask: "Who wins?",
      choices: ["Still you", "It is a draw", "The rival"],
      scene: { seeds: ["Ada"] },
      async find(graph) {
        const { reply } = await graph.evaluate({ ...game, seeds: ["Ada"], rivalK: 1, exact: true });
        const evaluation = await exactly(graph, { ...game, seeds: ["Ada"], rival: reply });
        return {
          answer: outcome(evaluation.value, 0),
          text: `The rival hires *${reply[0]}*, and wins by *${number(-evaluation.value)}*. Ada beats Ben, Ben beats Cleo, and Cleo beats Ada. Whoever moves first loses.`,
          measure: "People won",
          scores: tally(evaluation),
          scene: { seeds: ["Ada"], rivals: [reply], chances: evaluation.chances },
        };
      },
    },
    {
      setup:
        "Now you both choose in secret, at once. The rival knows how you decide, but not how your dice fall.",
      // Explore has fixed seeds, and no lotteries.
      explore: false,
      ask: "How do you keep it from winning on average?",
      choices: ["Always hire Ada", "Toss a coin for Ada or Ben", "Roll a die for all three"],
      scene: { highlight: stars },
      async find(graph) {
        const lots = [stars.slice(0, 1), stars.slice(0, 2), stars];
        const leads = await Promise.all(
          lots.map(async (lot) => {
            const rival = { scenarios: lot.map((star) => ({ seeds: [star], probability: 1 / lot.length })) };
            const replies = stars.map((star) =>
              graph.evaluate({ ...game, rival, seeds: [star], exact: true }),
            );
            return Math.max(...(await Promise.all(replies)).map(({ value }) => value));
          }),
        );
        const notes = (lot: string[]) =>
          Object.fromEntries(lot.map((star) => [star, percent(1 / lot.length)]));
        const scenes = lots.map((lot) => ({ seeds: lot, notes: notes(lot) }));
        const answer = leads.indexOf(Math.min(...leads));
        return {
          answer,
          text: `Against a coin the rival’s best choice still leads by *${number(leads[1])}*. Against a die no choice leads by more than *${number(leads[2])}*. When both roll, neither can do better: that is an *equilibrium*.`,
          measure: "The rival’s lead, with its best choice",
          scores: ["Always Ada", "A coin", "A die"].map((label, i) => ({
            label,
            value: leads[i],
            shown: number(leads[i]),
            campaign: 1,
            scene: scenes[i],
          })),
          scene: scenes[answer],
        };
      },
    },
  ],
  moral:
    "A plan that is best against one rival tells the next where to strike. Sometimes only chance is safe.",
};
