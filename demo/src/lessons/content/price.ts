import type { Network } from "crosscurrent/view";
import { listed, number } from "../../words.js";
import { type Lesson, sketch } from "../lesson.js";
import { comparePlans } from "../plans.js";

const cost = { Ada: 10, Ben: 3, Cleo: 3, Dev: 4 };
const model = { model: "independent-cascade", cost } as const;
const notes = Object.fromEntries(Object.entries(cost).map(([node, price]) => [node, `$${price}`]));
const measure = "People reached on average";

const spending = (budget: number) => ({ cost: { from: "attribute", name: "price" }, budget }) as const;

/** In Explore every node has a price, and those who are not for hire have one out of reach. */
const priced = (network: Network): Network => ({
  ...network,
  nodes: network.nodes.map((node) => ({
    ...node,
    attributes: { price: (cost as Record<string, number>)[node.id] ?? 99 },
  })),
});

export const price: Lesson = {
  id: "price",
  title: "Fame has its price",
  teaser: "The best seed is a poor buy, until the bargains run out.",
  network: priced(
    sketch(
      0.8,
      {
        Ada: [1.4, 0],
        Eli: [-0.8, 0],
        Fay: [-0.2, 1.6],
        Gus: [1.4, 2.3],
        Hana: [3, 1.6],
        Ivo: [3, -1.6],
        Jo: [1.4, -2.3],
        Kai: [-0.2, -1.6],
        Ben: [5.6, 2],
        Lea: [8, 2.5],
        Max: [8, 1.5],
        Cleo: [5.6, 0],
        Mia: [8, 0.5],
        Noa: [8, -0.5],
        Dev: [5.6, -2],
        Omar: [8, -1.5],
        Pia: [8, -2.5],
      },
      { Ada: "Eli Fay Gus Hana Ivo Jo Kai", Ben: "Lea Max", Cleo: "Mia Noa", Dev: "Omar Pia" },
    ),
  ),
  explore: { model: model.model, question: spending(10) },
  questions: [
    {
      setup:
        "Ada is famous, and charges $10. Ben, Cleo and Dev charge $10 between them. Each try works 80% of the time.",
      ask: "You have $10. Whom do you hire?",
      choices: ["Ada, with seven followers", "The other three, with two each"],
      scene: { highlight: Object.keys(cost), notes },
      async find(graph) {
        const plans = [["Ada"], ["Ben", "Cleo", "Dev"]];
        const { values, shown } = await comparePlans(graph, model, plans, { base: { notes } });
        const plan = await graph.solve({ ...model, budget: 10, candidates: Object.keys(cost) });
        return {
          ...shown,
          measure,
          text: `Ada reaches *${number(values[0] / 10, 2)}* people for each dollar, and the other three *${number(values[1] / 10, 2)}*. The solver also hires *${listed(plan.seeds.toSorted())}*.`,
        };
      },
    },
    {
      setup:
        "Now you have $13. You could buy the most reach per dollar first, and go on while the money lasts.",
      explore: { question: spending(13) },
      ask: "Which plan reaches more people?",
      choices: ["The three bargains", "Ada and one bargain"],
      scene: { highlight: Object.keys(cost), notes },
      async find(graph) {
        const plans = [
          ["Ben", "Cleo", "Dev"],
          ["Ada", "Ben"],
        ];
        const { values, shown } = await comparePlans(graph, model, plans, { base: { notes } });
        return {
          ...shown,
          measure,
          text: `The bargains leave $3 that buy nothing. Ada and Ben spend it all, and reach *${number(values[1], 2)}* against ${number(values[0], 2)}. So the solver tries both ways: by reach per dollar, and by reach alone.`,
        };
      },
    },
  ],
  moral:
    "Judge a seed by what it adds for its price, and then check what the money left over could have bought.",
};
