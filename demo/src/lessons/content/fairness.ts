import type { Graph, Shares } from "crosscurrent";
import type { Network } from "crosscurrent/view";
import { listed, number, percent } from "../../words.js";
import { indexOfLargest, type Lesson, sketch } from "../lesson.js";
import { comparePlans, exactly } from "../plans.js";

const model = { model: "independent-cascade" } as const;
const category = "home";
const base = { category };
const villagers = ["Cleo", "Mia", "Noa"];
const hubs = ["Ada", "Ben", "Cleo"];
const [plain, fair] = [
  ["Ada", "Ben"],
  ["Ada", "Cleo"],
];
const plans = [plain, fair, ["Ben", "Cleo"]];
const measure = "People reached on average";

const withHomes = (network: Network): Network => ({
  ...network,
  nodes: network.nodes.map((node) => ({
    ...node,
    categories: { [category]: villagers.includes(node.id) ? "village" : "town" },
  })),
});

async function sharesOf(graph: Graph, seeds: string[]) {
  const { value: least, details } = await exactly(graph, { ...model, seeds, fairTo: category });
  const [town, village] = ((details as Shares).byCategory ?? []).map(({ share }) => share);
  return { least, town, village };
}

export const fairness: Lesson = {
  id: "fairness",
  title: "Who the best plan leaves out",
  teaser: "The most people are reached by skipping a village. What does it cost to include it?",
  network: withHomes(
    sketch(
      0.8,
      {
        Ada: [0, 1.5],
        Dev: [-2, 0.9],
        Eli: [-1.6, 2.5],
        Fay: [0, 3.2],
        Gus: [1.6, 2.5],
        Hana: [2, 0.9],
        Ben: [0, -0.9],
        Ivo: [-2, -1.1],
        Jo: [-0.9, -2.5],
        Kai: [0.9, -2.5],
        Lea: [2, -1.1],
        Cleo: [5, 0.3],
        Mia: [6.7, 1.2],
        Noa: [6.7, -0.6],
      },
      { Ada: "Dev Eli Fay Gus Hana", Ben: "Ivo Jo Kai Lea", Cleo: "Mia Noa" },
    ),
  ),
  explore: { model: model.model, question: { fairTo: category, colour: category } },
  questions: [
    {
      setup:
        "A clinic has news for a town of eleven and a village of three. It can tell two people, and each try works 80% of the time.",
      explore: { question: { colour: category } },
      ask: "Which two reach the most people?",
      choices: plans.map((seeds) => listed(seeds)),
      scene: { ...base, highlight: hubs },
      async find(graph) {
        const { values, shown } = await comparePlans(graph, model, plans, { base });
        const { town, village } = await sharesOf(graph, plain);
        return {
          ...shown,
          measure,
          text: `Ada and Ben reach *${number(values[0])}* people: ${percent(town)} of the town, and *${percent(village)}* of the village. A total does not say who is missing from it.`,
        };
      },
    },
    {
      setup: "Now judge a plan by the place that it serves worst: the share of its people who hear the news.",
      ask: "Which two do most for the worst-off place?",
      choices: plans.map((seeds) => listed(seeds)),
      scene: { ...base, highlight: hubs },
      async find(graph) {
        const { shown } = await comparePlans(graph, model, plans, { base });
        const shares = await Promise.all(plans.map((seeds) => sharesOf(graph, seeds)));
        const scores = shown.scores.map((score, i) => ({
          ...score,
          value: shares[i].least,
          shown: percent(shares[i].least),
        }));
        const answer = indexOfLargest(scores.map(({ value }) => value));
        const { town, village } = shares[answer];
        const plan = await graph.solve({ ...model, k: 2, fairTo: category });
        return {
          answer,
          scores,
          scene: scores[answer].scene,
          measure: "Share reached in the worst-off place",
          text: `Cleo reaches *${percent(village)}* of the village. The town is now worst off, so it needs its bigger hub, who reaches *${percent(town)}*. The solver also picks *${listed(plan.seeds.toSorted())}*.`,
        };
      },
    },
    {
      setup:
        "To include the village, the clinic moves half of its effort there: it tells Cleo in place of Ben.",
      ask: "How much of its reach does it give up?",
      choices: ["Nothing", "About a sixth", "About half"],
      scene: { ...base, seeds: fair },
      async find(graph) {
        const { values, shown } = await comparePlans(graph, model, [plain, fair], { base });
        const price = 1 - values[1] / values[0];
        return {
          answer: indexOfLargest([0, 1 / 6, 1 / 2].map((guess) => -Math.abs(guess - price))),
          scores: shown.scores,
          scene: shown.scores[1].scene,
          measure,
          text: `The reach falls from ${number(values[0])} to *${number(values[1])}*, since Cleo makes up for much of Ben. That *${percent(price)}* is the price of fairness.`,
        };
      },
    },
  ],
  moral:
    "The best total can leave a group with nothing. Work out what including it costs, and then decide whether to pay.",
};
