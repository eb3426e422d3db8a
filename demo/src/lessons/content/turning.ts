import { listed, number } from "../../words.js";
import { friendships, type Lesson } from "../lesson.js";
import { playOut } from "../plans.js";

const network = friendships(
  {
    Ada: [0, 1.4],
    Ben: [1.6, 0],
    Cleo: [0, -1.4],
    Dev: [3.3, 1],
    Eli: [3.3, -1],
    Fay: [4.9, 2.4],
    Gus: [4.9, -2.4],
    Hana: [6.4, 0],
    Ivo: [8.6, 0],
  },
  {
    Ada: "Ben Cleo Dev Fay",
    Ben: "Cleo Dev Eli",
    Cleo: "Eli Gus",
    Dev: "Fay",
    Eli: "Gus",
    Hana: "Fay Gus Ivo",
  },
);

const together = ["Ada", "Ben", "Cleo"];
const apart = ["Ben", "Fay", "Gus"];

/** Everyone who is not ours starts with the rival. */
const sides = (seeds: string[]) => ({
  seeds,
  rivals: [network.nodes.map(({ id }) => id).filter((id) => !seeds.includes(id))],
});

const vote = (seeds: string[], loyalty = 0) =>
  ({ request: { model: "majority", ...sides(seeds), loyalty }, explore: { loyalty } }) as const;

export const turning: Lesson = {
  id: "turning",
  title: "How a majority can be turned",
  teaser: "Nobody sees the whole vote. They see their friends.",
  network,
  explore: { model: "majority" },
  questions: [
    {
      setup:
        "Three people back you, and *six* back the rival. Each round, all at once, everyone sides with the *majority of their friends*. In a tie they stay.",
      ask: "How many back you in the end?",
      choices: ["Nobody", "Still three", "All nine"],
      scene: sides(together),
      async find(graph) {
        const { value, rounds, scene } = await playOut(graph, vote(together));
        return {
          answer: [0, 3, 9].indexOf(value),
          text: `Your three hold each other in place, and they are two of Dev’s three friends, and of Eli’s. Each convert tips the next. After *${rounds}* rounds you have all *${number(value)}*.`,
          scene,
        };
      },
    },
    {
      setup:
        "Suppose that your three are *spread out* instead, so that between them they know five of the other six.",
      ask: "How many back you in the end?",
      choices: ["Nobody", "Still three", "All nine"],
      scene: sides(apart),
      async find(graph) {
        const plans = [together, apart];
        const played = await Promise.all(plans.map((seeds) => playOut(graph, vote(seeds))));
        return {
          answer: [0, 3, 9].indexOf(played[1].value),
          text: `They win three people at once, but are won over themselves in the same round. Your side flickers, and is gone by round *${played[1].rounds}*.`,
          measure: "People who back you",
          scores: played.map((score, i) => ({ ...score, label: listed(plans[i]) })),
          scene: played[1].scene,
        };
      },
    },
    {
      setup:
        "Back to the three who know each other. But people are now *loyal*: they change sides only for a majority that leads by *two* friends.",
      explore: { loyalty: 1 },
      ask: "How many back you in the end?",
      choices: ["Nobody", "Still three", "All nine"],
      scene: sides(together),
      async find(graph) {
        const { value } = await playOut(graph, vote(together, 1));
        return {
          answer: [0, 3, 9].indexOf(value),
          text: `Dev and Eli see two against one, a lead of only one. Nobody moves, and you stay at *${number(value)}*. The whole landslide hung on the narrowest of leads.`,
          scene: { ...sides(together), highlight: ["Dev", "Eli"] },
        };
      },
    },
  ],
  moral: "A minority that sticks together can be the majority wherever it matters.",
};
