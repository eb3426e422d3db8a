import type { Graph } from "crosscurrent";
import { discountStep } from "../../models.js";
import { fixed, listed, percent } from "../../words.js";
import { chanceOf, indexOfLargest, type Lesson, sketch } from "../lesson.js";
import { exactly } from "../plans.js";

const model = { model: "lattice", strategies: "personalized", step: discountStep } as const;
const measure = "People reached on average";

const network = sketch(
  0.8,
  {
    Ada: [2, 0],
    Dev: [2, 2],
    Eli: [0.1, 0.6],
    Fay: [0.8, -1.6],
    Gus: [3.2, -1.6],
    Hana: [3.9, 0.6],
    Ben: [7, 0],
    Ivo: [7, 2],
    Jo: [5.6, -1.4],
    Kai: [8.4, -1.4],
  },
  { Ada: "Dev Eli Fay Gus Hana", Ben: "Ivo Jo Kai" },
);

const offers = {
  "A free sample for Ada": { Ada: 1 },
  "Half price for Ada and Ben": { Ada: 0.5, Ben: 0.5 },
  "10% off for all ten": Object.fromEntries(network.nodes.map(({ id }) => [id, 0.1])),
};

async function score(graph: Graph, label: string, allocation: Record<string, number>) {
  const evaluation = await exactly(graph, { ...model, allocation });
  const { value, chances } = evaluation;
  const notes = Object.entries(allocation).map(([node, off]) => [
    node,
    off === 1 ? "free" : `${percent(off)} off`,
  ]);
  return {
    label,
    value,
    shown: fixed(value, 2),
    evaluation,
    scene: { chances, offer: allocation, notes: Object.fromEntries(notes) },
  };
}

export const discounts: Lesson = {
  id: "discounts",
  title: "Discounts against free samples",
  teaser: "One gift, or several bargains?",
  network,
  explore: { model: model.model, k: 1 },
  questions: [
    {
      setup:
        "You can afford *one free sample*, or discounts that add up to the same. A discount *x* makes someone a seed with chance *2x − x²*, and each try works 80% of the time.",
      ask: "Which offer reaches the most people?",
      choices: Object.keys(offers),
      scene: { highlight: ["Ada", "Ben"] },
      async find(graph) {
        const scores = await Promise.all(
          Object.entries(offers).map(([label, offer]) => score(graph, label, offer)),
        );
        const answer = indexOfLargest(scores.map(({ value }) => value));
        return {
          answer,
          measure,
          scores,
          text: `Half the price already buys a *${percent(chanceOf(scores[1].evaluation, "Ada"))}* chance, so two halves beat one whole. Spread thinner, the money goes to people with no followers.`,
          scene: scores[answer].scene,
        };
      },
    },
    {
      setup:
        "The solver may split the same budget any way it likes, in steps of 10%. Ada has five followers and Ben three.",
      ask: "How does it split the budget?",
      choices: ["Evenly", "A little more for Ada", "Nearly all for Ada"],
      scene: { highlight: ["Ada", "Ben"] },
      async find(graph) {
        const { allocation } = await graph.solve({ ...model, budget: 1, samples: 100_000 });
        const split = listed(Object.entries(allocation).map(([node, off]) => `${node} ${percent(off)}`));
        const plans = [
          ["Evenly", { Ada: 0.5, Ben: 0.5 }],
          ["The solver’s split", allocation],
          ["All for Ada", { Ada: 1 }],
        ] as const;
        const scores = await Promise.all(plans.map(([label, offer]) => score(graph, label, offer)));
        return {
          answer: allocation.Ada < 0.55 ? 0 : allocation.Ada < 0.75 ? 1 : 2,
          measure,
          scores,
          text: `It gives *${split}*. Each further step buys less than the one before, so Ada gets more only until a step is worth as much on Ben.`,
          scene: scores[1].scene,
        };
      },
    },
  ],
  moral: "When the first part of a discount does most of the work, share it among a few good seeds.",
};
