import { number, percent } from "../../words.js";
import { friendships, indexOfLargest, type Lesson } from "../lesson.js";
import { playOut } from "../plans.js";

const seeds = ["Ada", "Ben"];
const measure = "People who switch";

/** The old app pays $2. */
function game(ours: number, plan = seeds) {
  const joining = { payoffs: { ours, theirs: 2 } };
  return { request: { model: "fixed-threshold", ...joining, seeds: plan }, explore: { joining } } as const;
}

export const clusters: Lesson = {
  id: "clusters",
  title: "Why a tight cluster stops a better product",
  teaser: "A better app is no use if your friends are on the old one.",
  network: friendships(
    {
      Ada: [0, 1.2],
      Ben: [0, -1.2],
      Cleo: [1.7, 0],
      Dev: [3.3, 1.4],
      Eli: [3.3, -1.4],
      Fay: [5.7, 1.4],
      Gus: [5.7, -1.4],
      Ivo: [7.1, 0],
      Hana: [8.5, 1.4],
      Jo: [8.5, -1.4],
    },
    {
      Ada: "Ben Cleo Dev",
      Ben: "Cleo Eli",
      Cleo: "Dev Eli",
      Dev: "Fay",
      Eli: "Gus",
      Fay: "Gus Hana Ivo",
      Gus: "Ivo Jo",
      Ivo: "Hana Jo",
      Hana: "Jo",
    },
  ),
  explore: { model: "fixed-threshold" },
  questions: [
    {
      setup:
        "Ada and Ben use your new chat app. It is worth *$3* for each friend who is on it, and the old one only *$2*. People switch once yours is worth as much to them.",
      ask: "How many end up on your app?",
      choices: ["Only Ada and Ben", "Five of the ten", "All ten"],
      scene: { seeds },
      async find(graph) {
        const { value, holdouts, scene } = await playOut(graph, game(3));
        const [{ nodes, density }] = holdouts;
        return {
          answer: [2, 5, 10].indexOf(value),
          text: `Switching pays once *40%* of your friends have. But each of the ${nodes.length} on the right has at least *${percent(density)}* of their friends in that group. That is its density, and none of them can go first.`,
          scene,
        };
      },
    },
    {
      setup: "You could improve your app. The old one is still worth *$2* for each friend.",
      ask: "How much must yours be worth to get into the group?",
      choices: ["$4, twice the old one", "$6, three times the old one", "No amount is enough"],
      scene: { seeds, highlight: ["Fay", "Gus"] },
      async find(graph) {
        const payoffs = [4, 6];
        const played = await Promise.all(payoffs.map((ours) => playOut(graph, game(ours))));
        const answer = played.findIndex(({ holdouts }) => holdouts.length === 0);
        return {
          answer,
          text: `Fay would leave three friends to join one. So yours must be worth *$${payoffs[answer]}*, against 3 × $2. Once she and Gus are in, the rest follow.`,
          measure,
          scores: played.map((score, i) => ({ ...score, label: `$${payoffs[i]}` })),
          scene: played[answer].scene,
        };
      },
    },
    {
      setup: "Your app is worth *$3* again, but you can pay for *one more seed*.",
      ask: "Whom do you pay?",
      choices: ["Cleo, with four friends", "Hana, with three"],
      scene: { seeds, highlight: ["Cleo", "Hana"] },
      async find(graph) {
        const names = ["Cleo", "Hana"];
        const played = await Promise.all(names.map((name) => playOut(graph, game(3, [...seeds, name]))));
        const answer = indexOfLargest(played.map(({ value }) => value));
        return {
          answer,
          text: `Cleo would switch anyway. With Hana, half of Fay’s friends are on your app, and all *${number(played[1].value)}* follow.`,
          measure,
          scores: played.map((score, i) => ({ ...score, label: names[i] })),
          scene: played[answer].scene,
        };
      },
    },
  ],
  moral: "A cascade stops at a dense group. Be far better, or start inside it.",
};
