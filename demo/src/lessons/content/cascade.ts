import { number, percent } from "../../words.js";
import { chanceOf, indexOfLargest, type Lesson, outcome, sketch } from "../lesson.js";
import { exactly } from "../plans.js";

const alone = { model: "independent-cascade", seeds: ["Ada"] } as const;
const contested = { model: "competitive", seeds: ["Ada"], rival: ["Fay"] } as const;
const guesses = [2, 3.5, 5, 8];

export const cascade: Lesson = {
  id: "cascade",
  title: "How a cascade spreads",
  teaser: "One person, a few coin flips, and a rumour.",
  network: sketch(
    0.5,
    {
      Ada: [0, 0.4],
      Ben: [2, 2],
      Cleo: [4, 2],
      Dev: [6, 2],
      Eli: [2, 0.2],
      Fay: [2, -1.8],
      Gus: [4, -0.8],
      Hana: [6, -0.8],
    },
    { Ada: "Ben Eli Fay", Ben: "Cleo", Cleo: "Dev", Eli: "Gus", Fay: "Gus", Gus: "Hana" },
  ),
  explore: { model: alone.model },
  questions: [
    {
      setup:
        "Ada is the *seed*: she starts a rumour. Whoever hears it gets one try along each of their arrows, and each try works half the time.",
      ask: "On average, how many of the eight know it in the end, Ada included?",
      choices: guesses.map((guess) => (guess === 8 ? "All 8" : `About ${guess}`)),
      scene: { seeds: alone.seeds, probabilities: true },
      async find(graph) {
        const outcomes = await exactly(graph, alone);
        const { value, distribution } = outcomes;
        const chanceOfSize = (size: number) =>
          distribution.find((row) => row.value === size)?.probability ?? 0;
        return {
          answer: indexOfLargest(guesses.map((guess) => -Math.abs(guess - value))),
          text: `The average is *${number(value, 2)}*, but every run differs. In ${percent(chanceOfSize(1), 1)} of runs Ada convinces no one, and in only ${percent(chanceOfSize(8), 1)} does everyone hear. Play a few.`,
          outcomes,
          measure: "People who know",
          scene: { seeds: alone.seeds, play: alone },
        };
      },
    },
    {
      setup: "Cleo and Gus are both two steps from Ada. One path leads to Cleo, and two lead to Gus.",
      ask: "How much likelier is Gus to hear than Cleo?",
      choices: ["No likelier", "Likelier, but not twice", "Twice as likely"],
      scene: { seeds: alone.seeds, highlight: ["Cleo", "Gus"], probabilities: true },
      async find(graph) {
        const evaluation = await exactly(graph, alone);
        const [cleo, gus] = ["Cleo", "Gus"].map((node) => chanceOf(evaluation, node));
        return {
          answer: gus <= cleo ? 0 : gus < 2 * cleo ? 1 : 2,
          text: `Cleo hears in *${percent(cleo)}* of runs and Gus in *${percent(gus)}*. Sometimes both paths work, and then the second is wasted: he can only be convinced once.`,
          scene: {
            seeds: alone.seeds,
            chances: evaluation.chances,
            notes: new Map(evaluation.chances.slice(1).map(({ node, chance }) => [node, percent(chance[0])])),
          },
        };
      },
    },
    {
      setup:
        "Now Fay starts a *rival* rumour at the same moment. Everyone keeps the first one they hear, and passes on only that.",
      explore: { model: contested.model },
      ask: "Which rumour is Gus likelier to end up with?",
      choices: ["Ada’s", "Both are as likely", "Fay’s"],
      scene: { seeds: contested.seeds, rivals: [contested.rival], highlight: ["Gus"], probabilities: true },
      async find(graph) {
        const evaluation = await exactly(graph, contested);
        const [ours, theirs] = [0, 1].map((campaign) => chanceOf(evaluation, "Gus", campaign));
        return {
          answer: outcome(ours, theirs),
          text: "Fay is one step away, so she gets there first. Ada needs Fay to fail and two tries of her own to work.",
          measure: "Gus’s chance of ending with",
          scores: [
            { label: "Ada’s rumour", value: ours, shown: percent(ours, 1) },
            { label: "Fay’s rumour", value: theirs, shown: percent(theirs, 1), campaign: 1 },
          ],
          scene: { seeds: contested.seeds, rivals: [contested.rival], chances: evaluation.chances },
        };
      },
    },
  ],
  moral: "A cascade is a matter of chance, so seeds are judged by their average.",
};
