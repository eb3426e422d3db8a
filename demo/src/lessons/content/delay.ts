import type { Graph } from "crosscurrent";
import { count, listed, number } from "../../words.js";
import { indexOfLargest, type Lesson, type Scene, sketch } from "../lesson.js";
import { exactly } from "../plans.js";

const source = "Rex";
const model = { model: "containment", rival: [source] } as const;
const base = { rivals: [[source]], names: ["You", "Rumour"] };
const measure = "People kept from the rumour";
const lateChoices = ["Ben", "Dev", "Jo"];

/** What some removals save if they take effect in round `delay`, as a score whose scene plays the one run. */
async function removing(graph: Graph, removed: string[], delay: number) {
  const request = { ...model, removed, delay };
  const { value } = await exactly(graph, request);
  const scene: Scene = { ...base, removed, play: request, explore: { question: { delay } } };
  return { label: `${listed(removed)} in round ${delay}`, value, shown: number(value), removed, scene };
}

async function bestRemovals(graph: Graph, k: number, delay: number) {
  const { removed } = await graph.solve({ ...model, k, delay, algorithm: "exhaustive" });
  return removing(graph, removed.map(String).sort(), delay);
}

/** The fewest removals in round `delay` that save `wanted` people. There must be some that do. */
async function fewestRemovals(graph: Graph, wanted: number, delay: number) {
  for (let k = 1; ; k++) {
    const best = await bestRemovals(graph, k, delay);
    if (best.value >= wanted) return { ...best, label: `${count(k, "removal")} in round ${delay}` };
  }
}

export const delay: Lesson = {
  id: "delay",
  title: "What each round of delay costs",
  teaser: "A rumour does not wait while you make up your mind.",
  network: sketch(
    1,
    {
      Rex: [9.4, 7.5],
      Ada: [5.25, 6],
      Ben: [2.25, 4],
      Cleo: [8.25, 4],
      Dev: [0.75, 2],
      Eli: [3.75, 2],
      Fay: [6.75, 2],
      Gus: [9.75, 2],
      Kai: [0, 0],
      Lea: [1.5, 0],
      Max: [3, 0],
      Mia: [4.5, 0],
      Noa: [6, 0],
      Oz: [7.5, 0],
      Pia: [9, 0],
      Raj: [10.5, 0],
      Hana: [13.5, 6],
      Ivo: [13.5, 4],
      Jo: [13.5, 2],
      Sam: [12, 0],
      Tia: [13.5, 0],
      Zoe: [15, 0],
    },
    {
      Rex: "Ada Hana",
      Ada: "Ben Cleo",
      Ben: "Dev Eli",
      Cleo: "Fay Gus",
      Dev: "Kai Lea",
      Eli: "Max Mia",
      Fay: "Noa Oz",
      Gus: "Pia Raj",
      Hana: "Ivo",
      Ivo: "Jo",
      Jo: "Sam Tia Zoe",
    },
  ),
  explore: { model: model.model },
  questions: [
    {
      setup:
        "Rex starts a rumour, which moves one arrow in each round. Every try works. You may *remove one person*, who then neither hears it nor passes it on. In round 1, removing Ada saves 15 people.",
      explore: { question: { delay: 2 } },
      ask: "You hesitate, and remove Ada only in round 2. How many does that save?",
      choices: ["All but Ada herself", "About half", "Nobody"],
      scene: { ...base, highlight: ["Ada"] },
      async find(graph) {
        const inTime = await removing(graph, ["Ada"], 1);
        const late = await removing(graph, ["Ada"], 2);
        const shares = [1, 0.5, 0];
        return {
          answer: indexOfLargest(shares.map((share) => -Math.abs(share - late.value / inTime.value))),
          text: `Ada heard it in round 1, and has already passed it on. The plan that saved *${inTime.shown}* now saves *${late.shown}*.`,
          measure,
          scores: [inTime, late],
          scene: late.scene,
        };
      },
    },
    {
      setup: "This time you know that you will be late. Your one removal takes effect in *round 3*.",
      explore: { question: { delay: 3 } },
      ask: "Whom do you remove?",
      choices: lateChoices,
      scene: { ...base, highlight: lateChoices },
      async find(graph) {
        const scores = await Promise.all(lateChoices.map((node) => removing(graph, [node], 3)));
        const [, dev, jo] = scores;
        const answer = indexOfLargest(scores.map(({ value }) => value));
        return {
          answer,
          text: `The rumour is past Ben. The large branch has split in four by then, so Dev saves only *${dev.shown}*. The small branch still runs through Jo, who saves *${jo.shown}*.`,
          measure,
          scores,
          scene: scores[answer].scene,
        };
      },
    },
    {
      setup: "Suppose that you always pick the best person for the round in which you act.",
      ask: "Which round of waiting costs the most?",
      choices: ["From round 1 to 2", "From round 2 to 3", "From round 3 to 4"],
      scene: base,
      async find(graph) {
        const scores = await Promise.all([1, 2, 3, 4].map((round) => bestRemovals(graph, 1, round)));
        const costs = scores.slice(1).map(({ value }, i) => scores[i].value - value);
        const answer = indexOfLargest(costs);
        return {
          answer,
          text: `The first round of waiting costs *${number(costs[0])}* people, the second ${number(costs[1])} and the third ${number(costs[2])}. The costliest round is the one in which the rumour still looks small.`,
          measure,
          scores,
          scene: scores[answer + 1].scene,
        };
      },
    },
    {
      setup: "You could make up for lost time with *more removals*. One in round 1 saves 15 people.",
      explore: { question: { delay: 3 } },
      ask: "How many removals in round 3 save at least as many?",
      choices: ["Three", "Four", "Five", "No number is enough"],
      scene: base,
      async find(graph) {
        const { value: wanted } = await bestRemovals(graph, 1, 1);
        const scores = await Promise.all([1, 2, 3].map((round) => fewestRemovals(graph, wanted, round)));
        const [, second, third] = scores.map(({ removed }) => removed.length);
        return {
          answer: [3, 4, 5].indexOf(third),
          text: `It takes *${second}* removals in round 2, and *${third}* in round 3. Each round opens more paths, and every path needs a removal of its own.`,
          measure,
          scores,
          scene: scores[2].scene,
        };
      },
    },
  ],
  moral: "Plan for where the rumour will be when you act. One early removal can be worth several late ones.",
};
