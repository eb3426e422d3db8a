import type { Graph } from "crosscurrent";
import { number } from "../../words.js";
import { friendships, indexOfLargest, type Lesson, outcome } from "../lesson.js";
import { playOut } from "../plans.js";

const seeds = ["Ada", "Ben"];
const watched = ["Hana", "Jo"];

/** What spreads once so many friends have it. */
const needing = (needs: number, plan = seeds) =>
  ({ request: { model: "fixed-threshold", needs, seeds: plan }, explore: { joining: { needs } } }) as const;

/** The rounds in which Hana and Jo join, if they do, and the run that shows it. */
async function race(graph: Graph, needs: number) {
  const spread = needing(needs);
  const steps = await graph.simulate(spread.request);
  const [hana, jo] = watched.map((name) => steps.find(({ node }) => node === name)?.round ?? Infinity);
  const { scene } = await playOut(graph, spread);
  return { hana, jo, scene: { ...scene, holdouts: undefined, highlight: watched } };
}

export const bridges: Lesson = {
  id: "bridges",
  title: "Why one long tie helps a rumour but not a behaviour",
  teaser: "One friend is enough to tell you, and too few to move you.",
  network: friendships(
    {
      Ada: [0, -1.8],
      Ben: [0.9, -0.3],
      Cleo: [1.8, -1.8],
      Dev: [2.7, -0.3],
      Eli: [3.6, -1.8],
      Fay: [4.5, -0.3],
      Gus: [5.4, -1.8],
      Hana: [6.3, -0.3],
      Ivo: [6.4, 2.4],
      Jo: [7.9, 3.3],
      Kai: [7.9, 1.5],
      Lea: [9.4, 2.4],
    },
    {
      Ada: "Ben Cleo",
      Ben: "Cleo Dev Ivo",
      Cleo: "Dev Eli",
      Dev: "Eli Fay",
      Eli: "Fay Gus",
      Fay: "Gus Hana",
      Gus: "Hana",
      Ivo: "Jo Kai",
      Jo: "Kai Lea",
      Kai: "Lea",
    },
  ),
  explore: { model: "fixed-threshold", ...needing(2).explore },
  questions: [
    {
      setup:
        "Eight people live in one street, and four in a far town, where Ben knows Ivo. Ada and Ben start a *rumour*. To know it, *one* friend who knows is enough.",
      explore: needing(1).explore,
      ask: "Who hears it first?",
      choices: ["Hana, down the street", "Both at once", "Jo, in the far town"],
      scene: { seeds, highlight: watched },
      async find(graph) {
        const { hana, jo, scene } = await race(graph, 1);
        return {
          answer: outcome(jo, hana),
          text: `Jo hears in round *${jo}*, and Hana in round *${hana}*. In the street most ties lead to people who know already. The one long tie opens up a whole town.`,
          scene,
        };
      },
    },
    {
      setup:
        "Now Ada and Ben go on *strike*. That is a risk, so people join only once *two* of their friends have.",
      ask: "Who joins the strike in the end?",
      choices: ["Only Hana", "Only Jo", "Both", "Neither"],
      scene: { seeds, highlight: watched },
      async find(graph) {
        const { hana, jo, scene } = await race(graph, 2);
        const joins = [hana, jo].map(Number.isFinite);
        return {
          answer: joins[0] === joins[1] ? (joins[0] ? 2 : 3) : joins.indexOf(true),
          text: `In the street friends share friends, so a second voice always comes. It is slow, but Hana joins in round *${hana}*. Ivo only ever hears from Ben, and the town stays at work.`,
          scene,
        };
      },
    },
    {
      setup: "You can talk *one person* in the far town into striking. The others still need two friends.",
      ask: "Whom do you talk to?",
      choices: ["Ivo, who knows Ben", "Jo, who knows no striker"],
      scene: { seeds, highlight: ["Ivo", "Jo"] },
      async find(graph) {
        const names = ["Ivo", "Jo"];
        const played = await Promise.all(names.map((name) => playOut(graph, needing(2, [...seeds, name]))));
        const scores = played.map((score, i) => ({
          ...score,
          label: names[i],
          scene: { ...score.scene, holdouts: undefined },
        }));
        const answer = indexOfLargest(scores.map(({ value }) => value));
        return {
          answer,
          text: `Ivo would be a lone voice. Jo is his second, beside Ben, and the two then bring in the rest: *${number(scores[1].value)}* against ${number(scores[0].value)}.`,
          measure: "People on strike",
          scores,
          scene: scores[answer].scene,
        };
      },
    },
  ],
  moral: "News crosses any bridge. A behaviour that needs company crosses only a wide one.",
};
