import type { Graph, ReverseSample } from "crosscurrent";
import type { Scenario } from "../../scenario/scenario.js";
import { listed, number, percent } from "../../words.js";
import { chanceOf, indexOfLargest, type Lesson, sketch } from "../lesson.js";
import { exactly } from "../plans.js";

const model = { model: "independent-cascade" } as const;
const count = 10_000;

/** Blue means a reverse set here, so the first seed is marked in another way. */
const taken = { faded: ["Ada"], notes: { Ada: "first seed" } };

/** Explore draws no reverse sets. It shows what they measure: how far Ada's rumour gets. */
const fromAda: Partial<Scenario> = { seeds: ["Ada"], picture: "chances" };

const draw = (graph: Graph, root?: string) => graph.sample({ ...model, count, ...(root && { root }) });
const holding = (samples: readonly ReverseSample[], node: string) =>
  samples.filter(({ nodes }) => nodes.includes(node)).length;

function race(samples: readonly ReverseSample[], runners: string[]) {
  const counts = runners.map((node) => holding(samples, node));
  return {
    answer: indexOfLargest(counts),
    measure: `Points from ${number(samples.length)} sets`,
    scores: runners.map((label, i) => ({ label, value: counts[i], shown: number(counts[i]) })),
  };
}

export const sampling: Lesson = {
  id: "sampling",
  title: "How reverse sampling finds seeds",
  teaser: "The solver’s trick: ask who could have told you.",
  network: sketch(
    0.8,
    {
      Ada: [3.4, 3.8],
      Ben: [1.65, 2],
      Cleo: [5.1, 2],
      Hana: [7.8, 2],
      Dev: [0, 0],
      Eli: [1.1, 0],
      Fay: [2.2, 0],
      Gus: [3.3, 0],
      Ivo: [4.5, 0],
      Jo: [6.1, 0],
      Kai: [7.5, 0],
      Lea: [8.7, 0],
    },
    { Ada: "Ben Cleo", Ben: "Dev Eli Fay Gus", Cleo: "Ivo Jo", Hana: "Jo Kai Lea" },
  ),
  explore: model,
  questions: [
    {
      setup:
        "Start at Jo and walk the arrows *backwards*. Each arrow works 80% of the time. Everyone you meet could have told Jo. Call them a *reverse set*.",
      ask: "Which happens more often?",
      choices: ["A rumour from Ada reaches Jo", "They are equally likely", "Ada is in Jo’s reverse set"],
      explore: fromAda,
      scene: { highlight: ["Jo"] },
      async find(graph) {
        const samples = await draw(graph, "Jo");
        const backwards = holding(samples, "Ada") / count;
        const forwards = chanceOf(await exactly(graph, { ...model, seeds: ["Ada"] }), "Jo");
        const noise = 4 * Math.sqrt((forwards * (1 - forwards)) / count);
        return {
          answer: Math.abs(backwards - forwards) <= noise ? 1 : backwards < forwards ? 0 : 2,
          text: `Ada is in *${percent(backwards)}* of ${number(count)} sets, and her rumour reaches Jo in *${percent(forwards)}* of runs. Both need the same two arrows to work, so any gap is only luck.`,
          scene: { tally: { samples } },
        };
      },
    },
    {
      setup: "Now start each walk from a *random person*, and give a point to everyone in the set.",
      ask: "Who collects the most points?",
      choices: ["Ada, with two arrows", "Ben, with four", "Hana, with three"],
      scene: { highlight: ["Ada", "Ben", "Hana"] },
      async find(graph) {
        const samples = await draw(graph);
        const share = holding(samples, "Ada") / count;
        const { value } = await exactly(graph, { ...model, seeds: ["Ada"] });
        return {
          ...race(samples, ["Ada", "Ben", "Hana"]),
          text: `Ada is in ${percent(share)} of the sets. That share of ${graph.nodeCount} people is *${number(share * graph.nodeCount)}*, and her true reach is *${number(value)}*. One pile of sets measures everyone at once.`,
          scene: { tally: { samples }, explore: fromAda },
        };
      },
    },
    {
      setup:
        "Ada is the first seed. *Throw away* every set that holds her, since those are won already, and count again.",
      explore: { ...fromAda, k: 2 },
      ask: "Who leads now?",
      choices: ["Ben", "Cleo", "Hana"],
      scene: { ...taken, highlight: ["Ben", "Cleo", "Hana"] },
      async find(graph) {
        const samples = await draw(graph);
        const left = samples.filter(({ nodes }) => !nodes.includes("Ada"));
        const plan = await graph.solve({ ...model, k: 2 });
        return {
          ...race(left, ["Ben", "Cleo", "Hana"]),
          text: `Most of Ben’s sets went out with Ada, while Hana’s mostly stayed. This is how the solver works, and it picks *${listed(plan.seeds)}*.`,
          scene: { ...taken, tally: { samples: left } },
        };
      },
    },
  ],
  moral: "Good seeds are the people who turn up in many reverse sets.",
};
